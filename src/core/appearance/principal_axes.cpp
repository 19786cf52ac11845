#include "permsphere/appearance/principal_axes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "permsphere/common/random.hpp"
#include "permsphere/common/simd.hpp"

namespace permsphere {
namespace {

/// Gram and Schmidt's process. What is left of a vector that the earlier ones span is rounding, and becomes zero.
void orthonormalise(VectorList& axes) {
  constexpr float kRounding = 1e-9F;
  const int dimension = axes.dimension();
  for (int k = 0; k < axes.count(); ++k) {
    const float before = simd::dot(axes[k], axes[k], dimension);
    for (int pass = 0; pass < 2; ++pass) {
      for (int j = 0; j < k; ++j) simd::addScaled(axes[k], axes[j], -simd::dot(axes[k], axes[j], dimension), dimension);
    }
    const float after = simd::dot(axes[k], axes[k], dimension);
    const float scale = after > kRounding * before && std::isnormal(after) ? 1 / std::sqrt(after) : 0;
    for (int i = 0; i < dimension; ++i) axes[k][i] *= scale;
  }
}

/// The symmetric matrix times each axis.
VectorList multiplied(const VectorList& first, const VectorList& second, const VectorList& axes) {
  const bool isSame = &first == &second;
  const float share = (isSame ? 1 : 0.5F) / static_cast<float>(first.count());
  VectorList products(axes.count(), axes.dimension());
  std::vector<float> factors(axes.count());
  const auto add = [&](const float* left, const float* right) {
    axes.project(right, factors.data());
    for (float& factor : factors) factor *= share;
    products.addOuterProduct(factors.data(), left);
  };
  for (int i = 0; i < first.count(); ++i) {
    add(first[i], second[i]);
    if (!isSame) add(second[i], first[i]);
  }
  return products;
}

}  // namespace

// These two are never inlined, as a WebAssembly engine takes up a function's optimised code only at its next call.
[[gnu::noinline]] void VectorList::project(const float* vector, float* coordinates) const {
  // Four sums at once do not wait for one another.
  for (int k = 0; k < count(); k += 4) {
    const auto axis = [&](int offset) { return (*this)[std::min(k + offset, count() - 1)]; };
    const std::array axes{axis(0), axis(1), axis(2), axis(3)};
    std::array<simd::Floats, 4> sums{};
    for (int i = 0; i < dimension_; i += 4) {
      const simd::Floats values = simd::load(vector + i);
      sums = {sums[0] + values * simd::load(axes[0] + i), sums[1] + values * simd::load(axes[1] + i),
              sums[2] + values * simd::load(axes[2] + i), sums[3] + values * simd::load(axes[3] + i)};
    }
    for (int at = k; at < std::min(k + 4, count()); ++at) coordinates[at] = simd::sum(sums[at - k]);
  }
}

[[gnu::noinline]] void VectorList::addOuterProduct(const float* factors, const float* vector) {
  for (int k = 0; k < count(); ++k) simd::addScaled((*this)[k], vector, factors[k], dimension_);
}

PrincipalAxes principalAxes(const VectorList& first, const VectorList& second, int count, int rounds) {
  PrincipalAxes found{VectorList(count, first.dimension()), std::vector<float>(count)};
  Random random(0);
  for (int k = 0; k < count; ++k) {
    std::generate_n(found.axes[k], first.dimension(), [&] { return static_cast<float>(random.uniform(-1, 1)); });
  }
  for (int round = 0; round < rounds; ++round) {
    found.axes = multiplied(first, second, found.axes);
    orthonormalise(found.axes);
  }
  std::vector<float> left(count);
  std::vector<float> right(count);
  for (int i = 0; i < first.count(); ++i) {
    found.axes.project(first[i], left.data());
    found.axes.project(second[i], right.data());
    for (int k = 0; k < count; ++k) found.values[k] += left[k] * right[k] / static_cast<float>(first.count());
  }
  return found;
}

}  // namespace permsphere
