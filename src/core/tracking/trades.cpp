#include "permsphere/tracking/trades.hpp"

#include <algorithm>
#include <array>

namespace permsphere {
namespace {

/// A trade with lower odds than these would hardly change the belief, and is left out.
constexpr double kLeastTradeOdds = 1e-3;

/// The odds that two tracks have swapped, from how much better each one's step is predicted if they have. The errors of
/// prediction have heavy tails.
double oddsOfTrade(const Place& a, const Place& b, const SwapMetric& metric, double usualJolts) {
  constexpr double kClearlyLess = 4;
  const double kept = metric.squared(a, b, a.offX, a.offY) + metric.squared(a, b, b.offX, b.offY);
  const double traded = metric.squared(a, b, a.x - b.x + b.offX, a.y - b.y + b.offY) +
                        metric.squared(a, b, b.x - a.x + a.offX, b.y - a.y + a.offY);
  return kClearlyLess * traded < kept ? std::pow((usualJolts + kept) / (usualJolts + traded), 3) : 0;
}

}  // namespace

void addTrades(const Model& model, const Places& places, Plan& plan) {
  /// When the camera cuts, everyone jumps. Only so many are looked at, which keeps a step linear in the slots.
  constexpr int kMostJumpers = 32;
  constexpr double kSurest = 0.98;
  const double usualJolts = places.usualJolts();
  std::array<int, kMostJumpers> jumpers{};
  int count = 0;
  for (const int slot : plan.slots) {
    const Place& place = places.slots[slot];
    if (place.gap > 0 && place.jolt > 2 * usualJolts && count < kMostJumpers) jumpers[count++] = slot;
  }
  const SwapMetric metric(model);
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < i; ++j) {
      const Place& a = places.slots[jumpers[i]];
      const Place& b = places.slots[jumpers[j]];
      const double rate = a.width > 0 && b.width > 0 ? model.boxSwapRate : model.swapRate;
      const double odds = rate * oddsOfTrade(a, b, metric, usualJolts);
      if (!(odds > kLeastTradeOdds)) continue;
      const Exchange trade{jumpers[i], jumpers[j], static_cast<float>(std::min(kSurest, 1 - 1 / (1 + odds)))};
      const auto isSame = [&](const Exchange& other) {
        return std::minmax(other.first, other.second) == std::minmax(trade.first, trade.second);
      };
      const auto found = std::find_if(plan.exchanges.begin(), plan.exchanges.end(), isSame);
      if (found == plan.exchanges.end()) {
        plan.exchanges.push_back(trade);
      } else {
        found->probability = std::max(found->probability, trade.probability);
      }
    }
  }
}

}  // namespace permsphere
