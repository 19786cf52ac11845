#include "permsphere/live/foreground.hpp"

#include <algorithm>
#include <cmath>

#include "permsphere/common/median.hpp"

namespace permsphere {
namespace {

/// The longer side of a picture has about so many cells.
constexpr int kCellsAcross = 160;
/// A cell differs if a channel is this far from the background, in levels of 255. That is above a camera's noise.
constexpr float kLeastChange = 26;
/// An object has at least this share of the cells.
constexpr double kLeastShare = 0.0012;
/// Cells belong together if they are at most so many apart, which closes small holes.
constexpr int kHoleCells = 2;

float brightnessOf(const Colour& colour) { return (colour.red + colour.green + colour.blue) / 3; }

}  // namespace

// A cell is the mean of four of its pixels.
void Foreground::sample(const Picture& picture) {
  for (int cell = 0; cell < across_ * down_; ++cell) {
    Colour& mean = now_[cell] = {};
    for (int corner = 0; corner < 4; ++corner) {
      const Colour one = colourAt(picture, (cell % across_) * side_ + (1 + 2 * (corner % 2)) * side_ / 4,
                                  (cell / across_) * side_ + (1 + 2 * (corner / 2)) * side_ / 4);
      mean = {mean.red + one.red / 4, mean.green + one.green / 4, mean.blue + one.blue / 4};
    }
  }
}

void Foreground::compare() {
  // The median moves by so many levels in a picture. Under an object it moves slowly, so that one may stand for a
  // while, but at first quickly, so that whoever was in the first picture fades from the background.
  constexpr float kStep = 0.5F;
  constexpr float kCoveredStep = 0.08F;
  constexpr float kFirstSteps = 12;
  constexpr float kSettlingPictures = 8;
  const float early = kFirstSteps * std::exp(-static_cast<float>(pictures_) / kSettlingPictures);
  // A camera that changes its exposure scales the whole picture.
  constexpr int kSampledEvery = 7;
  changes_.clear();
  for (int cell = 0; cell < length(now_); cell += kSampledEvery)
    changes_.push_back((brightnessOf(now_[cell]) + kLeastChange) / (brightnessOf(background_[cell]) + kLeastChange));
  const auto gain = static_cast<float>(median(changes_));
  for (int cell = 0; cell < length(now_); ++cell) {
    const auto channels = {&Colour::red, &Colour::green, &Colour::blue};
    float change = 0;
    for (const auto channel : channels)
      change = std::max(change, std::abs(now_[cell].*channel - gain * (background_[cell].*channel)));
    differs_[cell] = change > kLeastChange;
    const float step = early + (differs_[cell] ? kCoveredStep : kStep);
    for (const auto channel : channels)
      background_[cell].*channel += std::clamp(now_[cell].*channel - background_[cell].*channel, -step, step);
  }
}

// Lists the cells that belong with this one in `open_`, and gives their box.
Box Foreground::grow(int start) {
  auto [left, right, top, bottom] = std::tuple(across_, 0, down_, 0);
  isLeft_[start] = false;
  open_.assign(1, start);
  for (int cells = 0; cells < length(open_); ++cells) {
    const auto [x, y] = std::pair(open_[cells] % across_, open_[cells] / across_);
    std::tie(left, right) = std::pair(std::min(left, x), std::max(right, x + 1));
    std::tie(top, bottom) = std::pair(std::min(top, y), std::max(bottom, y + 1));
    for (int row = std::max(0, y - kHoleCells); row <= std::min(down_ - 1, y + kHoleCells); ++row) {
      for (int column = std::max(0, x - 1); column <= std::min(across_ - 1, x + 1); ++column) {
        if (isLeft_[row * across_ + column]) open_.push_back(row * across_ + column);
        isLeft_[row * across_ + column] = false;
      }
    }
  }
  return {1.0 * left * side_, 1.0 * top * side_, 1.0 * (right - left) * side_, 1.0 * (bottom - top) * side_};
}

// An object shows an outline in the picture. Where one that was part of the background has left, that shows it instead.
bool Foreground::isGhost(Indices cells) const {
  constexpr float kClearlyMore = 2;
  const auto contrast = [](const Colour& a, const Colour& b) {
    return std::abs(a.red - b.red) + std::abs(a.green - b.green) + std::abs(a.blue - b.blue);
  };
  float inPicture = 0;
  float inBackground = 0;
  for (const int cell : cells) {
    for (const int beside : {cell - 1, cell + 1, cell - across_, cell + across_}) {
      if (beside < 0 || beside >= length(now_) || differs_[beside]) continue;
      inPicture += contrast(now_[cell], now_[beside]);
      inBackground += contrast(background_[cell], background_[beside]);
    }
  }
  return inBackground > kClearlyMore * inPicture;
}

std::span<const Box> Foreground::detect(const Picture& picture) {
  checkPicture(picture);
  require(picture.width > 0 && picture.height > 0, "a picture must have a pixel");
  if (picture.width != width_ || picture.height != height_) {
    side_ =
        std::clamp(std::max(picture.width, picture.height) / kCellsAcross, 1, std::min(picture.width, picture.height));
    std::tie(across_, down_, pictures_) = std::tuple(picture.width / side_, picture.height / side_, 0);
    now_.resize(1ULL * across_ * down_);
    differs_.resize(now_.size());
    sample(picture);
    background_ = now_;
    std::tie(width_, height_) = std::pair(picture.width, picture.height);
  }
  sample(picture);
  compare();
  pictures_ = std::min(pictures_ + 1, kCellsAcross);
  boxes_.clear();
  isLeft_ = differs_;
  for (int cell = 0; cell < length(now_); ++cell) {
    if (!isLeft_[cell]) continue;
    const Box box = grow(cell);
    if (isGhost(open_)) {
      for (const int own : open_) background_[own] = now_[own];
    } else if (length(open_) >= kLeastShare * length(now_)) {
      boxes_.push_back(box);
    }
  }
  return boxes_;
}

}  // namespace permsphere
