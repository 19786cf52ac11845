#include <fstream>
#include <numbers>
#include <sstream>

#include "permsphere/vmf/von_mises_fisher.hpp"
#include "support.hpp"

namespace permsphere::testing {

TEST_CASE("the constants match every row of the reference table") {
  std::ifstream table(REFERENCE_TABLE);
  std::string line;
  std::getline(table, line);
  int rows = 0;
  for (; std::getline(table, line); ++rows) {
    std::replace(line.begin(), line.end(), ',', ' ');
    int dimension = 0;
    double kappa = 0;
    double logNormalizer = 0;
    double resultant = 0;
    double entropy = 0;
    std::istringstream(line) >> dimension >> kappa >> logNormalizer >> resultant >> entropy;
    CAPTURE(line);
    const VonMisesFisher vmf(Vector::Unit(dimension, 0), kappa);
    CHECK(isClose(vmf.logNormalizer(), logNormalizer, 1e-12));
    CHECK(isClose(vmf.meanResultantLength(), resultant, 1e-12));
    CHECK(isClose(vmf.entropy(), entropy, 1e-10));
  }
  CHECK(rows == 132);
}

TEST_CASE("the constants match the closed forms in 1 and 3 dimensions") {
  for (int step = 0; step < 80; ++step) {
    const double kappa = 0.3 * std::pow(1.1, step);
    const double tail = std::exp(-2 * kappa);
    CHECK(std::abs(logPeakDensity(1, kappa) + std::log1p(tail)) < 1e-12);
    CHECK(std::abs(logPeakDensity(3, kappa) - std::log(kappa / (2 * std::numbers::pi * (1 - tail)))) < 1e-12);
    CHECK(isClose(meanResultant(3, kappa).shortfall, 1 / kappa - 2 * tail / (1 - tail), 1e-13));
  }
}

TEST_CASE("the inverse of A round-trips from 1e-300 to 1e300") {
  for (const int dimension : {2, 3, 4, 9, 25, 2401, 998001}) {
    for (int quarter = -1200; quarter <= 1200; quarter += std::abs(quarter) <= 60 ? 1 : 20) {
      const double kappa = std::pow(10.0, quarter / 4.0);
      CAPTURE(dimension);
      CAPTURE(kappa);
      REQUIRE(isClose(kappaForResultant(dimension, meanResultant(dimension, kappa)), kappa, 1e-13));
    }
  }
}

TEST_CASE("on the circle, quadrature confirms the density, the entropy, the divergence and the product") {
  const VonMisesFisher p(Eigen::Vector2d(3, 4), 7);
  const VonMisesFisher q(Eigen::Vector2d(-1, 1), 2.5);
  const VonMisesFisher product = p.multiply(q);
  constexpr int kSteps = 400;
  constexpr double kStep = 2 * std::numbers::pi / kSteps;
  double mass = 0;
  double entropy = 0;
  double divergence = 0;
  Vector ratios(kSteps);
  for (int i = 0; i < kSteps; ++i) {
    const Eigen::Vector2d x(std::cos(i * kStep), std::sin(i * kStep));
    const double weight = std::exp(p.logDensity(x)) * kStep;
    mass += weight;
    entropy -= weight * p.logDensity(x);
    divergence += weight * (p.logDensity(x) - q.logDensity(x));
    ratios[i] = p.logDensity(x) + q.logDensity(x) - product.logDensity(x);
  }
  CHECK(isClose(mass, 1, 1e-12));
  CHECK(isClose(p.entropy(), entropy, 1e-11));
  CHECK(isClose(p.klDivergence(q), divergence, 1e-12));
  CHECK(ratios.maxCoeff() - ratios.minCoeff() < 1e-12);
}

TEST_CASE("convolution multiplies A, and for a large kappa adds variances") {
  const VonMisesFisher vmf(Vector::Ones(25), 40);
  CHECK(
      isClose(vmf.convolve(90).meanResultantLength(), vmf.meanResultantLength() * meanResultant(25, 90).length, 1e-13));
  CHECK(vmf.convolve(0).kappa() == 0);
  CHECK(vmf.convolve(kInfinity).kappa() == 40);
  CHECK(isClose(convolveKappa(2401, 3e30, 6e30), 2e30, 1e-12));
}

TEST_CASE("the fit maximises the weighted likelihood") {
  Random random(1);
  Matrix points(30, 5);
  Vector weights(30);
  for (int i = 0; i < 30; ++i) {
    points.row(i) = (normalVector(5, random) + Vector::Ones(5)).normalized();
    weights[i] = random.uniform();
  }
  const auto likelihood = [&](const VonMisesFisher& vmf) {
    double total = 0;
    for (int i = 0; i < 30; ++i) total += weights[i] * vmf.logDensity(points.row(i));
    return total;
  };
  const VonMisesFisher best = VonMisesFisher::fit(points, weights);
  for (int trial = 0; trial < 20; ++trial) {
    CHECK(likelihood({best.mean() + 1e-3 * normalVector(5, random), best.kappa()}) < likelihood(best));
    CHECK(likelihood({best.mean(), best.kappa() * (1 + 1e-3 * random.normal())}) < likelihood(best));
  }
}

TEST_CASE("points that cancel fit kappa 0, and identical points a large finite one") {
  Matrix points(2, 3);
  points << 0.6, 0.8, 0, -0.6, -0.8, 0;
  CHECK(VonMisesFisher::fit(points, Vector::Ones(2)).kappa() == 0);
  points.row(1) = points.row(0);
  CHECK(isClose(VonMisesFisher::fit(points, Vector::Ones(2)).kappa(), 2 / (kEpsilon * kEpsilon), 1e-9));
}

}  // namespace permsphere::testing
