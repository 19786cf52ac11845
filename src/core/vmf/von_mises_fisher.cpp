#include "permsphere/vmf/von_mises_fisher.hpp"

#include <cmath>
#include <string>

namespace permsphere {
namespace {

/// A point may be this far from unit length, as one that was rounded to three decimals is.
constexpr double kUnitTolerance = 2e-3;

bool isUnit(double norm) { return std::abs(norm - 1) <= kUnitTolerance; }

/// A length that neither overflows nor underflows on the way.
double safeNorm(const VectorView& vector) {
  const double largest = vector.cwiseAbs().maxCoeff();
  return largest > 0 ? largest * (vector / largest).norm() : 0;
}

/// Leaves a vector alone if it has unit length already, so that a mean survives being passed on, bit for bit.
Vector normalized(const VectorView& vector) {
  if (std::abs(vector.norm() - 1) <= kEpsilon * (2 + std::sqrt(length(vector)))) return vector;
  return (vector / vector.cwiseAbs().maxCoeff()).normalized();
}

}  // namespace

VonMisesFisher::VonMisesFisher(const VectorView& direction, double kappa) : kappa_(kappa) {
  require(direction.allFinite() && !direction.isZero(0), "mean is zero or not finite; expected a direction");
  require(kappa >= 0 && std::isfinite(kappa), "kappa must be finite and at least 0");
  mean_ = normalized(direction);
  logPeak_ = logPeakDensity(dimension(), kappa);
  resultant_ = meanResultant(dimension(), kappa);
}

VonMisesFisher VonMisesFisher::fromNatural(const VectorView& natural) {
  require(natural.size() > 0, "a single object has no sphere: a belief needs at least two identities");
  const double kappa = safeNorm(natural);
  require(natural.allFinite() && std::isfinite(kappa), "kappa would be too large for a double");
  if (kappa == 0) return {Vector::Unit(natural.size(), 0), 0};
  return {natural, kappa};
}

VonMisesFisher VonMisesFisher::fit(const MatrixView& points, const VectorView& weights) {
  require(points.size() > 0 && weights.size() == points.rows(), "points must not be empty, and need a weight each");
  require(weights.allFinite() && weights.minCoeff() >= 0 && weights.maxCoeff() > 0,
          "weights must be finite, at least 0, and not all 0");
  const double heaviest = weights.maxCoeff();
  // Welford's running mean and scatter. The scatter is 1 − R², with its digits intact when R is near 1.
  Vector centre = Vector::Zero(points.cols());
  Vector offset(points.cols());
  double mass = 0;
  double scatter = 0;
  for (int i = 0; i < points.rows(); ++i) {
    const double norm = points.row(i).norm();
    if (!isUnit(norm)) {
      throw std::invalid_argument("points[" + std::to_string(i) + "] has length " + std::to_string(norm) +
                                  "; expected a point on the unit sphere");
    }
    const double weight = weights[i] / heaviest;
    if (weight == 0) continue;
    offset = points.row(i).transpose() / norm - centre;
    scatter += offset.squaredNorm() * weight * mass / (mass + weight);
    mass += weight;
    centre += offset * (weight / mass);
  }
  const double radius = centre.norm();
  if (radius < 8 * kEpsilon) return fromNatural(Vector::Zero(points.cols()));
  const double shortfall = std::max(scatter / mass, kEpsilon * kEpsilon) / (1 + radius);
  return {centre, kappaForResultant(length(centre), {radius, shortfall})};
}

// On the sphere 1 − μ·x = ‖x − μ‖²/2, and the right side keeps its digits close to the mean.
double VonMisesFisher::logDensity(const VectorView& point) const {
  require(point.size() == mean_.size(), "point must have the dimension of the mean");
  if (!isUnit(point.norm())) {
    throw std::invalid_argument("point has length " + std::to_string(point.norm()) +
                                "; expected a point on the unit sphere");
  }
  return logPeak_ - kappa_ * ((normalized(point) - mean_).squaredNorm() / 2);
}

Vector VonMisesFisher::cosineDensity(const VectorView& cosines) const {
  require(dimension() >= 2, "in one dimension the cosine is 1 or -1, and has no density");
  const double logScale = logPeak_ - logPeakDensity(dimension() - 1, 0);
  return cosines.unaryExpr([&](double t) {
    if (std::abs(t) > 1) return 0.0;
    const double logRing = dimension() == 3 ? 0 : (dimension() - 3) / 2.0 * (std::log1p(-t) + std::log1p(t));
    return std::exp(logScale - kappa_ * (1 - t) + logRing);
  });
}

double VonMisesFisher::klDivergence(const VonMisesFisher& other) const {
  require(other.dimension() == dimension(), "the two distributions must have the same dimension");
  const double apart = other.kappa_ * resultant_.length * ((mean_ - other.mean_).squaredNorm() / 2);
  return std::max(0.0, logPeak_ - other.logPeak_ - (kappa_ - other.kappa_) * resultant_.shortfall) + apart;
}

VonMisesFisher VonMisesFisher::multiply(const VonMisesFisher& other) const {
  require(other.dimension() == dimension(), "the two distributions must have the same dimension");
  return fromNatural(kappa_ * mean_ + other.kappa_ * other.mean_);
}

VonMisesFisher VonMisesFisher::convolve(double stepKappa) const {
  return {mean_, convolveKappa(dimension(), kappa_, stepKappa)};
}

double convolveKappa(int dimension, double kappa, double stepKappa) {
  require(stepKappa >= 0, "the kappa of a step must be at least 0");
  if (stepKappa == kInfinity) return kappa;
  const Resultant product = meanResultant(dimension, kappa) * meanResultant(dimension, stepKappa);
  // In one dimension the shortfall underflows for a large κ. The looser of the two then decides.
  return std::min({kappaForResultant(dimension, product), kappa, stepKappa});
}

}  // namespace permsphere
