#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/recording/recording.hpp"

namespace permsphere {

/// What an IdentityTracker says of each row at the time, from the readings up to its frame.
Answers resolveLive(const Recording& recording, const Model& model, const Progress& progress = {});

/// What all the readings say of each row, the later ones too.
///
/// The filter runs forwards and backwards, and the two beliefs are multiplied. The forward beliefs are needed last
/// first, so they are replayed from checkpoints, in as many levels as it takes to keep each level near `levelBytes`.
/// Memory therefore grows with the logarithm of the number of frames.
Answers resolveSmoothed(const Recording& recording, const Model& model, const Progress& progress = {},
                        double levelBytes = 32e6);

}  // namespace permsphere
