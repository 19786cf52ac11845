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
///
/// The same is counted for how far the parts move in one frame. Where parts flicker, the middle of a body leaps about
/// and hides a swap that the steady parts show.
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

  /// For a body that is clear of the others, and for one that touches another.
  using Ratios = std::array<Bins, 2>;
  /// A distance between two poses, or NaN if they share too few parts.
  using Measure = float (*)(std::span<const float>, std::span<const float>);
  /// What is counted: a measure over so many frames. Rows within `framesEach` repeat each other, and count as one.
  struct Count {
    Measure measure;
    int lag;
    float framesEach;
  };

  /// The place among the bins of the change between two points, or NaN.
  [[nodiscard]] float changeBetween(Measure measure, int from, int to) const;
  /// For bodies that touch if it is given the ratios of those apart, and else for those.
  [[nodiscard]] Bins logRatiosOf(const Recording& recording, const Count& count, const Bins* apart) const;
  [[nodiscard]] float logRatioAt(const Ratios& ratios, int from, float place) const;
  [[nodiscard]] float logRatioOfShape(int from, int to, float frames) const;
  [[nodiscard]] float logRatioOfStep(int from, int to) const;

  const Paths& paths_;
  Poses poses_;
  /// The median distance of a part from the middle of its body.
  float radius_ = 0;
  std::array<Ratios, kLags> shapes_{};
  Ratios steps_{};
};

}  // namespace permsphere
