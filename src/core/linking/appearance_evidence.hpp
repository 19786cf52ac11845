#pragma once

#include "permsphere/linking/chain_evidence.hpp"
#include "permsphere/linking/settings.hpp"

namespace permsphere {

/// A von Mises-Fisher filter on each object's mean appearance. A belief is the vector κμ: a view adds to it, and time
/// shortens it, as in the paper's filter. The normaliser is Amos's closed-form bound, as it is needed millions of
/// times.
///
/// The filter mostly holds the latest views. But those may show a passing neighbour, and an object that leaves shows
/// its back and returns showing its front. So the means of the views on the whole chains are compared too, and count
/// for more the longer the gap.
class AppearanceEvidence : public ChainEvidence {
 public:
  AppearanceEvidence(const Paths& paths, std::span<const Tracklet> tracklets, const Appearance& appearance,
                     const AppearanceWeights& settings);

  void setMemory(float memory) override { memory_ = memory; }
  void passForward(int tracklet, int previous) override { pass(forward_, tracklet, previous); }
  void passBackward(int tracklet, int next) override { pass(backward_, tracklet, next); }
  [[nodiscard]] float logRatio(int earlier, int later) const override;

 private:
  /// Views that are added up.
  struct Sum {
    Appearance::Direction vector{};
    float length = 0;
    /// The mean resultant length and the κ of the belief that it stands for, and the log of the mean of exp(κμ·x) over
    /// the sphere.
    float resultant = 0;
    float kappa = 0;
    float logMass = 0;
  };

  struct Belief {
    Sum latest;
    Sum overall;
  };

  struct Times {
    double first;
    double last;
  };

  [[nodiscard]] float logMass(float kappa) const;
  [[nodiscard]] float kappaFor(float resultant) const;
  /// The κ that is left of a belief by the time of another tracklet.
  [[nodiscard]] float fadedKappa(const Sum& latest, int from, int to) const;
  /// Works out the rest of a sum from its vector and length, given the share of its resultant length that counts.
  void measure(Sum& sum, float share) const;
  /// The log of the ratio for two sums being of one direction, with this κ for the first.
  [[nodiscard]] float logRatioOf(const Sum& before, float kappa, float logMassBefore, const Sum& after) const;
  void pass(std::vector<Belief>& beliefs, int tracklet, int neighbour) const;

  const AppearanceWeights& settings_;
  float halfDimension_;
  float viewKappa_;
  float lookAlikeShare_;
  float memory_ = 1;
  std::vector<Times> times_;
  std::vector<Appearance::Direction> own_;
  std::vector<Belief> forward_;
  std::vector<Belief> backward_;
};

}  // namespace permsphere
