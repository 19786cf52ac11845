#pragma once

#include <array>

#include "permsphere/data/paths.hpp"

namespace permsphere {

/// What the body parts of two rows say of their being one object. It compares where each part lies around the middle of
/// the body, which holds the way that the body points and how it bends.
///
/// The recording teaches what that is worth. For each lag, it counts how much the posture changes along a track, and
/// how much from a track to its neighbour. Where the poses are noise, the two counts agree, and the ratio is 1. Bodies
/// that touch are counted apart, as their parts are often given to each other.
class Postures {
 public:
  Postures(const Recording& recording, const Paths& paths, const Poses& poses);

  /// The log likelihood ratio that a later point is of the same object as an earlier one, and not of a neighbour.
  [[nodiscard]] float logRatio(int from, int to) const;

 private:
  /// The lags are 1, 2, 4 … 128 frames.
  static constexpr int kLags = 8;
  static constexpr int kBins = 16;
  using Bins = std::array<float, kBins>;

  /// The place among the bins of the change between two points, or NaN if they share fewer than two parts.
  [[nodiscard]] float changeBetween(int from, int to) const;
  [[nodiscard]] Bins logRatiosAt(const Recording& recording, int lag, bool areTouching) const;

  const Paths& paths_;
  Poses poses_;
  /// The median distance of a part from the middle of its body.
  float radius_ = 0;
  /// For a body that is clear of the others, and for one that touches another.
  std::array<std::array<Bins, kLags>, 2> logRatios_{};
};

}  // namespace permsphere
