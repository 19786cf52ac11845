#pragma once

#include <map>

#include "permsphere/common/types.hpp"

namespace permsphere {

/// Sums weights by pairs of indices.
class PairWeights {
 public:
  void add(int first, int second, double weight);
  [[nodiscard]] double of(int first, int second) const;
  /// The pairs, the heaviest first.
  [[nodiscard]] std::vector<std::pair<int, int>> ranked() const;

 private:
  std::map<std::pair<int, int>, double> weights_;
};

}  // namespace permsphere
