#pragma once

#include <cstdint>

#include "permsphere/common/simd.hpp"

/// Logarithms and powers to about 1e-4, for log odds in hot loops. The library's take several times as long.
namespace permsphere::fast {

/// For a number above 0. It gives about 89 for infinity and for NaN.
inline float log(float value) {
  constexpr float kLog2 = 0.69314718F;
  // The value is split into a power of two and a part from 2/3 to 4/3, for which a short series will do.
  const auto bits = __builtin_bit_cast(std::int32_t, value) & 0x7FFFFFFF;
  const std::int32_t exponent = (bits - 0x3F2AAAAB) >> 23;
  const float x = __builtin_bit_cast(float, bits - exponent * (1 << 23)) - 1;
  return static_cast<float>(exponent) * kLog2 + x + x * x * (-0.4988F + 0.3312F * x + x * x * (-0.2821F + 0.2315F * x));
}

/// For a number that is not NaN. Beyond ±80 it stays as it is there.
inline float exp(float value) {
  constexpr float kPerLog2 = 1.44269504F;
  const float power = simd::min(simd::max(simd::all(value), simd::all(-80.0F)), simd::all(80.0F))[0] * kPerLog2;
  const auto whole = static_cast<std::int32_t>(power + 127);
  const float x = power + 127 - static_cast<float>(whole);
  return __builtin_bit_cast(float, whole*(1 << 23)) * (1 + x * (0.69512F + x * (0.22764F + x * 0.07706F)));
}

}  // namespace permsphere::fast
