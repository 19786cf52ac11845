#pragma once

#include <set>

#include "clips.hpp"
#include "permsphere/common/random.hpp"

/// Makes other recordings out of a clip, with what its own tracker and camera did not show.
namespace permsphere::learn {

inline void sortByFrame(std::vector<Row>& rows) {
  std::stable_sort(rows.begin(), rows.end(), [](const Row& a, const Row& b) { return a.frame < b.frame; });
}

/// A run of frames that has at most about so many rows.
inline std::vector<Row> partOf(std::vector<Row> rows, int most, Random& random) {
  if (length(rows) <= most) return rows;
  sortByFrame(rows);
  const int first = random.below(length(rows) - most);
  const auto [from, to] = std::pair(rows[first].frame, rows[first + most].frame);
  std::erase_if(rows, [&, from = from, to = to](const Row& row) { return row.frame < from || row.frame >= to; });
  return rows;
}

/// Only one frame in so many.
inline std::vector<Row> slowerCamera(std::vector<Row> rows, int factor) {
  std::map<double, int> numberOf;
  for (const Row& row : rows) numberOf[row.frame];
  for (int number = 0; auto& entry : numberOf) entry.second = number++;
  std::erase_if(rows, [&](const Row& row) { return numberOf[row.frame] % factor != 0; });
  return rows;
}

/// So many frames for each, on a straight line between those in which a track is seen one after the other.
inline std::vector<Row> fasterCamera(std::span<const Row> rows, int factor) {
  std::map<std::pair<double, double>, const Row*> rowAt;
  for (const Row& row : rows) rowAt[{row.track, row.frame}] = &row;
  std::vector<Row> made;
  for (const Row& a : rows) {
    const auto next = rowAt.find({a.track, a.frame + 1});
    for (int step = 0; step < (next == rowAt.end() ? 1 : factor); ++step) {
      const Row& b = step == 0 ? a : *next->second;
      const double share = 1.0 * step / factor;
      made.push_back({a.frame * factor + step, a.track, std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share),
                      std::lerp(a.width, b.width, share), std::lerp(a.height, b.height, share),
                      (2 * step < factor ? a : b).truth});
    }
  }
  return made;
}

/// Each row under an id of its own, as a detector gives them.
inline std::vector<Row> withoutIds(std::vector<Row> rows) {
  for (int at = 0; at < length(rows); ++at) rows[at].track = at;
  return rows;
}

/// A made-up tracker with habits of its own, which follows true tracks.
class FaultyTracker {
 public:
  FaultyTracker(std::vector<Row> rows, Random& random) : rows_(std::move(rows)), random_(random) {}

  std::vector<Row> track() && {
    const Recording recording = recordingOf(rows_);
    const Paths paths(recording);
    states_.resize(paths.tracks());
    std::vector<Row> made;
    for (int frame = 0; frame < recording.frames(); ++frame) {
      const Indices rows = recording.rowsOf(frame);
      for (const int row : rows) giveId(paths, paths.pointOfRow[row]);
      for (const int row : rows) {
        const int anyRow = rows[random_.below(length(rows))];
        err(paths, paths.pointOfRow[row], paths.points[paths.pointOfRow[anyRow]].track);
      }
      for (const int row : rows) {
        const int at = paths.pointOfRow[row];
        const State& state = states_[paths.points[at].track];
        if (reusesIds_ && paths.isLast(at)) free_.emplace_back(frame, state.id);
        if (frame < state.hiddenUntil) continue;
        made.push_back(rows_[row]);
        made.back().track = random_.chance(strays_) ? ids_++ : state.id;
      }
    }
    return made;
  }

 private:
  struct State {
    int id = kNone;
    int hiddenUntil = 0;
    /// It is seen only on and off.
    bool isFaint = false;
    /// It makes no other error at a meeting before this frame.
    int calmUntil = 0;
    /// The frame in which it swaps back, and the track that it does so with.
    std::pair<int, int> back{kNone, kNone};
  };

