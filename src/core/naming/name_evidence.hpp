#pragma once

#include <map>
#include <set>

#include "permsphere/common/progress.hpp"
#include "permsphere/data/recording.hpp"
#include "permsphere/tracking/names.hpp"

namespace permsphere {

/// How often each label was read.
using LabelCounts = std::map<int, double>;

double countOf(const LabelCounts& counts, int label);
double totalOf(const LabelCounts& counts);

/// What the smoothed belief says about one name.
struct NameEvidence {
  /// The labels read on it, each reading weighed by the belief that it is of this name, and by its confidence.
  LabelCounts labels;
  /// The frames in which it is more likely than not in view, last first, and the tracks that it is on there.
  std::vector<int> frames;
  std::set<int> tracks;
  /// The belief at the reading of its own label that the other names explain least: in the name itself, in all the
  /// others, and in each of those that has a share.
  double own = 0;
  double others = 0;
  std::vector<std::pair<int, double>> rivals;
};

/// Smooths the recording, and gathers the evidence on each name.
std::vector<NameEvidence> gatherNameEvidence(const Recording& recording, const Names& names, const Model& model,
                                             const Progress& progress);

}  // namespace permsphere
