#include "permsphere/data/retracking.hpp"

#include <array>
#include <cmath>

#include "permsphere/assignment/assignment.hpp"
#include "permsphere/common/median.hpp"
#include "permsphere/common/permutation.hpp"
#include "permsphere/data/detection_errors.hpp"

namespace permsphere {
namespace {

/// Ids are poor if they are kept in less than this share of the clear steps. Above it, the pieces are long enough to
/// have velocities, and the linker joins them better than a plain tracker does.
constexpr double kLeastKept = 0.9;
/// A step is clear if the next nearest row is at least this many times as far.
constexpr double kClearRatio = 3;
/// A row may follow another that is within so many usual steps, or this share of the size of its box.
constexpr double kGateSteps = 8;
constexpr double kGateSizes = 0.7;

double distanceBetween(const Sighting& a, const Sighting& b) {
  return std::hypot(a.x - b.x, (a.y - a.height / 2) - (b.y - b.height / 2));
}

/// What the steps from frame to frame show where the positions leave no doubt.
struct ClearSteps {
  /// The share of all steps that are so, the share of those in which the id is kept, and their median length.
  double share;
  double kept;
  double usual;

  /// How far a row may be from where its object was expected.
  [[nodiscard]] double gateFor(const Sighting& seen) const {
    return std::max(kGateSteps * usual, kGateSizes * std::sqrt(seen.width * seen.height));
  }
};

/// The sighting that is clearly the nearest to one of another frame, or kNone.
int clearlyNearest(const Sighting& seen, std::span<const Sighting> others) {
  std::pair nearest(kInfinity, kNone);
  double second = kInfinity;
  for (int at = 0; at < length(others); ++at) {
    const double distance = distanceBetween(seen, others[at]);
    if (distance < second) second = std::max(distance, nearest.first);
    if (distance < nearest.first) nearest = {distance, at};
  }
  return kClearRatio * nearest.first < second ? nearest.second : kNone;
}

ClearSteps clearStepsOf(const Recording& recording) {
  constexpr int kRowsSampled = 8000;
  // Before any step is seen, it is as if so many had kept their ids.
  constexpr int kPriorSteps = 20;
  // Those in which the id changes, and those in which it is kept.
  std::array<std::vector<double>, 2> lengths;
  std::vector<Sighting> earlierRoom;
  std::vector<Sighting> laterRoom;
  double all = kPriorSteps;
  // The stride is uneven, so that it cannot fall in step with ids that break at a fixed interval.
  const int stride = recording.rows() / kRowsSampled;
  for (int index = 1, taken = 0; index < recording.frames(); index += 1 + (stride == 0 ? 0 : stride + taken++ % 3)) {
    if (recording.frame(index).elapsed > kLongestStep) continue;
    const auto before = recording.frameAsSeen(index - 1, earlierRoom).sightings;
    const auto now = recording.frameAsSeen(index, laterRoom).sightings;
    all += std::min(length(before), length(now));
    for (int at = 0; at < length(now); ++at) {
      const int former = clearlyNearest(now[at], before);
      if (former == kNone || clearlyNearest(before[former], now) != at) continue;
      lengths[now[at].track == before[former].track ? 1 : 0].push_back(distanceBetween(now[at], before[former]));
    }
  }
  const double kept = kPriorSteps + length(lengths[1]);
  const double clear = kept + length(lengths[0]);
  std::vector<double>& usual = lengths[length(lengths[1]) >= length(lengths[0]) ? 1 : 0];
  std::erase(usual, 0);
  return {clear / all, kept / clear, usual.empty() ? 0 : median(usual)};
}

/// Follows objects from each frame to the next, at a steady velocity.
class PlainTracker {
 public:
  PlainTracker(int givenTracks, ClearSteps steps) : steps_(steps), trackOfId_(givenTracks, kNone) {}

