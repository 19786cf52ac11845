#include "permsphere/tracking/proximity.hpp"

#include <algorithm>
#include <numbers>

namespace permsphere {
namespace {

constexpr double kReach = 5;
/// Two tracks whose relative speed is below this do not pass each other.
constexpr double kLeastPassingSpeed = 1e-6;
/// A smaller chance of having met in skipped frames is not worth an exchange.
constexpr double kLeastPassingChance = 1e-6;

/// Σ exp(−d²/2) over the frames in which neither place was seen, and this one, if both went straight.
double closenessOnTheWay(const Place& a, const Place& b, const SwapMetric& metric) {
  const double across = (metric.across(a) + metric.across(b)) / 2;
  const double along = (metric.along(a) + metric.along(b)) / 2;
  const double x = (a.x - b.x) / across;
  const double y = (a.y - b.y) / along;
  const double vx = (a.dx / a.gap - b.dx / b.gap) / across;
  const double vy = (a.dy / a.gap - b.dy / b.gap) / along;
  const double speed = std::sqrt(vx * vx + vy * vy);
  if (!(speed > kLeastPassingSpeed)) return 0;
  const double past = (x * vx + y * vy) / speed;
  const double miss = (x * vy - y * vx) / speed;
  const auto upTo = [&](double back) { return std::erf((back * speed - past) / std::numbers::sqrt2); };
  return std::exp(-(miss * miss + metric.squaredDepth(a, b)) / 2) * std::sqrt(std::numbers::pi / 2) / speed *
         (upTo(std::min(a.gap, b.gap) - 0.5) - upTo(0));
}

}  // namespace

double swapOver(double tries, double probability) {
  if (tries == 1 || probability >= 0.5) return probability;
  return -std::expm1(tries * std::log1p(-2 * probability)) / 2;
}

double errorFactor(double jolts, const Places& places, const Model& model) {
  if (model.joltPower == 0) return 1;
  const auto unsteadiness = static_cast<float>(model.constants->calmJolts + jolts / places.usualJolts());
  // Single precision is ample here, and far quicker.
  return std::pow(unsteadiness, static_cast<float>(model.joltPower));
}

std::span<Swap> Proximity::findNear(const Places& places, const SwapMetric& metric) {
  sorted_.clear();
  for (int slot = 0; slot < length(places.slots); ++slot) {
    const Place& place = places.slots[slot];
    if (place.absent > 0 || !std::isfinite(place.x + place.y)) continue;
    const double fromX = place.gap > 1 ? place.x - place.dx : place.x;
    const double fromY = place.gap > 1 ? place.y - place.dy : place.y;
    const double across = kReach / 2 * metric.across(place);
    const double along = kReach / 2 * metric.along(place);
    sorted_.push_back({std::min(place.x, fromX) - across, std::max(place.x, fromX) + across,
                       std::min(place.y, fromY) - along, std::max(place.y, fromY) + along, slot});
  }
  std::sort(sorted_.begin(), sorted_.end(),
            [](const Extent& a, const Extent& b) { return a.left < b.left || (a.left == b.left && a.slot < b.slot); });
  // Every candidate is written and only the near ones are kept, which spares a branch that cannot be predicted.
  std::size_t found = 0;
  for (auto a = sorted_.begin(); a != sorted_.end(); ++a) {
    if (swaps_.size() < found + sorted_.size()) swaps_.resize(found + sorted_.size());
    for (auto b = a + 1; b != sorted_.end() && b->left < a->right; ++b) {
      swaps_[found] = {a->slot, b->slot, 0};
      found += static_cast<std::size_t>(b->top < a->bottom) & static_cast<std::size_t>(a->top < b->bottom);
    }
  }
  return std::span(swaps_).first(found);
}

std::span<const Swap> Proximity::swaps(const Places& places, const Model& model, double elapsed) {
  if (model.swapRate == 0 && model.boxSwapRate == 0) return {};
  const SwapMetric metric(model);
  std::size_t kept = 0;
  for (Swap swap : findNear(places, metric)) {
    const Place& a = places.slots[swap.first];
    const Place& b = places.slots[swap.second];
    const double squared = metric.squaredDistance(a, b);
    const double passing = std::min(a.gap, b.gap) > 1 ? closenessOnTheWay(a, b, metric) : 0;
    if (!(squared < kReach * kReach) && !(passing > kLeastPassingChance)) continue;
    const double usual = a.width > 0 && b.width > 0 ? model.boxSwapRate : model.swapRate;
    const double rate = std::min(usual * errorFactor(a.jolt + b.jolt, places, model), std::max(usual, 0.5));
    // Tracks that are close after a gap may have been so all through it.
    swap.probability = swapOver(elapsed, rate * std::exp(-squared / 2));
    if (passing > 0) swap.probability = std::max(swap.probability, swapOver(passing, std::min(rate, 0.499)));
    swaps_[kept++] = swap;
  }
  return std::span(swaps_).first(kept);
}

}  // namespace permsphere
