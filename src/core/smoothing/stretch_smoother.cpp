#include "permsphere/smoothing/stretch_smoother.hpp"

#include <algorithm>
#include <cmath>

#include "permsphere/tracking/filter.hpp"

namespace permsphere {
namespace {

/// Only after the last frame can the backward belief have other slots than the forward one.
void openUpTo(int slots, Belief& backward) {
  while (backward.slots() < slots) backward.open(backward.slots());
}

/// The frames up to the last in which a track comes into view. No later one opens a slot.
int framesWithArrivals(const Recording& recording) {
  const auto byTrack = [](const Sighting& a, const Sighting& b) { return a.track < b.track; };
  int end = recording.frames();
  for (; end > 1; --end) {
    const auto [before, now] = std::pair(recording.frame(end - 2).sightings, recording.frame(end - 1).sightings);
    if (!std::includes(before.begin(), before.end(), now.begin(), now.end(), byTrack)) break;
  }
  return end;
}

}  // namespace

int mostSlots(const Recording& recording, const Model& model, Places places, const Progress& progress) {
  Planner planner;
  Plan plan;
  int most = 0;
  for (int index = 0, end = framesWithArrivals(recording); index < end; ++index) {
    progress.step(index, end);
    Frame frame = recording.frame(index);
    frame.swaps.emplace();
    planner.plan(frame, model, places, plan);
    progress.spend(plan.cost());
    most = std::max(most, plan.count);
  }
  return most;
}

int StretchSmoother::levelsFor(int frames, double frameBytes, double levelBytes) {
  return static_cast<int>(std::ceil(std::log(std::max(2, frames)) / std::log(std::max(8.0, levelBytes / frameBytes))));
}

void StretchSmoother::tick(const Belief& belief) {
  if (stepsDone_ < steps_) progress_.step(stepsDone_++, steps_);
  progress_.spend(belief.cells());
}

// A pin takes the place of any certain reading of its sighting or of its identity.
void StretchSmoother::prepare(FilterState& forward, int index) {
  constexpr float kRatio = 1e6F;
  constexpr float kRuledOutRatio = 1e-14F;
  const Frame frame = recording_.frame(index);
  Evidence& evidence = latest_.evidence;
  planner_.plan(frame, model_, forward.places, latest_.plan);
  reader_.read(frame, latest_.plan, model_, forward.readerState, evidence, progress_);
  auto pin = std::partition_point(pins_.begin(), pins_.end(), [&](const Pin& one) { return one.frame < index; });
  for (; pin != pins_.end() && pin->frame == index; ++pin) {
    const int slot = latest_.plan.slots[pin->sighting];
    std::erase_if(evidence.factors, [&](const Evidence::Factor& factor) {
      if (!factor.certain) return false;
      const bool isOfColumn = evidence.ratios[factor.begin].identity == pin->column;
      return pin->isRuledOut ? factor.slot == slot && isOfColumn : factor.slot == slot || isOfColumn;
    });
    const int at = length(evidence.ratios);
    evidence.factors.push_back({slot, at, at + 1, pin->isRuledOut ? 1 : 1 / kRatio, !pin->isRuledOut});
    evidence.ratios.push_back({pin->column, pin->isRuledOut ? kRuledOutRatio : kRatio});
  }
}

void StretchSmoother::advance(FilterState& forward, int begin, int end) {
  for (int index = begin; index < end; ++index) {
    prepare(forward, index);
    predict(latest_.plan, forward.belief);
    update_.observe(latest_.evidence, forward.belief);
    if (visitLive_ && index == visitedLive_) visitLive_(visitedLive_++, forward.belief, latest_.plan.slots);
    tick(forward.belief);
  }
}

void StretchSmoother::retreat(const Step& step, Belief& backward) {
  update_.observe(step.evidence, backward);
  retrodict(step.plan, backward);
  tick(backward);
}

// NOLINTNEXTLINE(misc-no-recursion): one call deep for each level of checkpoints.
void StretchSmoother::smooth(FilterState& forward, int begin, int end, Belief& backward, const SmoothedVisitor& visit,
                             int levels) {
  if (levels <= 1) return smoothKept(forward, begin, end, backward, visit);
  const auto span = static_cast<int>(std::ceil(std::pow(end - begin, 1 - 1.0 / levels)));
  std::vector<FilterState> checkpoints;
  int start = begin;
  for (; start + span < end; start += span) {
    checkpoints.push_back(forward);
    advance(forward, start, start + span);
  }
  smooth(forward, start, end, backward, visit, levels - 1);
  for (; !checkpoints.empty(); checkpoints.pop_back(), start -= span) {
    smooth(checkpoints.back(), start - span, start, backward, visit, levels - 1);
  }
}

void StretchSmoother::smoothKept(FilterState& forward, int begin, int end, Belief& backward,
                                 const SmoothedVisitor& visit) {
  kept_.resize(std::max(length(kept_), end - begin));
  for (int index = begin; index < end; ++index) {
    advance(forward, index, index + 1);
    Step& step = kept_[index - begin];
    step.plan = latest_.plan;
    step.evidence = latest_.evidence;
    step.belief = forward.belief;
  }
  openUpTo(forward.belief.slots(), backward);
  for (int index = end - 1; index >= begin; --index) {
    Step& step = kept_[index - begin];
    update_.combine(backward, step.evidence, step.belief);
    visit(index, step.belief, step.plan.slots);
    tick(step.belief);
    retreat(step, backward);
  }
}

std::pair<Belief, std::vector<int>> StretchSmoother::beliefIn(int frame, FilterState forward, int begin, int end,
                                                              Belief backward) {
  advance(forward, begin, frame + 1);
  std::vector<Step> steps{latest_};
  for (int index = frame + 1; index < end; ++index) {
    prepare(forward, index);
    steps.push_back(latest_);
  }
  openUpTo(latest_.plan.count, backward);
  for (; steps.size() > 1; steps.pop_back()) retreat(steps.back(), backward);
  update_.combine(backward, steps[0].evidence, forward.belief);
  return {std::move(forward.belief), std::move(steps[0].plan.slots)};
}

}  // namespace permsphere
