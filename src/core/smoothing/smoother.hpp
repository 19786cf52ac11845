#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/data/recording.hpp"
#include "permsphere/tracking/belief.hpp"
#include "permsphere/tracking/names.hpp"

namespace permsphere {

/// The usual memory for one level of checkpoints.
inline constexpr double kLevelBytes = 32e6;

/// Takes the index of a frame, the belief there, and the slot of each of its sightings.
using SmoothedVisitor = std::function<void(int, const Belief&, Indices)>;

/// Visits every frame, last first, with the belief from all the readings.
///
/// The filter runs forwards and backwards, and the two beliefs are multiplied. The forward beliefs are needed last
/// first, so they are replayed from checkpoints, in as many levels as it takes to keep each level near `levelBytes`.
/// Before any of that, `visitLive` gets each frame in order, with the belief from the readings up to there.
void smooth(const Recording& recording, const Names& names, const Model& model, const SmoothedVisitor& visit,
            const Progress& progress = {}, double levelBytes = kLevelBytes, const SmoothedVisitor& visitLive = {});

/// Refuses names that do not cover the labels and groups of a recording.
void checkNames(const Recording& recording, const Names& names);

}  // namespace permsphere
