#pragma once

#include <set>

#include "permsphere/naming/candidates.hpp"
#include "permsphere/naming/spellings.hpp"

namespace permsphere {

/// One round of telling names from misreads, on the evidence of one smoothing. Certain candidates are left alone.
class NameCleanup {
 public:
  /// `names` and `evidence` have an entry for each candidate.
  NameCleanup(std::vector<Candidate> candidates, const Names& names, std::vector<NameEvidence> evidence,
              const Model& model);

  /// Drops each name that the others can stand in for everywhere.
  void dropUnneeded();

  /// Drops each name that is another one misread, and gives that one its readings.
  void mergeTwins(const Progress& progress = {});

  /// Spells each name as its readings suggest.
  void respell();

  /// The candidates that are left, each with its own readings and the confidence in its spelling.
  [[nodiscard]] std::vector<Candidate> remainingCandidates() const;

 private:
  [[nodiscard]] int labelOf(int name) const { return candidates_[name].name.label; }
  [[nodiscard]] const std::u32string& textOf(int name) const { return names_.labels()[labelOf(name)]; }
  [[nodiscard]] std::function<bool(int)> freeIn(int group) const;
  void drop(int name);
  [[nodiscard]] bool isNeeded(int name) const;
  [[nodiscard]] bool mayBeOne(int name, int other) const;
  [[nodiscard]] LabelCounts together(int name, int other) const;
  [[nodiscard]] double logOddsOfOne(int name, int other) const;

  std::vector<Candidate> candidates_;
  const Names& names_;
  std::vector<NameEvidence> evidence_;
  const Model& model_;
  Spellings spellings_;
  std::vector<bool> dropped_;
  /// The names that may be dropped or respelt, the least read first.
  std::vector<int> order_;
  /// The label and group of each name.
  std::set<std::pair<int, int>> taken_;
};

}  // namespace permsphere
