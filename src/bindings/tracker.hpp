#pragma once

#include "model.hpp"
#include "permsphere/live/live_tracker.hpp"

namespace permsphere::bindings {

/// A tracker, with the buffers that save each step from allocating.
struct Tracker {
  explicit Tracker(LiveTracker made) : core(std::move(made)) {}

  LiveTracker core;
  std::vector<Sighting> sightings;
  std::vector<Reading> readings;
  std::vector<GroupReading> groups;
  std::vector<Swap> swaps;
  std::vector<std::u32string> strays;
  std::vector<float> scores;
  std::vector<Box> boxes;
  std::vector<float> looks;
  std::vector<double> answers;
};

}  // namespace permsphere::bindings
