#pragma once

#include "permsphere/common/random.hpp"
#include "permsphere/data/recording.hpp"

/// The paper's simulation: identities swap between tracks that are close, and are read unreliably.
namespace permsphere {

struct Noise {
  /// Only its misread rate and the paper's rule for swaps are used.
  Model model;
  double missingRate = 0;
  /// The probability that a track's reader does as it did in the frame before: it is right again, or wrong in the same
  /// way. The share of wrong readings stays `model.misreadRate`.
  double repeatRate = 0;
};

/// What an experiment on a recording has, unless it is told otherwise.
inline constexpr Noise kUsualNoise{.model = {.misreadRate = 0.3}, .missingRate = 0.6};

/// Draws the swaps of one frame and applies them to `identityOfTrack`. Returns those that happened.
std::vector<Swap> simulateSwaps(std::span<const Sighting> sightings, const Model& model, Random& random,
                                std::span<int> identityOfTrack);

/// The state of a track's reader before its first frame. After that it is kNone if right, or else its misread.
inline constexpr int kUnread = -2;

/// A reading of `identity`: kNone if missing, and if freshly wrong, any other of the `identities` alike. Repeats are
/// drawn from a stream of their own, so that they leave the rest of a seeded run as it was.
int simulateReading(int identity, int identities, const Noise& noise, Random& random, Random& repeating, int& misread);

/// The true identity and the reading in each row.
struct Episode {
  std::vector<int> truth;
  std::vector<int> label;
};

/// Takes each track of a recording to be one object, named by its number, and runs the simulation over it.
Episode simulateEpisode(const Recording& recording, const Noise& noise, Random& random);

}  // namespace permsphere
