#pragma once

#include "permsphere/data/recording.hpp"

/// A detector's own mistakes, which would otherwise be taken for swaps. They show only in hindsight.
namespace permsphere {

/// A sighting of a recording.
struct SightingIndex {
  int frame;
  int sighting;
};

/// A sighting that is far from its track, and the place on the track where it would have been.
struct Outlier {
  SightingIndex at;
  double x;
  double y;
};

/// The rows on which a track leaps away and soon comes back, in the order of their frames. If another track takes its
/// place meanwhile, that may be a real swap, and is left out.
std::vector<Outlier> findOutliers(const Recording& recording);

/// The rows of the tracks that follow no object of their own, in the order of their frames. Such a track is brief
/// beside the others, is never read, and cannot be a piece of a lasting one. It lies on a lasting one, or has only a
/// row or two.
std::vector<SightingIndex> findFalseDetections(const Recording& recording);

/// The sighting of a track in a frame of a recording, or kNone.
int sightingOf(int track, std::span<const Sighting> sightings);

}  // namespace permsphere
