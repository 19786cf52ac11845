#pragma once

#include "permsphere/linking/cues.hpp"
#include "permsphere/linking/linkage.hpp"
#include "permsphere/linking/settings.hpp"
#include "permsphere/tracking/model.hpp"

namespace permsphere {

/// Finds who there is. It cuts a recording's tracks into tracklets, and joins those into objects by motion, by
/// the cues and by their groups. The same input always gives the same result.
///
/// Of `model` it uses the fields about groups, and it keeps to the tracks if those never swap. Unless `objectCount` is
/// kNone, it joins the more readily until any objects beyond so many are short. An arena shows that count itself.
Linkage link(const Recording& recording, const Model& model, const Cues& cues = {}, int objectCount = kNone,
             const Progress& progress = {}, const LinkModel& learnt = learntLinkModel(),
             const DoubtModel& doubting = kLearntDoubtModel);

}  // namespace permsphere
