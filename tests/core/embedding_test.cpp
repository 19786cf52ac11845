#include "permsphere/embedding/embedding.hpp"

#include "support.hpp"

namespace permsphere::testing {

TEST_CASE("every permutation of up to 6 lifts to its matrix and rounds to itself") {
  for (int n = 1; n <= 6; ++n) {
    for (const Permutation& permutation : allPermutations(n)) {
      Matrix matrix = Matrix::Zero(n, n);
      for (int i = 0; i < n; ++i) matrix(i, permutation[i]) = 1;
      const Vector point = embed(permutation);
      REQUIRE(point.size() == (n - 1) * (n - 1));
      REQUIRE((lift(point) - matrix).norm() < 1e-14);
      REQUIRE((embedMatrix(matrix) - point).norm() < 1e-14);
      REQUIRE(nearestPermutation(point) == permutation);
    }
  }
}

TEST_CASE("every inner product is (agreements - 1) / (n - 1)") {
  for (int n = 2; n <= 6; ++n) {
    const auto all = allPermutations(n);
    std::vector<Vector> points(all.size());
    std::transform(all.begin(), all.end(), points.begin(), embed);
    double worst = 0;
    for (int a = 0; a < length(all); ++a) {
      for (int b = 0; b <= a; ++b) {
        worst = std::max(worst, std::abs(points[a].dot(points[b]) - (agreements(all[a], all[b]) - 1.0) / (n - 1)));
      }
    }
    CHECK(worst < 1e-14);
  }
}

TEST_CASE("the nearest permutation is the one that enumeration finds, at any scale") {
  Random random(1);
  for (int n = 2; n <= 6; ++n) {
    const auto all = allPermutations(n);
    Matrix points(all.size(), (n - 1) * (n - 1));
    for (int i = 0; i < length(all); ++i) points.row(i) = embed(all[i]);
    for (int trial = 0; trial < 60; ++trial) {
      const Vector point = normalVector((n - 1) * (n - 1), random).normalized();
      int nearest = 0;
      (points.rowwise() - point.transpose()).rowwise().squaredNorm().minCoeff(&nearest);
      for (const double scale : {1.0, 1e-300, 1e308}) REQUIRE(nearestPermutation(point * scale) == all[nearest]);
    }
  }
}

TEST_CASE("a constant added to a row or a column does not move the point") {
  Random random(2);
  const Matrix matrix = normalVector(49, random).reshaped(7, 7);
  Matrix shifted = matrix;
  shifted.row(2).array() += 5;
  shifted.col(6).array() -= 3;
  CHECK((embedMatrix(shifted) - embedMatrix(matrix)).norm() < 1e-13);
}

TEST_CASE("the embedding refuses what is no permutation and no point") {
  CHECK_THROWS_AS(embed(Permutation{0, 0}), std::invalid_argument);
  CHECK_THROWS_AS(lift(Vector::Zero(5)), std::invalid_argument);
}

}  // namespace permsphere::testing
