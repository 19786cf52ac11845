#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/data/recording.hpp"

/// The methods that the tracker is measured against. None gives probabilities, so their confidences are NaN.
namespace permsphere {

/// Each track is what it was last read as.
Answers resolveByLastReading(const Recording& recording);

/// Each track is, throughout, what it was most often read as.
Answers resolveByMajorityVote(const Recording& recording);

/// The paper's filter on enough objects for every name and every visible track. A track that vanishes is forgotten,
/// and leaves its place to a new one.
Answers resolveByPaperFilter(const Recording& recording, double misreadRate, double transitionKappa,
                             const Progress& progress = {});

/// The values of κ_tr worth trying on a recording, from fast forgetting to none.
std::vector<double> transitionKappaGrid(const Recording& recording);

/// The κ_tr on that grid whose estimates agree with the most readings before seeing them. It needs no truth.
double fitTransitionKappa(const Recording& recording, double misreadRate, const Progress& progress = {});

}  // namespace permsphere
