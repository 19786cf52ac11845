#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "permsphere/common/permutation.hpp"

namespace permsphere::testing {

inline std::vector<Permutation> allPermutations(int size) {
  std::vector<Permutation> all;
  Permutation permutation = identityPermutation(size);
  do {
    all.push_back(permutation);
  } while (std::next_permutation(permutation.begin(), permutation.end()));
  return all;
}

inline int agreements(Indices a, Indices b) {
  int count = 0;
  for (int i = 0; i < length(a); ++i) count += static_cast<int>(a[i] == b[i]);
  return count;
}

inline Vector normalVector(int dimension, Random& random) {
  Vector vector(dimension);
  for (double& value : vector) value = random.normal();
  return vector;
}

/// Within a relative tolerance, with no absolute slack.
inline bool isClose(double actual, double expected, double tolerance) {
  return std::abs(actual - expected) <= tolerance * std::abs(expected);
}

/// The Kolmogorov-Smirnov distance from the uniform law on [0, 1], times √count. It passes 1.95 once in a thousand.
inline double distanceFromUniform(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  const double count = length(values);
  double distance = 0;
  for (int i = 0; i < length(values); ++i) {
    distance = std::max({distance, values[i] - i / count, (i + 1) / count - values[i]});
  }
  return distance * std::sqrt(count);
}

}  // namespace permsphere::testing
