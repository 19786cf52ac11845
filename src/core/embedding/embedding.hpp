#pragma once

#include "permsphere/common/types.hpp"

/// Permutations of n objects as points on the unit sphere in (n−1)² dimensions.
///
/// The basis is H⊗H, where column k of the n×(n−1) Helmert matrix H is (1, …, 1, −(k+1), 0, …, 0) / √((k+1)(k+2)),
/// with k+1 ones. A product with H is a running sum, so every map here takes O(n²) and stores no basis.
namespace permsphere {

/// HᵀPH / √(n−1). Two embedded permutations have inner product (agreements − 1) / (n−1).
Vector embed(Indices permutation);

/// The linear map behind `embed`, for any square matrix. Adding a constant to a row or a column changes nothing.
Vector embedMatrix(const MatrixView& matrix);

/// The inverse of `embed`: √(n−1)·HxHᵀ + 1/n, an n×n matrix whose rows and columns sum to 1.
Matrix lift(const VectorView& point);

/// The permutation whose embedding is nearest to `point`, which may have any length.
Permutation nearestPermutation(const VectorView& point);

/// The n for which (n−1)² = `dimension`.
int objectsInDimension(Eigen::Index dimension);

}  // namespace permsphere
