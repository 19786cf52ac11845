#include "permsphere/tracking/identity_filter.hpp"

#include <cmath>

namespace permsphere {

void IdentityFilter::mix(const Frame& frame) {
  for (const Swap& swap : frame.swaps ? *frame.swaps : proximity_.swaps(frame.sightings, model_, frame.elapsed)) {
    roster_.belief.mix(roster_.rows[swap.first], roster_.rows[swap.second], swap.probability);
  }
  // At this much drift a row and the hidden slots are mixed through; more would swap them back.
  const double complete = roster_.belief.hidden() / (roster_.belief.hidden() + 1.0);
  roster_.belief.drift(std::min(complete, 1 - std::pow(1 - model_.driftRate, frame.elapsed)));
}

void IdentityFilter::observe(const Frame& frame) {
  update_.begin(roster_.belief);
  forEachEvidence(frame, roster_.belief.named(), model_.misreadRate,
                  [&](const Evidence& evidence) { update_.multiply(roster_.rows[evidence.sighting()], evidence); });
  update_.finish();
}

double IdentityFilter::logLikelihood(const Frame& frame) const {
  double total = 0;
  forEachEvidence(frame, roster_.belief.named(), model_.misreadRate, [&](const Evidence& evidence) {
    total += std::log(evidence.probability(roster_.belief.row(roster_.rows[evidence.sighting()])));
  });
  return total;
}

}  // namespace permsphere
