#include "permsphere/linking/link_features.hpp"

#include <cstring>
#include <numeric>

#include "permsphere/linking/tracker_habits.hpp"

namespace permsphere {
namespace {

/// A tracklet may follow this many of those that ended nearby, within so many ticks.
constexpr int kNearbyLinks = 8;
constexpr int kNearbyTicks = 48;
/// Where a track comes into view, it may also follow this many of the latest to have gone out of view.
constexpr int kReturnLinks = 32;
/// The size of a box is taken over this many ticks, as the last before a loss is often cut short.
constexpr int kSizeTicks = 10;
/// Two rows more than this many frames apart have a missing frame between them.
constexpr double kShortestGap = 1.5;

/// Comparing two ends takes as long as this many cells of a matrix, in which a Progress counts work.
constexpr double kComparisonCost = 10;

/// One end of a tracklet. What lies behind it is taken from its whole track.
struct End {
  int point;
  double time;
  Offset position;
  Offset velocity;
  Offset steadyVelocity;
  float logWidth;
  float logHeight;
  float usualLogHeight;
  /// The logarithm of the ticks of its track on the tracklet's side of it.
  float logRows;
  /// How far inside the scene it is, and how fast it heads out (or came in), in its own size.
  float inside;
  float outward;
  /// Its track is not seen in the frame beyond it, or in any beyond it.
  bool isLoose;
  bool isFinal;
};

/// The LinkFeatures by name. Their order is that of the network's learnt weights. Most are logarithms, shifted and
/// scaled to be of order 1.
struct NamedFeatures {
  // How far the later tracklet starts from where the earlier one was heading, in usual errors or in box sizes.
  float missByEarlierVelocity, missByLaterVelocity, missByMeanVelocity, missAtRest, missAcross, missDown;
  float distanceInPicture, velocityChange, forecastError;
  // The time between the two, and what the tracker made of them.
  float gap, isNextFrame, isSameTrack, isNextInTrack, isEarlierLost, isLaterFound, endsTrack, beginsTrack;
  // Their boxes, and the lengths of their tracks.
  float heightChange, widthChange, usualHeightChange, rowsBefore, rowsAfter;
  // Where they are in the scene, and how near to other objects.
  float earlierFromEdge, laterFromEdge, earlierHeadsOut, laterComesIn, earlierClearance, laterClearance;
  // The recording and its tracker. The turnover is the tracks for each one in view: low if nobody leaves or is lost.
  float tracksBegunBetween, trackTurnover, jumps, hasBoxes;
  float trackerBreaks, trackerJumps, trackerBridgesThisGap, trackerBridgesLongGaps;
  // What matters across a long gap, with velocities that are taken over more rows.
  float missBySteadyVelocity, missWithoutSlowing, cameraMovement, earlierHidden, laterHidden;
  float earlierWouldLeave, laterCameFromOutside, sameHeading;
  // Whether objects come and go, and how many are out of view just before the later tracklet.
  float isArena, fullShare, exitShare, absent, tracksForEachPlace, trackerLeaps;
  // The recording's pace, and the gap in its own frames, as detectors miss single frames at any pace.
  float tick, gapInFrames;
};

float logOf(double value) { return std::log(static_cast<float>(value)); }
float flag(bool holds) { return holds ? 1 : 0; }

class LinkDescriber {
 public:
  explicit LinkDescriber(const Survey& survey)
      : paths_(survey.paths), kinematics_(survey.kinematics), census_(survey.census), habits_(paths_, kinematics_) {
    birthsBefore_.assign(paths_.frameTime.size() + 1, 0);
    for (int at = 0; at < length(paths_.points); ++at)
      birthsBefore_[paths_.points[at].frame + 1] += static_cast<int>(paths_.isFirst(at));
    std::partial_sum(birthsBefore_.begin(), birthsBefore_.end(), birthsBefore_.begin());
    // A longer recording than those that the network learnt from is described as a part of this many ticks.
    constexpr double kUsualTicks = 1000;
    const double part = kUsualTicks / std::max<double>(kUsualTicks, 1.0 * length(paths_.frameTime) / paths_.tick);
    shared_.trackTurnover = std::min(logOf(part * paths_.tracks() / census_.meanInView()), 3.0F) - 1;
    shared_.hasBoxes = flag(paths_.hasBoxes);
    shared_.trackerBreaks = habits_.logBreakShare() / 2 + 1;
    shared_.trackerJumps = habits_.logJumpRate() / 2 - 1;
    shared_.trackerBridgesLongGaps = habits_.logGapsOver(paths_.framesFor(kNearbyTicks)) / 2 + 1;
    shared_.isArena = flag(census_.isArena());
    shared_.fullShare = 2 * census_.fullShare() - 1;
    shared_.exitShare = 3 * census_.exitShare() - 1;
    shared_.tracksForEachPlace = std::tanh(2 * logOf(paths_.tracks() / std::max(1.0, 1.0 * census_.capacity())));
    shared_.trackerLeaps = 2 * habits_.leapShare();
    shared_.tick = std::log(paths_.tick);
  }

