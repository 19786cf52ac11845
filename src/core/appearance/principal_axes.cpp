#include "permsphere/appearance/principal_axes.hpp"

#include <algorithm>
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
  const int dimension = axes.dimension();
  const bool isSame = &first == &second;
  const float share = (isSame ? 1 : 0.5F) / static_cast<float>(first.count());
  VectorList products(axes.count(), dimension);
  for (int i = 0; i < first.count(); ++i) {
    for (int k = 0; k < axes.count(); ++k) {
      simd::addScaled(products[k], first[i], share * simd::dot(second[i], axes[k], dimension), dimension);
      if (!isSame) simd::addScaled(products[k], second[i], share * simd::dot(first[i], axes[k], dimension), dimension);
    }
  }
  return products;
}

}  // namespace

void VectorList::project(const float* vector, float* coordinates) const {
  for (int k = 0; k < count(); ++k) coordinates[k] = simd::dot((*this)[k], vector, dimension_);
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
  for (int k = 0; k < count; ++k) {
    for (int i = 0; i < first.count(); ++i) {
      found.values[k] += simd::dot(first[i], found.axes[k], first.dimension()) *
                         simd::dot(second[i], found.axes[k], first.dimension()) / static_cast<float>(first.count());
    }
  }
  return found;
}

}  // namespace permsphere
