#pragma once

#include "permsphere/common/random.hpp"
#include "permsphere/vmf/von_mises_fisher.hpp"

namespace permsphere {

/// Draws exact samples of a von Mises-Fisher distribution, O(dimension) each.
class VonMisesFisherSampler {
 public:
  explicit VonMisesFisherSampler(const VonMisesFisher& distribution);

  /// Fills `points` with one sample after another. Its length must be a multiple of the dimension.
  void sample(Random& random, std::span<double> points) const;

  /// μ·x of one sample, in O(1).
  double sampleCosine(Random& random) const { return 1 - sampleDrop(random); }

 private:
  /// 1 − μ·x, which keeps its digits however large κ is.
  double sampleDrop(Random& random) const;
  [[nodiscard]] double dropIn3D(double uniform) const;
  void sampleIn3D(Random& random, std::span<double> points) const;
  void placeAroundMean(double drop, std::span<double> point) const;

  Vector mean_;
  double kappa_;
  double halfFreedom_;
  /// Wood's b, which shapes his envelope.
  double envelope_;
  /// 1 − e^−2κ.
  double massIn3D_;
};

}  // namespace permsphere
