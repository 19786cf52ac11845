#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/linking/linkage.hpp"
#include "permsphere/tracking/model.hpp"
#include "permsphere/tracking/names.hpp"

namespace permsphere {

/// The model with which the filter is to run on the linker's objects, from that of the tracks as they were given.
///
/// The linker has mended the usual errors, so the exchanges are mostly its doubts. But if the readings are clearly
/// better explained when its joins are taken for no more than guesses, the planner's own exchanges count in full.
Model fitTrust(const Recording& linked, const Names& names, const Linkage& linkage, const Model& given,
               const Progress& progress);

}  // namespace permsphere
