#include "permsphere/mending/trust.hpp"

#include <algorithm>

#include "permsphere/data/windows.hpp"
#include "permsphere/fitting/likelihood.hpp"

namespace permsphere {
namespace {

Model withTrust(Model model, double swapRate, double trust) {
  // However good the linker, it is taken to miss this share of the usual swaps. It misses all beyond the usual, which
  // leave no trace in the motion.
  constexpr double kLeastMissed = 0.1;
  const double beyondUsual = 1 - usualModel().boxSwapRate / swapRate;
  model.links.missedShare = std::max(beyondUsual, std::clamp(1 / trust, kLeastMissed, 1.0));
  model.links.trust = trust;
  model.links.doubtOdds *= std::min(trust, 1.0);
  return model;
}

/// The log likelihood by which distrust must lead.
double leadNeeded(const Window& sample, bool usesAppearance) {
  constexpr double kClearLead = 3;
  const int readings = length(sample.recording->readings());
  // Where many readings hardly tell the two apart, either will do, and distrust is quicker as it keeps fewer slots.
  constexpr double kNegligiblePerReading = 0.005;
  if (!usesAppearance) return kClearLead - kNegligiblePerReading * readings;
  // The names were found with the planner's exchanges, and so favour those, while appearance is not in the likelihood
  // at all. So it takes far more to overrule.
  constexpr double kLeadPerReading = 0.5;
  constexpr double kLeadPerName = 2;
  return kClearLead + kLeadPerReading * readings + kLeadPerName * sample.names.count();
}

}  // namespace

Model fitTrust(const Recording& linked, const Names& names, const Linkage& linkage, const Model& given,
               const Progress& progress) {
  const double swapRate = linked.hasBoxes() ? given.boxSwapRate : given.swapRate;
  if (linked.readings().empty()) return withTrust(given, swapRate, linkage.settings.trust);
  // Readings that show the tracker to err less than is usual also tell against the linker's doubts.
  Model model = given;
  model.links.doubtOdds = std::min(1.0, swapRate / usualModel().boxSwapRate);
  const Model trusting = withTrust(model, swapRate, linkage.settings.trust);
  // A track that comes back is then favoured no more than any other, as it may be the linker's own guess.
  const Model distrusting = withTrust(model, swapRate, 1 / model.constants->sameTrackFactor);
  const Window sample = Windows(linked, names).sample();
  Likelihood likelihood(*sample.recording, sample.names);
  const double lead = likelihood.of(distrusting, progress) - likelihood.of(trusting, progress);
  return lead > leadNeeded(sample, linkage.usesAppearance) ? distrusting : trusting;
}

}  // namespace permsphere
