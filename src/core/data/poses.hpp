#pragma once

#include "permsphere/common/types.hpp"

namespace permsphere {

/// The body parts of a table's rows. There are none by default.
struct Poses {
  int parts = 0;
  /// The x and y of each part of each row in turn, with NaN for one that was not found.
  std::span<const float> points = {};

  [[nodiscard]] std::span<const float> of(int row) const { return points.subspan(2ULL * parts * row, 2ULL * parts); }
};

}  // namespace permsphere
