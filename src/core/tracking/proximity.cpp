#include "permsphere/tracking/proximity.hpp"

#include <algorithm>
#include <cmath>

namespace permsphere {
namespace {

/// The probability of an odd number of swaps in `elapsed` tries.
double swapOver(double elapsed, double probability) {
  if (elapsed == 1 || probability >= 0.5) return probability;
  return -std::expm1(elapsed * std::log1p(-2 * probability)) / 2;
}

}  // namespace

std::span<const Swap> Proximity::swaps(std::span<const Sighting> sightings, const Model& model, double elapsed) {
  constexpr double kReach = 5;
  sorted_.clear();
  if (model.swapRate == 0) return {};
  for (int i = 0; i < length(sightings); ++i) {
    const Sighting scaled{i, sightings[i].x / model.swapDistance, sightings[i].y / model.swapDistance};
    if (std::isfinite(scaled.x + scaled.y)) sorted_.push_back(scaled);
  }
  std::sort(sorted_.begin(), sorted_.end(),
            [](const Sighting& a, const Sighting& b) { return a.x < b.x || (a.x == b.x && a.track < b.track); });
  // Every candidate is written and only the near ones are kept, which spares a branch that cannot be predicted.
  std::size_t kept = 0;
  for (auto a = sorted_.begin(); a != sorted_.end(); ++a) {
    if (swaps_.size() < kept + sorted_.size()) swaps_.resize(kept + sorted_.size());
    for (auto b = a + 1; b != sorted_.end() && b->x - a->x < kReach; ++b) {
      const double squared = (b->x - a->x) * (b->x - a->x) + (b->y - a->y) * (b->y - a->y);
      swaps_[kept] = {a->track, b->track, squared};
      kept += static_cast<std::size_t>(squared < kReach * kReach);
    }
  }
  const std::span<Swap> near = std::span(swaps_).first(kept);
  for (Swap& swap : near) swap.probability = swapOver(elapsed, model.swapRate * std::exp(-swap.probability / 2));
  return near;
}

double swapDistanceFromSpacing(std::span<const Sighting> sightings) {
  std::vector<double> gaps;
  for (int i = 0; i < length(sightings); i += (length(sightings) + 31) / 32) {
    double nearest = kInfinity;
    for (const Sighting& other : sightings) {
      const double dx = other.x - sightings[i].x;
      const double dy = other.y - sightings[i].y;
      const double squared = dx * dx + dy * dy;
      if (squared > 0 && squared < nearest) nearest = squared;
    }
    if (nearest < kInfinity) gaps.push_back(std::sqrt(nearest));
  }
  return median(std::move(gaps)) / 2;
}

double median(std::vector<double> values) {
  if (values.empty()) return kNaN;
  const auto middle = values.begin() + (length(values) - 1) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

}  // namespace permsphere
