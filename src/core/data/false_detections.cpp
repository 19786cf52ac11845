#include <algorithm>
#include <cmath>
#include <map>

#include "permsphere/common/median.hpp"
#include "permsphere/data/detection_errors.hpp"

namespace permsphere {
namespace {

/// A run of a track is brief if it has at most this many rows, and at most this share of the rows of a usual run.
constexpr int kBriefRows = 30;
constexpr double kBriefShare = 0.05;
/// A track with no more rows than this is false wherever it lies. In real trackers' output, six such rows in seven are.
constexpr int kFlickerRows = 2;
/// A gap of more frames than this ends a run, as tools give the number of one false track to the next.
constexpr int kLongestGap = 12;
/// A brief run may be a piece of an object that was lost, or is found, within so many frames and so far apart.
constexpr int kPieceFrames = 48;
constexpr double kPieceApart = 3;

/// The rows of a track between two long gaps.
struct TrackRun {
  int track;
  int firstFrame;
  int lastFrame;
  int rows = 0;
};

std::vector<TrackRun> staysOf(const Recording& recording) {
  std::vector<TrackRun> stays;
  std::vector<int> latest(recording.tracks(), kNone);
  for (int frame = 0; frame < recording.frames(); ++frame) {
    for (const Sighting& seen : recording.frame(frame).sightings) {
      int& at = latest[seen.track];
      if (at == kNone || frame - stays[at].lastFrame > kLongestGap + 1) {
        at = length(stays);
        stays.push_back({seen.track, frame, frame});
      }
      stays[at].lastFrame = frame;
      ++stays[at].rows;
    }
  }
  return stays;
}

/// Half of all rows are in runs that are at least this long.
int usualRows(std::span<const TrackRun> stays, int rows) {
  std::map<int, int> rowsByLength;
  for (const TrackRun& stay : stays) rowsByLength[stay.rows] += stay.rows;
  int sum = 0;
  for (const auto& [length, total] : rowsByLength) {
    if ((sum += total) > rows / 2) return length;
  }
  return 0;
}

/// Judges brief runs by the lasting tracks around them.
class LastingTracks {
 public:
  LastingTracks(const Recording& recording, std::vector<bool> isLasting)
      : recording_(recording), isLasting_(std::move(isLasting)), losses_(recording.frames()), finds_(losses_) {
    constexpr int kFramesSampled = 200;
    std::vector<double> gaps;
    for (int frame = 0; frame < recording.frames(); frame += recording.frames() / kFramesSampled + 1) {
      std::vector<Sighting> lasting;
      for (const Sighting& seen : sightingsIn(frame)) {
        if (isLasting_[seen.track]) lasting.push_back(seen);
      }
      if (const double gap = spacingOf(lasting).nearest; gap > 0) gaps.push_back(gap);
    }
    if (!gaps.empty()) spacing_ = median(gaps);
    for (int frame = 1; frame < recording.frames(); ++frame) {
      noteMissing(frame - 1, frame, losses_[frame - 1]);
      noteMissing(frame, frame - 1, finds_[frame]);
    }
  }

  /// Whether, in the mean over its rows, it lies on a lasting track.
  [[nodiscard]] bool isDuplicate(std::span<const SightingIndex> rows) const {
    double total = 0;
    for (const SightingIndex& row : rows) {
      double nearest = kInfinity;
      for (const Sighting& other : sightingsIn(row.frame)) {
        if (isLasting_[other.track]) nearest = std::min(nearest, apart(sightingAt(row), other));
      }
      total += nearest;
    }
    return total < length(rows);
  }

  /// Whether a lasting track is lost nearby before it ends, or found nearby after it begins.
  [[nodiscard]] bool mayBePiece(SightingIndex first, SightingIndex last) const {
    const auto isAnyNear = [&](const auto& events, int begin, int end, const Sighting& seen) {
      for (int frame = std::max(begin, 0); frame < std::min(end, recording_.frames()); ++frame) {
        for (const Sighting* other : events[frame]) {
          if (!(apart(seen, *other) > kPieceApart)) return true;
        }
      }
      return false;
    };
    return isAnyNear(losses_, first.frame - kPieceFrames, last.frame, sightingAt(first)) ||
           isAnyNear(finds_, first.frame + 1, last.frame + kPieceFrames, sightingAt(last));
  }

  /// Whether a sighting is where an earlier one was, as near as a duplicate would be to both.
  [[nodiscard]] bool isAtSamePlace(SightingIndex earlier, SightingIndex later) const {
    return apart(sightingAt(earlier), sightingAt(later)) < 2;
  }

 private:
  [[nodiscard]] std::span<const Sighting> sightingsIn(int frame) const { return recording_.frame(frame).sightings; }
  [[nodiscard]] const Sighting& sightingAt(SightingIndex at) const { return sightingsIn(at.frame)[at.sighting]; }

  void noteMissing(int frame, int otherFrame, std::vector<const Sighting*>& missing) const {
    const auto others = sightingsIn(otherFrame);
    for (const Sighting& seen : sightingsIn(frame)) {
      if (isLasting_[seen.track] && sightingOf(seen.track, others) == kNone) missing.push_back(&seen);
    }
  }