  /// The new track of each sighting.
  std::vector<int> step(const Frame& frame) {
    const std::span sightings = frame.sightings;
    if (frame.elapsed > kLongestStep) followed_.clear();
    Matrix costs(length(sightings), length(followed_));
    for (int at = 0; at < length(sightings); ++at) {
      for (int one = 0; one < length(followed_); ++one) costs(at, one) = costOf(followed_[one], sightings[at]);
    }
    const std::vector<int> matched = solveAssignment(costs).columns;
    std::vector<Followed> next;
    std::vector<int> tracks;
    for (int at = 0; at < length(sightings); ++at) {
      const bool isNear = matched[at] != kNone && costs(at, matched[at]) < 1;
      next.push_back(isNear ? followed_[matched[at]].movedTo(sightings[at]) : Followed{sightings[at]});
      tracks.push_back(next.back().track);
    }
    for (int at = 0; at < length(sightings); ++at) {
      if (tracks[at] == kNone) tracks[at] = next[at].track = resumed(sightings[at].track, tracks);
    }
    for (int at = 0; at < length(sightings); ++at) trackOfId_[sightings[at].track] = tracks[at];
    followed_ = std::move(next);
    return tracks;
  }

 private:
  struct Followed {
    Sighting last;
    int track = kNone;
    double across = 0;
    double down = 0;

    [[nodiscard]] Followed movedTo(const Sighting& seen) const {
      // Each step makes up this share of the velocity.
      constexpr double kGain = 0.4;
      return {seen, track, std::lerp(across, seen.x - last.x, kGain), std::lerp(down, seen.y - last.y, kGain)};
    }
  };

  /// From 0 to 1, which is the cost of no match.
  [[nodiscard]] double costOf(const Followed& one, const Sighting& seen) const {
    // Ids that are always kept would take this share off the cost of keeping one.
    constexpr double kMostRebate = 0.8;
    Sighting expected = one.last;
    expected.x += one.across;
    expected.y += one.down;
    const double resized = std::abs(seen.height - expected.height) + std::abs(seen.width - expected.width);
    const double gate = steps_.gateFor(seen);
    const double miss = distanceBetween(expected, seen) + resized / 4;
    if (miss == 0) return 0;
    return miss < gate ? miss / gate * (seen.track == one.last.track ? 1 - kMostRebate * steps_.kept : 1) : 1;
  }

  /// A row that follows none goes back to the track that last had its id, if ids are mostly kept and that is free.
  int resumed(int id, Indices taken) {
    const int former = steps_.kept > 0.5 ? trackOfId_[id] : kNone;
    return former != kNone && std::find(taken.begin(), taken.end(), former) == taken.end() ? former : tracks_++;
  }

  ClearSteps steps_;
  std::vector<int> trackOfId_;
  std::vector<Followed> followed_;
  int tracks_ = 0;
};

/// The frames in which each track is lost, or is found again elsewhere, in rising order.
std::vector<std::vector<int>> gapsOf(const Recording& recording, ClearSteps steps) {
  std::vector<std::vector<int>> gaps(recording.tracks());
  std::vector<std::pair<int, Sighting>> latest(recording.tracks(), {kNone, {}});
  for (int index = 0; index < recording.frames(); ++index) {
    const Frame frame = recording.frame(index);
    for (const Sighting& seen : frame.sightings) {
      const auto [last, before] = std::exchange(latest[seen.track], {index, seen});
      const bool isGap = last != kNone && (last + 1 < index || frame.elapsed > kLongestStep);
      if (isGap && !(distanceBetween(before, seen) <= steps.gateFor(seen)))
        gaps[seen.track].insert(gaps[seen.track].end(), {last, index});
    }
  }
  return gaps;
}

/// Keeps to the ids, but where some leap at once, each to just where another of them was.
class Unscrambler {
 public:
  Unscrambler(const Recording& recording, ClearSteps steps)
      : recording_(recording),
        steps_(steps),
        gaps_(gapsOf(recording, steps)),
        trackOfId_(identityPermutation(recording.tracks())) {}

