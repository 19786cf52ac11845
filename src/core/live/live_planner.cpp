#include "permsphere/live/live_planner.hpp"

#include "permsphere/common/median.hpp"

namespace permsphere {
namespace {

/// With fewer boxes than this, what they have in common may be their own movement.
constexpr int kFewestForCamera = 4;
/// A box is close to a track if it misses by less than this, in its own size.
constexpr double kCloseMiss = 0.25;

double squaredMiss(const Spot& seen, const Spot& expected, double shiftX = 0, double shiftY = 0) {
  const double dx = (seen.x - expected.x - shiftX) / seen.width;
  const double dy = (seen.y - expected.y - shiftY) / seen.height;
  return dx * dx + dy * dy;
}

/// Ends the stale tracks, unless the user's id may bring them back, and the oldest of the lost ones that outnumber those
/// in view.
void closeLost(const MatchSettings& settings, std::vector<LiveTrack>& tracks, Plan& plan) {
  constexpr int kLeastKept = 48;
  const auto close = [&](int slot) {
    plan.closed.push_back(slot);
    tracks[slot] = tracks.back();
    tracks.pop_back();
  };
  int inView = 0;
  int lost = 0;
  for (int slot = length(tracks) - 1; slot >= 0; --slot) {
    const LiveTrack& track = tracks[slot];
    if (track.isStale(settings) && track.given == kNone) {
      close(slot);
    } else {
      // So short a loss, even of everyone at once, costs no one their track.
      constexpr double kBlink = 2;
      ++(track.absent <= kBlink ? inView : lost);
    }
  }
  const auto isFresher = [](const LiveTrack& a, const LiveTrack& b) { return a.absent < b.absent; };
  for (; lost > std::max(kLeastKept, inView); --lost)
    close(static_cast<int>(std::max_element(tracks.begin(), tracks.end(), isFresher) - tracks.begin()));
}

/// Learns from a box that follows a track from the step before.
void noteStep(const Spot& seen, int given, const LiveTrack& track, Feed& feed) {
  constexpr double kKeptGain = 0.01;
  const double miss = std::sqrt(squaredMiss(seen, track.spot));
  if (!std::isfinite(miss)) return;
  feed.noteMiss(miss);
  if (given != kNone && track.given != kNone && miss < kCloseMiss)
    feed.keptShare += kKeptGain * ((given == track.given ? 1 : 0) - feed.keptShare);
}

}  // namespace

// The camera is taken to have moved by the median miss of the tracks that were in view.
LivePlanner::Shift LivePlanner::sharedMiss(const Matcher::Problem& problem, Indices trackOf) {
  across_.clear();
  down_.clear();
  for (int at = 0; at < length(trackOf); ++at) {
    if (trackOf[at] == kNone || problem.tracks[trackOf[at]].absent > problem.steps) continue;
    const Spot& expected = problem.tracks[trackOf[at]].spot;
    if (!std::isfinite(spots_[at].x - expected.x + spots_[at].y - expected.y)) continue;
    across_.push_back(spots_[at].x - expected.x);
    down_.push_back(spots_[at].y - expected.y);
  }
  if (length(across_) < kFewestForCamera) return {};
  return {median(across_), median(down_)};
}

// Where few matches are close, the camera may have jerked. Each way from a track to one of a few boxes is then tried,
// for the one that brings most of those close to a track.
LivePlanner::Shift LivePlanner::findJerk(const Matcher::Problem& problem, Indices trackOf) const {
  constexpr int kSampled = 8;
  constexpr int kAnchors = 2;
  const auto isClose = [&](int at, const LiveTrack& track, Shift shift) {
    return track.absent <= problem.steps &&
           squaredMiss(spots_[at], track.spot, shift.x, shift.y) < kCloseMiss * kCloseMiss;
  };
  const int count = length(spots_);
  int close = 0;
  for (int at = 0; at < count; ++at) close += trackOf[at] != kNone && isClose(at, problem.tracks[trackOf[at]], {}) ? 1 : 0;
  if (count < kFewestForCamera - 1 || 2 * close >= count) return {};
  const int sampled = std::min(count, kSampled);
  int most = std::max(kFewestForCamera - 2, sampled / 2);
  Shift best;
  for (int anchor = 0; anchor < kAnchors; ++anchor) {
    const Spot& seen = spots_[anchor * count / kAnchors];
    for (const LiveTrack& from : problem.tracks) {
      const Shift shift{seen.x - from.spot.x, seen.y - from.spot.y};
      int agreeing = 0;
      for (int taken = 0; taken < sampled && agreeing + sampled - taken > most; ++taken) {
        const auto fits = [&](const LiveTrack& track) { return isClose(taken * count / sampled, track, shift); };
        agreeing += std::any_of(problem.tracks.begin(), problem.tracks.end(), fits) ? 1 : 0;
      }
      if (agreeing > most) std::tie(most, best) = std::pair(agreeing, shift);
    }
  }
  return best;
}

Indices LivePlanner::matchWithCamera(const Matcher::Problem& problem, LiveTracks& state) {
  const auto move = [&](Shift shift) {
    for (LiveTrack& track : state.tracks) {
      track.spot.x += shift.x;
      track.spot.y += shift.y;
    }
  };
  Feed& feed = state.feed;
  move({feed.cameraX * problem.steps, feed.cameraY * problem.steps});
  Indices trackOf = matcher_.match(problem);
  if (const Shift jerk = findJerk(problem, trackOf); jerk.x != 0 || jerk.y != 0) {
    move(jerk);
    trackOf = matcher_.match(problem);
  }
  const Shift shared = sharedMiss(problem, trackOf);
  move(shared);
  feed.cameraX = problem.settings.match.cameraCarry * (feed.cameraX + shared.x / problem.steps);
  feed.cameraY = problem.settings.match.cameraCarry * (feed.cameraY + shared.y / problem.steps);
  return trackOf;
}

double LivePlanner::plan(const Detections& detections, const LiveSettings& settings, const LookOdds& lookOdds,
                         LiveTracks& state, Plan& plan) {
  auto& [feed, tracks, begun] = state;
  plan.closed.clear();
  plan.exchanges.clear();
  spots_.clear();
  for (const LiveTrack& track : tracks) {
    if (track.absent == 0) spots_.push_back(track.spot);
  }
  const double steps = feed.follow(detections, spots_);
  spots_.clear();
  for (const Sighting& seen : detections.sightings) spots_.push_back(feed.spotOf(seen));
  closeLost(settings.match, tracks, plan);
  for (LiveTrack& track : tracks) track.predict(steps, settings.match);

  const Indices trackOf = matchWithCamera({detections, spots_, tracks, feed, steps, settings, lookOdds}, state);
  plan.slots.assign(trackOf.begin(), trackOf.end());
  plan.opened = 0;
  for (int at = 0; at < length(spots_); ++at) {
    const int given = detections.sightings[at].track;
    const float strength = feed.strengthOf(detections, at);
    if (trackOf[at] == kNone) {
      plan.slots[at] = length(tracks);
      ++plan.opened;
      tracks.push_back(
          {.spot = spots_[at], .speedVariance = settings.match.firstSpeed, .rows = strength, .number = ++begun});
    } else {
      LiveTrack& track = tracks[trackOf[at]];
      if (track.absent <= steps) noteStep(spots_[at], given, track, feed);
      track.update(spots_[at], strength, settings.match);
    }
    tracks[plan.slots[at]].given = given;
  }
  plan.count = length(tracks);
  matcher_.addExchanges(plan.slots, settings.match, plan.exchanges);
  return steps;
}

}  // namespace permsphere
