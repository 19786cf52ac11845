#pragma once

#include "permsphere/data/recording.hpp"
#include "permsphere/tracking/names.hpp"

namespace permsphere {

/// A name that a recording may hold.
struct Candidate {
  Name name;
  /// The readings of it at which it leads its track's nearby readings, and all the readings of it.
  int leads = 0;
  int reads = 0;
  /// Someone was certain of it.
  bool certain = false;
  /// The probability that it is spelt rightly.
  double spelling = 1;
  /// The middle one of the frames in which it was last found to be in view, or kNone.
  int middleFrame = kNone;
};

/// Each label that somewhere leads the nearby readings of a track, with the group that leads there. `texts` has the
/// text of every label.
std::vector<Candidate> findCandidates(const Recording& recording, std::span<const std::u32string> texts);

}  // namespace permsphere
