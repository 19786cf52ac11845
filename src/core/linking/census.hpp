#pragma once

#include "permsphere/linking/kinematics.hpp"

namespace permsphere {

/// How many objects a recording has in view, and whether they come and go. An arena is a scene that nobody enters or
/// leaves, so that an object which is lost is only hidden.
class Census {
 public:
  /// Where a point is in the scene, which is the box around all the points.
  struct Placing {
    /// How far inside it is, in its own size.
    float inside;
    /// From −1 to 1, how clearly it heads out by the nearest edge.
    float outward;
  };

  Census(const Paths& paths, const Kinematics& kinematics);

  /// `side` is −1 where a track ends, and +1 where it begins, for which time runs backwards.
  [[nodiscard]] Placing placingOf(int point, int side) const;
  /// From 0 to 1, how far a point would be outside the scene after this move.
  [[nodiscard]] float outside(int point, Offset move) const;

  /// The most objects that are in view at once, but for brief moments.
  [[nodiscard]] int capacity() const { return capacity_; }
  /// How many fewer than that are in view just before a frame.
  [[nodiscard]] int absentBefore(int frame) const {
    return capacity_ - (frame > 0 && paths_.follows(frame, frame - 1) ? inView_[frame - 1] : 0);
  }
  [[nodiscard]] float meanInView() const { return meanInView_; }
  /// The share of the time in which the scene is at its capacity.
  [[nodiscard]] float fullShare() const { return fullShare_; }
  /// The share of the lasting losses and finds in which the object is about to leave the scene, or has just entered it.
  [[nodiscard]] float exitShare() const { return exitShare_; }
  [[nodiscard]] bool isArena() const;
  /// Whether the frames are so far apart that an object may be anywhere in the scene by the next one.
  [[nodiscard]] bool isTimeLapse() const;

 private:
  void count();
  [[nodiscard]] bool hasHeading(int point, int side) const;
  void countExits();

  const Paths& paths_;
  const Kinematics& kinematics_;
  Offset low_{std::numeric_limits<float>::max(), std::numeric_limits<float>::max()};
  Offset high_ = low_ * -1;
  std::vector<int> inView_;
  int capacity_ = 0;
  /// How often the scene fills up to its capacity again.
  int refills_ = 0;
  float meanInView_ = 0;
  float fullShare_ = 0;
  float losses_ = 0;
  float exitShare_ = 0;
};

}  // namespace permsphere
