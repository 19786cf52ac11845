#include "episode.hpp"
#include "permsphere/data/geography.hpp"

namespace permsphere::testing {

TEST_CASE("swaps and readings happen at the rates asked for") {
  Random random(1);
  constexpr int kCount = 20000;
  const Noise noise{{.misreadRate = 0.3, .swapRate = 0.4, .swapDistance = 2}, 0.25};
  const std::vector<Sighting> sightings{{0, 0, 0}, {1, 0, 2}};
  double swaps = 0;
  Vector shares = Vector::Zero(5);
  for (int i = 0; i < kCount; ++i) {
    Permutation identities{0, 1};
    simulateSwaps(sightings, noise.model, random, identities);
    swaps += identities[0];
    int misread = kUnread;
    shares[simulateReading(2, 4, noise, random, random, misread) + 1] += 1.0 / kCount;
  }
  CHECK(std::abs(swaps / kCount - 0.4 * std::exp(-0.5)) < 0.01);
  CHECK((shares - Vector{{0.25, 0.075, 0.075, 0.525, 0.075}}).cwiseAbs().maxCoeff() < 0.01);
}

TEST_CASE("every scene moves its objects smoothly, inside its bounds, and makes them meet") {
  Random random(2);
  for (const auto scene : {simulateFlights, simulateFootball, simulateCrowd}) {
    const Motion motion = scene(11, 400, random);
    const Eigen::Map<const Matrix> points(motion.positions.data(), 4400, 2);
    REQUIRE(length(motion.positions) == points.size());
    CHECK(points.minCoeff() >= 0);
    CHECK(points.col(0).maxCoeff() <= motion.width);
    CHECK(points.col(1).maxCoeff() <= motion.height);
    CHECK((points.bottomRows(4389) - points.topRows(4389)).rowwise().norm().maxCoeff() < 0.08 * motion.width);
    const Table table(motion, {{.swapDistance = motion.swapDistance}}, random);
    CHECK(shareDifferent(table.episode.truth, table.track) > 0.1);
  }
}

TEST_CASE("a degree is 111.2 km north, and half that east at 60 degrees, across the date line too") {
  std::vector<double> x{179.5, -179.5, 180, 180, kNaN};
  std::vector<double> y{60, 60, 59.5, 60.5, 3};
  projectToMetres(x, y);
  CHECK(isClose(x[1] - x[0], 111195.0 / 2, 1e-3));
  CHECK(isClose(y[3] - y[2], 111195, 1e-3));
  CHECK(std::isnan(y[4]));
}

}  // namespace permsphere::testing
