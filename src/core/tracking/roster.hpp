#pragma once

#include <memory>

#include "permsphere/tracking/belief.hpp"
#include "permsphere/tracking/frame.hpp"

namespace permsphere {

/// Where a track was last seen, and how far it has been moving in a frame.
struct Trace {
  Sighting last;
  double speed = 0;
};

/// A track that is out of sight, with the row that it had. Copies of a roster share the row.
struct Absent {
  Trace trace;
  double frames = 0;
  std::shared_ptr<const std::vector<float>> row;
};

/// Keeps a row of the belief for each visible track as tracks appear, vanish and return.
///
/// A track that vanishes gives its slot back to the hidden ones, so that a new track can take its identity. Its row is
/// remembered all the same, as a hint for the track's return or for a new track that starts where it ended.
struct Roster {
  Belief belief;
  /// One for each visible row of the belief.
  std::vector<Trace> traces = {};
  /// Oldest first, and no more than there are identities or 64, whichever is greater.
  std::vector<Absent> absent = {};
  /// The row of each sighting in the last frame.
  std::vector<int> rows = {};

  /// Makes the visible tracks those of `sightings`, `elapsed` frames on.
  void admit(std::span<const Sighting> sightings, double elapsed, const Model& model);
};

}  // namespace permsphere
