#include "permsphere/linking/appearance_evidence.hpp"

namespace permsphere {

AppearanceEvidence::AppearanceEvidence(const Paths& paths, std::span<const Tracklet> tracklets,
                                       const Appearance& appearance, const AppearanceWeights& settings)
    : settings_(settings),
      halfDimension_(settings.dimension / 2),
      lookAlikeShare_(appearance.lookAlikeShare),
      own_(tracklets.size()),
      forward_(tracklets.size()),
      backward_(tracklets.size()) {
  // Two views of one object have the square of the resultant as their mean cosine.
  const float viewKappa = kappaFor(std::sqrt(appearance.sameCosine));
  for (const Tracklet& one : tracklets) middleTime_.push_back((paths.timeOf(one.first) + paths.timeOf(one.last)) / 2);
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
    const float kappa = viewKappa * samples[i].weight * static_cast<float>(frames) / settings.viewFrames;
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

float AppearanceEvidence::fadedKappa(const Belief& belief, int from, int to) const {
  const auto apart = static_cast<float>(std::abs(middleTime_[to] - middleTime_[from]));
  const float kept = 1 - settings_.fadeShare * apart / (apart + settings_.fadeFrames * memory_);
  return std::min(belief.kappa, kappaFor(belief.resultant * kept));
}

void AppearanceEvidence::pass(std::vector<Belief>& beliefs, int tracklet, int neighbour) const {
  Belief& belief = beliefs[tracklet];
  belief.vector = own_[tracklet];
  if (neighbour != kNone && beliefs[neighbour].kappa > 0) {
    const Belief& before = beliefs[neighbour];
    const float scale = fadedKappa(before, neighbour, tracklet) / before.kappa;
    simd::addScaled(belief.vector.data(), before.vector.data(), scale, Appearance::kDimension);
  }
  belief.kappa = std::sqrt(simd::dot(belief.vector.data(), belief.vector.data(), Appearance::kDimension));
  belief.resultant = belief.kappa / (halfDimension_ + std::hypot(belief.kappa, halfDimension_));
  belief.logMass = logMass(belief.kappa);
}

float AppearanceEvidence::logRatio(int earlier, int later) const {
  const Belief& before = forward_[earlier];
  const Belief& after = backward_[later];
  if (before.kappa == 0 || after.kappa == 0) return 0;
  const float kappa = fadedKappa(before, earlier, later);
  const float along = simd::dot(before.vector.data(), after.vector.data(), Appearance::kDimension) / before.kappa;
  const float joint = std::sqrt(std::max(0.0F, kappa * (kappa + 2 * along) + after.kappa * after.kappa));
  const float ratio = settings_.power * (logMass(joint) - logMass(kappa) - after.logMass);
  // Another object may be a look-alike, so likeness is worth only as much as look-alikes are rare.
  if (ratio > 0) return -std::log(lookAlikeShare_ + (1 - lookAlikeShare_) * std::exp(-ratio));
  return -settings_.robustScale * std::log(1 - ratio / settings_.robustScale);
}

}  // namespace permsphere
