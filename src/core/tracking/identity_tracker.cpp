#include "permsphere/tracking/identity_tracker.hpp"

#include <cmath>

namespace permsphere {
namespace {

bool isProbability(double value) { return value >= 0 && value <= 1; }

IdentityTracker::State freshState(int named, Model model) {
  const bool fromSpacing = model.swapDistance == IdentityTracker::kFromSpacing;
  if (fromSpacing) model.swapDistance = Model().swapDistance;
  return {{Belief(named)}, model, fromSpacing ? 0 : kNone};
}

}  // namespace

void checkModel(const Model& model) {
  require(isProbability(model.misreadRate) && isProbability(model.swapRate) && isProbability(model.driftRate),
          "the rates of a model must be from 0 to 1");
  require(model.swapDistance > 0 && std::isfinite(model.swapDistance), "swapDistance must be above 0 and finite");
}

IdentityTracker::IdentityTracker(int named, const Model& model) : IdentityTracker(freshState(named, model)) {}

IdentityTracker::IdentityTracker(State state)
    : filter_(std::move(state.roster), state.model), spacedFrames_(state.spacedFrames) {
  checkModel(state.model);
}

void IdentityTracker::check(const Frame& frame) {
  const auto isSighting = [&](int index) { return index >= 0 && index < length(frame.sightings); };
  require(frame.elapsed > 0 && std::isfinite(frame.elapsed), "the time since the last frame must be above 0");
  sortedTracks_.clear();
  for (const Sighting& sighting : frame.sightings) sortedTracks_.push_back(sighting.track);
  std::sort(sortedTracks_.begin(), sortedTracks_.end());
  require(std::adjacent_find(sortedTracks_.begin(), sortedTracks_.end()) == sortedTracks_.end(),
          "a track must not be sighted twice in one frame");
  int lastSighting = 0;
  for (const Reading& reading : frame.readings) {
    require(isSighting(reading.sighting) && reading.sighting >= lastSighting, "readings must follow the sightings");
    require(reading.identity >= 0 && reading.identity < roster().belief.named(), "a reading must name an identity");
    require(!(reading.confidence < 0) && reading.confidence != kInfinity, "a confidence must be finite and at least 0");
    lastSighting = reading.sighting;
  }
  for (const Swap& swap : frame.swaps.value_or(std::span<const Swap>())) {
    require(isSighting(swap.first) && isSighting(swap.second) && isProbability(swap.probability),
            "a swap must have two sightings and a probability");
  }
}

// A running mean over the first frames, then over one frame in eight, which makes the cost of it negligible.
void IdentityTracker::followSpacing(std::span<const Sighting> sightings) {
  constexpr int kMemory = 32;
  constexpr int kEvery = 8;
  if (spacedFrames_ == kNone) return;
  if (spacedFrames_ >= kMemory && ++spacedFrames_ < kMemory + kEvery) return;
  spacedFrames_ = std::min(spacedFrames_, kMemory);
  const double guess = swapDistanceFromSpacing(sightings);
  if (!(guess > 0)) return;
  spacedFrames_ = std::min(spacedFrames_ + 1, kMemory);
  double& distance = filter_.model().swapDistance;
  distance = (distance * (spacedFrames_ - 1) + guess) / spacedFrames_;
}

std::span<const Answer> IdentityTracker::step(const Frame& frame) {
  check(frame);
  followSpacing(frame.sightings);
  filter_.advance(frame);
  return estimator_.estimate(roster().belief, roster().rows);
}

Matrix IdentityTracker::probabilities() const {
  const Belief& belief = roster().belief;
  Matrix probabilities(length(roster().rows), belief.named() + 1);
  for (int i = 0; i < probabilities.rows(); ++i) {
    std::copy_n(belief.row(roster().rows[i]), probabilities.cols(), &probabilities(i, 0));
    probabilities.row(i) /= probabilities.row(i).sum();
  }
  return probabilities;
}

}  // namespace permsphere
