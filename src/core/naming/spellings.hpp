#pragma once

#include "permsphere/naming/name_evidence.hpp"

namespace permsphere {

/// Weighs spellings against all the labels that were read on one object.
///
/// A reader can be wrong about one object for good. So each object has rates of its own at which it is read as each
/// label, which are Dirichlet about the model's, and what counts is a label's share more than its number of readings.
class Spellings {
 public:
  /// How much objects differ is learnt from `evidence`, which has an entry for each of the names.
  Spellings(const Names& names, std::span<const NameEvidence> evidence, const Model& model);

  /// log P(these labels, in some order | the object is spelt so).
  [[nodiscard]] double logLikelihood(const LabelCounts& read, int spelling) const;

  /// The likeliest spelling: `held`, or one of the commonest labels for which `isFree` holds.
  [[nodiscard]] int best(const LabelCounts& read, int held, const std::function<bool(int)>& isFree) const;

  /// The probability that a spelling is right, against those others and against one that was never read.
  [[nodiscard]] double confidence(const LabelCounts& read, int held, const std::function<bool(int)>& isFree) const;

  /// How many of the other names would be spelt just as this one is, by chance, going by the characters that they have
  /// in each place. It is near 1 for shirt numbers, and tiny for number plates.
  [[nodiscard]] double coincidence(int name) const;

 private:
  [[nodiscard]] double logWeight(double share, double count) const;
  /// How much likelier it is for the right spelling to be read so often than for a misread.
  [[nodiscard]] double logOddsOfShare(double count) const;

  const Names& names_;
  const Model& model_;
  /// How many names have each character in each place.
  std::map<std::pair<int, char32_t>, int> characters_;
  /// The mean share of an object's readings that are right.
  double right_;
  /// Of the Dirichlet: low if objects differ much in that share, and high if no more than by chance.
  double concentration_;
};

}  // namespace permsphere
