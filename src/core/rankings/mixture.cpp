#include "permsphere/rankings/mixture.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace permsphere {
namespace {

/// A smaller total is near underflow, so it is worked out another way.
constexpr double kLeastPlainTotal = 1e-200;

using Counts = std::span<const double>;
using Groups = std::vector<RankingGroup>;

constexpr int kStarts = 12;
constexpr int kRoundsOfAStart = 40;
constexpr int kMostRounds = 400;
/// The fit stops once a step promises less than this, in log probability a ranking. One group that sees whole
/// rankings gets there in a few steps, and can afford more digits than a slow climb through unknowns.
constexpr double kQuickTolerance = 1e-12;
constexpr double kSlowTolerance = 2e-6;

double quickLogTotal(const PermutationDistribution& distribution) {
  return distribution.isExact() ? distribution.logTotal() : distribution.approximation()->roughLogTotal();
}

/// What the ballots say under a mixture.
struct Tally {
  /// Of each group: how many rankings are its own, and how many of those put item i in place j.
  std::vector<double> members;
  std::vector<Matrix> places;
  std::vector<double> logProbabilities;
  double logLikelihood = 0;

  Tally(const Ballots& ballots, int groups)
      : members(groups),
        places(groups, Matrix::Zero(ballots.size, ballots.size)),
        logProbabilities(ballots.counts.size()) {}

  /// Shares out the known places of a batch's ballots, and returns how many fell to each group. `offsets` holds all of
  /// a ballot's log probability in each group but the weights of those places.
  std::vector<double> add(const Ballots& ballots, const Ballots::Batch& batch, Counts counts,
                          std::span<const RankingGroup> groups, const std::vector<double>& offsets) {
    std::vector<double> added(groups.size());
    std::vector<double> shares;
    for (int ballot = batch.begin; ballot < batch.end; ++ballot) {
      if (counts[ballot] == 0) continue;
      const Indices ranking = ballots.ranking(ballot);
      shares = offsets;
      for (int g = 0; g < length(groups); ++g) {
        for (int i = 0; i < ballots.size; ++i)
          shares[g] += ranking[i] == kNone ? 0 : groups[g].logWeights(i, ranking[i]);
      }
      logProbabilities[ballot] = shareOut(shares);
      logLikelihood += counts[ballot] * logProbabilities[ballot];
      for (int g = 0; g < length(groups); ++g) {
        const double count = counts[ballot] * shares[g];
        added[g] += count;
        members[g] += count;
        for (int i = 0; i < ballots.size; ++i) {
          if (ranking[i] != kNone) places[g](i, ranking[i]) += count;
        }
      }
    }
    return added;
  }

  void fill(int group, const Gaps& gaps, double count, const Matrix& marginals) {
    for (int i = 0; i < length(gaps.rows); ++i) {
      for (int j = 0; j < length(gaps.rows); ++j)
        places[group](gaps.rows[i], gaps.columns[j]) += count * marginals(i, j);
    }
  }

  /// With the prior, which counts as one more member of each group.
  [[nodiscard]] double share(int group) const {
    return (members[group] + 1) / (std::accumulate(members.begin(), members.end(), 0.0) + length(members));
  }

  /// The marginals that the group should have.
  [[nodiscard]] Matrix target(int group, double prior) const {
    return (places[group].array() + prior / static_cast<double>(places[group].rows())) / (members[group] + prior);
  }
};

/// The groups as distributions, whose log weights replace those given.
struct Mixture {
  Groups groups;
  std::vector<PermutationDistribution> distributions;
  std::vector<double> logTotals;

  explicit Mixture(Groups given) : groups(std::move(given)) {
    for (RankingGroup& group : groups) {
      group.logWeights = distributions.emplace_back(group.logWeights).logWeights();
      logTotals.push_back(quickLogTotal(distributions.back()));
    }
  }

  [[nodiscard]] double logPrior(double prior) const {
    double sum = 0;
    for (int g = 0; g < length(groups); ++g) {
      const Matrix& theta = groups[g].logWeights;
      sum += std::log(groups[g].share) + prior * (theta.sum() / static_cast<double>(theta.rows()) - logTotals[g]);
    }
    return sum;
  }

  /// The expectation step. All top-k ballots are completed by the group's own sums, in one more pass over them.
  [[nodiscard]] Tally tally(const Ballots& ballots, Counts counts, const Progress& progress) const {
    Tally result(ballots, length(groups));
    std::vector<std::vector<SubsetSums::Tail>> tails(groups.size());
    std::vector<double> offsets(groups.size());
    for (const Ballots::Batch& batch : ballots.batches) {
      if (*std::max_element(&counts[batch.begin], &counts[batch.end - 1] + 1) == 0) continue;
      std::vector<Matrix> marginals(groups.size());
      for (int g = 0; g < length(groups); ++g) {
        offsets[g] = std::log(groups[g].share) - logTotals[g] + complete(g, batch, marginals[g], progress);
      }
      const std::vector<double> added = result.add(ballots, batch, counts, groups, offsets);
      for (int g = 0; g < length(groups); ++g) {
        if (marginals[g].size() > 0) {
          result.fill(g, batch.gaps, added[g], marginals[g]);
        } else if (batch.tail != 0) {
          tails[g].push_back({batch.tail, added[g]});
        }
      }
    }
    for (int g = 0; g < length(groups); ++g) {
      if (!tails[g].empty()) result.places[g] += distributions[g].subsetSums()->expectedCounts(tails[g]);
    }
    return result;
  }

