#include "model.hpp"
#include "permsphere/appearance/appearance.hpp"
#include "permsphere/common/limits.hpp"
#include "permsphere/simulation/readings.hpp"

namespace permsphere::bindings {
namespace {

/// In the order of src/js/constants.js.
void constants() {
  send(std::array<double, 7>{kMostObjects, Model().misreadRate, kUsualNoise.model.misreadRate, kUsualNoise.missingRate,
                             kUnread, kLongestEmbedding, kMostNames});
}

}  // namespace

EMSCRIPTEN_BINDINGS(constants) { expose<constants>("constants"); }

}  // namespace permsphere::bindings
