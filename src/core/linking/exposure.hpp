#pragma once

#include "permsphere/linking/linkage.hpp"
#include "permsphere/linking/links.hpp"

namespace permsphere {

/// The Exposure of each object of a Linkage, whose doubts were weighed with this `trust` in the tracker.
std::vector<Linkage::Exposure> exposuresOf(const Survey& survey, const Links& links, const Linkage& linkage,
                                           float trust);

}  // namespace permsphere
