#include "permsphere/review/proofreader.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "permsphere/common/pair_weights.hpp"

namespace permsphere {
namespace {

/// The identity that most rows of each of the linker's objects have.
std::vector<int> identityOfObjects(const LinkedRecording& linked, const Answers& answers) {
  PairWeights rows;
  for (int row = 0; row < length(answers.identity); ++row)
    rows.add(linked.linkage.objectOf(row), answers.identity[row], 1);
  return rows.heaviestOfEach(linked.recording.tracks());
}

/// How strongly the linker suggests each of its objects for a row, and last an object of its own. The samples that
/// dissent count in full, and the doubts between the two objects anywhere count a little.
std::vector<double> rivalsOf(const LinkedRecording& linked, int row) {
  constexpr double kDoubtWeight = 0.01;
  const Linkage& linkage = linked.linkage;
  const int own = linkage.objectOf(row);
  std::vector<double> weights(linked.recording.tracks() + 1);
  const auto weightOf = [&](int object) -> double& { return object == kNone ? weights.back() : weights[object]; };
  for (const auto& [tracklet, object, share] : linkage.dissent) {
    if (tracklet == linkage.trackletOfRow[row]) weightOf(object) += share;
  }
  for (int index = 0; index < linked.recording.frames(); ++index) {
    for (const auto& [first, second, odds] : linked.recording.frame(index).doubts.value_or(std::span<const Doubt>())) {
      if (first == own || second == own) weightOf(first == own ? second : first) += kDoubtWeight * odds / (1 + odds);
    }
  }
  return weights;
}

/// The rows that are surely of the same object as this one, which is among them.
std::vector<int> surelySameAs(const SlotPaths& paths, int row) {
  // Their slot is at least this likely to have made no exchange between them, and has stayed in view.
  constexpr float kSurelySame = 0.98F;
  std::vector<int> rows;
  for (const bool isForwards : {false, true}) {
    float same = 1;
    for (int at = row; at != kNone && same > kSurelySame;) {
      rows.push_back(at);
      const int onward = (isForwards ? paths.next : paths.previous)[at];
      const int later = isForwards && onward != kNone ? onward : at;
      same *= paths.isAfterGap[later] ? 0 : paths.kept[later];
      at = onward;
    }
  }
  return rows;
}

}  // namespace

Proofreader::Proofreader(Recording recording, const MendOptions& options, const Progress& progress)
    : Mender(std::move(recording), options, progress.stage(0, 0.9)),
      slotPaths_(linked().recording, linked().filterModel({}), FilterState(names()).places, progress.stage(0.9, 0.93)) {
  prepareForAnswers(progress.stage(0.93, 1));
}

Question Proofreader::question() const {
  return bestQuestion(linked(), slotPaths_, Stakes(linked(), slotPaths_, state(), wantsNames()), state().feedback);
}

std::vector<double> Proofreader::chances(int row) const {
  // Even a row that no sample doubts has rivals, so that they can be ranked.
  constexpr double kLeastRivalShare = 1e-4;
  const int count = names().count();
  std::vector<double> chances = filterChances(row);
  for (const Correction& one : state().feedback.ruledOut) {
    if (one.row == row && one.identity != kNone && one.identity != answers().identity[row]) chances[one.identity] = 0;
  }
  chances.insert(chances.begin() + count, anonymous(), 0);
  const int identity = answers().identity[row];
  const double confidence = answers().confidence[row];
  if (linked().linkage.objectOf(row) >= linked().linkage.objects) {
    for (double& chance : chances) chance *= 1 - confidence;
    chances[identity == kNone ? count + anonymous() : identity] += confidence;
  }
  double nameless = std::exchange(chances.back(), 0);
  if (identity >= count) nameless -= chances[identity] = std::min(confidence, nameless * (1 - kLeastRivalShare));
  // The anonymous rivals share out what is left.
  std::vector<double> weights = rivalsOf(linked(), row);
  const std::vector<int> identityOf = identityOfObjects(linked(), answers());
  for (int object = 0; object < length(identityOf); ++object) {
    if (identityOf[object] < count || identityOf[object] == identity) weights[object] = 0;
  }
  weights.back() += kLeastRivalShare;
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (int object = 0; object < length(identityOf); ++object) {
    if (weights[object] > 0) chances[identityOf[object]] += nameless * weights[object] / total;
  }
  chances.back() = nameless * weights.back() / total;
  return chances;
}

std::vector<int> Proofreader::examples(int row) const {
  // An example must be surely of its identity, as an answer that names the identity fixes the example too.
  // Beyond this confidence all are alike, so that the examples stay the same from one answer to the next.
  constexpr double kSure = 0.8;
  linked().recording.checkRow(row);
  // A row that a person has named goes before all others, and those that are surely the one in question after them.
  enum Rank : char { kAsked, kOther, kGiven };
  std::vector<Rank> ranks(answers().identity.size(), kOther);
  for (const Correction& one : state().feedback.given) ranks[one.row] = kGiven;
  ranks[row] = kAsked;
  for (const int same : surelySameAs(slotPaths_, row)) {
    if (ranks[same] == kOther) ranks[same] = kAsked;
  }
  std::vector<int> rows(names().count() + anonymous(), kNone);
  std::vector<double> best(rows.size(), -1);
  for (int at = 0; at < length(ranks); ++at) {
    const int identity = answers().identity[at];
    const double sureness = std::min(answers().confidence[at], kSure);
    const double merit =
        static_cast<int>(ranks[at]) + slotPaths_.clarity[at] * sureness * sureness * sureness * sureness;
    if (identity != kNone && merit > best[identity])
      std::tie(best[identity], rows[identity]) = std::pair(merit, ranks[at] == kAsked ? row : at);
  }
  return rows;
}

}  // namespace permsphere
