#include "permsphere/fitting/fallibility.hpp"

#include "permsphere/tracking/planner.hpp"

namespace permsphere {

double estimateFallibility(const Recording& recording, const Names& names, const Model& usual) {
  // Only the start of a long recording is measured. Any two slots may be compared in a frame.
  constexpr double kMostPairs = 5e6;
  constexpr double kMissedByChance = 3;
  Planner planner;
  Plan plan;
  Places places{.room = names.count()};
  double seen = 0;
  double expected = 0;
  double pairs = 0;
  for (int index = 0; index < recording.frames() && pairs < kMostPairs; ++index, pairs += plan.cost()) {
    planner.plan(recording.frame(index), usual, places, plan);
    const auto isInView = [&](int slot) { return places.slots[slot].absent == 0 && places.slots[slot].seen > 0; };
    for (const int slot : plan.slots) seen += slot < plan.count - plan.opened && !isInView(slot) ? 1 : 0;
    for (const auto& [first, second, probability] : plan.exchanges) {
      if (second == kHiddenSlot || !isInView(first) || !isInView(second)) continue;
      expected += probability;
      seen += probability > 0.5F ? 1 : 0;
    }
  }
  return std::min(1.0, (kMissedByChance + seen) / expected);
}

}  // namespace permsphere
