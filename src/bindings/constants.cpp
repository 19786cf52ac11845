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

/// Sends the usual model, and then the plain one.
void models() {
  send(usualModel());
  send(Model());
}

}  // namespace

EMSCRIPTEN_BINDINGS(constants) {
  expose<constants>("constants");
  expose<models>("models");
}

}  // namespace permsphere::bindings
