#pragma once

#include <cmath>

#include "permsphere/appearance/picture.hpp"
#include "permsphere/tracking/frame.hpp"

namespace permsphere {

/// What a detector or a tracker found at one moment.
struct Detections {
  /// A sighting's track may be kNone.
  std::span<const Sighting> sightings;
  /// The time since the frame before, in any unit.
  double elapsed = 1;
  /// The detector's score for each sighting, or NaN. It may be empty.
  std::span<const float> scores = {};
  /// A vector for each sighting, one after another, or none at all. One that has a NaN is passed over.
  std::span<const float> looks = {};
};

inline bool hasBox(const Sighting& seen) { return seen.width > 0 && seen.height > 0; }

inline bool hasPoints(const Detections& detections) {
  return !std::all_of(detections.sightings.begin(), detections.sightings.end(), hasBox);
}

inline Box boxOf(const Sighting& seen) {
  return {seen.x - seen.width / 2.0, seen.y - seen.height, seen.width, seen.height};
}

}  // namespace permsphere
