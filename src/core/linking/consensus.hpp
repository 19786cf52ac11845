#pragma once

#include <map>

#include "permsphere/linking/tracklets.hpp"

namespace permsphere {

/// An identity for each tracklet: kNoObject, or kFirstObject plus the index of a tracklet that the identity has, or had
/// when it was made.
using Labelling = std::vector<int>;
inline constexpr int kNoObject = 0;
inline constexpr int kFirstObject = 1;

/// The labelling in which each tracklet has the identity of the one before it. A false one has kNoObject.
Labelling labellingOf(std::span<const Tracklet> tracklets, Indices previous);

/// The share of the rows that is left if only so many identities, the longest, are kept.
double shareBeyond(int count, std::span<const Tracklet> tracklets, const Labelling& labelling);

/// The frames in which each identity is taken.
class Occupancy {
 public:
  [[nodiscard]] bool isFree(int identity, const Tracklet& tracklet) const;
  void take(int identity, const Tracklet& tracklet);

 private:
  /// From an identity and a first frame to the last frame.
  std::map<std::pair<int, int>, int> spans_;
};

/// Renames the identities of a labelling to those of `reference` that they share most rows with, one to one.
/// One that is left with no partner gets a number that `reference` cannot have.
Labelling aligned(std::span<const Tracklet> tracklets, Labelling labelling, const Labelling& reference);

/// Changes a labelling so that it agrees with the samples on more rows, which is to raise its expected IDF1. A tracklet
/// takes another identity only if that leads by `margin`, a share of the samples. No identity is in two places at once.
/// The vote is also started from `otherStarts` of the samples, and the result with the most votes is kept.
void improveByVoting(std::span<const Tracklet> tracklets, std::span<const Labelling> samples, float margin,
                     Labelling& labelling, int otherStarts);

/// Cuts an identity where it goes on in a new track, unless most samples put a part of that track with one of the
/// identity's latest tracklets. So nothing is joined that is less likely than not.
void dropUnlikelyJoins(Indices previousInTrack, std::span<const Labelling> samples, Labelling& labelling);

/// Where a tracker loses everyone at once, either the picture was missing and most objects are found again, or the film
/// was cut and a few joins are chance. This ends every identity at such a moment if fewer than half of `usualInView`
/// go on past it.
void dropJoinsAcrossCuts(std::span<const Tracklet> tracklets, Indices previousInTrack, float usualInView,
                         Labelling& labelling);

}  // namespace permsphere
