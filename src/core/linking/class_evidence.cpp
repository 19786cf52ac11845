#include "permsphere/linking/class_evidence.hpp"

#include <algorithm>
#include <cmath>

namespace permsphere {

float ClassRatios::logRatioOf(int index) const {
  for (const Entry& entry : entries()) {
    if (entry.index == index) return entry.logRatio;
  }
  return 0;
}

void ClassRatios::add(int index, float logRatio) {
  // Evidence for a class is kept before evidence against one, which is mostly implied by it.
  const auto worth = [](float value) { return value > 0 ? value : -value / 1000; };
  Entry* weakest = entries_.data();
  for (Entry& entry : std::span(entries_).first(count_)) {
    if (entry.index == index) {
      entry.logRatio += logRatio;
      return;
    }
    if (worth(entry.logRatio) < worth(weakest->logRatio)) weakest = &entry;
  }
  if (count_ < kMostEntries) {
    entries_[count_++] = {index, logRatio};
  } else if (worth(logRatio) > worth(weakest->logRatio)) {
    *weakest = {index, logRatio};
  }
}

void ClassRatios::add(const ClassRatios& other) {
  for (const auto& [index, logRatio] : other.entries()) add(index, logRatio);
}

float ClassRatios::logMean(std::span<const float> priors) const {
  constexpr float kLeastRest = 1e-6F;
  float most = 0;
  for (const Entry& entry : entries()) most = std::max(most, entry.logRatio);
  float rest = 1;
  float sum = 0;
  for (const auto& [index, logRatio] : entries()) {
    rest -= priors[index];
    sum += priors[index] * std::exp(logRatio - most);
  }
  return most + std::log(sum + std::max(rest, kLeastRest) * std::exp(-most));
}

void ClassEvidence::pass(std::vector<Belief>& beliefs, int tracklet, int neighbour) const {
  // A belief is scaled down to at most this log ratio, so that the readings nearest in time always have their say.
  constexpr float kStrongest = 200;
  Belief& belief = beliefs[tracklet];
  belief.ratios = own_[tracklet];
  if (neighbour != kNone) {
    const Belief& before = beliefs[neighbour];
    const float scale = std::min(1.0F, kStrongest * memory_ / std::max(before.logMean, 1.0F));
    for (const auto& [index, logRatio] : before.ratios.entries()) belief.ratios.add(index, scale * logRatio);
  }
  belief.logMean = belief.ratios.logMean(priors_);
}

float ClassEvidence::logRatio(int earlier, int later) const {
  const Belief& before = forward_[earlier];
  const Belief& after = backward_[later];
  if (before.ratios.entries().empty() || after.ratios.entries().empty()) return 0;
  ClassRatios joint = before.ratios;
  joint.add(after.ratios);
  return joint.logMean(priors_) - before.logMean - after.logMean;
}

}  // namespace permsphere
