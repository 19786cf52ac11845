#pragma once

#include <cstring>

/// Sixteen-byte vectors for the hot loops. Eigen stays scalar in WebAssembly; these compile to SIMD there and natively.
namespace permsphere::simd {

using Doubles = double __attribute__((vector_size(16)));
using Floats = float __attribute__((vector_size(16)));
using FloatMask = int __attribute__((vector_size(16)));

inline Doubles load(const double* from) {
  Doubles lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

inline Floats load(const float* from) {
  Floats lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

inline void store(double* to, Doubles lanes) { std::memcpy(to, &lanes, sizeof lanes); }
inline void store(float* to, Floats lanes) { std::memcpy(to, &lanes, sizeof lanes); }

inline Doubles all(double value) { return Doubles{value, value}; }
inline Floats all(float value) { return Floats{value, value, value, value}; }

// Compilers do not find these instructions from portable code, so each target names its own. Unlike fmin and fmax,
// min and max are one instruction each.
#if defined(__wasm_simd128__)
inline Floats sqrt(Floats lanes) { return __builtin_wasm_sqrt_f32x4(lanes); }
inline Floats min(Floats a, Floats b) { return __builtin_wasm_pmin_f32x4(a, b); }
inline Floats max(Floats a, Floats b) { return __builtin_wasm_pmax_f32x4(a, b); }
inline Doubles min(Doubles a, Doubles b) { return __builtin_wasm_pmin_f64x2(a, b); }
inline Doubles max(Doubles a, Doubles b) { return __builtin_wasm_pmax_f64x2(a, b); }
#elif defined(__SSE2__)
inline Floats sqrt(Floats lanes) { return __builtin_ia32_sqrtps(lanes); }
inline Floats min(Floats a, Floats b) { return __builtin_ia32_minps(b, a); }
inline Floats max(Floats a, Floats b) { return __builtin_ia32_maxps(b, a); }
inline Doubles min(Doubles a, Doubles b) { return __builtin_ia32_minpd(b, a); }
inline Doubles max(Doubles a, Doubles b) { return __builtin_ia32_maxpd(b, a); }
#else
inline Floats sqrt(Floats lanes) {
  for (int i = 0; i < 4; ++i) lanes[i] = __builtin_sqrtf(lanes[i]);
  return lanes;
}
inline Floats min(Floats a, Floats b) { return b < a ? b : a; }
inline Floats max(Floats a, Floats b) { return a < b ? b : a; }
inline Doubles min(Doubles a, Doubles b) { return b < a ? b : a; }
inline Doubles max(Doubles a, Doubles b) { return a < b ? b : a; }
#endif

// WebAssembly engines compare two scalars with a branch, which is often mispredicted. These go through vectors.
inline double min(double a, double b) { return min(all(a), all(b))[0]; }
inline double max(double a, double b) { return max(all(a), all(b))[0]; }
inline float max(float a, float b) { return max(all(a), all(b))[0]; }

inline double sum(Doubles lanes) { return lanes[0] + lanes[1]; }
inline double smallest(Doubles lanes) { return min(lanes, __builtin_shufflevector(lanes, lanes, 1, 0))[0]; }

inline float sum(Floats lanes) {
  const Floats halves = lanes + __builtin_shufflevector(lanes, lanes, 2, 3, 0, 1);
  return halves[0] + halves[1];
}

/// The dot product of two arrays whose length is a multiple of four.
inline float dot(const float* a, const float* b, int count) {
  Floats sums = all(0.0F);
  for (int i = 0; i < count; i += 4) sums += load(a + i) * load(b + i);
  return sum(sums);
}

/// Adds a multiple of one such array to another.
inline void addScaled(float* to, const float* from, float factor, int count) {
  for (int i = 0; i < count; i += 4) store(to + i, load(to + i) + load(from + i) * factor);
}

inline float largest(Floats lanes) {
  const Floats halves = max(lanes, __builtin_shufflevector(lanes, lanes, 2, 3, 0, 1));
  return max(halves, __builtin_shufflevector(halves, halves, 1, 0, 3, 2))[0];
}

/// One bit for each lane in which a comparison holds, the first lane lowest.
inline unsigned bits(FloatMask mask) {
#if defined(__wasm_simd128__)
  return __builtin_wasm_bitmask_i32x4(mask);
#elif defined(__SSE2__)
  return __builtin_ia32_movmskps(__builtin_bit_cast(Floats, mask));
#else
  return (mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8);
#endif
}

inline unsigned bits(FloatMask low, FloatMask high) { return bits(low) | bits(high) << 4U; }

/// The same for eight doubles.
template <class Mask>
unsigned bits(Mask a, Mask b, Mask c, Mask d) {
  const auto narrow = [](Mask low, Mask high) {
    return __builtin_shufflevector(__builtin_bit_cast(FloatMask, low), __builtin_bit_cast(FloatMask, high), 0, 2, 4, 6);
  };
  return bits(narrow(a, b), narrow(c, d));
}

}  // namespace permsphere::simd
