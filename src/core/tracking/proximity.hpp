#pragma once

#include "permsphere/tracking/places.hpp"

namespace permsphere {

/// Finds the pairs of places in view that may have swapped, by a sweep along x. Reuses its memory between frames.
class Proximity {
 public:
  /// The model's rule over `elapsed` frames, leaving out the pairs that stayed five swap distances apart. Valid until
  /// the next call.
  std::span<const Swap> swaps(const Places& places, const Model& model, double elapsed = 1);

 private:
  /// A place, and a box around it that another's must overlap for them to be near.
  struct Extent {
    double left;
    double right;
    double top;
    double bottom;
    int slot;
  };

  std::span<Swap> findNear(const Places& places, const SwapMetric& metric);

  std::vector<Extent> sorted_;
  std::vector<Swap> swaps_;
};

/// The probability of an odd number of swaps in so many tries.
double swapOver(double tries, double probability);

/// How many times likelier than usual a swap is between two places, for their jolts.
double errorFactor(double jolts, const Places& places, const Model& model);

}  // namespace permsphere
