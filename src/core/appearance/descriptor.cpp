#include "permsphere/appearance/descriptor.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numeric>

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
/// The share of a stripe's ground that is taken from beside the whole box, as a few pixels show too little of it.
constexpr float kSharedGround = 0.5F;
/// The distance between the bins on each axis of colour, in levels of 255. Most clothes are nearly grey.
constexpr float kHueStep = 18;
/// That distance holds at this brightness, and follows the brightness, so that shade does not change a colour's bin.
constexpr float kUsualBrightness = 100;
/// This is added to the brightness for that purpose, as the colour of a dark pixel is mostly noise.
constexpr float kDarkNoise = 40;
/// It keeps a divisor above 0.
constexpr float kTiny = 1e-12F;

/// For each level of brightness and each bin of red against green, the four bins of yellow against blue.
using Histogram = std::array<Floats, kLevels * 4>;

/// How one colour is shared among the nearest bins of a histogram.
class Bins {
 public:
  explicit Bins(const Colour& colour) {
    const auto [red, green, blue] = colour;
    const float brightness = simd::max(0.0F, (red + green + blue) / 3);
    const float scale = (kUsualBrightness + kDarkNoise) / kHueStep / (brightness + kDarkNoise);
    // The root gives more levels to dark clothes, which are the commonest.
    const Floats unbounded{(kLevels - 1) * std::sqrt(brightness / 256), 1.5F + scale * (red - green),
                           1.5F + scale * ((red + green) / 2 - blue), 0};
    const Floats place = simd::min(simd::max(unbounded, simd::all(0.0F)), Floats{kLevels - 1, 3, 3, 0} * 0.9999F);
    const int level = static_cast<int>(place[0]);
    const int hue = static_cast<int>(place[1]);
    const float lighter = place[0] - static_cast<float>(level);
    const float redder = place[1] - static_cast<float>(hue);
    const Floats apart = Floats{0, 1, 2, 3} - place[2];
    first_ = 4 * level + hue;
    corners_ = Floats{1 - lighter, 1 - lighter, lighter, lighter} * Floats{1 - redder, redder, 1 - redder, redder};
    lanes_ = simd::max(1.0F - simd::max(apart, -apart), simd::all(0.0F));
  }

  void addTo(Histogram& histogram, float weight) const {
    const Floats lanes = lanes_ * weight;
    histogram[first_] += lanes * corners_[0];
    histogram[first_ + 1] += lanes * corners_[1];
    histogram[first_ + 4] += lanes * corners_[2];
    histogram[first_ + 5] += lanes * corners_[3];
  }

  [[nodiscard]] float valueIn(const Histogram& histogram) const {
    return simd::sum(lanes_ * (histogram[first_] * corners_[0] + histogram[first_ + 1] * corners_[1] +
                               histogram[first_ + 4] * corners_[2] + histogram[first_ + 5] * corners_[3]));
  }

 private:
  Floats corners_;
  Floats lanes_;
  int first_;
};

/// What the grid finds in one stripe of a box, and beside it.
struct Stripe {
  std::vector<std::pair<Bins, float>> weighedPixels;
  Histogram own;
  Histogram ground;
};

/// Scales a histogram to a total of 1, unless it is empty.
void normalise(Histogram& histogram) {
  Floats total = simd::all(0.0F);
  for (const Floats& bins : histogram) total += bins;
  const float scale = 1 / (simd::sum(total) + kTiny);
  for (Floats& bins : histogram) bins *= scale;
}

bool holds(const Box& box, double x, double y) {
  return x >= box.left && x < box.left + box.width && y >= box.top && y < box.top + box.height;
}

/// The rectangle that is described: its first corner, the way across a stripe, and the way from the first to the last.
struct Patch {
  std::array<double, 2> corner;
  std::array<double, 2> across;
  std::array<double, 2> along;
};

Patch patchOf(const Box& box) { return {{box.left, box.top}, {box.width, 0}, {0, box.height}}; }

/// The rectangle around a body's parts whose axis runs from the first part through the middle of them all.
Patch patchOf(std::span<const float> pose) {
  // The parts may all lie along the spine, so a body is taken to be at least this share of its length wide.
  constexpr double kLeastWidth = 0.3;
  std::vector<std::complex<double>> parts;
  for (int at = 0; at < length(pose); at += 2) {
    if (at == 0 || std::isfinite(pose[at] + pose[at + 1])) parts.emplace_back(pose[at], pose[at + 1]);
  }
  const std::complex middle = std::accumulate(parts.begin(), parts.end(), std::complex(0.0)) / (1.0 * length(parts));
  const std::complex axis = (middle - parts[0]) / std::abs(middle - parts[0]);
  double first = 0;
  double last = 0;
  double width = 0;
  for (const std::complex part : parts) {
    const std::complex place = (part - middle) * std::conj(axis);
    first = std::min(first, place.real());
    last = std::max(last, place.real());
    width += 2 * std::abs(place.imag()) / length(parts);
  }
  const std::complex across = axis * std::complex(0.0, -std::max(width, kLeastWidth * (last - first)));
  const auto pairOf = [](std::complex<double> point) { return std::array{point.real(), point.imag()}; };
  return {pairOf(middle + axis * first - across / 2.0), pairOf(across), pairOf(axis * (last - first))};
}

