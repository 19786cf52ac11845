#pragma once

namespace permsphere {

/// The most objects in a permutation, a frame or a live tracker.
inline constexpr int kMostObjects = 2000;

/// The most names in a recording.
inline constexpr int kMostNames = 100'000;

}  // namespace permsphere
