#pragma once

#include "permsphere/common/random.hpp"
#include "permsphere/common/types.hpp"

namespace permsphere {

/// The von Mises-Fisher density restricted to the n! permutations: P(p) ∝ exp(θ·agreements with the centre), where
/// θ = κ/(n−1). This is the Mallows model with Hamming distance. Everything here is exact.
///
/// A partial permutation has kNone for each unknown entry, and stands for all the ways to complete it.
class HammingMallows {
 public:
  HammingMallows(Indices center, double kappa);

  /// Fits to full or partial permutations, `size` entries each, one after another. The centre agrees with the most
  /// entries, and κ has the highest likelihood given the centre. With no disagreement, κ is that of `kappaFor(n, 0)`.
  static HammingMallows fit(Indices permutations, int size);

  /// The κ at which the mean share of wrong entries is `wrongShare`, which is at most 1 − 1/n. A share of 0 gives a
  /// finite κ at which the centre's probability rounds to 1.
  static double kappaFor(int size, double wrongShare);

  [[nodiscard]] const Permutation& mode() const { return center_; }
  [[nodiscard]] double kappa() const { return kappa_; }
  [[nodiscard]] double wrongShare() const;
  [[nodiscard]] double logProbability(Indices partialPermutation) const;
  [[nodiscard]] Permutation sample(Random& random) const;

 private:
  Permutation center_;
  double kappa_;
  double theta_;
  /// The distribution function of the number of entries that are left to chance.
  std::vector<double> looseCdf_;
};

}  // namespace permsphere
