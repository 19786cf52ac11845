#include <cmath>

#include "boundary.hpp"
#include "permsphere/rankings/fit_rankings.hpp"

namespace permsphere::bindings {
namespace {

/// Returns the logarithm of the total weight, or NaN if it has no sound estimate.
double describeDistribution(const PermutationDistribution& distribution) {
  const Matrix marginals = distribution.marginals();
  const Vector means = meanPlaces(marginals);
  send(distribution.logWeights());
  send(distribution.mode());
  send(marginals);
  send(means);
  send(consensusOf(means));
  send(static_cast<double>(distribution.isExact()));
  return distribution.logTotal();
}

double fromWeights(Numbers weights, int size) {
  return describeDistribution(
      PermutationDistribution(asMatrix(weights, size).unaryExpr([](double w) { return std::log(w); })));
}

double fromSphere(Numbers mean, double kappa) {
  return describeDistribution(PermutationDistribution(VonMisesFisher(asVector(mean), kappa)));
}

double distributionLogProbability(Numbers logWeights, double logTotal, Indices permutation) {
  return logShareOf(asMatrix(logWeights, length(permutation)), logTotal, permutation);
}

void sampleDistribution(Numbers logWeights, int size, int count, Seed seed) {
  Random random(seed.value);
  PermutationDistribution(asMatrix(logWeights, size)).sample(count, random, [](Indices drawn) { send(drawn); });
}

void toSphere(Numbers logWeights, int size) { send(vonMisesFisherOf(asMatrix(logWeights, size))); }

/// Sends the held-out scores, then the share and the weights of each group.
void fitGroups(Indices rankings, int size, Numbers counts, int groups, double prior, Seed seed) {
  const RankingOptions options{groups, std::isnan(prior) ? std::nullopt : std::optional(prior), seed.value};
  const RankingFit fitted = fitRankings(rankings, size, counts, options, hostProgress());
  send(fitted.heldOut);
  for (const RankingGroup& group : fitted.groups) {
    send(group.share);
    send(Matrix(group.logWeights.unaryExpr([](double value) { return std::exp(value); })));
  }
}

double mix(Numbers shares, Numbers logProbabilities) {
  std::vector<double> membership(shares.size());
  for (int g = 0; g < length(shares); ++g) membership[g] = std::log(shares[g]) + logProbabilities[g];
  const double total = shareOut(membership);
  send(membership);
  return total;
}

}  // namespace

EMSCRIPTEN_BINDINGS(rankings) {
  expose<fromWeights>("distributionFromWeights");
  expose<fromSphere>("distributionFromSphere");
  expose<distributionLogProbability>("distributionLogProbability");
  expose<sampleDistribution>("distributionSample");
  expose<toSphere>("distributionToSphere");
  expose<fitGroups>("rankingsFit");
  expose<mix>("rankingsMix");
}

}  // namespace permsphere::bindings
