#include "permsphere/linking/tracker_habits.hpp"

#include <map>

namespace permsphere {
namespace {

/// Each share starts from this, so that its logarithm is finite and a few cases do not decide it.
constexpr float kPriorShare = 0.02F;
/// A track takes up another if it begins within so many ticks, and so many sizes from where that was heading.
constexpr int kBreakTicks = 12;
constexpr float kBreakSizes = 0.6F;

int countBreaks(const Paths& paths, const Kinematics& kinematics) {
  std::multimap<double, int> ends;
  for (int at = 0; at < length(paths.points); ++at) {
    if (paths.isLast(at)) ends.emplace(paths.timeOf(at), at);
  }
  int breaks = 0;
  for (int at = 0; at < length(paths.points); ++at) {
    if (!paths.isFirst(at)) continue;
    const double time = paths.timeOf(at);
    const auto isTakenUp = [&](const std::pair<const double, int>& end) {
      const Offset move = kinematics.velocity(end.second, -1) * kinematics.forecast(time - end.first).reach;
      const Offset miss = kinematics.position(at) - kinematics.position(end.second) - move;
      return miss.norm() < kBreakSizes * paths.points[at].size();
    };
    breaks += static_cast<int>(
        std::any_of(ends.lower_bound(time - paths.framesFor(kBreakTicks)), ends.lower_bound(time), isTakenUp));
  }
  return breaks;
}

/// Whether a point, which follows a gap in its track, is many usual errors and several sizes from the one before.
bool isLeap(const Paths& paths, const Kinematics& kinematics, int at) {
  constexpr float kLeapErrors = 5;
  constexpr float kLeapSizes = 2;
  const auto [reach, error] = kinematics.forecast(paths.timeOf(at) - paths.timeOf(at - 1));
  const Offset moved = kinematics.position(at) - kinematics.position(at - 1);
  const float miss = std::min(moved.norm(), (moved - kinematics.velocity(at - 1, -1) * reach).norm());
  return miss > (kLeapSizes + kLeapErrors * error) * paths.points[at].size();
}

}  // namespace

TrackerHabits::TrackerHabits(const Paths& paths, const Kinematics& kinematics)
    : tracks_(static_cast<float>(paths.tracks() + 1)) {
  float jumps = 0;
  float leaps = 0;
  for (int at = 0; at < length(paths.points); ++at) {
    jumps += kinematics.isJump(at) ? 1 : 0;
    if (paths.isFirst(at) || paths.isContinued(at)) continue;
    gaps_.push_back(paths.timeOf(at) - paths.timeOf(at - 1));
    leaps += isLeap(paths, kinematics, at) ? 1 : 0;
  }
  leapShare_ = leaps / static_cast<float>(gaps_.size() + 2);
  logBreakShare_ = std::log(kPriorShare + static_cast<float>(countBreaks(paths, kinematics)) / tracks_);
  std::sort(gaps_.begin(), gaps_.end());
  logJumpRate_ = std::log1p(1000 * paths.tick * jumps / static_cast<float>(paths.points.size() + 1));
}

float TrackerHabits::logGapsOver(double frames) const {
  const auto count = static_cast<float>(gaps_.end() - std::lower_bound(gaps_.begin(), gaps_.end(), frames));
  return std::log(kPriorShare + std::min(count / tracks_, 1.0F));
}

}  // namespace permsphere
