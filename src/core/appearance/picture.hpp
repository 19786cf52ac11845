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

/// Each is from 0 to 255, or a little beyond if it was converted.
struct Colour {
  float red;
  float green;
  float blue;
};

/// The planes of colour in YUV 4:2:0 have half the width and half the height, rounded up.
inline int halfOf(int size) { return (size + 1) / 2; }

inline Colour colourAt(const Picture& picture, int x, int y) {
  const auto byte = [&](std::size_t at) { return static_cast<float>(picture.pixels[at]); };
  const std::size_t at = 1ULL * y * picture.width + x;
  if (!picture.isYuv) return {byte(4 * at), byte(4 * at + 1), byte(4 * at + 2)};
  const std::size_t across = halfOf(picture.width);
  const std::size_t chroma = 1ULL * picture.width * picture.height + (y / 2) * across + x / 2;
  // These are the factors of ITU-R BT.601. Those of other standards give nearly the same colours.
  const float luma = 1.164F * (byte(at) - 16);
  const float blueness = byte(chroma) - 128;
  const float redness = byte(chroma + across * halfOf(picture.height)) - 128;
  return {luma + 1.596F * redness, luma - 0.392F * blueness - 0.813F * redness, luma + 2.017F * blueness};
}

inline void checkPicture(const Picture& picture) {
  const std::uint64_t area = 1ULL * picture.width * picture.height;
  const std::uint64_t bytes = picture.isYuv ? area + 2ULL * halfOf(picture.width) * halfOf(picture.height) : 4 * area;
  require(picture.width >= 0 && picture.height >= 0 && picture.pixels.size() == bytes,
          "a picture must have the bytes that its size calls for");
}

}  // namespace permsphere
