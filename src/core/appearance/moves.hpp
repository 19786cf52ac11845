#pragma once

#include "permsphere/appearance/picture.hpp"

namespace permsphere {

/// Two rows of one track, between which its box has travelled steadily to a new place.
struct Move {
  int from;
  int to;
};

/// Up to 200 moves, spread over the recording and in the order of their starts, by which `VideoFit` checks a video.
///
/// The rows are in the order of their pictures. A jump is no move, as it may be a swap or a lost body part. Nor is a
/// move to or from a place that another box has at the other end. With `arePoints`, the boxes are only squares around
/// points. The objects may then be larger than their boxes, and so must travel further.
std::vector<Move> findMoves(Indices pictureOfRow, Indices trackOfRow, std::span<const Box> boxes, bool arePoints);

}  // namespace permsphere
