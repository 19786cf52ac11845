#include "permsphere/linking/appearance_evidence.hpp"

namespace permsphere {

AppearanceEvidence::AppearanceEvidence(const Paths& paths, std::span<const Tracklet> tracklets,
                                       const Appearance& appearance, const AppearanceWeights& settings)
    : settings_(settings),
      halfDimension_(settings.dimension / 2),
      // Two views of one object have the square of the resultant as their mean cosine.
      viewKappa_(kappaFor(std::sqrt(appearance.sameCosine))),
      lookAlikeShare_(appearance.lookAlikeShare),
      own_(tracklets.size()),
      forward_(tracklets.size()),
      backward_(tracklets.size()) {
  for (const Tracklet& one : tracklets) times_.push_back({paths.timeOf(one.first), paths.timeOf(one.last)});
  const std::vector<int> trackletOf = trackletOfPoints(tracklets);
  const auto& samples = appearance.samples;
  for (int i = 0; i < length(samples); ++i) {
    // A sample stands for the time to the nearer of its neighbours in its track.
    double frames = settings.viewFrames;
    for (const int other : {i - 1, i + 1}) {
      if (other < 0 || other == length(samples)) continue;
      if (paths.points[samples[other].point].track != paths.points[samples[i].point].track) continue;
      frames = std::min(frames, std::abs(paths.timeOf(samples[other].point) - paths.timeOf(samples[i].point)));
    }
    const float kappa = viewKappa_ * samples[i].weight * static_cast<float>(frames) / settings.viewFrames;
    simd::addScaled(own_[trackletOf[samples[i].point]].data(), samples[i].direction.data(), kappa,
                    Appearance::kDimension);
  }
}

float AppearanceEvidence::logMass(float kappa) const {
  const float root = std::sqrt(kappa * kappa + halfDimension_ * halfDimension_);
  return root - halfDimension_ * (1 + std::log((1 + root / halfDimension_) / 2));
}

float AppearanceEvidence::kappaFor(float resultant) const {
  return 2 * halfDimension_ * resultant / (1 - resultant * resultant);
}

float AppearanceEvidence::fadedKappa(const Sum& latest, int from, int to) const {
  const auto middleOf = [&](int tracklet) { return (times_[tracklet].first + times_[tracklet].last) / 2; };
  const auto apart = static_cast<float>(std::abs(middleOf(to) - middleOf(from)));
  const float kept = 1 - settings_.fadeShare * apart / (apart + settings_.fadeFrames * memory_);
  return std::min(latest.kappa, kappaFor(latest.resultant * kept));
}

void AppearanceEvidence::measure(Sum& sum, float share) const {
  const float squared = sum.length * sum.length;
  sum.resultant = share * sum.length / (halfDimension_ + std::sqrt(squared + halfDimension_ * halfDimension_));
  sum.kappa = share < 1 ? kappaFor(sum.resultant) : sum.length;
  sum.logMass = logMass(sum.kappa);
}

void AppearanceEvidence::pass(std::vector<Belief>& beliefs, int tracklet, int neighbour) const {
  auto& [latest, overall] = beliefs[tracklet];
  latest.vector = overall.vector = own_[tracklet];
  if (neighbour != kNone) {
    const auto add = [](Sum& sum, const Sum& before, float length) {
      if (length > 0)
        simd::addScaled(sum.vector.data(), before.vector.data(), length / before.length, Appearance::kDimension);
    };
    const Belief& before = beliefs[neighbour];
    add(latest, before.latest, fadedKappa(before.latest, neighbour, tracklet));
    add(overall, before.overall, std::min(before.overall.length, settings_.overallViews * viewKappa_ * memory_));
  }
  for (Sum* sum : {&latest, &overall}) {
    sum->length = std::sqrt(simd::dot(sum->vector.data(), sum->vector.data(), Appearance::kDimension));
  }
  measure(latest, 1);
  const float views = overall.length > 0 ? overall.length / viewKappa_ : 0;
  measure(overall, settings_.overallShare * std::sqrt(views / (views + settings_.fewViews)));
}

float AppearanceEvidence::logRatioOf(const Sum& before, float kappa, float logMassBefore, const Sum& after) const {
  const float dot = simd::dot(before.vector.data(), after.vector.data(), Appearance::kDimension);
  const float along = after.kappa * dot / (before.length * after.length);
  const float joint = std::sqrt(std::max(0.0F, kappa * (kappa + 2 * along) + after.kappa * after.kappa));
  return logMass(joint) - logMassBefore - after.logMass;
}

float AppearanceEvidence::logRatio(int earlier, int later) const {
  // The odds of the overall means against the latest views rise by one with every so many frames of a gap.
  constexpr float kFramesPerOdds = 12;
  const Belief& before = forward_[earlier];
  const Belief& after = backward_[later];
  if (before.latest.length * after.latest.length == 0) return 0;
  const float kappa = fadedKappa(before.latest, earlier, later);
  float ratio = settings_.power * logRatioOf(before.latest, kappa, logMass(kappa), after.latest);
  if (before.overall.length * after.overall.length > 0) {
    const auto gap = static_cast<float>(std::max(0.0, times_[later].first - times_[earlier].last - 1));
    const float odds = settings_.overallOdds + gap / kFramesPerOdds;
    const float overall = logRatioOf(before.overall, before.overall.kappa, before.overall.logMass, after.overall);
    ratio += (settings_.overallPower * overall - ratio) * odds / (1 + odds);
  }
  // Another object may be a look-alike, so likeness is worth only as much as look-alikes are rare.
  if (ratio > 0) return -std::log(lookAlikeShare_ + (1 - lookAlikeShare_) * std::exp(-ratio));
  return -settings_.robustScale * std::log(1 - ratio / settings_.robustScale);
}

}  // namespace permsphere
