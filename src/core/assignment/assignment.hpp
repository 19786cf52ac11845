#pragma once

#include "permsphere/common/types.hpp"

namespace permsphere {

enum class Goal { kMinimize, kMaximize };

struct Assignment {
  /// The column of each row; kNone for the rows left out when rows outnumber columns.
  std::vector<int> columns;
  double total = 0;
};

/// Pairs rows with distinct columns, as many as the shorter side has, for the best total.
///
/// +∞ forbids a pair, and so does −∞ when maximising. Throws std::invalid_argument for a NaN, for −∞ when minimising,
/// and when the forbidden pairs leave no complete assignment. To solve a series of related problems, see Matching.
Assignment solveAssignment(const MatrixView& costs, Goal goal = Goal::kMinimize);

}  // namespace permsphere
