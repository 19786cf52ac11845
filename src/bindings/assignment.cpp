#include "permsphere/assignment/assignment.hpp"

#include "boundary.hpp"

namespace permsphere::bindings {
namespace {

double solve(Numbers costs, int rows, bool maximize) {
  const Assignment best = solveAssignment(asMatrix(costs, rows), maximize ? Goal::kMaximize : Goal::kMinimize);
  send(best.columns);
  return best.total;
}

}  // namespace

EMSCRIPTEN_BINDINGS(assignment) { expose<solve>("solveAssignment"); }

}  // namespace permsphere::bindings
