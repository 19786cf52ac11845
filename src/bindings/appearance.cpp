#include "boundary.hpp"
#include "permsphere/appearance/descriptor.hpp"
#include "permsphere/appearance/moves.hpp"
#include "permsphere/appearance/video_fit.hpp"
#include "permsphere/live/foreground.hpp"

namespace permsphere::bindings {
namespace {

using Bytes = std::span<const std::uint8_t>;

/// Boxes cross as the left, top, width and height of each.
std::vector<Box> asBoxes(Numbers sides) {
  std::vector<Box> boxes;
  for (; !sides.empty(); sides = sides.subspan(4)) boxes.push_back({sides[0], sides[1], sides[2], sides[3]});
  return boxes;
}

void describe(Bytes pixels, int width, int height, bool isYuv, Numbers sides, int parts,
              std::span<const float> points) {
  std::vector<float> vectors(sides.size() / 4 * kDescriptorLength);
  describeAppearance({pixels, width, height, isYuv}, asBoxes(sides), vectors, {parts, points});
  send(vectors);
}

void sendMoves(Indices pictureOfRow, Indices trackOfRow, Numbers sides, bool arePoints) {
  std::vector<int> ends;
  for (const auto [from, to] : findMoves(pictureOfRow, trackOfRow, asBoxes(sides), arePoints)) {
    ends.insert(ends.end(), {from, to});
  }
  send(ends);
}

/// Sizes cross as a width and a height each.
std::unique_ptr<VideoFit> createFit(Numbers sides, Indices pictureOfEnd, Numbers extents) {
  std::vector<PictureSize> sizes;
  for (; !extents.empty(); extents = extents.subspan(2)) sizes.push_back({extents[0], extents[1]});
  return std::make_unique<VideoFit>(asBoxes(sides), pictureOfEnd, std::move(sizes));
}

void see(VideoFit& fit, int number, Bytes pixels, int width, int height, bool isYuv) {
  fit.see(number, {pixels, width, height, isYuv});
}

/// Agreements cross as a verdict, a mean and a lower bound each.
void sendAgreements(const VideoFit& fit) {
  std::vector<double> fields;
  for (const auto [verdict, mean, least] : fit.agreements()) {
    fields.insert(fields.end(), {static_cast<double>(verdict), mean, least});
  }
  send(fields);
}

int choose(Numbers fields) {
  std::vector<VideoAgreement> agreements;
  for (; !fields.empty(); fields = fields.subspan(3)) {
    agreements.push_back({static_cast<VideoAgreement::Verdict>(fields[0]), fields[1], fields[2]});
  }
  return VideoFit::choose(agreements);
}

std::unique_ptr<Foreground> createForeground() { return std::make_unique<Foreground>(); }

void detect(Foreground& foreground, Bytes pixels, int width, int height) {
  std::vector<double> sides;
  for (const Box& box : foreground.detect({pixels, width, height}))
    sides.insert(sides.end(), {box.left, box.top, box.width, box.height});
  send(sides);
}

}  // namespace

EMSCRIPTEN_BINDINGS(appearance) {
  const emscripten::class_<VideoFit> handle("VideoFit");
  const emscripten::class_<Foreground> foregroundHandle("Foreground");
  expose<createForeground>("createForeground");
  expose<detect>("foregroundDetect");
  expose<describe>("describeAppearance");
  expose<sendMoves>("findMoves");
  expose<createFit>("createVideoFit");
  expose<see>("videoFitSee");
  expose<sendAgreements>("videoFitAgreements");
  expose<choose>("chooseAlignment");
}

}  // namespace permsphere::bindings
