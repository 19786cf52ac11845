#include "permsphere/common/random.hpp"

#include <cmath>
#include <utility>

namespace permsphere {
namespace {

std::uint64_t splitMix(std::uint64_t& counter) {
  std::uint64_t z = counter += 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31U);
}

/// Marsaglia and Tsang's ziggurat: 256 layers of equal area cover the half bell curve, the lowest with its tail.
struct Ziggurat {
  static constexpr int kLayers = 256;
  static constexpr double kTailStart = 3.6541528853610088;
  static constexpr double kLayerArea = 0.004928673233974658;

  std::array<double, kLayers + 1> width{};
  std::array<double, kLayers + 1> height{};

  Ziggurat() {
    width[1] = kTailStart;
    height[1] = std::exp(-kTailStart * kTailStart / 2);
    width[0] = kLayerArea / height[1];
    for (int layer = 2; layer < kLayers; ++layer) {
      height[layer] = height[layer - 1] + kLayerArea / width[layer - 1];
      width[layer] = std::sqrt(-2 * std::log(height[layer]));
    }
    height[kLayers] = 1;
  }
};

double normalTail(Random& random) {
  while (true) {
    const double excess = -std::log(random.uniform()) / Ziggurat::kTailStart;
    if (-2 * std::log(random.uniform()) > excess * excess) return Ziggurat::kTailStart + excess;
  }
}

}  // namespace

Random::Random(std::uint64_t seed, std::uint64_t stream) {
  std::uint64_t counter = splitMix(seed) + stream;
  counter = splitMix(counter);
  for (std::uint64_t& word : state_) word = splitMix(counter);
}

void Random::fillNormal(std::span<double> values) {
  static const Ziggurat table;
  Random local = *this;  // A copy whose address is never taken stays in registers.
  for (double& value : values) {
    while (true) {
      const std::uint64_t word = local.bits();
      const auto layer = static_cast<int>(word & 0xffU);
      value = static_cast<double>(static_cast<std::int64_t>(word)) * 0x1p-63 * table.width[layer];
      if (std::abs(value) < table.width[layer + 1]) [[likely]] {
        break;
      }
      if (layer == 0) {
        *this = local;
        value = std::copysign(normalTail(*this), value);
        local = *this;
        break;
      }
      if (local.uniform(table.height[layer], table.height[layer + 1]) < std::exp(-value * value / 2)) break;
    }
  }
  *this = local;
}

double Random::normal() {
  double value = 0;
  fillNormal({&value, 1});
  return value;
}

// Marsaglia and Tsang's method, which needs a shape of at least 1; a smaller one is reached through shape + 1.
double Random::gamma(double shape) {
  const double boost = shape < 1 ? std::pow(uniform(), 1 / shape) : 1;
  const double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
  const double c = 1 / std::sqrt(9 * d);
  while (true) {
    const double x = normal();
    const double root = 1 + c * x;
    if (root <= 0) continue;
    const double v = root * root * root;
    const double u = uniform();
    if (u < 1 - 0.0331 * x * x * x * x || std::log(u) < x * x / 2 + d * (1 - v + std::log(v))) return boost * d * v;
  }
}

void Random::choose(std::span<int> values, int count) {
  const auto size = static_cast<int>(values.size());
  for (int i = 0; i < count; ++i) std::swap(values[i], values[i + below(size - i)]);
}

}  // namespace permsphere
