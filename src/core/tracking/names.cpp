#include "permsphere/tracking/names.hpp"

#include <algorithm>

#include "permsphere/common/permutation.hpp"
#include "permsphere/tracking/spelling.hpp"

namespace permsphere {
namespace {

std::vector<Name> numbered(int count) {
  require(count >= 0, "the number of identities must be at least 0");
  std::vector<Name> identities;
  identities.reserve(count);
  for (int label = 0; label < count; ++label) identities.push_back({label});
  return identities;
}

}  // namespace

Names::Names(int count, int groups) : Names(std::vector<std::u32string>(std::max(count, 0)), numbered(count), groups) {}

Names::Names(std::vector<std::u32string> labels, std::vector<Name> identities, int groups, int nobodies,
             std::vector<int> outsiders) {
  require(groups >= 0, "the number of groups must be at least 0");
  Shared made{std::move(labels), std::move(identities), groups, nobodies, std::move(outsiders)};
  made.distinctLabels = length(made.outsiders);
  made.wearers.resize(made.labels.size());
  for (int identity = 0; identity < length(made.identities); ++identity) {
    const auto [label, group] = made.identities[identity];
    require(label >= 0 && label < length(made.labels), "an identity must have one of the labels");
    require(group >= kNone && group < groups, "an identity must have one of the groups, or none");
    made.distinctLabels += static_cast<int>(made.wearers[label].empty());
    made.wearers[label].push_back(identity);
  }
  shared_ = std::make_shared<const Shared>(std::move(made));
}

Names::Resemblance Names::resemblanceOf(std::u32string_view text) const {
  Resemblance found{{}, strayProbability(text)};
  std::vector<double> lacks(count());
  std::vector<int> order;
  for (int identity = 0; identity < count(); ++identity) {
    lacks[identity] = -nearMissProbability(text, labels()[identities()[identity].label]);
    // A name that is much less likely to give this text than chance is has nothing to do with it.
    if (-lacks[identity] > found.stray / 10) order.push_back(identity);
  }
  sortBy(order, lacks);
  for (const int identity : order) found.near.emplace_back(identity, -lacks[identity]);
  return found;
}

}  // namespace permsphere
