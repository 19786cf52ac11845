#include "permsphere/embedding/embedding.hpp"

#include "boundary.hpp"

namespace permsphere::bindings {
namespace {

void embedPermutation(Indices permutation) { send(embed(permutation)); }
void liftPoint(Numbers point) { send(lift(asVector(point))); }
void roundPoint(Numbers point) { send(nearestPermutation(asVector(point))); }

}  // namespace

EMSCRIPTEN_BINDINGS(embedding) {
  expose<embedPermutation>("embed");
  expose<liftPoint>("lift");
  expose<roundPoint>("nearestPermutation");
}

}  // namespace permsphere::bindings
