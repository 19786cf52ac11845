#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/data/windows.hpp"
#include "permsphere/naming/candidates.hpp"

namespace permsphere {

/// What is known of the names before a recording is looked at.
struct KnownNames {
  /// The text of every label that the recording or `known` refers to.
  std::vector<std::u32string> labels;
  int groups = 0;
  /// Names that there are for certain. One with no group takes the group in which it is read.
  std::vector<Name> known = {};
  /// There are no other labels than theirs.
  bool complete = false;
};

/// Who is in a recording: a complete roster in its own order, and any other names by group and label.
struct Naming {
  Names names;
  /// For each, the probability that it is spelt rightly.
  std::vector<double> spelling;
};

/// Tells the names in a recording from its misreads. Every candidate starts as a name, and NameCleanup drops the
/// misreads in a few rounds of smoothing.
class NameFinder {
 public:
  /// Refuses a recording with more than kMostNames names.
  NameFinder(const Recording& recording, const KnownNames& knownNames);

  /// The windows of the recording, with every candidate as a name.
  [[nodiscard]] const Windows& windows() const { return windows_; }

  [[nodiscard]] Naming find(const Model& model, const Progress& progress = {}) const;

  /// The same for one window, and with its labels.
  [[nodiscard]] Naming findIn(const Window& window, const Model& model, const Progress& progress) const;

 private:
  [[nodiscard]] std::vector<Candidate> survivorsIn(const Window& window, const Model& model,
                                                   const Progress& progress) const;
  [[nodiscard]] Naming namingOf(std::vector<Candidate> candidates, const std::vector<std::u32string>& labels) const;

  const KnownNames& knownNames_;
  std::vector<Candidate> candidates_;
  Windows windows_;
};

}  // namespace permsphere
