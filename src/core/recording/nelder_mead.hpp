#pragma once

#include <functional>

#include "permsphere/common/types.hpp"

namespace permsphere {

/// Nelder and Mead's simplex search for a minimum, from `start` with steps of `step`. Stops once the values on the
/// simplex are within `tolerance` of each other, or after about `mostCalls` calls.
Vector minimize(const std::function<double(const Vector&)>& cost, const Vector& start, double step, double tolerance,
                int mostCalls);

}  // namespace permsphere
