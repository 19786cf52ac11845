#pragma once

#include "permsphere/assignment/matching.hpp"
#include "permsphere/tracking/belief.hpp"
#include "permsphere/tracking/frame.hpp"

namespace permsphere {

/// Names the tracks so that the fewest are expected to be wrong: the assignment that maximises Σ B, in which any
/// number of tracks may be unnamed. Reuses its memory between frames.
class Estimator {
 public:
  /// An answer for each of `rows`, valid until the next call.
  std::span<const Answer> estimate(const Belief& belief, Indices rows);

 private:
  const double* costsOf(const Belief& belief, int row);

  Matching matching_;
  /// Cost rows are made only when the search reaches them. Each has its place in `costs_`, or kNone.
  std::vector<int> placeOfRow_;
  std::vector<double> costs_;
  std::vector<Answer> answers_;
};

}  // namespace permsphere