  /// `side` is −1 for the end of a tracklet, whose rows lie before it, and +1 for the start.
  [[nodiscard]] End endAt(int at, int side) const {
    const PathPoint& point = paths_.points[at];
    const int rows = side < 0 ? at + 1 - paths_.firstOfTrack[point.track] : paths_.firstOfTrack[point.track + 1] - at;
    const int sized = std::min(rows, paths_.framesFor(kSizeTicks));
    double height = 0;
    for (int k = 0; k < sized; ++k) height += paths_.points[at + side * k].height;
    const auto [inside, outward] = census_.placingOf(at, side);
    return {at,
            paths_.timeOf(at),
            kinematics_.position(at),
            kinematics_.velocity(at, side),
            kinematics_.velocity(at, side, 3 * Kinematics::kUsualTicks),
            logOf(point.width),
            logOf(point.height),
            logOf(height / sized),
            logOf(1 + (rows - 1.0) / paths_.tick),
            std::log1p(inside),
            outward,
            !paths_.isContinued(side < 0 ? at + 1 : at),
            side < 0 ? paths_.isLast(at) : paths_.isFirst(at)};
  }

  /// A rough cost, to choose the links that are worth describing.
  [[nodiscard]] float roughCost(const End& from, const End& to) const {
    constexpr float kUnbrokenCost = 4;
    const auto [reach, error] = kinematics_.forecast(to.time - from.time);
    const Offset miss = to.position - from.position - (from.velocity + to.velocity) * (reach / 2);
    const float area = paths_.points[to.point].width * paths_.points[to.point].height;
    const float spread = error + 0.1F;
    const bool isUnbroken = !from.isLoose && to.time - from.time > kShortestGap;
    return (miss.dot(miss) / (area * spread) + spread) * (isUnbroken ? kUnbrokenCost : 1);
  }

  [[nodiscard]] LinkFeatures describe(const End& from, const End& to) const {
    const PathPoint& a = paths_.points[from.point];
    const PathPoint& b = paths_.points[to.point];
    const double gap = to.time - from.time;
    const auto [reach, error] = kinematics_.forecast(gap);
    const float size = std::sqrt(a.size() * b.size());
    const auto inErrors = [&, scale = size * error](Offset miss) { return std::log1p(miss.norm() / scale) - 1; };
    const Offset moved = to.position - from.position;
    const Offset miss = moved - (from.velocity + to.velocity) * (reach / 2);
    const auto change = [](float before, float after) { return std::log1p(10 * std::abs(after - before)); };
    const float births =
        logOf(1 + std::max<double>(0, birthsBefore_[b.frame] - birthsBefore_[a.frame + 1]) / census_.meanInView());
    const float stepError = kinematics_.forecast(paths_.tick).error / paths_.tick;
    const Offset steadyVelocity = (from.steadyVelocity + to.steadyVelocity) * 0.5F;
    const float leastSpeed = size * stepError / 4;
    const NamedFeatures named{
        .missByEarlierVelocity = inErrors(moved - from.velocity * reach),
        .missByLaterVelocity = inErrors(moved - to.velocity * reach),
        .missByMeanVelocity = inErrors(miss),
        .missAtRest = inErrors(moved),
        .missAcross = std::log1p(6 * std::abs(miss.x) / (a.width + b.width)),
        .missDown = std::log1p(12 * std::abs(miss.y) / (a.height + b.height)),
        .distanceInPicture = std::log1p(3 * std::hypot(b.x - a.x, b.y - a.y) / size) - 1,
        .velocityChange = std::log1p((to.velocity - from.velocity).norm() / (size * stepError)),
        .forecastError = std::log(error) / 2 + 1,
        .gap = logOf(1 + std::max(gap - 1, 0.0) / paths_.tick) / 2 - 1,
        .isNextFrame = flag(paths_.follows(b.frame, a.frame)),
        .isSameTrack = flag(a.track == b.track),
        .isNextInTrack = flag(a.track == b.track && to.point == from.point + 1),
        .isEarlierLost = flag(from.isLoose),
        .isLaterFound = flag(to.isLoose),
        .endsTrack = flag(from.isFinal),
        .beginsTrack = flag(to.isFinal),
        .heightChange = change(from.logHeight, to.logHeight),
        .widthChange = change(from.logWidth, to.logWidth),
        .usualHeightChange = change(from.usualLogHeight, to.usualLogHeight),
        .rowsBefore = std::min(from.logRows, 5.0F) / 2 - 1.5F,
        .rowsAfter = std::min(to.logRows, 5.0F) / 2 - 1.5F,
        .earlierFromEdge = std::min(from.inside, 2.0F) - 1,
        .laterFromEdge = std::min(to.inside, 2.0F) - 1,
        .earlierHeadsOut = from.outward,
        .laterComesIn = to.outward,
        .earlierClearance = std::min(a.clearance, 2.0F) - 1,
        .laterClearance = std::min(b.clearance, 2.0F) - 1,
        .tracksBegunBetween = std::min(births, 3.0F),
        .trackTurnover = shared_.trackTurnover,
        .jumps = flag(kinematics_.isJump(to.point)) + flag(!from.isLoose && kinematics_.isJump(from.point + 1)),
        .hasBoxes = shared_.hasBoxes,
        .trackerBreaks = shared_.trackerBreaks,
        .trackerJumps = shared_.trackerJumps,
        .trackerBridgesThisGap = habits_.logGapsOver(gap) / 2 + 1,
        .trackerBridgesLongGaps = shared_.trackerBridgesLongGaps,
        .missBySteadyVelocity = inErrors(moved - steadyVelocity * reach),
        .missWithoutSlowing = inErrors(moved - steadyVelocity * static_cast<float>(gap)),
        .cameraMovement = std::log1p((Offset{b.x - a.x, b.y - a.y} - moved).norm() / size),
        .earlierHidden = 1 - a.visible,
        .laterHidden = 1 - b.visible,
        .earlierWouldLeave = census_.outside(from.point, from.steadyVelocity * static_cast<float>(gap)),
        .laterCameFromOutside = census_.outside(to.point, to.steadyVelocity * static_cast<float>(-gap)),
        .sameHeading = from.steadyVelocity.dot(to.steadyVelocity) /
                       ((from.steadyVelocity.norm() + leastSpeed) * (to.steadyVelocity.norm() + leastSpeed)),
        .isArena = shared_.isArena,
        .fullShare = shared_.fullShare,
        .exitShare = shared_.exitShare,
        .absent = logOf(1 + std::clamp(census_.absentBefore(b.frame), 0, 8)),
        .tracksForEachPlace = shared_.tracksForEachPlace,
        .trackerLeaps = shared_.trackerLeaps,
        .tick = shared_.tick,
        .gapInFrames = 1 / static_cast<float>(std::max(gap, 1.0)),
    };
    LinkFeatures features;
    static_assert(sizeof features == sizeof named);
    std::memcpy(features.data(), &named, sizeof named);
    return features;
  }

