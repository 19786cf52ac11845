#pragma once

#include "permsphere/tracking/names.hpp"

namespace permsphere {

/// A row is the identity of this index, or for kNone nobody: a false track or a bystander.
struct Correction {
  int row;
  int identity;

  bool operator==(const Correction&) const = default;
};

/// All that a person has said about a recording.
struct Feedback {
  /// The names that they brought, which are numbered after those that were found.
  std::vector<Name> names = {};
  /// The texts of new labels, numbered after the others.
  std::vector<std::u32string> labels = {};
  /// Of two on one row, or on one identity in one frame, the later holds.
  std::vector<Correction> given = {};
  std::vector<int> skipped = {};
  /// Each of these rows is not that identity.
  std::vector<Correction> ruledOut = {};

  /// Whether anything was said of who a row is. A skip says nothing.
  [[nodiscard]] bool hasAnswers() const { return !given.empty() || !ruledOut.empty(); }
};

}  // namespace permsphere
