#include <algorithm>
#include <cmath>

#include "permsphere/common/median.hpp"
#include "permsphere/data/detection_errors.hpp"

namespace permsphere {
namespace {

/// A leap is longer than this many usual steps, and than this share of the width of a box.
constexpr double kLeapSteps = 6;
constexpr double kLeapWidths = 0.5;
/// A track that stays away for more frames than this may well have followed another object.
constexpr int kLongestAway = 8;
/// Two places count as one if they are apart by less than this share of the leap.
constexpr double kSamePlace = 1.0 / 3;

double squaredDistance(const Sighting& a, const Sighting& b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

double distance(const Sighting& a, const Sighting& b) { return std::sqrt(squaredDistance(a, b)); }

/// The median step from one frame to the next, over frames throughout the recording.
double usualDistance(const Recording& recording) {
  constexpr int kRowsSampled = 4000;
  std::vector<double> steps;
  for (int index = 1; index < recording.frames(); index += recording.rows() / kRowsSampled + 1) {
    const auto before = recording.frame(index - 1).sightings;
    for (const Sighting& seen : recording.frame(index).sightings) {
      const int former = sightingOf(seen.track, before);
      if (former != kNone && distance(seen, before[former]) > 0) steps.push_back(distance(seen, before[former]));
    }
  }
  return median(steps);
}

/// A sighting and its frame.
struct Visit {
  const Sighting* seen = nullptr;
  int frame = 0;
};

/// Whether another track has just come to where this one was.
bool isReplaced(const Recording& recording, const Sighting& left, int frame, double leap) {
  const auto before = recording.frame(frame - 1).sightings;
  const auto now = recording.frame(frame).sightings;
  return std::any_of(now.begin(), now.end(), [&](const Sighting& other) {
    if (!(distance(other, left) < kSamePlace * leap)) return false;
    const int former = sightingOf(other.track, before);
    return former == kNone || distance(other, before[former]) > (1 - kSamePlace) * leap;
  });
}

void addBetween(const Recording& recording, Visit from, Visit to, std::vector<Outlier>& outliers) {
  for (int frame = from.frame + 1; frame < to.frame; ++frame) {
    const int sighting = sightingOf(to.seen->track, recording.frame(frame).sightings);
    if (sighting == kNone) continue;
    const double share = 1.0 * (frame - from.frame) / (to.frame - from.frame);
    outliers.push_back(
        {{frame, sighting}, std::lerp(from.seen->x, to.seen->x, share), std::lerp(from.seen->y, to.seen->y, share)});
  }
}

}  // namespace

int sightingOf(int track, std::span<const Sighting> sightings) {
  const auto found = std::partition_point(sightings.begin(), sightings.end(), [&](auto& s) { return s.track < track; });
  return found != sightings.end() && found->track == track ? static_cast<int>(found - sightings.begin()) : kNone;
}

std::vector<Outlier> findOutliers(const Recording& recording) {
  struct Track {
    Visit latest;
    /// Where its last leap began, the frame in which that ended, and its length.
    Visit left;
    int leapFrame = 0;
    double leap = 0;
  };
  const double leastLeap = kLeapSteps * usualDistance(recording);
  std::vector<Track> tracks(recording.tracks());
  std::vector<Outlier> outliers;
  for (int frame = 0; frame < recording.frames(); ++frame) {
    for (const Sighting& seen : recording.frame(frame).sightings) {
      if (std::isnan(seen.x + seen.y)) continue;
      Track& track = tracks[seen.track];
      const Visit before = std::exchange(track.latest, {&seen, frame});
      const double least = std::max(leastLeap, kLeapWidths * seen.width);
      if (before.seen == nullptr || !(squaredDistance(seen, *before.seen) > least * least)) continue;
      const double leap = distance(seen, *before.seen);
      const bool isBack = track.leap > 0 && frame - track.left.frame <= kLongestAway + 1 &&
                          distance(seen, *track.left.seen) < kSamePlace * std::min(leap, track.leap);
      if (isBack && !isReplaced(recording, *track.left.seen, track.leapFrame, track.leap)) {
        addBetween(recording, track.left, track.latest, outliers);
      }
      if (isBack) {
        track.leap = 0;
      } else {
        track = {track.latest, before, frame, leap};
      }
    }
  }
  std::sort(outliers.begin(), outliers.end(), [](auto& a, auto& b) { return a.at.frame < b.at.frame; });
  return outliers;
}

}  // namespace permsphere
