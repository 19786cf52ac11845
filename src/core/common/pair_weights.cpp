#include "permsphere/common/pair_weights.hpp"

#include "permsphere/common/permutation.hpp"

namespace permsphere {

void PairWeights::add(int first, int second, double weight) {
  if (first >= length(latest_)) latest_.resize(first + 1);
  auto*& entry = latest_[first];
  if (entry == nullptr || entry->first.second != second) entry = &*weights_.try_emplace({first, second}).first;
  entry->second += weight;
}

double PairWeights::of(int first, int second) const {
  const auto found = weights_.find({first, second});
  return found == weights_.end() ? 0 : found->second;
}

std::vector<std::pair<int, int>> PairWeights::ranked() const {
  std::vector<std::pair<int, int>> pairs;
  std::vector<double> keys;
  for (const auto& [pair, weight] : weights_) {
    pairs.push_back(pair);
    keys.push_back(-weight);
  }
  std::vector<int> order = identityPermutation(length(pairs));
  sortBy(order, keys);
  std::vector<std::pair<int, int>> ranked;
  ranked.reserve(order.size());
  for (const int index : order) ranked.push_back(pairs[index]);
  return ranked;
}

}  // namespace permsphere
