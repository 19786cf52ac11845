#include "permsphere/tracking/identity_tracker.hpp"

#include <cmath>

#include "permsphere/common/permutation.hpp"
#include "permsphere/common/reserve.hpp"
#include "permsphere/tracking/spacing.hpp"

namespace permsphere {
namespace {

bool isProbability(double value) { return value >= 0 && value <= 1; }

IdentityTracker::State freshState(Names names, Model model) {
  const bool fromSpacing = model.swapDistance == IdentityTracker::kFromSpacing;
  if (fromSpacing) model.swapDistance = Model().swapDistance;
  return {FilterState(std::move(names)), model, fromSpacing ? 0 : kNone};
}

}  // namespace

IdentityTracker::IdentityTracker(int named, const Model& model) : IdentityTracker(Names(named), model) {}

IdentityTracker::IdentityTracker(Names names, const Model& model)
    : IdentityTracker(freshState(std::move(names), model)) {}

IdentityTracker::IdentityTracker(State state) : state_(std::move(state)), reader_(state_.filter.names) {
  checkModel(state_.model);
}

void IdentityTracker::check(const Frame& frame) {
  const auto isSighting = [&](int index) { return index >= 0 && index < length(frame.sightings); };
  require(frame.elapsed > 0 && std::isfinite(frame.elapsed), "the time since the last frame must be above 0");
  sortedTracks_.clear();
  for (const Sighting& sighting : frame.sightings) sortedTracks_.push_back(sighting.track);
  std::sort(sortedTracks_.begin(), sortedTracks_.end());
  require(std::adjacent_find(sortedTracks_.begin(), sortedTracks_.end()) == sortedTracks_.end(),
          "a track must not be sighted twice in one frame");
  const Names& names = filterState().names;
  int lastSighting = kNone;
  bool lastIsText = false;
  for (const Reading& reading : frame.readings) {
    require(isSighting(reading.sighting) && reading.sighting >= lastSighting, "readings must follow the sightings");
    const bool isText = reading.label != kNone;
    require(isText ? reading.label >= 0 && reading.label < length(names.labels()) + length(frame.strays)
                   : reading.identity >= 0 && reading.identity < names.count(),
            "a reading must name an identity or a label");
    require(reading.sighting > lastSighting || !(isText || lastIsText), "scores must be of identities, not of labels");
    lastIsText = isText;
    require(!(reading.confidence < 0) && reading.confidence != kInfinity, "a confidence must be finite and at least 0");
    lastSighting = reading.sighting;
  }
  lastSighting = kNone;
  for (const auto& [sighting, group] : frame.groups) {
    require(isSighting(sighting) && sighting > lastSighting, "readings of groups must follow the sightings");
    require(group >= 0 && group < names.groups(), "a reading of a group must name one");
    lastSighting = sighting;
  }
  for (const Swap& swap : frame.swaps.value_or(std::span<const Swap>())) {
    require(isSighting(swap.first) && isSighting(swap.second) && isProbability(swap.probability),
            "a swap must have two sightings and a probability");
  }
}

// The spacing is a running mean. After the first frames it takes only one frame in eight, to save time.
void IdentityTracker::followSpacing(std::span<const Sighting> sightings) {
  constexpr int kMemory = 32;
  constexpr int kEvery = 8;
  int& spaced = state_.spacedFrames;
  if (spaced == kNone) return;
  if (spaced >= kMemory && ++spaced < kMemory + kEvery) return;
  spaced = std::min(spaced, kMemory);
  const double guess = spacingOf(sightings).swapDistance();
  if (!(guess > 0)) return;
  spaced = std::min(spaced + 1, kMemory);
  double& distance = state_.model.swapDistance;
  distance = (distance * (spaced - 1) + guess) / spaced;
}

// Does all the parts of a step that can fail. It leaves the belief alone, and takes the memory that the rest of the
// step needs.
void IdentityTracker::prepare(const Frame& frame, const Progress& progress) {
  FilterState& known = state_.filter;
  const double swapDistance = model().swapDistance;
  const int spaced = spacedFrames();
  undo_.keep(known, frame);
  try {
    followSpacing(frame.sightings);
    planner_.plan(frame, model(), known.places, plan_);
    reader_.read(frame, plan_, model(), known.readerState, evidence_, progress);
    progress.spend(known.belief.cells());
    known.belief.reserve(plan_.count);
    update_.reserve(known.belief.stride(), plan_.count);
    estimator_.reserve(length(plan_.slots), known.names.count());
    reserveAll(plan_.slots.size(), known.rows);
  } catch (...) {
    undo_.restore(known);
    state_.model.swapDistance = swapDistance;
    state_.spacedFrames = spaced;
    throw;
  }
}

std::span<const Answer> IdentityTracker::step(const Frame& frame, const Progress& progress) {
  check(frame);
  prepare(frame, progress);
  FilterState& known = state_.filter;
  predict(plan_, known.belief);
  update_.observe(evidence_, known.belief);
  known.rows = plan_.slots;
  return estimator_.estimate(known.belief, known.rows, known.names.count());
}

void IdentityTracker::addNames(Names names) {
  FilterState& known = state_.filter;
  const int added = names.count() - known.names.count();
  require(added >= 0 && names.groups() == known.names.groups(), "names can only be added");
  std::vector<int> former = identityPermutation(known.names.columns());
  former.insert(former.begin() + known.names.count(), added, kNone);
  Belief belief = known.belief.renamed(former);
  reader_ = Reader(names);
  known.belief = std::move(belief);
  known.names = std::move(names);
  known.places.room = std::max(known.places.room, known.names.count());
}

Matrix IdentityTracker::probabilities() const {
  return probabilitiesOf(filterState().belief, filterState().rows, filterState().names.count());
}

}  // namespace permsphere