 private:
  const Paths& paths_;
  const Kinematics& kinematics_;
  const Census& census_;
  TrackerHabits habits_;
  std::vector<int> birthsBefore_;
  /// It holds the features that are the same for every link.
  NamedFeatures shared_{};
};

/// Puts a cost and its tracklet into a sorted list in place of the last, if that costs more.
void keepIfCheaper(std::pair<float, int> link, std::vector<std::pair<float, int>>& cheapest) {
  if (!(link.first < cheapest.back().first)) return;
  cheapest.pop_back();
  cheapest.insert(std::upper_bound(cheapest.begin(), cheapest.end(), link), link);
}

}  // namespace

void forEachPlausibleLink(const Survey& survey, std::span<const Tracklet> tracklets, const LinkVisitor& visit,
                          const Progress& progress) {
  const LinkDescriber describer(survey);
  const int nearbyFrames = survey.paths.framesFor(kNearbyTicks);
  const std::vector<int> trackletOf = trackletOfPoints(tracklets);
  std::vector<End> ends;
  ends.reserve(tracklets.size());
  for (const Tracklet& tracklet : tracklets) ends.push_back(describer.endAt(tracklet.last, -1));
  const std::vector<int> byEnd = inOrderOfEnding(tracklets);
  const auto isFalse = [&](int one) { return one == kNone || tracklets[one].isFalse; };

  std::vector<int> loose;
  std::vector<std::pair<float, int>> nearby;
  std::vector<int> chosen;
  for (int later = 0, ended = 0; later < length(tracklets); ++later) {
    progress.step(later, length(tracklets));
    const int frame = tracklets[later].firstFrame;
    for (; tracklets[byEnd[ended]].lastFrame < frame; ++ended) {
      if (ends[byEnd[ended]].isLoose && !isFalse(byEnd[ended])) loose.push_back(byEnd[ended]);
    }
    if (isFalse(later)) continue;
    const End start = describer.endAt(tracklets[later].first, 1);
    nearby.assign(kNearbyLinks, {kInfinity, kNone});
    int compared = 0;
    for (int k = ended - 1; k >= 0 && tracklets[byEnd[k]].lastFrame >= frame - nearbyFrames; --k, ++compared) {
      keepIfCheaper({describer.roughCost(ends[byEnd[k]], start), byEnd[k]}, nearby);
    }
    progress.spend(kComparisonCost * compared);
    chosen.assign(loose.end() - (start.isLoose ? std::min(length(loose), kReturnLinks) : 0), loose.end());
    std::transform(nearby.begin(), nearby.end(), std::back_inserter(chosen), [](auto link) { return link.second; });
    if (!start.isFinal) chosen.push_back(trackletOf[start.point - 1]);
    for (auto at = chosen.begin(); at != chosen.end(); ++at) {
      if (isFalse(*at) || std::find(chosen.begin(), at, *at) != at) continue;
      visit(*at, later, describer.describe(ends[*at], start));
    }
  }
}

}  // namespace permsphere
