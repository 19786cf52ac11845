#pragma once

#include "permsphere/appearance/picture.hpp"
#include "permsphere/data/poses.hpp"

namespace permsphere {

/// Six stripes, each with five levels of brightness by four by four of colour.
inline constexpr int kDescriptorLength = 6 * 5 * 4 * 4;

/// Writes a unit vector for each box: the square roots of a colour histogram in each of its horizontal stripes.
///
/// `boxes` are all that the picture has. A pixel counts for less near the sides of its box, where a nearer box covers
/// it, and where its colour is common in the ground beside the box. A box with no pixel in the picture gets the vector
/// whose entries are all equal, which `Appearance` passes over.
///
/// With `poses`, in pixels, the stripes lie across each body instead, from its first part on, so they turn with it. A
/// body whose first part was not found is passed over.
void describeAppearance(const Picture& picture, std::span<const Box> boxes, std::span<float> vectors,
                        const Poses& poses = {});

}  // namespace permsphere
