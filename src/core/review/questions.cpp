#include "permsphere/review/questions.hpp"

#include <algorithm>
#include <cmath>

namespace permsphere {
namespace {

/// No question is put about a row that is surer than this, or whose answer should mend fewer rows than this.
constexpr double kSureEnough = 0.995;
constexpr double kLeastWorth = 0.2;
/// A skip is followed along a slot path until the chance that it is the same object falls below this.
constexpr float kNegligibleReach = 0.01F;

/// How much is left of each row's worth after some skips: next to none for a second or so, and little along the slot
/// path.
std::vector<float> afterSkips(const SlotPaths& slotPaths, Indices skipped) {
  constexpr float kNearFade = 0.95F;
  constexpr float kFarFade = 0.999F;
  constexpr float kFarWeight = 3;
  std::vector<float> left(slotPaths.kept.size(), 1);
  for (const int start : skipped) {
    for (const std::vector<int>* onward : {&slotPaths.previous, &slotPaths.next}) {
      float near = 1;
      float far = 1;
      for (int row = start; row != kNone && far > kNegligibleReach; row = (*onward)[row]) {
        left[row] *= (1 - near) * std::exp(-kFarWeight * far);
        const int later = std::max(onward == &slotPaths.next ? slotPaths.next[row] : row, 0);
        near *= slotPaths.kept[later] * kNearFade;
        far *= slotPaths.kept[later] * kFarFade;
      }
    }
  }
  return left;
}

/// The least chance that two rows are of different objects, given only the likeliest identity of each.
double leastChange(const Answers& answers, int row, int other) {
  const auto& [identity, confidence] = answers;
  if (identity[row] == identity[other]) return std::abs(confidence[row] - confidence[other]);
  return std::max(0.0, confidence[row] + confidence[other] - 1);
}

}  // namespace

Question bestQuestion(const Recording& recording, const SlotPaths& slotPaths, const Answers& answers, Indices skipped,
                      Indices answered) {
  const Indices order = recording.rowsInOrder();
  const auto doubtOf = [&](int row) { return std::sqrt(static_cast<float>(1 - answers.confidence[row])); };
  const auto linkBefore = [&](int row) {
    return slotPaths.kept[row] * static_cast<float>(1 - leastChange(answers, row, slotPaths.previous[row]));
  };
  // The doubt that an answer would reach before each row in its slot path, and then in all of it.
  std::vector<float> reach(order.size());
  for (const int row : order) {
    const int before = slotPaths.previous[row];
    reach[row] = doubtOf(row) + (before == kNone ? 0 : linkBefore(row) * reach[before]);
  }
  std::vector<float> left = afterSkips(slotPaths, skipped);
  for (const int row : answered) left[row] = 0;

  Question best;
  double highest = 0;
  for (int k = length(order) - 1; k >= 0; --k) {
    const int row = order[k];
    const int after = slotPaths.next[row];
    const float doubt = doubtOf(row);
    const float later = after == kNone ? 0 : linkBefore(after) * reach[after];
    const double worth = doubt * (reach[row] + later);
    // The pass goes backwards, so the row before needs only the sum over the rows after it.
    reach[row] = doubt + later;
    const double score = worth * left[row] * slotPaths.clarity[row];
    if (score < highest || worth * left[row] < kLeastWorth || answers.confidence[row] > kSureEnough) continue;
    highest = score;
    best = {row, worth};
  }
  return best;
}

}  // namespace permsphere
