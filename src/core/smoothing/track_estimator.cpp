#include "permsphere/smoothing/track_estimator.hpp"

namespace permsphere {

void TrackEstimator::follow(const Frame& frame, const Belief& belief, Indices slots) {
  const auto isProbable = [](float share) { return share > 0.5F; };
  for (int i = 0; i < length(slots); ++i) {
    const std::span<const float> row = belief.line(slots[i]).first(named_);
    auto& [identity, lastProbable] = tracks_[frame.sightings[i].track];
    identity = kNone;
    if (lastProbable != kNone && isProbable(row[lastProbable])) continue;
    const auto found = std::find_if(row.begin(), row.end(), isProbable);
    if (found == row.end()) {
      identity = lastProbable;
    } else {
      lastProbable = static_cast<int>(found - row.begin());
    }
  }
}

std::span<const Answer> TrackEstimator::estimate(const Frame& frame, const Belief& belief, Indices slots,
                                                 const Progress& progress) {
  slots_.clear();
  former_.clear();
  for (int i = 0; i < length(slots); ++i) {
    if (frame.isFalse(i)) continue;
    slots_.push_back(slots[i]);
    former_.push_back(tracks_[frame.sightings[i].track].identity);
  }
  const auto found = estimator_.estimate(belief, slots_, named_, progress, former_);
  answers_.assign(slots.size(), {kNone, kFalseDetectionConfidence});
  for (int i = 0, at = 0; i < length(slots); ++i) {
    if (frame.isFalse(i)) continue;
    answers_[i] = found[at];
    if (answers_[i].identity != former_[at++]) set(frame.sightings[i].track, answers_[i].identity);
  }
  return answers_;
}

}  // namespace permsphere
