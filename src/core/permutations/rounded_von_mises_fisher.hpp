#pragma once

#include <optional>

#include "permsphere/vmf/sampler.hpp"

namespace permsphere {

/// The paper's noise: a von Mises-Fisher sample around an embedded permutation, rounded to the nearest permutation.
///
/// This is not HammingMallows: the same κ gives many more wrong entries here, and there is no closed form for the
/// probability of a permutation.
class RoundedVonMisesFisher {
 public:
  RoundedVonMisesFisher(Indices center, double kappa);

  /// The paper's κ_ν: the κ at which the mean share of wrong entries is `wrongShare`, which is above 0 and at most
  /// 1 − 1/n. It is found by simulation, and meets the share to within about 0.01.
  static double kappaFor(int size, double wrongShare, std::uint64_t seed);

  [[nodiscard]] Permutation sample(Random& random) const;

 private:
  int size_;
  /// Absent for a single object, which has no sphere.
  std::optional<VonMisesFisherSampler> sampler_;
};

}  // namespace permsphere
