#include "permsphere/smoothing/track_estimator.hpp"

#include <algorithm>

namespace permsphere {
namespace {

/// A little more than a half, so that rounding does not decide between two names that are equally likely.
bool isProbable(float share) { return share > 0.51F; }

}  // namespace

void TrackEstimator::follow(const Frame& frame, const Belief& belief, Indices slots) {
  for (int i = 0; i < length(slots); ++i) {
    if (frame.isFalse(i)) continue;
    const std::span<const float> row = belief.line(slots[i]).first(isSpare_.size());
    int& name = nameOf(frame.sightings[i].track);
    if (name != kNone && isProbable(row[name])) continue;
    const auto found = std::find_if(row.begin(), row.end(), isProbable);
    if (found == row.end()) continue;
    name = static_cast<int>(found - row.begin());
    isSpare_[name] = false;
  }
}

const Belief& TrackEstimator::withoutSpareNames(const Belief& belief, Indices slots) {
  bool isFolded = false;
  for (int name = 0; name < length(isSpare_); ++name) {
    if (!isSpare_[name]) continue;
    if (std::any_of(slots.begin(), slots.end(), [&](int slot) { return isProbable(belief.row(slot)[name]); })) {
      isSpare_[name] = false;
      continue;
    }
    if (!std::exchange(isFolded, true)) folded_ = belief;
    for (const int slot : slots) folded_.row(slot)[belief.named()] += std::exchange(folded_.row(slot)[name], 0.0F);
  }
  return isFolded ? folded_ : belief;
}

std::span<const Answer> TrackEstimator::estimate(const Frame& frame, const Belief& belief, Indices slots,
                                                 const Progress& progress) {
  slots_.clear();
  former_.clear();
  for (int i = 0; i < length(slots); ++i) {
    if (frame.isFalse(i)) continue;
    slots_.push_back(slots[i]);
    former_.push_back(nameOf(frame.sightings[i].track));
  }
  const auto found =
      estimator_.estimate(withoutSpareNames(belief, slots_), slots_, length(isSpare_), progress, former_);
  answers_.assign(slots.size(), {kNone, kFalseDetectionConfidence});
  for (int i = 0, at = 0; i < length(slots); ++i) {
    if (frame.isFalse(i)) continue;
    answers_[i] = found[at];
    if (answers_[i].identity != former_[at++]) set(frame.sightings[i].track, answers_[i].identity);
  }
  return answers_;
}

}  // namespace permsphere
