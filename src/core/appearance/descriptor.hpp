#pragma once

#include <cstdint>

#include "permsphere/common/types.hpp"

namespace permsphere {

/// Red, green, blue and alpha bytes, row by row from the top.
struct Picture {
  std::span<const std::uint8_t> pixels;
  int width;
  int height;
  /// The bytes are instead the three planes of YUV 4:2:0, as most videos decode to. That saves converting them all.
  bool isYuv = false;
};

/// In pixels, from the top left corner of a picture.
struct Box {
  double left;
  double top;
  double width;
  double height;
};

/// Six stripes, each with five levels of brightness by four by four of colour.
inline constexpr int kDescriptorLength = 6 * 5 * 4 * 4;

/// Writes a unit vector for each box: the square roots of a colour histogram in each of its horizontal stripes.
///
/// `boxes` are all that the picture has. A pixel counts for less near the sides of its box, where a nearer box covers
/// it, and where its colour is common in the ground beside the box. A box with no pixel in the picture gets the vector
/// whose entries are all equal, which `Appearance` passes over.
void describeAppearance(const Picture& picture, std::span<const Box> boxes, std::span<float> vectors);

}  // namespace permsphere
