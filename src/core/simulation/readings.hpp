#pragma once

#include "permsphere/common/random.hpp"
#include "permsphere/recording/recording.hpp"

/// The paper's simulation: identities swap between tracks that are close, and are read unreliably.
namespace permsphere {

struct Noise {
  /// Its drift rate is not used.
  Model model;
  double missingRate = 0;
};

/// Draws the swaps of one frame and applies them to `identityOfTrack`. Returns those that happened.
std::vector<Swap> simulateSwaps(std::span<const Sighting> sightings, const Model& model, Random& random,
                                std::span<int> identityOfTrack);

/// A reading of `identity`: kNone if missing, and if wrong, any other of the `identities` alike.
int simulateReading(int identity, int identities, const Noise& noise, Random& random);

/// The true identity and the reading in each row.
struct Episode {
  std::vector<int> truth;
  std::vector<int> label;
};

/// Takes each track of a recording to be one object, named by its number, and runs the simulation over it.
Episode simulateEpisode(const Recording& recording, const Noise& noise, Random& random);

}  // namespace permsphere
