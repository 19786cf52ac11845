#include "permsphere/vmf/constants.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <numbers>

namespace permsphere {
namespace {

constexpr double kRoundoff = std::numeric_limits<double>::epsilon();

/// Debye's expansion of I_ν with this many terms is exact to a double's precision from this order up, for every κ.
constexpr int kDebyeTerms = 12;
constexpr double kDebyeOrder = 30;

using Polynomial = std::array<double, 3 * kDebyeTerms + 1>;

/// U₀ = 1, and U_{k+1}(p) = ½p²(1−p²)U_k′(p) + ⅛∫₀ᵖ(1−5t²)U_k(t)dt.
constexpr std::array<Polynomial, kDebyeTerms> kDebyePolynomials = [] {
  std::array<Polynomial, kDebyeTerms> u{};
  u[0][0] = 1;
  for (int k = 0; k + 1 < kDebyeTerms; ++k) {
    for (int power = 0; power <= 3 * k; ++power) {
      u[k + 1][power + 1] += u[k][power] * (power / 2.0 + 1 / (8.0 * (power + 1)));
      u[k + 1][power + 3] -= u[k][power] * (power / 2.0 + 5 / (8.0 * (power + 3)));
    }
  }
  return u;
}();

/// log(I_ν(κ)·e^−κ / κ^ν), for ν ≥ kDebyeOrder.
double logScaledBessel(double order, double kappa) {
  const double radius = std::hypot(order, kappa);
  double series = 0;
  for (int k = kDebyeTerms - 1; k >= 0; --k) {
    double term = 0;
    for (int power = 3 * k; power >= 0; --power) term = term * (order / radius) + kDebyePolynomials[k][power];
    series = series / order + term;
  }
  return order * order / (radius + kappa) - order * std::log(order + radius) -
         (std::log(2 * std::numbers::pi) + std::log(radius)) / 2 + std::log(series);
}

/// κ/A(κ) − κ, by Perron's continued fraction summed as a series of positive terms. Unlike Gauss's fraction, it needs
/// no more terms for a large κ than for a small one.
double perronExcess(double dimension, double kappa) {
  const auto halfDenominator = [&](int k) { return kappa + (dimension + k) / 2; };
  double sum = 1;
  double term = 1;
  double ratio = 0;
  for (int k = 2; term > kRoundoff / 4 * sum; ++k) {
    const double link = (dimension + 2 * k - 1) / halfDenominator(k) * (kappa / halfDenominator(k - 1)) / 4;
    ratio = link * (1 + ratio) / (1 - link * (1 + ratio));
    term *= ratio;
    sum += term;
  }
  return dimension - (dimension + 1) / 2 * (kappa / halfDenominator(1)) * sum;
}

}  // namespace

Resultant meanResultant(int dimension, double kappa) {
  // The sphere in one dimension is two points; there the excess is exponentially small and would be lost.
  if (dimension == 1) return {std::tanh(kappa), 2 / (1 + std::exp(2 * kappa))};
  const double excess = perronExcess(dimension, kappa);
  return {kappa / (kappa + excess), excess / (kappa + excess)};
}

// A/(1−A²) lies between κ/m and κ/(m−1) or close to that, so the secant method on it settles in a few steps.
double kappaForResultant(int dimension, Resultant resultant) {
  if (dimension == 1) return std::log1p(2 * resultant.length / resultant.shortfall) / 2;
  const auto straightened = [](Resultant r) { return r.length / (r.shortfall * (1 + r.length)); };
  const double target = straightened(resultant);
  double kappa = target * (dimension - resultant.length * resultant.length);
  if (resultant.length < 1e-9) return kappa;  // The first correction is of order A⁴.
  double lastKappa = 0;
  double lastMiss = -1;
  for (int step = 0; step < 20; ++step) {
    const double miss = straightened(meanResultant(dimension, kappa)) / target - 1;
    if (std::abs(miss) < 4 * kRoundoff || !(std::abs(miss) < std::abs(lastMiss))) break;
    const double next = kappa - miss * (kappa - lastKappa) / (miss - lastMiss);
    lastKappa = kappa;
    lastMiss = miss;
    kappa = next;
  }
  return kappa;
}

// Low orders come down from Debye's range by the recurrence κ·I_{ν−1}/I_ν = 2ν + κ·I_{ν+1}/I_ν, which is stable.
double logPeakDensity(int dimension, double kappa) {
  const double order = dimension / 2.0 - 1;
  const int steps = order < kDebyeOrder ? static_cast<int>(std::ceil(kDebyeOrder - order)) : 0;
  double logBessel = logScaledBessel(order + steps, kappa);
  double ratio = meanResultant(dimension + 2 * steps, kappa).length;
  for (int step = steps; step > 0; --step) {
    const double factor = 2 * (order + step) + kappa * ratio;
    logBessel += std::log(factor);
    ratio = kappa / factor;
  }
  return -logBessel - dimension / 2.0 * std::log(2 * std::numbers::pi);
}

}  // namespace permsphere
