#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

namespace permsphere {

/// The one source of randomness: xoshiro256++ (Blackman and Vigna), with distributions of our own because the
/// standard library's differ between builds. Each (seed, stream) pair gives a sequence of its own.
class Random {
 public:
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0);

  std::uint64_t bits() {
    const std::uint64_t result = std::rotl(state_[0] + state_[3], 23) + state_[0];
    const std::uint64_t shifted = state_[1] << 17U;
    state_[2] ^= state_[0];
    state_[3] ^= state_[1];
    state_[1] ^= state_[2];
    state_[0] ^= state_[3];
    state_[2] ^= shifted;
    state_[3] = std::rotl(state_[3], 45);
    return result;
  }

  /// Strictly between 0 and 1, so its logarithm is finite.
  double uniform() { return (static_cast<double>(static_cast<std::int64_t>(bits() >> 12U)) + 0.5) * 0x1p-52; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  bool chance(double probability) { return uniform() < probability; }
  /// An integer in [0, count).
  int below(int count) { return static_cast<int>(uniform() * count); }

  double normal();
  void fillNormal(std::span<double> values);
  double gamma(double shape);
  /// Moves a uniform random choice of `count` values, in uniform random order, to the front.
  void choose(std::span<int> values, int count);

 private:
  std::array<std::uint64_t, 4> state_{};
};

}  // namespace permsphere
