#include "permsphere/mending/object_count.hpp"

#include <algorithm>
#include <cmath>

#include "permsphere/common/permutation.hpp"

namespace permsphere {
namespace {

/// The identities that are to be kept, in rising order.
std::vector<int> identitiesToKeep(const Feedback& feedback, int names, int identities, int count,
                                  const Answers& answers) {
  std::vector<int> rows(identities);
  for (const int identity : answers.identity) {
    if (identity != kNone) ++rows[identity];
  }
  std::vector<bool> isGiven(identities);
  for (const Correction& one : feedback.given) {
    if (one.identity != kNone) isGiven[one.identity] = true;
  }
  std::vector<int> kept = identityPermutation(identities);
  std::erase_if(kept, [&](int identity) { return rows[identity] == 0; });
  const auto meritOf = [&](int one) { return std::tuple(static_cast<bool>(isGiven[one]), one < names, rows[one]); };
  std::stable_sort(kept.begin(), kept.end(), [&](int a, int b) { return meritOf(a) > meritOf(b); });
  while (length(kept) > count && !isGiven[kept.back()]) kept.pop_back();
  std::sort(kept.begin(), kept.end());
  return kept;
}

/// Hands stretches of rows to the identities that are kept.
class Dealer {
 public:
  struct Row {
    int row;
    int frame;
    const Sighting* seen;
  };

  Dealer(const Recording& recording, const Feedback& feedback, Indices kept, int identities, Answers& answers)
      : recording_(recording), feedback_(feedback), kept_(kept), identities_(identities), answers_(answers) {}

  void deal(std::vector<Row> rows) {
    while (!rows.empty() && dealSome(rows)) {
    }
    for (const Row& one : rows) set(one, kNone, kFalseDetectionConfidence);
  }

 private:
  void set(const Row& one, int identity, double confidence) {
    answers_.identity[one.row] = identity;
    answers_.confidence[one.row] = confidence;
  }

  /// The identities that a row cannot have: those in its frame, and those that a person has ruled out.
  [[nodiscard]] std::vector<int> barredFrom(const Row& one) const {
    std::vector<int> barred;
    for (const int row : recording_.rowsOf(one.frame)) barred.push_back(answers_.identity[row]);
    for (const auto& [row, identity] : feedback_.ruledOut) barred.push_back(row == one.row ? identity : kNone);
    std::erase(barred, kNone);
    return barred;
  }

  /// Lowers each identity's distance to that from a row to where it was last seen (`step` −1) or is next seen (+1).
  void approach(const Row& one, int step, std::vector<double>& distances) const {
    // After so many frames, where an object was says little of where it is.
    constexpr int kMostFrames = 300;
    std::vector<bool> isSeen(identities_);
    const int end = std::clamp(one.frame + step * kMostFrames, -1, recording_.frames());
    for (int frame = one.frame + step; frame != end; frame += step) {
      const auto sightings = recording_.frame(frame).sightings;
      for (int i = 0; i < length(sightings); ++i) {
        const int identity = answers_.identity[recording_.rowsOf(frame)[i]];
        if (identity == kNone || isSeen[identity]) continue;
        isSeen[identity] = true;
        const double distance = std::hypot(sightings[i].x - one.seen->x, sightings[i].y - one.seen->y);
        distances[identity] = std::fmin(distances[identity], distance);
      }
    }
  }

  /// Gives away the rows for which one identity is free, if that is most of them. Of several, it takes the nearest.
  bool dealSome(std::vector<Row>& rows) {
    std::vector<int> clashes(identities_);
    for (const Row& one : rows) {
      for (const int identity : barredFrom(one)) ++clashes[identity];
    }
    int fewest = length(rows);
    for (const int identity : kept_) fewest = std::min(fewest, clashes[identity]);
    if (2 * fewest >= length(rows)) return false;
    std::vector<int> rivals(kept_.begin(), kept_.end());
    std::erase_if(rivals, [&](int identity) { return clashes[identity] > fewest; });
    std::vector<double> distances(identities_, kInfinity);
    approach(rows.front(), -1, distances);
    approach(rows.back(), 1, distances);
    sortBy(rivals, distances);
    // The rows may also be false, which counts as one more rival.
    const double confidence = 1.0 / (length(rivals) + 1);
    std::erase_if(rows, [&](const Row& one) {
      const std::vector<int> barred = barredFrom(one);
      const bool isFree = std::find(barred.begin(), barred.end(), rivals[0]) == barred.end();
      if (isFree) set(one, rivals[0], confidence);
      return isFree;
    });
    return true;
  }

  const Recording& recording_;
  const Feedback& feedback_;
  Indices kept_;
  int identities_;
  Answers& answers_;
};

}  // namespace

int keepToCount(const LinkedRecording& linked, const Feedback& feedback, int names, int anonymous, Answers& answers) {
  const Recording& recording = linked.recording;
  const std::vector<int> kept = identitiesToKeep(feedback, names, names + anonymous, linked.objectCount, answers);
  std::vector<int> numberOf(names + anonymous, kNone);
  int count = names;
  for (const int identity : kept) numberOf[identity] = identity < names ? identity : count++;

  // A stretch is the rows of one identity in frames that follow one another.
  std::vector<std::vector<Dealer::Row>> stretches;
  std::vector<int> stretchOf(numberOf.size(), kNone);
  for (int frame = 0; frame < recording.frames(); ++frame) {
    const Indices rows = recording.rowsOf(frame);
    for (int i = 0; i < length(rows); ++i) {
      const int identity = answers.identity[rows[i]];
      if (identity == kNone || numberOf[identity] != kNone) continue;
      int& stretch = stretchOf[identity];
      if (stretch == kNone || stretches[stretch].back().frame + 1 < frame) stretch = length(stretches);
      stretches.resize(std::max(length(stretches), stretch + 1));
      stretches[stretch].push_back({rows[i], frame, &recording.frame(frame).sightings[i]});
    }
  }
  std::stable_sort(stretches.begin(), stretches.end(), [](auto& a, auto& b) { return a.size() > b.size(); });
  Dealer dealer(recording, feedback, kept, names + anonymous, answers);
  for (std::vector<Dealer::Row>& stretch : stretches) dealer.deal(std::move(stretch));
  for (int& identity : answers.identity) identity = identity == kNone ? kNone : numberOf[identity];
  return count - names;
}

}  // namespace permsphere