// It is never inlined, as a WebAssembly engine takes up a function's optimised code only at its next call.
[[gnu::noinline]] void addRow(const Picture& picture, const Patch& patch, std::span<const Box> inFront, double along,
                              Stripe& stripe) {
  for (int column = -kFlankColumns; column < kGridColumns + kFlankColumns; ++column) {
    const float across = (static_cast<float>(column) + 0.5F) / kGridColumns;
    const double x = patch.corner[0] + along * patch.along[0] + across * patch.across[0];
    const double y = patch.corner[1] + along * patch.along[1] + across * patch.across[1];
    if (!(x >= 0 && x < picture.width && y >= 0 && y < picture.height)) continue;
    const Bins bins(colourAt(picture, static_cast<int>(x), static_cast<int>(y)));
    if (column < 0 || column >= kGridColumns) {
      bins.addTo(stripe.ground, 1);
      continue;
    }
    const bool isCovered = std::any_of(inFront.begin(), inFront.end(), [&](auto& other) { return holds(other, x, y); });
    const float central = 4 * across * (1 - across);
    const float weight = central * std::sqrt(central) * (isCovered ? kCoveredWeight : 1);
    bins.addTo(stripe.own, weight);
    stripe.weighedPixels.emplace_back(bins, weight);
  }
}

/// Writes the roots of the histogram of a stripe's object, which have unit length unless it is outside the picture. A
/// pixel is weighed by the square of the probability that its colour is the object's and not the ground's.
void writeStripe(Stripe& stripe, const Histogram& allGround, float* to) {
  normalise(stripe.own);
  normalise(stripe.ground);
  for (int at = 0; at < length(allGround); ++at) {
    stripe.ground[at] += kSharedGround * (allGround[at] - stripe.ground[at]);
  }
  Histogram object{};
  for (const auto& [bins, weight] : stripe.weighedPixels) {
    const float own = bins.valueIn(stripe.own);
    const float probability = own / (own + bins.valueIn(stripe.ground) + kTiny);
    bins.addTo(object, weight * probability * probability);
  }
  normalise(object);
  for (int at = 0; at < length(object); ++at) simd::store(to + 4 * at, simd::sqrt(object[at]));
}

}  // namespace

void describeAppearance(const Picture& picture, std::span<const Box> boxes, std::span<float> vectors,
                        const Poses& poses) {
  checkPicture(picture);
  require(vectors.size() == boxes.size() * kDescriptorLength, "there must be room for a vector for each box");
  require(poses.points.size() == 2 * boxes.size() * poses.parts, "there must be a pose for each box, or for none");
  std::vector<Box> inFront;
  std::array<Stripe, kStripes> stripes;
  for (const Box& box : boxes) {
    const bool isBody = poses.parts > 1;
    const Patch patch = isBody ? patchOf(poses.of(static_cast<int>(&box - boxes.data()))) : patchOf(box);
    inFront.clear();
    std::copy_if(boxes.begin(), boxes.end(), std::back_inserter(inFront), [&](const Box& other) {
      return !isBody && other.top + other.height > box.top + box.height && other.top < box.top + box.height &&
             other.left < box.left + box.width && box.left < other.left + other.width;
    });
    Histogram allGround{};
    for (int index = 0, row = 0; index < kStripes; ++index) {
      Stripe& stripe = stripes[index];
      stripe.weighedPixels.clear();
      stripe.own = stripe.ground = {};
      for (; row < (index + 1) * kGridRows / kStripes; ++row) {
        addRow(picture, patch, inFront, (row + 0.5) / kGridRows, stripe);
      }
      for (int at = 0; at < length(allGround); ++at) allGround[at] += stripe.ground[at];
    }
    normalise(allGround);
    const std::span<float> vector = vectors.subspan((&box - boxes.data()) * kDescriptorLength, kDescriptorLength);
    for (int index = 0; index < kStripes; ++index) {
      writeStripe(stripes[index], allGround, &vector[index * kDescriptorLength / kStripes]);
    }
    const float norm = std::sqrt(simd::dot(vector.data(), vector.data(), kDescriptorLength));
    for (float& value : vector) value = norm > 0 ? value / norm : 1 / std::sqrt(1.0F * kDescriptorLength);
  }
}

}  // namespace permsphere
