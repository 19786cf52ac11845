#pragma once

#include <map>

#include "permsphere/common/types.hpp"

namespace permsphere {

/// Sums weights by pairs of indices.
class PairWeights {
 public:
  PairWeights() = default;
  PairWeights(const PairWeights&) = delete;
  PairWeights& operator=(const PairWeights&) = delete;

  /// `first` is not negative.
  void add(int first, int second, double weight);
  [[nodiscard]] double of(int first, int second) const;
  /// The pairs, the heaviest first.
  [[nodiscard]] std::vector<std::pair<int, int>> ranked() const;

 private:
  using Weights = std::map<std::pair<int, int>, double>;
  Weights weights_;
  /// For each first index, the entry that was last added to. It is mostly the next one too, which saves the search.
  std::vector<Weights::value_type*> latest_;
};

}  // namespace permsphere
