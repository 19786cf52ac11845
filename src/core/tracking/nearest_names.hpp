#pragma once

#include "permsphere/tracking/names.hpp"

namespace permsphere {

/// For each label, the identity that it is likeliest to be a misread of, or kNone if it is a name itself or like none.
/// Two texts are compared if they are the same once a character may be dropped from each, so the cost is nearly linear.
std::vector<int> nearestNames(const Names& names);

}  // namespace permsphere
