#pragma once

#include "variants.hpp"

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
    const Survey survey(recording);
    const Paths& paths = survey.paths;
    tracklets_ = cutTracklets(paths, survey.kinematics);
    into_.resize(tracklets_.size());
    forEachPlausibleLink(survey, tracklets_, [&](int earlier, int later, const LinkFeatures& features) {
      into_[later][earlier] = features;
    });
    previous_ = trueChains(rows, paths, tracklets_);
    for (int at = 0; at < count(); ++at) {
      const int first = tracklets_[at].first;
      const bool isKept =
          previous_[at] != kNone && tracklets_[previous_[at]].last + 1 == first && paths.isContinued(first);
      isRoutine_.push_back(isKept && !survey.kinematics.isJump(first));
    }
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

  /// Whether a tracklet rightly goes on from the frame before, with no jump.
  [[nodiscard]] bool isRoutine(int later) const { return isRoutine_[later]; }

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
  std::vector<bool> isRoutine_;
  /// From a tracklet to each that could follow it and follows none.
  std::multimap<int, int> freeAfter_;
};

/// Most choices are routine, so only a share of those is kept, and each counts for the others. The same holds for all
/// the choices of a recording that has very many.
inline void addChoices(std::span<const Row> rows, double weight, Random& random, std::vector<Choice>& choices) {
  constexpr double kRoutineShare = 0.12;
  constexpr double kMostOthers = 150;
  if (rows.empty()) return;
  const TrueLinks links(rows);
  double others = 0;
  for (int later = 0; later < links.count(); ++later) others += links.isRoutine(later) ? 0 : 1;
  // A long recording repeats itself, and so does a tracker that errs all the time.
  weight *= std::sqrt(5000.0 / std::max(length(rows), 1000) * std::min(1.0, kMostOthers / others));
  for (int later = 0; later < links.count(); ++later) {
    const double share = links.isRoutine(later) ? kRoutineShare : std::min(1.0, kMostOthers / others);
    if (!random.chance(share)) continue;
    Choice choice = links.choiceOf(later, static_cast<float>(weight / share));
    if (choice.options.size() > 1) choices.push_back(std::move(choice));
  }
}

/// A clip teaches as it is, as points, at other frame rates, and with no ids or with a made-up tracker's.
inline std::vector<Choice> choicesOf(const Clip& clip, double weight, Random& random) {
  constexpr int kMostRows = 15'000;
  constexpr int kVariantRows = 5000;
  std::vector<Choice> all;
  const auto add = [&](std::vector<Row> rows, double share) {
    rows = partOf(std::move(rows), kVariantRows, random);
    addChoices(random.chance(0.3) ? asPoints(rows) : rows, weight * share, random, all);
  };
  weight *= clip.isTrue ? 0.5 : 1;
  addChoices(partOf(clip.rows, kMostRows, random), weight, random, all);
  const std::vector<Row> rows = partOf(clip.rows, kMostRows, random);
  add(asPoints(rows), 0.25);
  add(random.chance(0.5) ? slowerCamera(rows, 2 + random.below(3))
                         : fasterCamera(partOf(rows, kVariantRows / 2, random), 2 + random.below(3)),
      0.4);
  if (!clip.isTrue && random.chance(0.25)) add(withoutIds(rows), 0.4);
  for (int made = 0; clip.isTrue && made < 2; ++made)
    add(FaultyTracker(partOf(rows, kVariantRows, random), random).track(), 0.4);
  return all;
}

}  // namespace permsphere::learn
