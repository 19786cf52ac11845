#pragma once

#include "permsphere/tracking/belief.hpp"
#include "permsphere/tracking/places.hpp"
#include "permsphere/tracking/reader.hpp"

namespace permsphere {

/// All that the filter carries from one frame to the next.
struct FilterState {
  /// Nothing seen yet.
  explicit FilterState(Names given) : names(std::move(given)), belief(names.columns(), 1 + length(names.outsiders())) {
    places.room = names.count() + length(names.outsiders());
  }

  Names names;
  Belief belief;
  Places places;
  ReaderState readerState;
  /// The slot of each sighting in the last frame.
  std::vector<int> rows;
};

}  // namespace permsphere
