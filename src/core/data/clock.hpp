#pragma once

#include "permsphere/common/types.hpp"

/// What the times of a table's rows say about its frames. Times are finite, and tracks are numbered from 0.
namespace permsphere {

/// The rows from the earliest to the latest. Those of one time keep their order.
std::vector<int> rowsInTime(std::span<const double> time);

/// The median time from one row of a track to its next, which the tracker counts as one frame. Where tracks are too
/// short to tell, that between any two times. `order` is `rowsInTime`. Refuses a track that is twice at one time.
double usualStep(std::span<const double> time, Indices track, Indices order);

/// The time between the camera's frames, of which each step is a whole number: exact enough to number them all.
double cameraStep(std::span<const double> time, Indices track);

}  // namespace permsphere
