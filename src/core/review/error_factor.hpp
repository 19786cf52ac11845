#pragma once

#include "permsphere/review/feedback.hpp"
#include "permsphere/review/slot_paths.hpp"

namespace permsphere {

/// How many times as often as its model says a tracker errs within its tracks, going by how often two corrections in a
/// row on one slot path differ. It is a power of 2, so that it seldom changes.
float fitErrorFactor(const SlotPaths& slotPaths, std::span<const Correction> feedback, bool hasBoxes);

/// The model of a tracker that errs so many times as often. It gives the tracks the same slots.
Model withErrorFactor(Model model, double errorFactor);

}  // namespace permsphere
