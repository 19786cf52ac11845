#pragma once

#include "permsphere/common/types.hpp"
#include "permsphere/vmf/constants.hpp"

namespace permsphere {

/// The distribution on the unit sphere with density C(κ)·exp(κ μ·x), with respect to area.
///
/// Invariant: the mean μ has unit length, and κ is finite and at least 0. κ = 0 is the uniform distribution.
/// To draw samples, see VonMisesFisherSampler.
class VonMisesFisher {
 public:
  /// `direction` may have any length but 0.
  VonMisesFisher(const VectorView& direction, double kappa);

  /// The distribution whose κμ is `natural`. The zero vector gives κ = 0, with the first axis as mean.
  static VonMisesFisher fromNatural(const VectorView& natural);

  /// The maximum-likelihood fit to unit points, one a row. Points that cancel give κ = 0. Identical points, whose κ
  /// would be infinite, give the κ of points one rounding error apart.
  static VonMisesFisher fit(const MatrixView& points, const VectorView& weights);

  [[nodiscard]] const Vector& mean() const { return mean_; }
  [[nodiscard]] double kappa() const { return kappa_; }
  [[nodiscard]] int dimension() const { return length(mean_); }
  [[nodiscard]] double logNormalizer() const { return logPeak_ - kappa_; }
  [[nodiscard]] double meanResultantLength() const { return resultant_.length; }
  [[nodiscard]] double entropy() const { return kappa_ * resultant_.shortfall - logPeak_; }

  /// `point` must have unit length, to within rounding to three digits.
  [[nodiscard]] double logDensity(const VectorView& point) const;

  /// The density of μ·x at each cosine, in two dimensions or more.
  [[nodiscard]] Vector cosineDensity(const VectorView& cosines) const;

  /// KL(this ‖ other).
  [[nodiscard]] double klDivergence(const VonMisesFisher& other) const;

  /// The normalised product of the two densities, which is exact: κμ adds.
  [[nodiscard]] VonMisesFisher multiply(const VonMisesFisher& other) const;

  /// The distribution after a random step of concentration `stepKappa`, matched by its mean resultant: A multiplies.
  [[nodiscard]] VonMisesFisher convolve(double stepKappa) const;

 private:
  Vector mean_;
  double kappa_;
  double logPeak_ = 0;
  Resultant resultant_{};
};

/// A⁻¹(A(κ)·A(κ_step)). An infinite `stepKappa` is no step at all.
double convolveKappa(int dimension, double kappa, double stepKappa);

}  // namespace permsphere
