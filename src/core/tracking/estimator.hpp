#pragma once

#include "permsphere/assignment/matching.hpp"
#include "permsphere/tracking/belief.hpp"
#include "permsphere/tracking/frame.hpp"

namespace permsphere {

/// The probability that a slot holds none of the first `named` identities.
float namelessShare(const Belief& belief, int slot, int named);

/// A row for each of `slots`: its probability for each of the first `named` identities, then for being none of them.
Matrix probabilitiesOf(const Belief& belief, Indices slots, int named);

/// Names the tracks so that the fewest are expected to be wrong: the assignment that maximises Σ B, in which any
/// number of tracks may be unnamed. Reuses its memory between frames.
class Estimator {
 public:
  /// Takes the memory for so many tracks, after which an estimate for them allocates nothing.
  void reserve(int tracks, int named);

  /// An answer for each of `slots`, valid until the next call. The columns from `named` on all count as unnamed.
  ///
  /// `former` may have an identity, or kNone, for each slot. A slot keeps it unless the belief clearly favours another.
  std::span<const Answer> estimate(const Belief& belief, Indices slots, int named, const Progress& progress = {},
                                   Indices former = {});

 private:
  const double* costsOf(const Belief& belief, Indices slots, int named, int row, int former);

  Matching matching_;
  /// Cost rows are made only when the search reaches them. Each has its place in `costs_`, or kNone.
  std::vector<int> placeOfRow_;
  std::vector<double> costs_;
  std::vector<Answer> answers_;
};

}  // namespace permsphere