  /// The logarithm of the total weight of the ways to fill a batch's gaps. Unless the group's sums hold that, it also
  /// gives the marginals within the gaps.
  double complete(int group, const Ballots::Batch& batch, Matrix& marginals, const Progress& progress) const {
    if (batch.gaps.rows.empty()) return 0;
    const double total = batch.tail == 0 ? 0 : distributions[group].subsetSums()->total(batch.tail);
    if (total > kLeastPlainTotal) return std::log(total);
    if (length(batch.gaps.rows) > 12) progress.report(0);
    const PermutationDistribution rest(batch.gaps.within(groups[group].logWeights));
    marginals = rest.isExact() ? rest.marginals() : rest.approximation()->roughMarginals();
    return rest.logScale() + quickLogTotal(rest);
  }
};

/// One of several starts, under a model that needs no permanent: each item draws its place by itself. Each group
/// begins around a ballot drawn by its count.
Tally start(const Ballots& ballots, Counts counts, int count, double prior, Random& random) {
  const int n = ballots.size;
  Groups groups(count, {1, Matrix::Zero(n, n)});
  for (RankingGroup& group : groups) {
    double left = random.uniform() * std::accumulate(counts.begin(), counts.end(), 0.0);
    int ballot = 0;
    while (ballot < length(counts) - 1 && (left -= counts[ballot]) > 0) ++ballot;
    for (int i = 0; i < n; ++i) {
      const int own = ballots.ranking(ballot)[i];
      for (int place = 0; place < n; ++place) {
        group.logWeights(i, place) = 0.1 * random.normal() - (own == kNone ? n / 3.0 : std::abs(place - own)) * 3 / n;
      }
    }
  }
  std::vector<double> offsets(count);
  for (int round = 1;; ++round) {
    Tally tally(ballots, count);
    for (const Ballots::Batch& batch : ballots.batches) {
      const std::vector<double> added = tally.add(ballots, batch, counts, groups, offsets);
      const int open = length(batch.gaps.rows);
      for (int g = 0; g < count && open > 0; ++g) tally.fill(g, batch.gaps, added[g] / open, Matrix::Ones(open, open));
    }
    if (round == kRoundsOfAStart || count == 1) return tally;
    for (int g = 0; g < count; ++g) {
      offsets[g] = std::log(tally.share(g));
      groups[g].logWeights = tally.target(g, prior).unaryExpr([](double share) { return std::log(share); });
    }
  }
}

}  // namespace

double shareOut(std::span<double> logWeights) {
  const double top = *std::max_element(logWeights.begin(), logWeights.end());
  double sum = 0;
  for (double& value : logWeights) sum += value = value == top ? 1 : std::exp(value - top);
  for (double& value : logWeights) value /= sum;
  return top + std::log(sum);
}

// The likelihood peaks where each group's marginals meet their target. The step towards that is the change in log
// weights that the Approximation would need, which is close to Newton's; it is halved while it gains too little.
Groups fitMixture(const Ballots& ballots, Counts counts, int groups, double prior, Random& random,
                  const Progress& progress) {
  Tally tally = start(ballots, counts, groups, prior, random);
  for (int tried = 1; tried < kStarts && groups > 1; ++tried) {
    progress.report(0.2 * tried / kStarts);
    Tally other = start(ballots, counts, groups, prior, random);
    if (other.logLikelihood > tally.logLikelihood) tally = std::move(other);
  }

  const int n = ballots.size;
  const bool isExact = n <= SubsetSums::kMostRows;
  const bool isQuick = groups == 1 && ballots.batches.size() == 1 && ballots.batches[0].gaps.rows.empty();
  const double enough =
      std::accumulate(counts.begin(), counts.end(), 0.0) * (isQuick ? kQuickTolerance : kSlowTolerance);
  Groups best(groups, {0, Matrix::Zero(n, n)});
  std::vector<Matrix> marginals(groups, Matrix::Constant(n, n, 1.0 / n));
  double score = -kInfinity;
  double step = 1;
  for (int round = 0; round < kMostRounds; ++round) {
    Groups next = best;
    double promised = 0;
    for (int g = 0; g < groups; ++g) {
      const Matrix target = tally.target(g, prior);
      const Matrix change = Approximation::logWeightsFor(target) - Approximation::logWeightsFor(marginals[g]);
      promised += step * (tally.members[g] + prior) * (target - marginals[g]).cwiseProduct(change).sum();
      next[g].logWeights += step * change;
      next[g].share = tally.share(g);
    }
    if (round > 0 && promised < enough) break;
    const Progress now = progress.stage(1 - 0.8 * std::pow(0.95, round), 1);
    now.report(0);
    const Mixture mixture(std::move(next));
    Tally tried = mixture.tally(ballots, counts, now);
    const double triedScore = tried.logLikelihood + mixture.logPrior(prior);
    // An estimated score is too noisy to judge a step, and there the step is right as it is.
    if (isExact && triedScore < score + promised / 4) {
      step /= 2;
      continue;
    }
    for (int g = 0; g < groups; ++g)
      marginals[g] = isExact ? mixture.distributions[g].marginals() : tally.target(g, prior);
    best = mixture.groups;
    tally = std::move(tried);
    score = triedScore;
    step = std::min(1.0, 1.25 * step);
  }
  return best;
}

std::vector<double> logProbabilities(const Ballots& ballots, Counts counts, std::span<const RankingGroup> groups) {
  return Mixture({groups.begin(), groups.end()}).tally(ballots, counts, {}).logProbabilities;
}

}  // namespace permsphere