  std::vector<int> step(const Frame& frame) {
    std::vector<Sighting> left;
    std::vector<Sighting> landed;
    for (const Sighting& seen : frame.sightings) {
      const int former = sightingOf(seen.track, before_);
      if (former == kNone || !(distanceBetween(seen, before_[former]) > steps_.gateFor(seen))) continue;
      if (isNearGap(seen.track)) continue;
      left.push_back(before_[former]);
      landed.push_back(seen);
    }
    undoCycles(left, landed);
    ++index_;
    before_.assign(frame.sightings.begin(), frame.sightings.end());
    std::vector<int> tracks;
    tracks.reserve(before_.size());
    for (const Sighting& seen : before_) tracks.push_back(trackOfId_[seen.track]);
    return tracks;
  }

 private:
  /// A gap may hide the other end of a brief swap, and to undo just one end would make it a lasting one.
  [[nodiscard]] bool isNearGap(int track) const {
    constexpr int kBriefFrames = 100;
    const auto gap = std::lower_bound(gaps_[track].begin(), gaps_[track].end(), index_ - kBriefFrames);
    return gap != gaps_[track].end() && *gap <= index_ + kBriefFrames;
  }

  /// So may a moment at which the two tracks are too close for their exchange to be a leap.
  [[nodiscard]] bool isNearMeeting(int track, int other) const {
    constexpr int kBriefFrames = 10;
    const int end = std::min(recording_.frames(), index_ + kBriefFrames + 1);
    for (int index = std::max(0, index_ - kBriefFrames); index < end; ++index) {
      const std::span seen = recording_.frame(index).sightings;
      const auto [a, b] = std::pair(sightingOf(track, seen), sightingOf(other, seen));
      if (a != kNone && b != kNone && distanceBetween(seen[a], seen[b]) < steps_.gateFor(seen[a])) return true;
    }
    return false;
  }

  void undoCycles(std::span<const Sighting> left, std::span<const Sighting> landed) {
    std::vector<int> source;
    std::vector<int> former;
    for (const Sighting& seen : landed) {
      const int nearest = clearlyNearest(seen, left);
      const bool isThere = nearest != kNone && 2 * distanceBetween(seen, left[nearest]) < steps_.gateFor(seen);
      source.push_back(isThere && !isNearMeeting(seen.track, left[nearest].track) ? nearest : kNone);
      former.push_back(trackOfId_[seen.track]);
    }
    for (int at = 0; at < length(landed); ++at) {
      int reached = source[at];
      for (int steps = 0; steps < length(landed) && reached != kNone && reached != at; ++steps)
        reached = source[reached];
      if (reached == at) trackOfId_[landed[at].track] = former[source[at]];
    }
  }

  const Recording& recording_;
  ClearSteps steps_;
  std::vector<std::vector<int>> gaps_;
  std::vector<int> trackOfId_;
  std::vector<Sighting> before_;
  int index_ = 0;
};

template <class Tracker>
void retrackWith(Tracker tracker, Recording& recording, const Progress& progress) {
  std::vector<int> trackOfRow(recording.rows());
  std::vector<Sighting> room;
  bool isChanged = false;
  for (int index = 0; index < recording.frames(); ++index) {
    const Frame frame = recording.frameAsSeen(index, room);
    const std::vector<int> tracks = tracker.step(frame);
    for (int at = 0; at < length(tracks); ++at) {
      trackOfRow[recording.rowsOf(index)[at]] = tracks[at];
      isChanged = isChanged || tracks[at] != frame.sightings[at].track;
    }
    progress.spend(1.0 * length(tracks) * length(tracks));
  }
  if (isChanged) recording.retrack(trackOfRow);
}

}  // namespace

void retrack(Recording& recording, const Progress& progress) {
  const ClearSteps steps = clearStepsOf(recording);
  // Where few steps are clear, the frames are far apart, and the nearest row is often another object's by chance.
  if (steps.kept < kLeastKept * steps.share)
    return retrackWith(PlainTracker(recording.tracks(), steps), recording, progress);
  retrackWith(Unscrambler(recording, steps), recording, progress);
}

}  // namespace permsphere
