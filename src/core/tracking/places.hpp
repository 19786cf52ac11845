#pragma once

#include <cmath>

#include "permsphere/tracking/frame.hpp"

namespace permsphere {

/// Where the object in a slot is, or for a lost one, where it is expected.
struct Place {
  /// The track that follows it, or did last.
  int track;
  /// The middle of its box, or its point.
  double x;
  double y;
  /// 0 if it has no box.
  double width = 0;
  double height = 0;
  /// Its step in a frame, apart from the camera's.
  double vx = 0;
  double vy = 0;
  /// The frames since it was seen: 0 if it is in view.
  double absent = 0;
  /// The frames that it has been in view without a break.
  double seen = 0;

  /// Its step into this frame, apart from the camera's, over the `gap` frames since its track was seen before.
  double dx = 0;
  double dy = 0;
  double gap = 0;
  /// The squared distance from where its velocity would have taken it.
  double jolt = 0;
  /// The way from there to here.
  double offX = 0;
  double offY = 0;
  /// It stands for a false detection. Such slots are the last, and close in the next frame.
  bool isFalse = false;
};

/// All that the geometry remembers between frames.
struct Places {
  std::vector<Place> slots = {};
  /// How many slots there may be before another object must be supposed to exist.
  int room = 0;
  /// Running medians over the tracks in view, in squared swap distances a frame.
  double usualJolt = 0;
  double usualSpeed = 0;

  /// What the jolts of a pair are measured against. It stays above zero when all are at rest.
  [[nodiscard]] double usualJolts() const { return 4 * usualJolt + 0.003; }
};

/// Measures in swap distances, which boxes scale with their size so that perspective drops out.
class SwapMetric {
 public:
  explicit SwapMetric(const Model& model)
      : point_(model.swapDistance),
        box_(model.boxSwapDistance),
        aspect_(model.constants->aspect),
        depthWeight_(model.constants->depthWeight) {}

  [[nodiscard]] Place placeOf(const Sighting& seen) const {
    if (!(box_ > 0 && seen.width > 0 && seen.height > 0)) return {seen.track, seen.x, seen.y};
    return {seen.track, seen.x, seen.y - 0.5 * seen.height, seen.width, seen.height};
  }

  /// One swap distance along x, and along y.
  [[nodiscard]] double across(const Place& place) const { return place.width > 0 ? box_ * place.width : point_; }
  [[nodiscard]] double along(const Place& place) const {
    return place.width > 0 ? aspect_ * box_ * place.height : point_;
  }

  /// The squared length of a step in the space between two places.
  [[nodiscard]] double squared(const Place& a, const Place& b, double dx, double dy) const {
    const double x = 2 * dx / (across(a) + across(b));
    const double y = 2 * dy / (along(a) + along(b));
    return x * x + y * y;
  }

  /// Boxes of different heights are at different depths.
  [[nodiscard]] double squaredDepth(const Place& a, const Place& b) const {
    if (!(a.width > 0 && b.width > 0)) return 0;
    const double depth = depthWeight_ * (a.height - b.height) / ((a.height + b.height) * box_);
    return depth * depth;
  }

  [[nodiscard]] double squaredDistance(const Place& a, const Place& b) const {
    return squared(a, b, a.x - b.x, a.y - b.y) + squaredDepth(a, b);
  }

 private:
  double point_;
  double box_;
  double aspect_;
  double depthWeight_;
};

}  // namespace permsphere
