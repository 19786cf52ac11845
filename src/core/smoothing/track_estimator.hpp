#pragma once

#include <unordered_map>

#include "permsphere/tracking/estimator.hpp"

namespace permsphere {

/// Names the frames of a smoothed recording, so that a name changes along a track only where the belief clearly
/// favours that. Where the belief is in doubt, the confidence falls and the name stays. A false detection is nobody.
///
/// Smoothed beliefs come last first, and the last is often the most doubtful. So the forward filter is followed first,
/// and a track that ends in doubt starts from the last name that was more likely than not.
class TrackEstimator {
 public:
  /// The columns from `named` on all count as unnamed.
  explicit TrackEstimator(int named) : named_(named) {}

  /// Takes the forward belief of each frame, in order.
  void follow(const Frame& frame, const Belief& belief, Indices slots);

  /// The identity that a track has in the next frame, or kNone.
  void set(int track, int identity) { tracks_[track].identity = identity; }

  /// Takes the smoothed belief of each frame, last first. The answers are valid until the next call.
  std::span<const Answer> estimate(const Frame& frame, const Belief& belief, Indices slots, const Progress& progress);

 private:
  struct Track {
    int identity = kNone;
    int lastProbable = kNone;
  };

  int named_;
  Estimator estimator_;
  std::unordered_map<int, Track> tracks_;
  /// Of the sightings in a frame that are not false.
  std::vector<int> slots_;
  std::vector<int> former_;
  std::vector<Answer> answers_;
};

}  // namespace permsphere
