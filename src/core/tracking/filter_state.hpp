#pragma once

#include "permsphere/tracking/belief.hpp"
#include "permsphere/tracking/places.hpp"
#include "permsphere/tracking/reader.hpp"

namespace permsphere {

/// All that the filter carries from one frame to the next.
struct FilterState {
  /// Nothing seen yet.
  explicit FilterState(Names given) : names(std::move(given)), belief(names.columns()) { places.room = names.count(); }

  Names names;
  Belief belief;
  Places places;
  ReaderState readerState;
  /// The slot of each sighting in the last frame.
  std::vector<int> rows;
};

}  // namespace permsphere
