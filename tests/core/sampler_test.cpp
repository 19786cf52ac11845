#include "permsphere/vmf/sampler.hpp"

#include <numbers>

#include "support.hpp"

namespace permsphere::testing {
namespace {

Matrix drawSamples(const VonMisesFisher& vmf, int count, Random& random) {
  Matrix points(count, vmf.dimension());
  VonMisesFisherSampler(vmf).sample(random, {points.data(), static_cast<std::size_t>(points.size())});
  return points;
}

/// The distribution function of the angle from the mean, by quadrature of sin^(m−2)·exp(κ cos), at each angle.
std::vector<double> angleRanks(int dimension, double kappa, std::vector<double> angles) {
  constexpr int kSteps = 20000;
  const double step = std::min(std::numbers::pi, 12 * std::sqrt(dimension / kappa)) / kSteps;
  std::vector<double> cdf(kSteps + 1, -kInfinity);
  for (int i = 1; i <= kSteps; ++i) {
    const double angle = (i - 0.5) * step;
    cdf[i] = (dimension - 2) * std::log(std::sin(angle)) - 2 * kappa * std::pow(std::sin(angle / 2), 2);
  }
  const double top = *std::max_element(cdf.begin(), cdf.end());
  double total = 0;
  for (double& value : cdf) value = total += std::exp(value - top);
  for (double& angle : angles) angle = cdf[std::lround(std::min<double>(kSteps, angle / step))] / total;
  return angles;
}

/// Checks the length of each sample, the law of its angle from the mean, and symmetry about the mean.
void checkLaw(const Vector& mean, double kappa, int count, Random& random) {
  const VonMisesFisher vmf(mean, kappa);
  const int dimension = vmf.dimension();
  CAPTURE(dimension);
  CAPTURE(kappa);
  const Matrix points = drawSamples(vmf, count, random);
  REQUIRE((points.rowwise().norm().array() - 1).abs().maxCoeff() < 1e-13);
  std::vector<double> angles;
  Vector drift = Vector::Zero(dimension);
  for (int i = 0; i < count; ++i) {
    const double cosine = points.row(i).dot(vmf.mean());
    const Vector sideways = points.row(i).transpose() - cosine * vmf.mean();
    angles.push_back(std::atan2(sideways.norm(), cosine));
    drift += sideways.normalized();
  }
  // These limits are passed by chance about once in 100,000 checks.
  CHECK(distanceFromUniform(angleRanks(dimension, kappa, angles)) < 2.5);
  CHECK(drift.squaredNorm() / count < 1 + 5 * std::sqrt(2.0 / (dimension - 1)) + 14.0 / (dimension - 1));
}

}  // namespace

TEST_CASE("samples follow the exact law, with any mean and kappa") {
  Random random(1);
  for (const int dimension : {2, 3, 25, 2401}) {
    const int count = dimension > 100 ? 300 : 5000;
    for (const double kappa : {0.0, 1e-8, 1.0, 3.0 * dimension, 1e6}) {
      checkLaw(normalVector(dimension, random), kappa, count, random);
    }
    for (const int axis : {0, 1, dimension - 1}) {
      for (const double sign : {1, -1}) {
        for (const double kappa : {0.0, 1e-8, 5.0, 1e30}) {
          checkLaw(sign * Vector::Unit(dimension, axis), kappa, count / 5, random);
        }
      }
    }
  }
}

TEST_CASE("the direction around the mean is uniform") {
  Random random(2);
  for (const int dimension : {3, 4}) {
    const Matrix points = drawSamples({-Vector::Unit(dimension, 2), 2}, 20000, random);
    std::vector<double> turns(points.rows());
    for (int i = 0; i < length(turns); ++i) {
      turns[i] = std::atan2(points(i, 0), points(i, 1)) / (2 * std::numbers::pi) + 0.5;
    }
    CHECK(distanceFromUniform(turns) < 1.95);
  }
}

TEST_CASE("in three dimensions with kappa 1 the mean cosine is coth 1 - 1") {
  Random random(3);
  constexpr int kCount = 400000;
  const double standardError = 0.525 / std::sqrt(kCount);
  CHECK(std::abs(drawSamples({Vector::Unit(3, 1), 1}, kCount, random).col(1).mean() - 0.3130352855) <
        3.5 * standardError);
}

TEST_CASE("in one dimension the samples are the two poles, in the odds exp(2 kappa)") {
  Random random(4);
  const Matrix points = drawSamples({Vector::Constant(1, -1), 0.5}, 20000, random);
  CHECK((points.array().abs() == 1).all());
  CHECK(std::abs(points.mean() + std::tanh(0.5)) < 0.02);
}

}  // namespace permsphere::testing
