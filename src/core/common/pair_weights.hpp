#pragma once

#include "permsphere/common/types.hpp"

namespace permsphere {

/// Sums weights by pairs of indices. It is quick where each first index goes with few seconds, and mostly with the
/// same one twice in a row.
class PairWeights {
 public:
  struct Entry {
    int first;
    int second;
    double weight;
  };

  /// `first` is not negative.
  void add(int first, int second, double weight);

  /// The pairs, the heaviest first.
  [[nodiscard]] std::vector<Entry> ranked() const;

  /// For each first index below `count`, the second with which it weighs most, or kNone.
  [[nodiscard]] std::vector<int> heaviestOfEach(int count) const;

 private:
  std::vector<Entry> entries_;
  /// The entries of each first index form a list, which starts at the one that was last added to.
  std::vector<int> latest_;
  std::vector<int> next_;
};

}  // namespace permsphere
