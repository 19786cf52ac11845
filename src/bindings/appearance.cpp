#include "boundary.hpp"
#include "permsphere/appearance/descriptor.hpp"

namespace permsphere::bindings {
namespace {

/// `sides` holds the left, top, width and height of each box.
void describe(std::span<const std::uint8_t> pixels, int width, int height, bool isYuv, Numbers sides) {
  std::vector<Box> boxes;
  for (; !sides.empty(); sides = sides.subspan(4)) boxes.push_back({sides[0], sides[1], sides[2], sides[3]});
  std::vector<float> vectors(boxes.size() * kDescriptorLength);
  describeAppearance({pixels, width, height, isYuv}, boxes, vectors);
  send(vectors);
}

}  // namespace

EMSCRIPTEN_BINDINGS(appearance) { expose<describe>("describeAppearance"); }

}  // namespace permsphere::bindings
