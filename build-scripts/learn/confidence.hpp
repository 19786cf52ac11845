#pragma once

#include "search.hpp"

namespace permsphere::learn {

template <float ConfidenceWeights::*kMember>
float* weightIn(ConfidenceWeights& weights) {
  return &(weights.*kMember);
}

/// The weights at which each file's mean confidence is nearest to its score, over the folds but one. The outcomes are
/// those of networks that had not seen their clips.
inline ConfidenceWeights learnConfidence(std::span<const Trial> trials, std::vector<Outcome> outcomes, int leftOut) {
  // Too much doubt is the lesser fault. Confidence that is more than this above the score counts so many times over.
  constexpr double kTooSure = 0.14;
  constexpr double kTooSureWeight = 4;
  // A file of true tracks counts for this share of a tracker's, as nobody brings one to be mended.
  constexpr double kTrueWeight = 0.15;
  constexpr int kGenerations = 8;
  constexpr int kPopulation = 24;
  std::map<std::string, int> counts;
  for (const Trial& trial : trials) ++counts[trial.kind()];
  using W = ConfidenceWeights;
  W weights{};
  const auto loss = [&](const std::vector<double>&) {
    double sum = 0;
    for (int at = 0; at < length(trials); ++at) {
      if (trials[at].clip->fold == leftOut) continue;
      const double excess = outcomes[at].expected(weights) - outcomes[at].idf1;
      sum += (std::abs(excess) + kTooSureWeight * std::max(0.0, excess - kTooSure)) *
             (trials[at].clip->isTrue ? kTrueWeight : 1) / std::sqrt(counts[trials[at].kind()]);
    }
    return sum;
  };
  minimise<W>({{weightIn<&W::dissent>, true, 4, 0.2},
               {weightIn<&W::doubts>, true, 0.1, 0.6},
               {weightIn<&W::blindMeetings>, true, 0.05, 0.6}},
              kGenerations, kPopulation, weights, loss);
  return weights;
}

}  // namespace permsphere::learn
