#pragma once

#include "permsphere/linking/chain_evidence.hpp"
#include "permsphere/linking/settings.hpp"

namespace permsphere {

/// A von Mises-Fisher filter on each object's mean appearance. A belief is the vector κμ: a view adds to it, and time
/// shortens it, as in the paper's filter. The normaliser is Amos's closed-form bound, as it is needed millions of
/// times.
class AppearanceEvidence : public ChainEvidence {
 public:
  AppearanceEvidence(const Paths& paths, std::span<const Tracklet> tracklets, const Appearance& appearance,
                     const AppearanceWeights& settings);

  void setMemory(float memory) override { memory_ = memory; }
  void passForward(int tracklet, int previous) override { pass(forward_, tracklet, previous); }
  void passBackward(int tracklet, int next) override { pass(backward_, tracklet, next); }
  [[nodiscard]] float logRatio(int earlier, int later) const override;

 private:
  struct Belief {
    Appearance::Direction vector{};
    float kappa = 0;
    /// The mean resultant length, and the log of the mean of exp(κμ·x) over the sphere.
    float resultant = 0;
    float logMass = 0;
  };

  [[nodiscard]] float logMass(float kappa) const;
  [[nodiscard]] float kappaFor(float resultant) const;
  /// The κ that is left of a belief by the time of another tracklet.
  [[nodiscard]] float fadedKappa(const Belief& belief, int from, int to) const;
  void pass(std::vector<Belief>& beliefs, int tracklet, int neighbour) const;

  const AppearanceWeights& settings_;
  float halfDimension_;
  float lookAlikeShare_;
  float memory_ = 1;
  std::vector<double> middleTime_;
  std::vector<Appearance::Direction> own_;
  std::vector<Belief> forward_;
  std::vector<Belief> backward_;
};

}  // namespace permsphere
