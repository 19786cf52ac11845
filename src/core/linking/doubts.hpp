#pragma once

#include "permsphere/linking/chain_sampler.hpp"
#include "permsphere/linking/linkage.hpp"

namespace permsphere {

/// The other ways in which the tracklets of a Linkage might be joined, each as an exchange between two of its objects.
/// `sampler` gives the odds of the links, with the evidence of the chains on either side.
std::vector<TimedDoubt> findDoubts(const Links& links, ChainSampler& sampler, const Linkage& linkage,
                                   const Progress& progress);

}  // namespace permsphere
