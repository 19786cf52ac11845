#pragma once

#include "permsphere/appearance/whitening.hpp"
#include "permsphere/data/poses.hpp"

namespace permsphere {

/// What a table shows of its objects besides where they are. Any of it may be left out.
struct Cues {
  /// What some rows look like.
  Embeddings appearance = {};
  Poses poses = {};
  /// The class that a detector gave each row, such as car or truck, or kNone.
  Indices classes = {};
};

}  // namespace permsphere
