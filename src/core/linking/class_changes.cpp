#include "permsphere/linking/class_changes.hpp"

namespace permsphere {

ClassChanges::ClassChanges(const Paths& paths, Indices classOfRow) : paths_(paths), classOfRow_(classOfRow) {
  for (int at = 0, former = kNone; at < length(classOfRow); ++at) {
    if (paths.isFirst(at)) former = kNone;
    if (paths.isFirst(at) || classOf(at) == classOf(at - 1)) continue;
    if (classOf(at) == former) confused_.insert(std::minmax({former, classOf(at - 1)}));
    former = classOf(at - 1);
  }
}

float ClassChanges::logRatio(int from, int to) const {
  // The cost of a change that the detector is known to make, and of any other at best.
  constexpr float kConfusedCost = 0.5F;
  constexpr float kLeastCost = 2;
  // That rises for each tick of a gap, and with the change in the logarithms of the box's sides, up to a bound.
  constexpr float kTickCost = 1.5F;
  constexpr float kResizingCost = 40;
  constexpr float kMostCost = 24;
  if (classOfRow_.empty() || classOf(from) == classOf(to) || std::min(classOf(from), classOf(to)) == kNone) return 0;
  if (confused_.contains(std::minmax({classOf(from), classOf(to)}))) return -kConfusedCost;
  const auto& [a, b] = std::tie(paths_.points[from], paths_.points[to]);
  const float resized = std::abs(std::log(b.width / a.width)) + std::abs(std::log(b.height / a.height));
  const auto missed = static_cast<float>(std::max(0.0, paths_.timeOf(to) - paths_.timeOf(from) - 1));
  return -std::min(kLeastCost + kTickCost * missed / std::max(paths_.tick, 1.0F) + kResizingCost * resized, kMostCost);
}

}  // namespace permsphere
