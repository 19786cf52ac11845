#include "permsphere/appearance/descriptor.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "permsphere/common/simd.hpp"

namespace permsphere {
namespace {

using simd::Floats;

constexpr int kStripes = 6;
constexpr int kLevels = 5;
/// A box is sampled on a grid, whatever its size, and so many columns of the same grid lie on either side of it.
constexpr int kGridRows = 6 * kStripes;
constexpr int kGridColumns = 16;
constexpr int kFlankColumns = 5;
/// The weight of a pixel that a nearer box covers. It is not 0, as a box also holds what is behind its object.
constexpr float kCoveredWeight = 0.1F;
/// A colour that is this many times as common in the box as beside it keeps half its weight.
constexpr float kGroundRatio = 1.0F;
/// The distance between the bins on each axis of colour, in levels of 255. Most clothes are nearly grey.
constexpr float kHueStep = 20;

/// For each level of brightness and each bin of red against green, the four bins of yellow against blue.
using Histogram = std::array<Floats, kLevels * 4>;

/// The shares of a value in four bins, whose centres are one step apart around 0.
Floats sharesOf(float value) {
  const Floats apart = Floats{-1.5F, -0.5F, 0.5F, 1.5F} - std::clamp(value / kHueStep, -1.5F, 1.5F);
  return simd::max(1.0F - simd::max(apart, -apart), simd::all(0.0F));
}

void addPixel(Histogram& histogram, const std::uint8_t* pixel, float weight) {
  const float red = pixel[0];
  const float green = pixel[1];
  const float blue = pixel[2];
  const float level = (red + green + blue) * ((kLevels - 1) / (3 * 256.0F));
  const int lower = static_cast<int>(level);
  const float upperShare = level - static_cast<float>(lower);
  const Floats redShares = sharesOf(red - green);
  const Floats yellowShares = sharesOf((red + green) / 2 - blue) * weight;
  for (int bin = 0; bin < 4; ++bin) {
    const Floats shares = yellowShares * redShares[bin];
    histogram[4 * lower + bin] += shares * (1 - upperShare);
    histogram[4 * lower + 4 + bin] += shares * upperShare;
  }
}

float totalOf(const Histogram& histogram) {
  Floats total = simd::all(0.0F);
  for (const Floats& bins : histogram) total += bins;
  return simd::sum(total);
}

bool holds(const Box& box, double x, double y) {
  return x >= box.left && x < box.left + box.width && y >= box.top && y < box.top + box.height;
}

/// Adds one row of the grid to the histograms of the box and of the ground beside it.
void addRow(const Picture& picture, const Box& box, std::span<const Box> inFront, double y, Histogram& own,
            Histogram& ground) {
  if (!(y >= 0 && y < picture.height)) return;
  const std::uint8_t* line = &picture.pixels[4 * static_cast<std::size_t>(y) * picture.width];
  for (int column = -kFlankColumns; column < kGridColumns + kFlankColumns; ++column) {
    const float across = (static_cast<float>(column) + 0.5F) / kGridColumns;
    const double x = box.left + across * box.width;
    if (!(x >= 0 && x < picture.width)) continue;
    const std::uint8_t* pixel = line + 4 * static_cast<std::size_t>(x);
    if (column < 0 || column >= kGridColumns) {
      addPixel(ground, pixel, 1);
      continue;
    }
    const bool isCovered = std::any_of(inFront.begin(), inFront.end(), [&](auto& other) { return holds(other, x, y); });
    const float central = 4 * across * (1 - across);
    addPixel(own, pixel, central * std::sqrt(central) * (isCovered ? kCoveredWeight : 1));
  }
}

/// Writes the roots of a stripe's histogram, which have unit length unless the stripe is outside the picture.
void writeStripe(Histogram own, const Histogram& ground, float* to) {
  constexpr float kTiny = 1e-12F;
  const float groundScale = kGroundRatio * totalOf(own) / (totalOf(ground) + kTiny);
  for (int at = 0; at < length(own); ++at) own[at] *= own[at] / (own[at] + ground[at] * groundScale + kTiny);
  const float scale = 1 / (totalOf(own) + kTiny);
  for (int at = 0; at < length(own); ++at) simd::store(to + 4 * at, simd::sqrt(own[at] * scale));
}

}  // namespace

void describeAppearance(const Picture& picture, std::span<const Box> boxes, std::span<float> vectors) {
  require(picture.width >= 0 && picture.height >= 0 && picture.pixels.size() == 4ULL * picture.width * picture.height,
          "a picture must have four bytes for each pixel");
  require(vectors.size() == boxes.size() * kDescriptorLength, "there must be room for a vector for each box");
  std::vector<Box> inFront;
  for (const Box& box : boxes) {
    inFront.clear();
    std::copy_if(boxes.begin(), boxes.end(), std::back_inserter(inFront), [&](const Box& other) {
      return other.top + other.height > box.top + box.height && other.top < box.top + box.height &&
             other.left < box.left + box.width && box.left < other.left + other.width;
    });
    const std::span<float> vector = vectors.subspan((&box - boxes.data()) * kDescriptorLength, kDescriptorLength);
    for (int stripe = 0, row = 0; stripe < kStripes; ++stripe) {
      Histogram own{};
      Histogram ground{};
      for (; row < (stripe + 1) * kGridRows / kStripes; ++row) {
        addRow(picture, box, inFront, box.top + (row + 0.5) / kGridRows * box.height, own, ground);
      }
      writeStripe(own, ground, &vector[stripe * kDescriptorLength / kStripes]);
    }
    const float norm = std::sqrt(simd::dot(vector.data(), vector.data(), kDescriptorLength));
    for (float& value : vector) value = norm > 0 ? value / norm : 1 / std::sqrt(1.0F * kDescriptorLength);
  }
}

}  // namespace permsphere
