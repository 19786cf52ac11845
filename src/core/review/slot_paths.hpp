#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/data/recording.hpp"
#include "permsphere/tracking/places.hpp"

namespace permsphere {

/// What geometry alone says of each row of a recording. A slot path follows one slot: along a track, and over a gap to
/// the track that most likely takes it up.
struct SlotPaths {
  SlotPaths(const Recording& recording, const Model& model, Places places, const Progress& progress);

  /// Works out `kept` for a tracker that errs within its tracks so many times as often as the model says.
  void setErrorFactor(float errorFactor);

  /// The rows before and after this one in its slot path, or kNone.
  std::vector<int> previous;
  std::vector<int> next;
  /// The probability that the slot has made no exchange since the row before, and −log of that by the model.
  std::vector<float> kept;
  std::vector<float> hazard;
  /// Whether that row is of the same track, in the frame before.
  std::vector<char> isUnbroken;
  /// From 0 to 1: how easy the object is to see, being clear of others and not just coming or going.
  std::vector<float> clarity;
  int mostSlots = 0;
};

}  // namespace permsphere
