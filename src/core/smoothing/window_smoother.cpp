#include "permsphere/smoothing/window_smoother.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "permsphere/common/permutation.hpp"

namespace permsphere {
namespace {

/// A belief that has moved by less than this in every cell is taken to be the same.
constexpr double kUnchanged = 2e-3;
/// The memory for the beliefs at the cuts, and for those within one stretch.
constexpr double kBytes = 64e6;
constexpr int kShortestSpan = 128;
/// A slot costs as much as this many cells, in geometry and in bookkeeping.
constexpr double kSlotCost = 24;
/// There are more identities than slots, as one of the linker's objects may prove to be two.
constexpr double kIdentitiesPerSlot = 1.25;
/// A row is nobody only if that is at least so probable, as some outputs then leave it out.
constexpr double kSurelyNobody = 0.8;

/// Replaces a belief, and returns the most that a slot's cell moved.
double replaceBelief(Belief& belief, Belief next) {
  float most = belief.slots() == next.slots() ? 0 : 1;
  for (int slot = 0; slot < std::min(belief.slots(), next.slots()); ++slot) {
    for (int j = 0; j <= next.named(); ++j) most = std::max(most, std::abs(belief.row(slot)[j] - next.row(slot)[j]));
  }
  belief = std::move(next);
  return most;
}

}  // namespace

WindowSmoother::WindowSmoother(const Window& window, Setting setting)
    : recording_(window.recording),
      begin_(window.begin),
      end_(window.end),
      setting_(std::move(setting)),
      start_(FilterState(setting_.names).places) {
  checkNames(*recording_, setting_.names);
}

bool WindowSmoother::isSettled() const {
  return std::all_of(stretches_.begin(), stretches_.end(), [](const Stretch& one) { return one.stale < kUnchanged; });
}

double WindowSmoother::frameCost() const { return slots_ * (setting_.names.columns() + kSlotCost); }

double WindowSmoother::nobodyShare(const Belief& belief, int slot) const {
  const float* cells = belief.row(slot);
  return std::accumulate(cells + setting_.names.firstNobody(), cells + setting_.names.columns(), 0.0);
}

void WindowSmoother::measure(const Progress& progress) {
  slots_ = mostSlots(*recording_, setting_.model, start_, progress);
  const double cutBytes = slots_ * (8.0 * (std::max(setting_.names.columns(), recording_->mostVisible()) + 8) + 200);
  span_ = std::max(kShortestSpan, static_cast<int>(std::ceil(recording_->frames() / std::max(1.0, kBytes / cutBytes))));
}

void WindowSmoother::smoothAll(Output output, const Progress& progress) {
  const int frames = recording_->frames();
  if (stretches_.empty()) measure(progress.workOnly());
  FilterState forward(setting_.names);
  forward.places = start_;
  forward.belief.makeRoom(static_cast<int>(kIdentitiesPerSlot * slots_) + 2);
  const Belief blank = forward.belief;
  const long long steps = 3LL * frames + std::max(0, frames - 1) / span_ * 1LL * span_;
  StretchSmoother smoother(*recording_, setting_.names, setting_.model, setting_.pins, progress, steps);
  isSpare_.assign(setting_.names.count(), true);
  TrackEstimator estimator(isSpare_);
  smoother.alsoVisitLive([&](int frame, const Belief& belief, Indices slots) {
    estimator.follow(recording_->frame(frame), belief, slots);
  });
  stretches_.clear();
  for (int begin = 0; begin < frames; begin += span_) {
    const int end = std::min(begin + span_, frames);
    stretches_.push_back({begin, end, forward, blank});
    if (end < frames) smoother.advance(forward, begin, end);
  }
  for (int index = length(stretches_) - 1; index >= 0; --index) smooth(smoother, estimator, index, output, progress);
}

void WindowSmoother::smooth(StretchSmoother& smoother, TrackEstimator& estimator, int index, Output output,
                            const Progress& progress) {
  Stretch& stretch = stretches_[index];
  FilterState forward = stretch.forward;
  Belief backward = stretch.backward;
  const auto visit = [&](int frame, const Belief& belief, Indices slots) {
    if (frame < begin_) return;
    const auto answers = estimator.estimate(recording_->frame(frame), belief, slots, progress);
    for (int i = 0; i < length(slots) && frame < end_; ++i) {
      const int row = output.rows[recording_->sightingsBefore(frame) + i];
      const auto [name, share] = answers[i];
      const double nobody = name == kNone ? std::min(1.0, nobodyShare(belief, slots[i])) : 0;
      const bool isNobody = nobody > kSurelyNobody;
      output.answers.identity[row] = name != kNone ? setting_.identities[name] : (isNobody ? kNobody : kNone);
      output.answers.confidence[row] = isNobody ? nobody : std::max(0.0, share - nobody);
    }
  };
  const double frameBytes = slots_ * (4.0 * backward.stride() + 200);
  smoother.smooth(forward, stretch.begin, stretch.end, backward, visit,
                  StretchSmoother::levelsFor(stretch.end - stretch.begin, frameBytes, kBytes));
  stretch.stale = 0;
  if (index > 0) stretches_[index - 1].stale += replaceBelief(stretches_[index - 1].backward, std::move(backward));
  if (index + 1 == length(stretches_)) return;
  stretches_[index + 1].stale += replaceBelief(stretches_[index + 1].forward.belief, std::move(forward.belief));
}

void WindowSmoother::change(Setting setting, const std::vector<int>& former) {
  std::vector<int> later(setting_.names.columns(), kNone);
  std::vector<bool> isSpare(setting.names.count(), true);
  for (int column = 0; column < length(former); ++column) {
    if (former[column] == kNone) continue;
    later[former[column]] = column;
    if (column < length(isSpare) && !isSpare_.empty()) isSpare[column] = isSpare_[former[column]];
  }
  for (Pin& pin : setting_.pins) pin.column = later[pin.column];
  const bool isRenumbered = former != identityPermutation(length(later));
  const bool isRemodelled = !haveSameGeometry(setting.model, setting_.model);
  for (Stretch& stretch : stretches_) {
    const auto isWithin = [&](const Pin& pin) { return pin.frame >= stretch.begin && pin.frame < stretch.end; };
    std::array<std::vector<Pin>, 2> pins;
    std::copy_if(setting_.pins.begin(), setting_.pins.end(), std::back_inserter(pins[0]), isWithin);
    std::copy_if(setting.pins.begin(), setting.pins.end(), std::back_inserter(pins[1]), isWithin);
    stretch.stale += (pins[0] != pins[1] ? 2 : 0) + (isRemodelled ? 2 * kUnchanged : 0);
    if (!isRenumbered) continue;
    stretch.forward.belief = stretch.forward.belief.renamed(former);
    stretch.backward = stretch.backward.renamed(former);
  }
  setting_ = std::move(setting);
  isSpare_ = std::move(isSpare);
}

void WindowSmoother::startFromAnswers(int frame, Output output, TrackEstimator& estimator) const {
  if (frame < 0 || frame >= recording_->frames()) return;
  const std::vector<int>& identities = setting_.identities;
  const auto sightings = recording_->frame(frame).sightings;
  for (int i = 0; i < length(sightings); ++i) {
    const int identity = output.answers.identity[output.rows[recording_->sightingsBefore(frame) + i]];
    const auto found = std::find(identities.begin(), identities.end(), identity);
    if (found != identities.end()) estimator.set(sightings[i].track, static_cast<int>(found - identities.begin()));
  }
}

void WindowSmoother::followChanges(double budget, Output output, const Progress& progress) {
  if (stretches_.empty()) return smoothAll(output, progress);
  if (isSettled()) return;
  const auto isFresher = [](const Stretch& a, const Stretch& b) { return a.stale < b.stale; };
  if (std::isfinite(budget) && recording_->frames() * frameCost() < budget) return smoothAll(output, progress);
  StretchSmoother smoother(*recording_, setting_.names, setting_.model, setting_.pins, progress);
  for (int done = 0; !isSettled() && (done == 0 || done * span_ * frameCost() < budget); ++done) {
    progress.report(-std::expm1(-2.0 * done / length(stretches_)));
    const auto stalest = std::max_element(stretches_.begin(), stretches_.end(), isFresher);
    // Each track starts from the name that it has just after the stretch, or else from the last that it had.
    TrackEstimator estimator(isSpare_);
    startFromAnswers(stalest->begin - 1, output, estimator);
    const auto follow = [&](int frame, const Belief& belief, Indices slots) {
      estimator.follow(recording_->frame(frame), belief, slots);
      if (frame + 1 == stalest->end) startFromAnswers(stalest->end, output, estimator);
    };
    smoother.alsoVisitLive(follow, stalest->begin);
    smooth(smoother, estimator, static_cast<int>(stalest - stretches_.begin()), output, progress);
  }
}

std::vector<double> WindowSmoother::chances(int frame, int sighting) const {
  const auto& [begin, end, forward, backward, _] = stretches_[frame / span_];
  const auto [belief, slots] = StretchSmoother(*recording_, setting_.names, setting_.model, setting_.pins)
                                   .beliefIn(frame, forward, begin, end, backward);
  const int slot = slots[sighting];
  std::vector<double> found(belief.row(slot), belief.row(slot) + setting_.names.count());
  found.push_back(nobodyShare(belief, slot));
  found.push_back(std::max(0.0, namelessShare(belief, slot, setting_.names.count()) - found.back()));
  return found;
}

}  // namespace permsphere