  /// Each habit is absent in some trackers, and has any strength up to this in the others.
  double habit(double share, double most) { return random_.chance(share) ? random_.uniform(0, most) : 0; }

  void giveId(const Paths& paths, int at) {
    if (!paths.isFirst(at)) return;
    const bool isFree = !free_.empty() && free_.front().first + 1 < paths.points[at].frame;
    states_[paths.points[at].track].id = isFree ? free_.front().second : ids_++;
    states_[paths.points[at].track].isFaint = random_.chance(faintShare_);
    if (isFree) free_.erase(free_.begin());
  }

  void err(const Paths& paths, int at, int anyTrack) {
    constexpr int kLongestGap = 30;
    constexpr int kBriefFrames = 8;
    const PathPoint& point = paths.points[at];
    State& own = states_[point.track];
    const auto swapWith = [&](int track, bool isBrief) {
      std::swap(own.id, states_[track].id);
      if (isBrief) own.back = {point.frame + 1 + random_.below(kBriefFrames), track};
    };
    const int partner = own.back.first == point.frame ? paths.pointFrom(own.back.second, paths.timeOf(at)) : kNone;
    if (partner != kNone) swapWith(own.back.second, false);
    if (random_.chance(farSwaps_ / length(rows_))) swapWith(anyTrack, random_.chance(briefShare_));
    if (random_.chance(breaks_ / length(rows_))) {
      own.id = ids_++;
      own.hiddenUntil = point.frame + random_.below(2) * random_.below(kLongestGap);
    }
    if (own.isFaint && point.frame > own.hiddenUntil && random_.chance(0.4)) {
      own.id = ids_++;
      own.hiddenUntil = point.frame + 1 + random_.below(kBriefFrames / 2);
    }
    // A meeting is taken where two that overlap begin to part.
    if (point.clearance >= 1 || paths.isLast(at) || paths.points[at + 1].clearance < point.clearance) return;
    const int other = paths.points[point.nearest].track;
    if (point.frame < std::max(own.calmUntil, states_[other].calmUntil)) return;
    own.calmUntil = states_[other].calmUntil = point.frame + paths.framesFor(2 * kLongestGap);
    if (random_.chance(hides_)) {
      own.hiddenUntil = states_[other].hiddenUntil = point.frame + 2 + random_.below(kLongestGap);
      if (random_.chance(hiddenSwaps_)) swapWith(other, false);
      if (forgets_) std::tie(own.id, states_[other].id, ids_) = std::tuple(ids_, ids_ + 1, ids_ + 2);
    } else if (random_.chance(swaps_)) {
      swapWith(other, random_.chance(briefShare_));
    }
  }

  std::vector<Row> rows_;
  Random& random_;
  /// The shares of the meetings at which both are lost, of those after which they are swapped, and of the others at
  /// which they are.
  double hides_ = habit(0.5, 0.8);
  double hiddenSwaps_ = habit(0.8, 0.6);
  double swaps_ = habit(0.6, 0.4);
  /// The share of the swaps that are soon undone.
  double briefShare_ = habit(0.6, 0.6);
  /// How many swaps there are between any two tracks, and how many breaks.
  double farSwaps_ = habit(0.5, 8);
  double breaks_ = habit(0.5, 10);
  /// The share of the rows that come with no id.
  double strays_ = habit(0.2, 0.01);
  double faintShare_ = habit(0.15, 0.2);
  /// Whether objects that were lost at a meeting get new ids, and whether a newcomer gets the id of one that has left.
  bool forgets_ = random_.chance(0.25);
  bool reusesIds_ = random_.chance(0.4);
  std::vector<State> states_;
  /// The ids that may be used again, each with the frame in which it was last used.
  std::vector<std::pair<int, int>> free_;
  int ids_ = 0;
};

}  // namespace permsphere::learn
