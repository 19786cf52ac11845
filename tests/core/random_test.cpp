#include <map>
#include <numbers>

#include "permsphere/vmf/sampler.hpp"
#include "support.hpp"

namespace permsphere::testing {

TEST_CASE("a seed gives the same numbers here as in WebAssembly, where the API tests pin them too") {
  Random random(1);
  std::array<double, 10> points{};
  VonMisesFisherSampler({Vector{{1, 2, 3, 4, 5}}, 9}).sample(random, points);
  CHECK(isClose(points[0], -0.21393673183601516, 1e-14));
  CHECK(isClose(points[9], 0.4691636981502013, 1e-14));
  CHECK(Random(1, 1).bits() != Random(1).bits());
  CHECK(Random(2).bits() != Random(1).bits());
}

TEST_CASE("normal numbers follow the normal law, in the tail too") {
  Random random(3);
  std::vector<double> values(400000);
  random.fillNormal(values);
  const auto beyond = std::count_if(values.begin(), values.end(), [](double x) { return std::abs(x) > 3.7; });
  const double expected = length(values) * std::erfc(3.7 / std::numbers::sqrt2);
  CHECK(std::abs(static_cast<double>(beyond) - expected) < 3.5 * std::sqrt(expected));
  for (double& value : values) value = std::erfc(-value / std::numbers::sqrt2) / 2;
  CHECK(distanceFromUniform(values) < 1.95);
}

TEST_CASE("gamma numbers follow the closed forms for shapes 1/2 and 2") {
  Random random(4);
  std::vector<double> half;
  std::vector<double> two;
  for (int i = 0; i < 20000; ++i) {
    half.push_back(std::erf(std::sqrt(random.gamma(0.5))));
    const double x = random.gamma(2);
    two.push_back(1 - (1 + x) * std::exp(-x));
  }
  CHECK(distanceFromUniform(half) < 1.95);
  CHECK(distanceFromUniform(two) < 1.95);
}

TEST_CASE("every permutation is drawn equally often") {
  Random random(5);
  std::map<Permutation, int> counts;
  for (int i = 0; i < 24000; ++i) ++counts[randomPermutation(4, random)];
  REQUIRE(counts.size() == 24);
  for (const auto& entry : counts) CHECK(std::abs(entry.second - 1000) < 120);
}

}  // namespace permsphere::testing
