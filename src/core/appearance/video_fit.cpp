#include "permsphere/appearance/video_fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace permsphere {
namespace {

constexpr int kCells = 3;
/// A box is sampled at so many places across and down, whatever its size.
constexpr int kSamples = 4 * kCells;
/// A change in a cell's colour of about so many levels of 255 may be the noise of the camera or of compression.
constexpr double kNoise = 2;
/// The mean agreement that divides a fit from none. Real videos give 0.3 in a crowd and 0.9 for animals on plain
/// ground, and another video, size or stride gives under 0.1.
constexpr double kLeastAgreement = 0.15;
/// The agreement of one move has about this standard deviation.
constexpr double kSpread = 0.33;
/// A fit needs so many standard errors to spare, as the best of some hundred alignments is taken.
constexpr double kErrorsToAccept = 3;
/// A misfit needs fewer, as a wrong video does more harm than a right one that is left out.
constexpr double kErrorsToRefuse = 1.4;
/// For the same reason, a mean below this is a misfit however few the moves are.
constexpr double kNoAgreement = kLeastAgreement / 2;

/// The pixel of each sample along one side of a box. The samples crowd towards the middle,
/// where the object is, even if it is far smaller than the square around its point.
std::array<int, kSamples> samplesAlong(double start, double extent, double scale, int pixels) {
  std::array<int, kSamples> places{};
  for (int at = 0; at < kSamples; ++at) {
    const double even = (2.0 * at + 1) / kSamples - 1;
    const double place = scale * (start + extent * (1 + even * std::abs(even)) / 2);
    places[at] = place > 0 ? static_cast<int>(std::min(place, pixels - 1.0)) : 0;
  }
  return places;
}

// It is never inlined, as a WebAssembly engine takes up a function's optimised code only at its next call.
[[gnu::noinline]] VideoFit::Patch patchOf(const Picture& picture, const Box& box, const PictureSize& size) {
  const auto across = samplesAlong(box.left, box.width, picture.width / size.width, picture.width);
  const auto down = samplesAlong(box.top, box.height, picture.height / size.height, picture.height);
  constexpr float kShare = 1.0F * kCells * kCells / (kSamples * kSamples);
  VideoFit::Patch patch{};
  for (int row = 0; row < kSamples; ++row) {
    for (int column = 0; column < kSamples; ++column) {
      const auto [red, green, blue] = colourAt(picture, across[column], down[row]);
      const int cell = 3 * (row * kCells / kSamples * kCells + column * kCells / kSamples);
      patch[cell] += kShare * red;
      patch[cell + 1] += kShare * green;
      patch[cell + 2] += kShare * blue;
    }
  }
  return patch;
}

/// The cosine between what left the start of a move and what arrived at its end. It is near 0 if either is only noise.
double cosineOf(std::span<const VideoFit::Patch> before, const std::array<VideoFit::Patch, 2>& after) {
  double product = 0;
  double leftSquare = kNoise * kNoise * length(after[0]);
  double arrivedSquare = leftSquare;
  for (int at = 0; at < length(after[0]); ++at) {
    const double left = before[0][at] - after[0][at];
    const double arrived = after[1][at] - before[1][at];
    product += left * arrived;
    leftSquare += left * left;
    arrivedSquare += arrived * arrived;
  }
  return product / std::sqrt(leftSquare * arrivedSquare);
}

/// The mean of some cosines, plus so many of its standard errors.
double boundOf(std::span<const double> cosines, double errors) {
  const double count = length(cosines);
  return std::accumulate(cosines.begin(), cosines.end(), 0.0) / count + errors * kSpread / std::sqrt(count);
}

/// The first and the last half and quarter are judged too, as a video that has lost some frames fits only until then.
/// Smaller parts are not, as a tenth of a right video may agree with nothing.
VideoAgreement judge(std::span<const double> cosines) {
  using Verdict = VideoAgreement::Verdict;
  if (cosines.size() < 2) return {.verdict = Verdict::kUnknown, .mean = 0, .least = -1};
  const auto fits = [](auto part) { return boundOf(part, -kErrorsToAccept) > kLeastAgreement; };
  const auto fails = [](auto part) { return boundOf(part, kErrorsToRefuse) < kLeastAgreement; };
  const std::size_t half = cosines.size() / 2;
  const std::size_t quarter = (half + 1) / 2;
  const std::array parts{cosines, cosines.first(half), cosines.last(half), cosines.first(quarter),
                         cosines.last(quarter)};
  Verdict verdict = fits(cosines) ? Verdict::kFits : Verdict::kUnknown;
  if (boundOf(cosines, 0) < kNoAgreement || std::any_of(parts.begin(), parts.end(), fails)) {
    verdict = std::any_of(parts.begin(), parts.end(), fits) ? Verdict::kFitsInPart : Verdict::kDoesNotFit;
  }
  return {.verdict = verdict, .mean = boundOf(cosines, 0), .least = boundOf(cosines, -kErrorsToAccept)};
}

}  // namespace

VideoFit::VideoFit(std::vector<Box> ends, Indices pictureOfEnd, std::vector<PictureSize> sizes)
    : ends_(std::move(ends)), sizes_(std::move(sizes)) {
  require(!ends_.empty() && ends_.size() % 2 == 0 && pictureOfEnd.size() % ends_.size() == 0,
          "there must be moves, each with two boxes, and a picture for each box in each timing");
  for (; !pictureOfEnd.empty(); pictureOfEnd = pictureOfEnd.subspan(2)) {
    trials_.push_back({pictureOfEnd[0], pictureOfEnd[1], {}, {}});
  }
}

void VideoFit::see(int number, const Picture& picture) {
  checkPicture(picture);
  require(!picture.pixels.empty(), "a picture must have pixels");
  for (std::size_t at = 0; at < trials_.size(); ++at) {
    Trial& trial = trials_[at];
    const bool ends = number == trial.lastPicture && !trial.before.empty();
    if (!ends && number != trial.firstPicture) continue;
    const Box* boxes = &ends_[2 * at % ends_.size()];
    for (const PictureSize& size : sizes_) {
      const std::array patches{patchOf(picture, boxes[0], size), patchOf(picture, boxes[1], size)};
      if (ends) {
        trial.cosines.push_back(cosineOf(std::span(trial.before).subspan(2 * trial.cosines.size()), patches));
      } else {
        trial.before.insert(trial.before.end(), patches.begin(), patches.end());
      }
    }
    if (ends) trial.before = std::vector<Patch>();
  }
}

std::vector<VideoAgreement> VideoFit::agreements() const {
  std::vector<VideoAgreement> all;
  const std::size_t moves = ends_.size() / 2;
  for (std::span<const Trial> rest = trials_; !rest.empty(); rest = rest.subspan(moves)) {
    for (int size = 0; size < length(sizes_); ++size) {
      std::vector<double> cosines;
      for (const Trial& trial : rest.first(moves)) {
        if (!trial.cosines.empty()) cosines.push_back(trial.cosines[size]);
      }
      all.push_back(judge(cosines));
    }
  }
  return all;
}

int VideoFit::choose(std::span<const VideoAgreement> agreements) {
  int best = 0;
  for (int at = 1; at < length(agreements); ++at) {
    const double toBeat = best == 0 ? agreements[0].mean : agreements[best].least;
    if (agreements[at].verdict == VideoAgreement::Verdict::kFits && agreements[at].least > toBeat) best = at;
  }
  return best;
}

}  // namespace permsphere
