#pragma once

#include <map>
#include <set>

#include "permsphere/data/recording.hpp"
#include "permsphere/tracking/names.hpp"

namespace permsphere {

/// Judges whether a roster lists all the objects that are read in a recording, or only some, such as one team.
class RosterCoverage {
 public:
  RosterCoverage(const Recording& recording, std::span<const Name> roster);

  /// Whether the labels that it lacks are read too often to be misreads of its own.
  [[nodiscard]] bool mayBePartial() const { return areTooMany(allReadings_ - listedReadings_); }

  /// The labels of the names that were found, in order, but for the roster's and their misspellings. There are none if
  /// they are read so seldom that they may be misreads after all.
  [[nodiscard]] std::vector<int> outsidersAmong(const Names& found) const;

 private:
  [[nodiscard]] bool areTooMany(int otherReadings) const;
  [[nodiscard]] bool isMisspelling(int label, const Names& found) const;

  std::set<int> listed_;
  /// How often each label is read, if it ever is.
  std::map<int, int> readings_;
  int allReadings_;
  int listedReadings_ = 0;
};

}  // namespace permsphere
