#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/linking/class_evidence.hpp"
#include "permsphere/linking/tracklets.hpp"
#include "permsphere/tracking/model.hpp"

namespace permsphere {

/// What was read of each tracklet's group. The likelihoods are those that the filter gets from the Reader.
std::vector<ClassRatios> groupRatios(const Recording& recording, const Paths& paths,
                                     std::span<const Tracklet> tracklets, const Model& model, const Progress& progress);

}  // namespace permsphere
