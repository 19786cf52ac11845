#include "permsphere/linking/tracklets.hpp"

#include "permsphere/common/permutation.hpp"

namespace permsphere {
namespace {

/// The ticks between cuts while a box overlaps another, and while it does not.
constexpr int kOverlappedSpan = 6;
constexpr int kClearSpan = 24;
/// A closest approach is closer than the points of this many ticks on either side of it.
constexpr int kApproachSpan = 6;
/// The evidence is against a step if its log ratio is below this.
constexpr float kDoubtfulRatio = -1;

bool isClosestApproach(const Paths& paths, int at) {
  const PathPoint& point = paths.points[at];
  if (point.clearance >= 1) return false;
  const int span = paths.framesFor(kApproachSpan);
  const int end = std::min(at + span + 1, paths.firstOfTrack[point.track + 1]);
  for (int other = std::max(at - span, paths.firstOfTrack[point.track]); other < end; ++other) {
    const float clearance = paths.points[other].clearance;
    if (other < at ? clearance <= point.clearance : clearance < point.clearance) return false;
  }
  return true;
}

/// Whether a point and its neighbour are nearer to each other's points before than to their own.
bool fitsSwapped(const Paths& paths, int at) {
  const int other = paths.points[at].nearest;
  if (other == kNone || !paths.isContinued(other)) return false;
  const auto squared = [&](int from, int to) {
    const Offset step{paths.points[to].x - paths.points[from].x, paths.points[to].y - paths.points[from].y};
    return step.dot(step);
  };
  return squared(at - 1, other) + squared(other - 1, at) < squared(at - 1, at) + squared(other - 1, other);
}

}  // namespace

std::vector<Tracklet> cutTracklets(const Paths& paths, const Kinematics& kinematics, const std::vector<bool>& isSettled,
                                   const PointEvidence& evidence) {
  const int count = length(paths.points);
  const auto [overlappedSpan, clearSpan] = std::pair(paths.framesFor(kOverlappedSpan), paths.framesFor(kClearSpan));
  std::vector<bool> isCut(count);
  for (int at = 0; at < count; ++at) {
    const PathPoint& point = paths.points[at];
    const bool isOverlapped = point.clearance < 1;
    const bool isBreak =
        !paths.isContinued(at) || point.isFalse != paths.points[at - 1].isFalse || kinematics.isJump(at);
    if (!isBreak && !isSettled.empty() && isSettled[at]) continue;
    const bool isDue = point.frame % (isOverlapped ? overlappedSpan : clearSpan) == 0;
    const auto isDoubted = [&] { return evidence && point.nearest != kNone && evidence(at - 1, at) < kDoubtfulRatio; };
    if (!isBreak && !isDue && !isDoubted() && !isClosestApproach(paths, at) && !fitsSwapped(paths, at)) continue;
    isCut[at] = true;
    if (isOverlapped || (paths.isContinued(at) && isDoubted())) isCut[point.nearest] = true;
  }
  std::vector<Tracklet> byTrack;
  std::vector<double> starts;
  for (int at = 0; at < count; ++at) {
    const int frame = paths.points[at].frame;
    if (isCut[at]) {
      byTrack.push_back({at, at, frame, frame, paths.points[at].isFalse, !paths.isContinued(at)});
      starts.push_back(frame);
    }
    byTrack.back().last = at;
    byTrack.back().lastFrame = frame;
  }
  std::vector<int> order = identityPermutation(length(byTrack));
  sortBy(order, starts);
  std::vector<Tracklet> tracklets;
  tracklets.reserve(order.size());
  for (const int index : order) tracklets.push_back(byTrack[index]);
  return tracklets;
}

std::vector<int> inOrderOfEnding(std::span<const Tracklet> tracklets) {
  std::vector<double> ends;
  for (const Tracklet& tracklet : tracklets) ends.push_back(tracklet.lastFrame);
  std::vector<int> order = identityPermutation(length(tracklets));
  sortBy(order, ends);
  return order;
}

std::vector<int> trackletOfPoints(std::span<const Tracklet> tracklets) {
  int count = 0;
  for (const Tracklet& tracklet : tracklets) count += tracklet.rows();
  std::vector<int> trackletOf(count);
  for (int index = 0; index < length(tracklets); ++index) {
    std::fill_n(trackletOf.begin() + tracklets[index].first, tracklets[index].rows(), index);
  }
  return trackletOf;
}

}  // namespace permsphere
