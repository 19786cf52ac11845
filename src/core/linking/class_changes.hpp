#pragma once

#include <set>

#include "permsphere/data/paths.hpp"

namespace permsphere {

/// What a detector's classes say of two rows being one object. A detector may call a car a truck for a while, but it
/// then draws the same box. So a change of class costs little if the box stays as it was, or if a track of the
/// recording shows that the detector confuses the two.
class ClassChanges {
 public:
  ClassChanges(const Paths& paths, Indices classOfRow);

  /// The log likelihood ratio that a later point is of the same object as an earlier one.
  [[nodiscard]] float logRatio(int from, int to) const;

 private:
  [[nodiscard]] int classOf(int point) const { return classOfRow_[paths_.points[point].row]; }

  const Paths& paths_;
  Indices classOfRow_;
  /// The pairs of classes between which a track changes and changes back.
  std::set<std::pair<int, int>> confused_;
};

}  // namespace permsphere
