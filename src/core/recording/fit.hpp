#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/recording/recording.hpp"

namespace permsphere {

/// The model under which the readings best predict one another: it maximises Σ log P(reading | earlier readings).
///
/// The search starts from the spacing of the tracks, so the unit of length does not matter. A weak prior keeps what
/// the readings cannot tell near usual values. A long recording is fitted on up to four stretches of it.
Model fitModel(const Recording& recording, const Progress& progress = {});

}  // namespace permsphere