  /// Below 1, two sightings are on one object. Boxes then share about half their area. A point may be any part of a
  /// body, so it need only be nearer than objects usually are to each other.
  [[nodiscard]] double apart(const Sighting& a, const Sighting& b) const {
    constexpr double kBoxShare = 0.3;
    constexpr double kSpacingShare = 0.75;
    if (!(a.width > 0 && b.width > 0)) return std::hypot(a.x - b.x, a.y - b.y) / (kSpacingShare * spacing_);
    const double across = std::max<double>(std::abs(a.x - b.x), std::abs(a.width - b.width) / 2);
    const double along = std::max(std::abs(a.y - b.y), std::abs(a.y - a.height - b.y + b.height));
    return 2 * std::max(across / (a.width + b.width), along / (a.height + b.height)) / kBoxShare;
  }

  const Recording& recording_;
  std::vector<bool> isLasting_;
  double spacing_ = kInfinity;
  /// For each frame, the lasting tracks that the next frame lacks, and those that the frame before lacked.
  std::vector<std::vector<const Sighting*>> losses_;
  std::vector<std::vector<const Sighting*>> finds_;
};

std::vector<SightingIndex> rowsOf(const Recording& recording, const TrackRun& stay) {
  std::vector<SightingIndex> rows;
  for (int frame = stay.firstFrame; frame <= stay.lastFrame; ++frame) {
    const int sighting = sightingOf(stay.track, recording.frame(frame).sightings);
    if (sighting != kNone) rows.push_back({frame, sighting});
  }
  return rows;
}

/// Whether each brief run is one of a series, each of which begins where the one before has just ended, and which has
/// more rows than a brief run can. That is an object which is seen on and off.
std::vector<bool> inLongSeries(std::span<const std::vector<SightingIndex>> runs, const LastingTracks& lasting,
                               double mostRows) {
  std::vector<int> seriesOf;
  std::vector<int> rowsOfSeries;
  std::vector<int> open;
  for (const std::vector<SightingIndex>& run : runs) {
    std::erase_if(open, [&](int one) { return run[0].frame - runs[one].back().frame > kLongestGap + 1; });
    const auto before = std::find_if(open.begin(), open.end(), [&](int one) {
      return runs[one].back().frame < run[0].frame && lasting.isAtSamePlace(runs[one].back(), run[0]);
    });
    seriesOf.push_back(before == open.end() ? length(rowsOfSeries) : seriesOf[*before]);
    before == open.end() ? rowsOfSeries.push_back(0) : static_cast<void>(open.erase(before));
    rowsOfSeries[seriesOf.back()] += length(run);
    open.push_back(length(seriesOf) - 1);
  }
  std::vector<bool> isLong;
  isLong.reserve(seriesOf.size());
  for (const int series : seriesOf)
    isLong.push_back(rowsOfSeries[series] > std::max<double>(mostRows, 3 * kFlickerRows));
  return isLong;
}

}  // namespace

std::vector<SightingIndex> findFalseDetections(const Recording& recording) {
  std::vector<TrackRun> stays = staysOf(recording);
  const double mostRows = std::min<double>(kBriefRows, kBriefShare * usualRows(stays, recording.rows()));
  std::vector<bool> isLasting(recording.tracks());
  std::vector<int> rowsOfTrack(recording.tracks());
  for (const TrackRun& stay : stays) {
    if (stay.rows > mostRows) isLasting[stay.track] = true;
    rowsOfTrack[stay.track] += stay.rows;
  }
  std::erase_if(stays, [&](const TrackRun& stay) { return isLasting[stay.track]; });
  if (stays.empty()) return {};

  std::vector<bool> isRead(recording.tracks());
  for (int index = 0; index < recording.frames(); ++index) {
    const Frame frame = recording.frame(index);
    for (const Reading& reading : frame.readings) isRead[frame.sightings[reading.sighting].track] = true;
  }
  const LastingTracks lasting(recording, std::move(isLasting));
  std::vector<SightingIndex> found;
  std::vector<std::vector<SightingIndex>> runs;
  runs.reserve(stays.size());
  for (const TrackRun& stay : stays) runs.push_back(rowsOf(recording, stay));
  const std::vector<bool> isOnAndOff = inLongSeries(runs, lasting, mostRows);
  for (int at = 0; at < length(stays); ++at) {
    const auto& [stay, rows] = std::tie(stays[at], runs[at]);
    if (isRead[stay.track]) continue;
    const bool isCutOff = stay.firstFrame == 0 || stay.lastFrame + 1 == recording.frames();
    const bool isFlicker = rowsOfTrack[stay.track] <= kFlickerRows && !isCutOff && !isOnAndOff[at];
    if (!(isFlicker || lasting.isDuplicate(rows)) || lasting.mayBePiece(rows.front(), rows.back())) continue;
    found.insert(found.end(), rows.begin(), rows.end());
  }
  const auto isEarlier = [](auto& a, auto& b) { return std::tie(a.frame, a.sighting) < std::tie(b.frame, b.sighting); };
  std::sort(found.begin(), found.end(), isEarlier);
  return found;
}

}  // namespace permsphere
