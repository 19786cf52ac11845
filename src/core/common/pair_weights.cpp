#include "permsphere/common/pair_weights.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace permsphere {

void PairWeights::add(int first, int second, double weight) {
  if (first >= length(latest_)) latest_.resize(first + 1, kNone);
  int before = kNone;
  int at = latest_[first];
  while (at != kNone && entries_[at].second != second) before = std::exchange(at, next_[at]);
  if (at == kNone) {
    at = length(entries_);
    entries_.push_back({first, second, 0});
    next_.push_back(std::exchange(latest_[first], at));
  } else if (before != kNone) {
    next_[before] = std::exchange(next_[at], std::exchange(latest_[first], at));
  }
  entries_[at].weight += weight;
}

std::vector<PairWeights::Entry> PairWeights::ranked() const {
  std::vector<Entry> entries = entries_;
  std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
    if (a.weight != b.weight) return a.weight > b.weight;
    return a.first != b.first ? a.first < b.first : a.second < b.second;
  });
  return entries;
}

std::vector<int> PairWeights::heaviestOfEach(int count) const {
  std::vector<int> heaviest(count, kNone);
  std::vector<double> most(count);
  for (const auto& [first, second, weight] : entries_) {
    if (weight > most[first]) std::tie(most[first], heaviest[first]) = std::pair(weight, second);
  }
  return heaviest;
}

}  // namespace permsphere
