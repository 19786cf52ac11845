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

/// Ends the stale tracks, unless the user's id may bring them back, and the oldest of the lost ones that outnumber
/// those in view.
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
    if (track.absent > 0 && track.given == kNone && track.isStale(settings)) {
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

}  // namespace

LivePlanner::Misses LivePlanner::missesOf(const Matcher::Problem& problem, Indices trackOf) {
  across_.resize(trackOf.size());
  down_.resize(trackOf.size());
  const double usual = problem.feed.usualMiss * problem.feed.usualMiss;
  Misses misses;
  for (int at = 0; at < length(trackOf); ++at) {
    if (trackOf[at] == kNone || problem.tracks[trackOf[at]].absent > problem.steps) continue;
    const LiveTrack& track = problem.tracks[trackOf[at]];
    const double squared = squaredMiss(spots_[at], track.spot);
    if (!std::isfinite(squared)) continue;
    across_[misses.count] = spots_[at].x - track.spot.x;
    down_[misses.count++] = spots_[at].y - track.spot.y;
    misses.larger += static_cast<int>(squared > usual);
    if (squared >= kCloseMiss * kCloseMiss) continue;
    ++misses.close;
    const int given = problem.detections.sightings[at].track;
    if (given != kNone && track.given != kNone) ++(given == track.given ? misses.kept : misses.changed);
  }
  return misses;
}

// Where few matches are close, the camera may have jerked. Each way from a track to one of a few boxes is then tried,
// for the one that brings most of those close to a track.
LivePlanner::Shift LivePlanner::findJerk(const Matcher::Problem& problem) const {
  constexpr int kSampled = 8;
  constexpr int kAnchors = 2;
  const auto isClose = [&](int at, const LiveTrack& track, Shift shift) {
    return track.absent <= problem.steps &&
           squaredMiss(spots_[at], track.spot, shift.x, shift.y) < kCloseMiss * kCloseMiss;
  };
  const int count = length(spots_);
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
  Misses misses = missesOf(problem, trackOf);
  const bool isLoose = length(spots_) >= kFewestForCamera - 1 && 2 * misses.close < length(spots_);
  if (const Shift jerk = isLoose ? findJerk(problem) : Shift(); jerk.x != 0 || jerk.y != 0) {
    move(jerk);
    trackOf = matcher_.match(problem);
    misses = missesOf(problem, trackOf);
  }
  feed.noteMisses(misses.count, misses.larger);
  // The share of kept ids rests on about so many matches.
  constexpr double kKeptMatches = 100;
  feed.keptShare = (kKeptMatches * feed.keptShare + misses.kept) / (kKeptMatches + misses.kept + misses.changed);
  // The camera is taken to have moved by the median miss.
  const auto middleOf = [&](std::span<double> all) {
    return misses.count < kFewestForCamera ? 0 : median(all.first(misses.count));
  };
  const Shift shared{middleOf(across_), middleOf(down_)};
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
  for (const LiveTrack& track : std::span(tracks).first(hasPoints(detections) ? tracks.size() : 0)) {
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
    const float strength = feed.strengthOf(detections, at);
    if (trackOf[at] == kNone) {
      plan.slots[at] = length(tracks);
      ++plan.opened;
      tracks.push_back(
          {.spot = spots_[at], .speedVariance = settings.match.firstSpeed, .rows = strength, .number = ++begun});
    } else {
      tracks[trackOf[at]].update(spots_[at], strength, settings.match);
    }
    tracks[plan.slots[at]].given = detections.sightings[at].track;
  }
  plan.count = length(tracks);
  matcher_.addExchanges(plan.slots, settings.match, plan.exchanges);
  return steps;
}

}  // namespace permsphere
