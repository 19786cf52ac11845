#include "permsphere/tracking/nearest_names.hpp"

#include <algorithm>

#include "permsphere/tracking/spelling.hpp"

namespace permsphere {
namespace {

/// Hashes of a text, and of the text without each of its first characters in turn.
std::vector<std::size_t> keysOf(const std::u32string& text) {
  constexpr int kMostDropped = 16;
  const std::hash<std::u32string> hash;
  std::vector keys{hash(text)};
  for (int at = 0; at < std::min(length(text), kMostDropped); ++at)
    keys.push_back(hash(std::u32string(text).erase(at, 1)));
  return keys;
}

}  // namespace

std::vector<int> nearestNames(const Names& names) {
  // Where more names than this share a key, none of them stands out.
  constexpr int kMostCompared = 32;
  const auto textOf = [&](int identity) -> auto& { return names.labels()[names.identities()[identity].label]; };
  std::vector<std::pair<std::size_t, int>> index;
  for (int identity = 0; identity < names.count(); ++identity) {
    for (const std::size_t key : keysOf(textOf(identity))) index.emplace_back(key, identity);
  }
  std::sort(index.begin(), index.end());
  std::vector<int> nearest(names.labels().size(), kNone);
  for (int label = 0; label < length(nearest); ++label) {
    if (!names.wearersOf(label).empty()) continue;
    const std::u32string& text = names.labels()[label];
    double highest = 0;
    for (const std::size_t key : keysOf(text)) {
      const auto first = std::lower_bound(index.begin(), index.end(), std::pair(key, 0));
      for (auto at = first; at != index.end() && at->first == key && at - first < kMostCompared; ++at) {
        const double probability = nearMissProbability(text, textOf(at->second));
        if (probability > highest) std::tie(highest, nearest[label]) = std::pair(probability, at->second);
      }
    }
  }
  return nearest;
}

}  // namespace permsphere
