#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/data/recording.hpp"
#include "permsphere/tracking/places.hpp"

namespace permsphere {

/// What geometry alone says of each row of a recording. A slot path follows one slot: along a track, and over a gap to
/// the track that most likely takes it up.
struct SlotPaths {
  SlotPaths(const Recording& recording, const Model& model, Places places, const Progress& progress);

  /// The rows before and after this one in its slot path, or kNone.
  std::vector<int> previous;
  std::vector<int> next;
  /// The probability that the slot has made no exchange since the row before.
  std::vector<float> kept;
  /// Whether its slot was out of view in the frame before.
  std::vector<bool> isAfterGap;
  /// From 0 to 1: how easy the object is to see, being clear of others and not just coming or going.
  std::vector<float> clarity;
};

}  // namespace permsphere
