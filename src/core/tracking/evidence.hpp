#pragma once

#include "permsphere/tracking/frame.hpp"

namespace permsphere {

/// The likelihood of the readings on one sighting, as a function of its true identity.
///
/// A label that is right with probability c is otherwise any of the other names alike. Scores are likelihoods, scaled
/// down if they sum to more than 1; what they leave of 1 is shared by the names that they do not list.
class Evidence {
 public:
  /// Takes the readings of one sighting off the front of `readings`.
  Evidence(std::span<const Reading>& readings, int named, double misreadRate);

  [[nodiscard]] std::span<const Reading> readings() const { return readings_; }
  [[nodiscard]] int sighting() const { return readings_[0].sighting; }
  [[nodiscard]] bool isCertain() const { return readings_.size() == 1 && readings_[0].confidence == 1; }

  /// The likelihood of a listed identity, over that of one not listed.
  [[nodiscard]] double ratio(const Reading& reading) const;

  /// The probability of these readings, given a row of the belief.
  [[nodiscard]] double probability(const float* row) const;

 private:
  [[nodiscard]] double score(const Reading& reading) const;

  std::span<const Reading> readings_;
  double usualScore_;
  double scale_ = 1;
  double unlisted_ = 0;
};

}  // namespace permsphere
