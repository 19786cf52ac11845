#pragma once

/// The functions of (dimension, κ) behind the von Mises-Fisher distribution. Each takes bounded time and holds for any
/// dimension from 1 up and any finite κ ≥ 0: no Bessel function is formed, only their logarithms and ratios.
namespace permsphere {

/// A mean resultant length together with its distance from 1, which holds the digits when κ is large.
struct Resultant {
  double length;
  double shortfall;

  /// The resultant after two independent spreads.
  Resultant operator*(const Resultant& other) const {
    return {length * other.length, shortfall + length * other.shortfall};
  }
};

/// A(κ) = I_{m/2}(κ) / I_{m/2−1}(κ), the mean of μ·x.
Resultant meanResultant(int dimension, double kappa);

/// The inverse of A. The shortfall must be above 0.
double kappaForResultant(int dimension, Resultant resultant);

/// The log density at the mean: the log normaliser plus κ, formed without that cancellation.
double logPeakDensity(int dimension, double kappa);

}  // namespace permsphere
