#pragma once

#include "permsphere/tracking/places.hpp"
#include "permsphere/tracking/plan.hpp"

namespace permsphere {

/// How likely a lost object is to be at a place in view: 1 right where it has just been lost, and falling with
/// distance and time. The tails are heavy.
class LostObjectDensity {
 public:
  LostObjectDensity(const Place& lost, const Places& places, const Model& model);

  [[nodiscard]] double at(const Place& place) const {
    const double spread = 1 + (metric_.squared(place, lost_, place.x - lost_.x, place.y - lost_.y) * narrowness_ +
                               metric_.squaredDepth(place, lost_) * depthNarrowness_);
    return spread < kInfinity ? peak_ / (spread * spread * spread) : 0;
  }

 private:
  const Place& lost_;
  SwapMetric metric_;
  double narrowness_;
  double depthNarrowness_;
  double peak_;
};

/// Gives a slot to each sighting that has none in `plan`, whether its track is new or returns. It takes the likeliest
/// of the lost objects, or else a new slot, and exchanges with the others in proportion. False detections are
/// passed over.
void admitArrivals(const Frame& frame, const Model& model, Places& places, Plan& plan);

}  // namespace permsphere
