#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/data/recording.hpp"

namespace permsphere {

/// Mends what the positions show plainly, from one frame to the next. The result is mended like any tracker's output.
///
/// Good ids are kept, but for those that trade distant places. Poor ones break often, are shuffled, or are one for each
/// row, as a detector's are. The tracks are then made anew, and the ids count for what the recording shows them to be
/// worth.
void retrack(Recording& recording, const Progress& progress = {});

}  // namespace permsphere
