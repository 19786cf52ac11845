#pragma once

#include "permsphere/tracking/frame.hpp"

namespace permsphere {

/// Finds the pairs of sightings that are close enough to swap, by a sweep along x. Reuses its memory between frames.
class Proximity {
 public:
  /// The paper's rule over `elapsed` frames, leaving out the pairs more than five swap distances apart.
  /// Valid until the next call.
  std::span<const Swap> swaps(std::span<const Sighting> sightings, const Model& model, double elapsed = 1);

 private:
  /// Sightings by x, with their index in place of their track.
  std::vector<Sighting> sorted_;
  std::vector<Swap> swaps_;
};

/// A guess at the swap distance from the spacing alone: half the median distance to a nearest neighbour, over at most
/// 32 of the sightings. NaN when no two are apart.
double swapDistanceFromSpacing(std::span<const Sighting> sightings);

/// The middle value, or NaN if there is none.
double median(std::vector<double> values);

}  // namespace permsphere
