#pragma once

#include "clips.hpp"

/// Turns files that have a truth into choices that the network can learn from.
namespace permsphere::learn {

/// Writes the true object of each point of a track. The truth is matched by overlap, so it has holes, and it flickers
/// where boxes cross. It is therefore changed only where that explains several rows, or fewer at a gap.
inline void steadyTruth(std::span<const Row> rows, const Paths& paths, int track, std::span<int> steady) {
  constexpr double kRowsPerChange = 4;
  constexpr double kRowsAtGap = 2.5;
  const int begin = paths.firstOfTrack[track];
  const int end = paths.firstOfTrack[track + 1];
  // Viterbi's algorithm: for each object, the best count of rows explained, and since when it has been the object.
  std::map<int, std::pair<double, int>> best;
  std::vector<std::pair<int, int>> leader;
  double most = 0;
  for (int at = begin; at < end; ++at) {
    if (rows[paths.points[at].row].truth >= 0) best[static_cast<int>(rows[paths.points[at].row].truth)] = {0, begin};
  }
  for (int at = begin; at < end && !best.empty(); ++at) {
    const double changed = most - (paths.isContinued(at) ? kRowsPerChange : kRowsAtGap);
    leader.emplace_back();
    most = -1;
    for (auto& [object, path] : best) {
      if (changed > path.first) path = {changed, at};
      path.first += rows[paths.points[at].row].truth == object ? 1 : 0;
      if (path.first > most) std::tie(most, leader.back()) = std::pair(path.first, std::pair(object, path.second));
    }
  }
  for (int at = begin + length(leader); at > begin; at = leader[at - 1 - begin].second) {
    const auto [object, since] = leader[at - 1 - begin];
    std::fill(steady.begin() + since, steady.begin() + at, object);
  }
}

/// The tracklet before each in its object's true chain. One that follows no object, or duplicates another, stays with
/// the like of it in its track.
inline std::vector<int> trueChains(std::span<const Row> rows, const Paths& paths, std::span<const Tracklet> tracklets) {
  std::vector<int> steady(rows.size(), kNone);
  for (int track = 0; track < paths.tracks(); ++track) steadyTruth(rows, paths, track, steady);
  std::multimap<double, int> surestFirst;
  std::vector<int> objectOf;
  for (const Tracklet& tracklet : tracklets) {
    objectOf.push_back(steady[(tracklet.first + tracklet.last) / 2]);
    double agreeing = 0;
    for (int at = tracklet.first; at <= tracklet.last; ++at) {
      agreeing += rows[paths.points[at].row].truth == objectOf.back() ? 1 : 0;
    }
    surestFirst.emplace(-agreeing / tracklet.rows() - 1e-4 * paths.points[tracklet.first].track, length(objectOf) - 1);
  }
  Occupancy occupancy;
  for (const auto& [doubt, at] : surestFirst) {
    if (objectOf[at] == kNone || !occupancy.isFree(objectOf[at], tracklets[at])) {
      objectOf[at] = -1 - paths.points[tracklets[at].first].track;
    }
    occupancy.take(objectOf[at], tracklets[at]);
  }
  std::map<int, int> latest;
  std::vector<int> previous(tracklets.size());
  for (int at = 0; at < length(tracklets); ++at) {
    previous[at] = std::exchange(latest.try_emplace(objectOf[at], kNone).first->second, at);
  }
  return previous;
}

/// One tracklet's choice of which to follow, as the ChainSampler has it when all the other links are right.
struct Choice {
  /// The links that an option makes, and the one that it breaks, as indices into `features`, or kNone.
  struct Option {
    int made = kNone;
    int alsoMade = kNone;
    int broken = kNone;
  };

  std::vector<LinkFeatures> features;
  /// The first is the right one.
  std::vector<Option> options;
  float weight;
};

/// The plausible links of a clip, and which of them are right.
class TrueLinks {
 public:
  explicit TrueLinks(std::span<const Row> rows) {
    const Recording recording = recordingOf(rows);
    const Paths paths(recording);
    const Kinematics kinematics(recording, paths);
    tracklets_ = cutTracklets(paths, kinematics);
    into_.resize(tracklets_.size());
    forEachPlausibleLink(paths, kinematics, tracklets_, [&](int earlier, int later, const LinkFeatures& features) {
      into_[later][earlier] = features;
    });
    previous_ = trueChains(rows, paths, tracklets_);
    next_.assign(tracklets_.size(), kNone);
    for (int at = 0; at < count(); ++at) {
      if (into_[at].contains(previous_[at])) {
        next_[previous_[at]] = at;
        continue;
      }
      previous_[at] = kNone;
      for (const auto& [earlier, features] : into_[at]) freeAfter_.emplace(earlier, at);
    }
  }

