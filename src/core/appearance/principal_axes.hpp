#pragma once

#include "permsphere/common/types.hpp"

namespace permsphere {

/// Vectors of floats, one after another. Their length is a multiple of four, which suits vector instructions.
class VectorList {
 public:
  VectorList(int count, int dimension)
      : count_(count), dimension_((dimension + 3) / 4 * 4), values_(1ULL * count * dimension_) {}

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] int dimension() const { return dimension_; }
  float* operator[](int index) { return &values_[1ULL * index * dimension_]; }
  const float* operator[](int index) const { return &values_[1ULL * index * dimension_]; }

  /// Writes the dot product of a vector with each of these.
  void project(const float* vector, float* coordinates) const;
  /// Adds a vector to each of these, times the factor that each has in turn.
  void addOuterProduct(const float* factors, const float* vector);

 private:
  int count_;
  int dimension_;
  std::vector<float> values_;
};

/// Orthonormal axes, the one with the greatest value first.
struct PrincipalAxes {
  VectorList axes;
  /// For each axis u, the mean of (u·first)(u·second).
  std::vector<float> values;
};

/// The leading eigenvectors of the mean of first·secondᵀ, made symmetric, by so many rounds of orthogonal iteration.
/// With the same list twice, those are its principal components. An axis that the vectors do not span is zero.
PrincipalAxes principalAxes(const VectorList& first, const VectorList& second, int count, int rounds);

}  // namespace permsphere
