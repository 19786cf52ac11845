#pragma once

#include <unordered_map>

#include "permsphere/tracking/estimator.hpp"

namespace permsphere {

/// Names the frames of a smoothed recording, so that a name changes along a track only where the belief clearly
/// favours that. Where the belief is in doubt, the confidence falls and the name stays. A false detection has none.
///
/// Smoothed beliefs come last first, and the last is often the most doubtful. So the forward filter is followed first,
/// and a track that ends in doubt starts from the last name that was more likely than not.
///
/// A name is given only on evidence. Until it has been more likely than not on some row, it is spare, and its
/// probability counts as that of having no name.
class TrackEstimator {
 public:
  /// There is a name for each entry of `isSpare`, which is kept up to date. The other columns count as unnamed.
  explicit TrackEstimator(std::vector<bool>& isSpare) : isSpare_(isSpare) {}

  /// Takes the forward belief of each frame, in order.
  void follow(const Frame& frame, const Belief& belief, Indices slots);

  /// The name that a track is to start from.
  void set(int track, int name) { nameOfTrack_[track] = name; }

  /// Takes the smoothed belief of each frame, last first. The answers are valid until the next call.
  std::span<const Answer> estimate(const Frame& frame, const Belief& belief, Indices slots, const Progress& progress);

 private:
  [[nodiscard]] int& nameOf(int track) { return nameOfTrack_.try_emplace(track, kNone).first->second; }
  [[nodiscard]] const Belief& withoutSpareNames(const Belief& belief, Indices slots);

  std::vector<bool>& isSpare_;
  Estimator estimator_;
  std::unordered_map<int, int> nameOfTrack_;
  /// Of the sightings in a frame that are not false.
  std::vector<int> slots_;
  std::vector<int> former_;
  std::vector<Answer> answers_;
  Belief folded_;
};

}  // namespace permsphere
