#include "permsphere/review/questions.hpp"

#include <algorithm>
#include <cmath>

namespace permsphere {
namespace {

/// No question is put about a row that is less in doubt than this, unless others depend on it, or whose answer should
/// mend fewer rows than this.
constexpr float kLeastAskedDoubt = 0.07F;
constexpr double kLeastWorth = 0.5;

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

}  // namespace

Question bestQuestion(const LinkedRecording& linked, const SlotPaths& slotPaths, const Stakes& stakes,
                      const Feedback& feedback) {
  const Indices order = linked.recording.rowsInOrder();
  const auto& [doubt, link, elsewhere] = stakes;
  // The doubt that an answer would reach before each row in its slot path, and then in all of it.
  std::vector<float> reach(order.size());
  for (const int row : order) {
    const int before = slotPaths.previous[row];
    reach[row] = doubt[row] + (before == kNone ? 0 : link[row] * reach[before]);
  }
  std::vector<float> left = afterSkips(slotPaths, feedback.skipped);
  for (const auto* said : {&feedback.given, &feedback.ruledOut}) {
    for (const Correction& one : *said) left[one.row] = 0;
  }
  Question best;
  double highest = 0;
  for (int k = length(order) - 1; k >= 0; --k) {
    const int row = order[k];
    const int after = slotPaths.next[row];
    const float later = after == kNone ? 0 : link[after] * reach[after];
    const double worth = (doubt[row] < kLeastAskedDoubt ? 0 : doubt[row] * (reach[row] + later)) + elsewhere[row];
    // The pass goes backwards, so the row before needs only the sum over the rows after it.
    reach[row] = doubt[row] + later;
    if (worth * left[row] < std::max(kLeastWorth, highest)) continue;
    const double score = worth * left[row] * std::pow(slotPaths.clarity[row], linked.linkage.settings.clarityPower);
    if (score < highest) continue;
    highest = score;
    best = {row, worth};
  }
  return best;
}

}  // namespace permsphere
