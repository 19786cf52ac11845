#include "permsphere/assignment/assignment.hpp"

#include <functional>

#include "support.hpp"

namespace permsphere::testing {
namespace {

double bruteForce(Matrix costs) {
  if (costs.rows() > costs.cols()) costs.transposeInPlace();
  double best = kInfinity;
  for (const Permutation& columns : allPermutations(static_cast<int>(costs.cols()))) {
    double total = 0;
    for (int i = 0; i < costs.rows(); ++i) total += costs(i, columns[i]);
    best = std::min(best, total);
  }
  return best;
}

Matrix drawMatrix(int rows, int columns, const std::function<double()>& draw) {
  Matrix costs(rows, columns);
  for (double& cost : costs.reshaped()) cost = draw();
  return costs;
}

void requireComplete(const Assignment& assignment, const Matrix& costs) {
  std::vector<int> used = assignment.columns;
  std::erase(used, kNone);
  std::sort(used.begin(), used.end());
  REQUIRE(length(used) == std::min(costs.rows(), costs.cols()));
  REQUIRE(std::adjacent_find(used.begin(), used.end()) == used.end());
}

/// An assignment is the best if and only if no cycle of exchanges lowers its total. Floyd-Warshall looks for one.
bool hasImprovingCycle(const Matrix& costs, const std::vector<int>& columns) {
  Matrix gain(costs.rows(), costs.rows());
  for (int i = 0; i < costs.rows(); ++i) {
    for (int k = 0; k < costs.rows(); ++k) gain(i, k) = costs(i, columns[k]) - costs(i, columns[i]) + 1e-12;
  }
  for (int via = 0; via < gain.rows(); ++via) {
    for (int i = 0; i < gain.rows(); ++i) gain.row(i) = gain.row(i).array().min(gain.row(via).array() + gain(i, via));
  }
  return gain.diagonal().minCoeff() < 0;
}

}  // namespace

TEST_CASE("the solver agrees with brute force on every shape and kind of cost") {
  Random random(1);
  const std::vector<std::function<double()>> kinds{
      [&] { return random.normal(); },
      [&] { return random.below(3); },
      [&] { return random.chance(0.45) ? kInfinity : random.below(20); },
      [&] { return random.chance(0.5) ? 5e17 : random.below(10); },
      [&] { return random.chance(0.5) ? 1e300 : random.uniform(); },
      [&] { return random.uniform(-1, 1) * 2e307; },
      [&] { return random.uniform() * 1e-300; },
      [&] { return std::pow(10.0, random.uniform(-30, 30)); },
  };
  for (int trial = 0; trial < 4000; ++trial) {
    const int rows = 1 + random.below(6);
    const Matrix costs = drawMatrix(rows, random.chance(0.5) ? rows : 1 + random.below(6), kinds[trial % kinds.size()]);
    const double best = bruteForce(costs);
    CAPTURE(trial);
    if (best == kInfinity) {
      REQUIRE_THROWS_AS(solveAssignment(costs), std::invalid_argument);
      continue;
    }
    const Assignment least = solveAssignment(costs);
    requireComplete(least, costs);
    REQUIRE(isClose(least.total, best, 1e-12));
    REQUIRE(isClose(solveAssignment(-costs, Goal::kMaximize).total, -best, 1e-12));
  }
}

TEST_CASE("on larger problems no cycle of exchanges does better") {
  Random random(2);
  for (const int n : {9, 16, 41, 63}) {
    const Vector a = normalVector(n, random);
    const Vector b = normalVector(n, random);
    for (const Matrix& costs :
         {drawMatrix(n, n, [&] { return random.uniform(); }), drawMatrix(n, n, [&] { return random.below(4); }),
          Matrix(a * b.transpose()), Matrix(Matrix::Ones(n, n))}) {
      const Assignment best = solveAssignment(costs);
      requireComplete(best, costs);
      CHECK_FALSE(hasImprovingCycle(costs, best.columns));
    }
  }
}

TEST_CASE("a rectangular problem has the total of the same one padded with zeros") {
  Random random(3);
  for (const int rows : {5, 20, 36}) {
    Matrix padded = Matrix::Zero(37, 37);
    padded.topRows(rows) = drawMatrix(rows, 37, [&] { return random.below(100); });
    CHECK(solveAssignment(padded.topRows(rows)).total == solveAssignment(padded).total);
    CHECK(solveAssignment(padded.topRows(rows).transpose()).total == solveAssignment(padded).total);
  }
}

}  // namespace permsphere::testing
