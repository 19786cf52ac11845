#include "permsphere/appearance/video_fit.hpp"

#include <doctest/doctest.h>

#include "permsphere/appearance/moves.hpp"
#include "permsphere/common/random.hpp"

namespace permsphere {
namespace {

constexpr int kPictureSide = 240;
constexpr int kWalkPictures = 40;
constexpr int kWalkers = 4;

Box walkerAt(int who, int picture) { return {10.0 + 5 * picture, 20.0 + 50 * who, 12, 12}; }

/// The agreements, at the true size and at half of it, of bright walkers on a still ground of noise.
std::vector<VideoAgreement> agreementsOfWalkers(int brightness, std::size_t mostMoves = 200) {
  std::vector<int> pictures;
  std::vector<int> tracks;
  std::vector<Box> boxes;
  for (int row = 0; row < kWalkPictures * kWalkers; ++row) {
    pictures.push_back(row / kWalkers);
    tracks.push_back(row % kWalkers);
    boxes.push_back(walkerAt(row % kWalkers, row / kWalkers));
  }
  std::vector<Box> ends;
  std::vector<int> pictureOfEnd;
  for (const auto [from, to] : findMoves(pictures, tracks, boxes, false)) {
    if (ends.size() == 2 * mostMoves) break;
    ends.insert(ends.end(), {boxes[from], boxes[to]});
    pictureOfEnd.insert(pictureOfEnd.end(), {pictures[from], pictures[to]});
  }
  VideoFit fit(ends, pictureOfEnd, {{kPictureSide / 2.0, kPictureSide / 2.0}, {kPictureSide, kPictureSide}});
  Random random(1);
  std::vector<std::uint8_t> ground(4UL * kPictureSide * kPictureSide);
  for (std::uint8_t& byte : ground) byte = static_cast<std::uint8_t>(100 * random.uniform());
  for (int number = 0; number < kWalkPictures; ++number) {
    std::vector<std::uint8_t> pixels = ground;
    for (int line = 0; brightness > 0 && line < 12 * kWalkers; ++line) {
      const Box box = walkerAt(line / 12, number);
      const int start = (static_cast<int>(box.top) + line % 12) * kPictureSide + static_cast<int>(box.left);
      std::fill_n(pixels.begin() + 4L * start, 4 * 12, brightness);
    }
    fit.see(number, {pixels, kPictureSide, kPictureSide});
  }
  return fit.agreements();
}

TEST_CASE("boxes agree with a video at the size at which they follow its objects") {
  const std::vector<VideoAgreement> agreements = agreementsOfWalkers(250);
  CHECK(agreements[0].verdict == VideoAgreement::Verdict::kDoesNotFit);
  CHECK(agreements[1].verdict == VideoAgreement::Verdict::kFits);
  CHECK(agreements[1].mean > 0.8);
  CHECK(VideoFit::choose(agreements) == 1);
}

TEST_CASE("a still video agrees with no move at all, whatever it shows") {
  for (const VideoAgreement& agreement : agreementsOfWalkers(0)) {
    CHECK(agreement.mean == 0);
    CHECK(agreement.verdict == VideoAgreement::Verdict::kDoesNotFit);
  }
}

TEST_CASE("three moves that the video does not show at all are enough to refuse it") {
  CHECK(agreementsOfWalkers(0, 3)[1].verdict == VideoAgreement::Verdict::kDoesNotFit);
  CHECK(agreementsOfWalkers(250, 3)[1].verdict != VideoAgreement::Verdict::kDoesNotFit);
}

TEST_CASE("a track that only jumps, as in a swap, has no moves") {
  std::vector<int> pictures;
  std::vector<Box> boxes;
  for (int picture = 0; picture < 30; ++picture) {
    pictures.push_back(picture);
    boxes.push_back({picture < 15 ? 0.0 : 100.0, 0, 10, 10});
  }
  CHECK(findMoves(pictures, std::vector<int>(30), boxes, false).empty());
}

}  // namespace
}  // namespace permsphere
