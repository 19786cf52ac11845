#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/data/recording.hpp"
#include "permsphere/tracking/names.hpp"

namespace permsphere {

/// The model under which the readings best predict one another: it maximises Σ log P(reading | earlier readings).
///
/// The search starts from the spacing of the tracks, so the unit of length does not matter. A prior keeps what the
/// readings cannot tell near the values of `usualModel`. A long recording is fitted on up to four stretches of it.
Model fitModel(const Recording& recording, const Names& names, const Progress& progress = {});

/// The same, with each label an identity.
Model fitModel(const Recording& recording, const Progress& progress = {});

/// A far shorter search, for points that follow the plain model and never drift, as in a simulation.
Model fitPlainModel(const Recording& recording, const Progress& progress = {});

/// A shorter search, from a model that was fitted with nearly the same names.
Model refitModel(const Recording& recording, const Names& names, Model start, const Progress& progress = {});

}  // namespace permsphere
