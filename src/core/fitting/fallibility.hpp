#pragma once

#include "permsphere/data/recording.hpp"
#include "permsphere/tracking/names.hpp"

namespace permsphere {

/// From 0 to 1, how often a recording's tracker seems to err, beside one that follows `usual`. No reading is used.
///
/// Swaps cannot be seen in the tracks, but a tracker's other errors can: it drops an object and finds it again, or two
/// tracks jump to each other's place. Real trackers make more of those than swaps. With v of them seen where `usual`
/// expects e swaps, this is (3 + v) / e. A Poisson count with a mean of 3 is 0 one time in twenty, so for a tracker
/// that shows no error, it is the highest rate that cannot be ruled out.
double estimateFallibility(const Recording& recording, const Names& names, const Model& usual);

}  // namespace permsphere
