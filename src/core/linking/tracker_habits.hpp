#pragma once

#include "permsphere/linking/kinematics.hpp"

namespace permsphere {

/// What a recording shows of the tracker that made it, with no truth. A tracker that often drops an object leaves
/// tracks that begin where others ended, and one that finds its objects again leaves gaps within its tracks.
class TrackerHabits {
 public:
  TrackerHabits(const Paths& paths, const Kinematics& kinematics);

  /// The log of the share of tracks that begin just where another has ended.
  [[nodiscard]] float logBreakShare() const { return logBreakShare_; }
  /// The log of the jumps within tracks, for each thousand ticks of them.
  [[nodiscard]] float logJumpRate() const { return logJumpRate_; }
  /// The log of the gaps within tracks that last at least so many frames, for each track.
  [[nodiscard]] float logGapsOver(double frames) const;
  /// The share of the gaps within tracks after which the object is far from where it could have come.
  [[nodiscard]] float leapShare() const { return leapShare_; }

 private:
  float tracks_;
  float logBreakShare_;
  float logJumpRate_;
  float leapShare_;
  /// In rising order.
  std::vector<double> gaps_;
};

}  // namespace permsphere