  [[nodiscard]] int count() const { return length(tracklets_); }

  [[nodiscard]] Choice choiceOf(int later, float weight) const {
    Choice choice{{}, {{}}, weight};
    const auto indexOf = [&](int from, int to) {
      if (to == kNone || !into_[to].contains(from)) return kNone;
      choice.features.push_back(into_[to].at(from));
      return length(choice.features) - 1;
    };
    if (previous_[later] != kNone) choice.options = {{indexOf(previous_[later], later)}, {}};
    for (const auto& [earlier, features] : into_[later]) {
      const int rest = next_[earlier];
      if (rest == later || (rest != kNone && tracklets_[rest].firstFrame < tracklets_[later].firstFrame)) continue;
      Choice::Option option{indexOf(earlier, later), kNone, indexOf(earlier, rest)};
      choice.options.push_back(option);
      option.alsoMade = indexOf(previous_[later], rest);
      if (option.alsoMade != kNone) choice.options.push_back(option);
    }
    for (auto [at, end] = freeAfter_.equal_range(previous_[later]); at != end; ++at) {
      if (at->second > later) choice.options.push_back({indexOf(at->first, at->second)});
    }
    return choice;
  }

 private:
  std::vector<Tracklet> tracklets_;
  std::vector<std::map<int, LinkFeatures>> into_;
  std::vector<int> previous_;
  std::vector<int> next_;
  /// From a tracklet to each that could follow it and follows none.
  std::multimap<int, int> freeAfter_;
};

inline std::vector<Choice> choicesOf(std::span<const Row> rows, float weight) {
  const TrueLinks links(rows);
  std::vector<Choice> choices;
  for (int later = 0; later < links.count(); ++later) {
    Choice choice = links.choiceOf(later, weight);
    if (choice.options.size() > 1) choices.push_back(std::move(choice));
  }
  return choices;
}

/// Right tracks with a few faults of the kinds that the shared trackers seldom make, but others do: two tracks that
/// swap while they are apart, and a track that carries on under a new number.
inline std::vector<Row> withPlantedFaults(std::vector<Row> rows, Random& random) {
  constexpr int kFaults = 6;
  constexpr double kLongestBreak = 20;
  for (int fault = 0; fault < kFaults; ++fault) {
    const Row at = rows[random.below(length(rows))];
    double other = 0;
    for (const Row& row : rows) other = std::max(other, row.track + 1);
    const double missing = fault % 2 == 0 ? 0 : random.uniform(-kLongestBreak / 2, kLongestBreak);
    double nearest = kInfinity;
    for (const Row& row : rows) {
      const double apart = std::hypot(row.x - at.x, row.y - at.y) * random.uniform();
      if (fault % 2 != 0 || row.frame != at.frame || row.track == at.track || apart > nearest) continue;
      std::tie(nearest, other) = std::pair(apart, row.track);
    }
    std::erase_if(rows, [&](const Row& row) {
      return row.track == at.track && row.frame >= at.frame && row.frame < at.frame + missing;
    });
    for (Row& row : rows) {
      if (row.frame >= at.frame && (row.track == at.track || row.track == other))
        row.track = at.track + other - row.track;
    }
  }
  return rows;
}

/// A clip teaches as it is, with right tracks, and with a few faults in those. Each is used with boxes and with points.
/// Long clips repeat themselves, so a clip weighs as the square root of its rows.
inline std::vector<Choice> choicesOf(const Clip& clip, Random& random) {
  std::vector<Choice> all;
  const auto add = [&](const std::vector<Row>& rows, float weight) {
    for (Choice& choice : choicesOf(rows, weight)) all.push_back(std::move(choice));
    for (Choice& choice : choicesOf(asPoints(rows), weight / 2)) all.push_back(std::move(choice));
  };
  const auto weight = static_cast<float>(std::sqrt(5000.0 / length(clip.rows)));
  add(clip.rows, weight);
  add(asTrueTracks(clip.rows), 0.4F * weight);
  add(withPlantedFaults(asTrueTracks(clip.rows), random), 0.3F * weight);
  return all;
}

}  // namespace permsphere::learn
