#pragma once

#include "permsphere/tracking/frame.hpp"

namespace permsphere {

/// The likelihood of the readings on one sighting, as a function of its true identity.
///
/// A label that is right with probability c is otherwise any of the other names alike. Scores are likelihoods, scaled
/// down if they sum to more than 1; what they leave of 1 is shared by the names that they do not list.
class Evidence {
 public:
  /// The readings of a frame from `first` on, as far as they are of one sighting.
  Evidence(std::span<const Reading> ofFrame, int first, int named, double misreadRate);

  [[nodiscard]] std::span<const Reading> readings() const { return readings_; }
  [[nodiscard]] int sighting() const { return readings_[0].sighting; }

  /// Two sightings cannot both be certain of one identity. Such readings are only very strong, and so cancel.
  [[nodiscard]] bool isCertain() const { return certain_; }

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
  double leastRatio_ = 1;
  bool certain_ = false;
};

/// Calls `visit` with the evidence on each sighting of a frame that has any.
template <class Visit>
void forEachEvidence(const Frame& frame, int named, double misreadRate, const Visit& visit) {
  for (int first = 0; first < length(frame.readings);) {
    const Evidence evidence(frame.readings, first, named, misreadRate);
    visit(evidence);
    first += length(evidence.readings());
  }
}

}  // namespace permsphere
