#include "permsphere/embedding/embedding.hpp"

#include <cmath>

#include "permsphere/assignment/assignment.hpp"
#include "permsphere/common/permutation.hpp"

namespace permsphere {
namespace {

/// The value of the leading entries in each column of H.
std::vector<double> helmertScales(int n) {
  std::vector<double> scales(n - 1);
  for (int k = 0; k < n - 1; ++k) scales[k] = 1 / std::sqrt((k + 1.0) * (k + 2.0));
  return scales;
}

/// HᵀMH / √(n−1), where `reduceRow(i, scales, out)` writes row i of MH.
template <class ReduceRow>
Vector reduce(int n, const ReduceRow& reduceRow) {
  const int m = n - 1;
  const std::vector<double> scales = helmertScales(n);
  Vector point(m * m);
  std::vector<double> above(m);
  std::vector<double> row(m);
  reduceRow(0, scales, above);
  for (int k = 0; k < m; ++k) {
    reduceRow(k + 1, scales, row);
    const double scale = scales[k] / std::sqrt(m);
    double* out = &point[Eigen::Index{k} * m];
    for (int l = 0; l < m; ++l) {
      out[l] = scale * (above[l] - (k + 1) * row[l]);
      above[l] += row[l];
    }
  }
  return point;
}

/// gain·HxHᵀ + offset.
Matrix expand(const VectorView& point, int n, double gain, double offset) {
  const int m = n - 1;
  const std::vector<double> scales = helmertScales(n);
  Matrix matrix(n, n);
  std::vector<double> below(n, offset);
  std::vector<double> row(n);
  for (int k = m - 1; k >= 0; --k) {
    const double* in = point.data() + Eigen::Index{k} * m;
    double later = 0;
    for (int l = m - 1; l >= 0; --l) {
      const double term = scales[l] * in[l];
      row[l + 1] = later - (l + 1) * term;
      later += term;
    }
    row[0] = later;
    const double scale = gain * scales[k];
    double* out = &matrix(k + 1, 0);
    for (int j = 0; j < n; ++j) {
      const double term = scale * row[j];
      out[j] = below[j] - (k + 1) * term;
      below[j] += term;
    }
  }
  std::copy(below.begin(), below.end(), matrix.data());
  return matrix;
}

}  // namespace

int objectsInDimension(Eigen::Index dimension) {
  const auto side = static_cast<Eigen::Index>(std::sqrt(static_cast<double>(dimension)));
  require(side * side == dimension, "a point must have (n-1)^2 coordinates");
  return static_cast<int>(side) + 1;
}

Vector embed(Indices permutation) {
  require(isPermutation(permutation), "permutation must hold each of 0 to n-1 once");
  return reduce(length(permutation), [&](int i, const std::vector<double>& scales, std::vector<double>& out) {
    const int one = permutation[i];
    std::fill_n(out.begin(), one, 0.0);
    std::copy(scales.begin() + one, scales.end(), out.begin() + one);
    if (one > 0) out[one - 1] = -one * scales[one - 1];
  });
}

Vector embedMatrix(const MatrixView& matrix) {
  require(matrix.rows() == matrix.cols() && matrix.rows() > 0, "matrix must be square");
  return reduce(static_cast<int>(matrix.rows()),
                [&](int i, const std::vector<double>& scales, std::vector<double>& out) {
                  double earlier = 0;
                  for (int l = 0; l < length(out); ++l) {
                    earlier += matrix(i, l);
                    out[l] = scales[l] * (earlier - (l + 1) * matrix(i, l + 1));
                  }
                });
}

Matrix lift(const VectorView& point) {
  const int n = objectsInDimension(point.size());
  return expand(point, n, std::sqrt(n - 1), 1.0 / n);
}

// All permutations are equally far from the origin, so the nearest has the largest inner product: Σ T·P.
Permutation nearestPermutation(const VectorView& point) {
  const int n = objectsInDimension(point.size());
  const double largest = n > 1 ? point.cwiseAbs().maxCoeff() : 0;
  if (largest == 0) return identityPermutation(n);
  return solveAssignment(expand(point / largest, n, -1, 0)).columns;
}

}  // namespace permsphere
