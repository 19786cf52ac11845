#include "permsphere/review/proofreader.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "permsphere/common/limits.hpp"
#include "permsphere/common/permutation.hpp"
#include "permsphere/recording/identify.hpp"
#include "permsphere/review/error_factor.hpp"
#include "permsphere/smoothing/track_estimator.hpp"

namespace permsphere {
namespace {

/// A belief that has moved by less than this in every cell is taken to be the same.
constexpr double kUnchanged = 2e-3;
/// The memory for the beliefs at the cuts, and for those within one stretch.
constexpr double kBytes = 64e6;
/// Fewer readings than this tell the fit next to nothing.
constexpr int kFewReadings = 20;
/// A slot costs as much as this many cells, in geometry and in bookkeeping.
constexpr double kSlotCost = 24;

std::pair<Naming, Model> findStart(const Recording& recording, const KnownNames& knownNames,
                                   const std::optional<Model>& model, const Progress& progress) {
  auto found = findNamesAndModel(recording, knownNames, model, progress);
  require(found.first.names.count() <= kMostObjects,
          "table has over 2,000 names, which is the limit of a review unless it is anonymous");
  return found;
}

/// The slots must not depend on the corrections, so with no names to go by, there is room for half as many again as are
/// ever in view.
Places startingPlaces(const Recording& recording, const Naming& naming, bool complete) {
  const bool areAllKnown =
      complete || naming.names.count() >= recording.mostVisible() || length(recording.readings()) >= kFewReadings;
  return {.room =
              areAllKnown ? naming.names.count() + length(naming.names.outsiders()) : 3 * recording.mostVisible() / 2};
}

/// Replaces a belief, and returns the most that a slot's cell moved.
double replace(Belief& belief, Belief next) {
  float most = belief.slots() == next.slots() ? 0 : 1;
  for (int slot = 0; slot < std::min(belief.slots(), next.slots()); ++slot) {
    for (int j = 0; j <= next.named(); ++j) most = std::max(most, std::abs(belief.row(slot)[j] - next.row(slot)[j]));
  }
  belief = std::move(next);
  return most;
}

template <class T>
int indexOf(const std::vector<T>& list, const T& wanted) {
  const auto found = std::find(list.begin(), list.end(), wanted);
  return found == list.end() ? kNone : static_cast<int>(found - list.begin());
}

template <class T>
std::vector<T> joined(std::vector<T> first, const std::vector<T>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// The certain readings that some corrections make, in the order of their frames, and the track of each row that is
/// nobody.
std::pair<std::vector<Pin>, std::vector<int>> pinsOf(const Recording& recording, const Names& found,
                                                     const Feedback& feedback) {
  const int added = length(feedback.names);
  std::vector<Pin> pins;
  std::vector<int> nobodies;
  for (const auto& [row, identity] : feedback.given) {
    require(identity >= kNone && identity < found.count() + added, "a correction must name an identity, or none");
    const auto [frame, sighting] = recording.placeOf(row);
    const int track = recording.frame(frame).sightings[sighting].track;
    if (identity == kNone && indexOf(nobodies, track) == kNone) nobodies.push_back(track);
    const Pin pin{frame, sighting,
                  identity == kNone ? found.firstNobody() + added + indexOf(nobodies, track) : identity};
    std::erase_if(pins, [&](const Pin& old) {
      return old.frame == pin.frame && (old.sighting == pin.sighting || old.column == pin.column);
    });
    pins.insert(std::partition_point(pins.begin(), pins.end(), [&](const Pin& old) { return old.frame <= pin.frame; }),
                pin);
  }
  return {std::move(pins), std::move(nobodies)};
}

}  // namespace

Proofreader::Proofreader(Recording recording, const KnownNames& knownNames, const std::optional<Model>& model,
                         const Progress& progress, double budget)
    : recording_(std::move(recording)),
      found_(findStart(recording_, knownNames, model, progress.stage(0, 0.6))),
      complete_(knownNames.complete),
      learns_(!model && length(recording_.readings()) < kFewReadings),
      budget_(budget),
      start_(startingPlaces(recording_, found_.first, complete_)),
      slotPaths_(recording_, found_.second, start_, progress.stage(0.6, 0.7)),
      state_{found_.first.names, found_.first.spelling, found_.second, Answers(recording_.rows())} {
  constexpr int kShortestSpan = 128;
  checkNames(recording_, state_.names);
  const double cutBytes =
      (slotPaths_.mostSlots + 1.0) * (8.0 * (std::max(state_.names.columns(), recording_.mostVisible()) + 8) + 200);
  span_ = std::max(kShortestSpan, static_cast<int>(std::ceil(recording_.frames() / std::max(1.0, kBytes / cutBytes))));
  smoothAll(progress.stage(0.7, 1));
}

void Proofreader::learn(std::span<const Correction> given) {
  if (!learns_) return;
  const float errorFactor = given.empty() ? 1 : fitErrorFactor(slotPaths_, given, recording_.hasBoxes());
  if (std::exchange(state_.unrest, errorFactor) == errorFactor) return;
  slotPaths_.setErrorFactor(errorFactor);
  state_.model = withErrorFactor(found_.second, errorFactor);
  for (Stretch& stretch : state_.stretches) stretch.stale += 2 * kUnchanged;
}

void Proofreader::smoothAll(const Progress& progress) {
  FilterState forward(state_.names);
  forward.places = start_;
  forward.belief.makeRoom(slotPaths_.mostSlots);
  const Belief blank = forward.belief;
  const int levels = StretchSmoother::levelsFor(std::min(span_, recording_.frames()), blank, kBytes);
  const long long steps =
      (levels + 2LL) * recording_.frames() + std::max(0, recording_.frames() - 1) / span_ * 1LL * span_;
  StretchSmoother smoother(recording_, state_.names, state_.model, state_.pins, progress, steps);
  TrackEstimator estimator(state_.names.count());
  smoother.alsoVisitLive([&](int frame, const Belief& belief, Indices slots) {
    estimator.follow(recording_.frame(frame), belief, slots);
  });
  state_.stretches.clear();
  for (int begin = 0; begin < recording_.frames(); begin += span_) {
    const int end = std::min(begin + span_, recording_.frames());
    state_.stretches.push_back({begin, end, forward, blank});
    if (end < recording_.frames()) smoother.advance(forward, begin, end);
  }
  for (int index = length(state_.stretches) - 1; index >= 0; --index) smooth(smoother, estimator, index, progress);
}

double Proofreader::nobodyShare(const Belief& belief, int slot) const {
  const float* cells = belief.row(slot);
  if (complete_ && state_.names.count() > 0) return namelessShare(belief, slot, state_.names.count());
  return std::accumulate(cells + state_.names.firstNobody(), cells + state_.names.columns(), 0.0);
}

int Proofreader::pinnedColumn(int frame, int sighting) const {
  const auto isHere = [&](const Pin& pin) { return pin.frame == frame && pin.sighting == sighting; };
  const auto pin = std::find_if(state_.pins.begin(), state_.pins.end(), isHere);
  return pin == state_.pins.end() ? kNone : pin->column;
}

TrackEstimator Proofreader::estimatorFor(const Stretch& stretch) const {
  TrackEstimator estimator(state_.names.count());
  for (int frame = stretch.begin; frame < std::min(stretch.end + 1, recording_.frames()); ++frame) {
    const auto sightings = recording_.frame(frame).sightings;
    for (int i = 0; i < length(sightings); ++i)
      estimator.set(sightings[i].track, state_.answers.identity[recording_.rowsOf(frame)[i]]);
  }
  return estimator;
}

void Proofreader::smooth(StretchSmoother& smoother, TrackEstimator& estimator, int index, const Progress& progress) {
  Stretch& stretch = state_.stretches[index];
  FilterState forward = stretch.forward;
  Belief backward = stretch.backward;
  const auto visit = [&](int at, const Belief& belief, Indices slots) {
    const Indices rows = recording_.rowsOf(at);
    const Frame frame = recording_.frame(at);
    state_.answers.set(rows, estimator.estimate(frame, belief, slots, progress));
    for (int i = 0; i < length(rows); ++i) {
      int& identity = state_.answers.identity[rows[i]];
      double& confidence = state_.answers.confidence[rows[i]];
      if (frame.isFalse(i)) {
        const int column = pinnedColumn(at, i);
        if (column != kNone)
          std::tie(identity, confidence) = std::pair(column < state_.names.count() ? column : kNone, 1);
      } else {
        confidence =
            identity == kNone ? std::min(1.0, nobodyShare(belief, slots[i])) : confidence * state_.spelling[identity];
      }
    }
  };
  const int levels = StretchSmoother::levelsFor(stretch.end - stretch.begin, backward, kBytes);
  smoother.smooth(forward, stretch.begin, stretch.end, backward, visit, levels);
  stretch.stale = 0;
  if (index > 0)
    state_.stretches[index - 1].stale += replace(state_.stretches[index - 1].backward, std::move(backward));
  if (index + 1 == length(state_.stretches)) return;
  state_.stretches[index + 1].stale += replace(state_.stretches[index + 1].forward.belief, std::move(forward.belief));
}

double Proofreader::frameCost() const { return (slotPaths_.mostSlots + 1.0) * (state_.names.columns() + kSlotCost); }

void Proofreader::followChanges(double budget, const Progress& progress) {
  StretchSmoother smoother(recording_, state_.names, state_.model, state_.pins, progress);
  const double cost = span_ * frameCost();
  const auto isFresher = [](const Stretch& a, const Stretch& b) { return a.stale < b.stale; };
  for (int done = 0; done == 0 || done * cost < budget; ++done) {
    const auto stalest = std::max_element(state_.stretches.begin(), state_.stretches.end(), isFresher);
    if (stalest == state_.stretches.end() || stalest->stale < kUnchanged) return;
    progress.report(-std::expm1(-2.0 * done / length(state_.stretches)));
    TrackEstimator estimator = estimatorFor(*stalest);
    smooth(smoother, estimator, static_cast<int>(stalest - state_.stretches.begin()), progress);
  }
}

void Proofreader::revert(State&& earlier) noexcept {
  if (earlier.unrest != state_.unrest) slotPaths_.setErrorFactor(earlier.unrest);
  state_ = std::move(earlier);
}

template <class Change>
void Proofreader::changeOrRevert(const Change& change) {
  State before = state_;
  try {
    change();
  } catch (...) {
    revert(std::move(before));
    throw;
  }
}

void Proofreader::settle(const Progress& progress) {
  const auto isFresh = [](const Stretch& stretch) { return stretch.stale < kUnchanged; };
  if (std::all_of(state_.stretches.begin(), state_.stretches.end(), isFresh)) return;
  changeOrRevert([&] { followChanges(kInfinity, progress); });
}

std::vector<int> Proofreader::formerColumns(const Names& names, Indices nobodies) const {
  const int found = found_.first.names.count();
  const std::vector<Name>& olds = state_.names.identities();
  std::vector<int> former = identityPermutation(found);
  for (const Name& name : std::span(names.identities()).subspan(found)) {
    const auto old = std::find_if(olds.begin() + found, olds.end(), [&](const Name& one) {
      return one.group == name.group && state_.names.labels()[one.label] == names.labels()[name.label];
    });
    former.push_back(old == olds.end() ? kNone : static_cast<int>(old - olds.begin()));
  }
  for (int blank = state_.names.count(); blank < state_.names.firstNobody(); ++blank) former.push_back(blank);
  for (const int track : nobodies) {
    const int old = indexOf(state_.nobodies, track);
    former.push_back(old == kNone ? kNone : state_.names.firstNobody() + old);
  }
  return former;
}

void Proofreader::renumber(const std::vector<int>& former) {
  for (Stretch& stretch : state_.stretches) {
    stretch.forward.belief = stretch.forward.belief.renamed(former);
    stretch.backward = stretch.backward.renamed(former);
  }
  std::vector<int> later(state_.names.columns(), kNone);
  for (int column = 0; column < length(former); ++column) {
    if (former[column] != kNone) later[former[column]] = column;
  }
  for (int row = 0; row < recording_.rows(); ++row) {
    int& identity = state_.answers.identity[row];
    if (identity == kNone) continue;
    identity = later[identity];
    if (identity == kNone) state_.answers.confidence[row] = 0;
  }
  for (Pin& pin : state_.pins) pin.column = later[pin.column];
}

// A name that a person has given is spelt rightly.
void Proofreader::respell(std::span<const Correction> given) {
  const int found = found_.first.names.count();
  std::vector<double> spelling = found_.first.spelling;
  spelling.resize(state_.names.count(), 1);
  for (const Correction& correction : given) {
    if (correction.identity != kNone) spelling[correction.identity] = 1;
  }
  const std::vector<double> former = std::exchange(state_.spelling, std::move(spelling));
  if (std::equal(former.begin(), former.begin() + found, state_.spelling.begin())) return;
  for (int row = 0; row < recording_.rows(); ++row) {
    const int identity = state_.answers.identity[row];
    if (identity == kNone || identity >= found) continue;
    state_.answers.confidence[row] =
        std::min(1.0, state_.answers.confidence[row] * state_.spelling[identity] / former[identity]);
  }
}

void Proofreader::applyFeedback(const Feedback& feedback) {
  changeOrRevert([&] { follow(feedback); });
}

void Proofreader::follow(const Feedback& feedback) {
  const Names& found = found_.first.names;
  for (const int row : feedback.skipped) recording_.checkRow(row);
  auto [pins, nobodies] = pinsOf(recording_, found, feedback);
  Names names(joined(found.labels(), feedback.labels), joined(found.identities(), feedback.names), found.groups(),
              length(nobodies), found.outsiders());

  const std::vector<int> former = formerColumns(names, nobodies);
  const bool isRenumbered = former != identityPermutation(state_.names.columns());
  if (isRenumbered) renumber(former);
  state_.names = std::move(names);
  state_.nobodies = std::move(nobodies);
  state_.skipped = feedback.skipped;
  state_.answered.clear();
  for (const Correction& correction : feedback.given) state_.answered.push_back(correction.row);
  if (pins == state_.pins && !isRenumbered) return;

  for (const Pin& pin : joined(pins, state_.pins)) {
    if (indexOf(pins, pin) == kNone || indexOf(state_.pins, pin) == kNone)
      state_.stretches[pin.frame / span_].stale += 2;
  }
  state_.pins = std::move(pins);
  respell(feedback.given);
  learn(feedback.given);
  if (recording_.frames() * frameCost() < budget_) return smoothAll({});
  followChanges(budget_, {});
}

double Proofreader::expectedErrors() const {
  return recording_.rows() - std::accumulate(state_.answers.confidence.begin(), state_.answers.confidence.end(), 0.0);
}

Question Proofreader::question() const {
  return bestQuestion(recording_, slotPaths_, state_.answers, state_.skipped, state_.answered);
}

std::vector<double> Proofreader::chances(int row) const {
  const auto [frame, sighting] = recording_.placeOf(row);
  const auto& [begin, end, forward, backward, _] = state_.stretches[frame / span_];
  const auto [belief, slots] = StretchSmoother(recording_, state_.names, state_.model, state_.pins)
                                   .beliefIn(frame, forward, begin, end, backward);
  const int slot = slots[sighting];
  std::vector<double> found(belief.row(slot), belief.row(slot) + state_.names.count());
  found.push_back(nobodyShare(belief, slot));
  found.push_back(std::max(0.0, namelessShare(belief, slot, state_.names.count()) - found.back()));
  if (recording_.frame(frame).isFalse(sighting) && pinnedColumn(frame, sighting) == kNone) {
    for (double& chance : found) chance *= 1 - kFalseDetectionConfidence;
    found[state_.names.count()] += kFalseDetectionConfidence;
  }
  return found;
}

}  // namespace permsphere
