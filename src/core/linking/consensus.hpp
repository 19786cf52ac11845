#pragma once

#include <map>

#include "permsphere/linking/tracklets.hpp"

namespace permsphere {

/// An identity for each tracklet. Those below some count are names, which mean the same in every labelling, and the
/// last of which is nobody. The rest are anonymous: the count plus the index of a tracklet that the identity has, or
/// had when it was made.
using Labelling = std::vector<int>;

/// The frames in which each identity is taken.
class Occupancy {
 public:
  [[nodiscard]] bool isFree(int identity, const Tracklet& tracklet) const;
  void take(int identity, const Tracklet& tracklet);

 private:
  /// From an identity and a first frame to the last frame.
  std::map<std::pair<int, int>, int> spans_;
};

/// Renames the anonymous identities of a labelling to those of `reference` that they share most rows with, one to one.
/// One that is left with no partner gets a number that `reference` cannot have.
Labelling aligned(std::span<const Tracklet> tracklets, Labelling labelling, const Labelling& reference, int names);

/// The sample that agrees with a labelling on most rows.
const Labelling& nearestSample(std::span<const Tracklet> tracklets, std::span<const Labelling> samples,
                               const Labelling& reference, int names);

/// Changes a labelling so that it agrees with the samples on more rows, which is to raise its expected IDF1. A tracklet
/// takes another identity only if that leads by `margin`, a share of the samples. No identity is in two places at once.
/// The vote is also started from `otherStarts` of the samples, and the result with the most votes is kept.
void improveByVoting(std::span<const Tracklet> tracklets, std::span<const Labelling> samples, int names, float margin,
                     Labelling& labelling, int otherStarts);

}  // namespace permsphere
