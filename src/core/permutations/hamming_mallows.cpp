#include "permsphere/permutations/hamming_mallows.hpp"

#include <cmath>
#include <map>

#include "permsphere/assignment/assignment.hpp"
#include "permsphere/common/bisection.hpp"
#include "permsphere/common/permutation.hpp"

namespace permsphere {
namespace {

/// The ways to fill `open` entries, of which `agreeable` could still agree with the centre, each way weighted by
/// e^−θ for every agreeable entry that it gets wrong.
///
/// That weight is a mixture: each agreeable entry is pinned to the centre with weight 1 − e^−θ or left loose with
/// weight e^−θ, and the entries not pinned are shuffled. So the sum has one term for each number of loose entries.
struct Completions {
  double logTotal = 0;
  double meanWrong = 0;
  std::vector<double> looseShares;

  Completions(int open, int agreeable, double theta) : looseShares(agreeable + 1) {
    const double logPinned = std::log(-std::expm1(-theta));
    double logWays = std::lgamma(open - agreeable + 1.0);
    for (int loose = 0; loose <= agreeable; ++loose) {
      looseShares[loose] = logWays - theta * loose + (loose < agreeable ? (agreeable - loose) * logPinned : 0);
      logWays += std::log((agreeable - loose) * (open - agreeable + loose + 1.0) / (loose + 1));
    }
    const double top = *std::max_element(looseShares.begin(), looseShares.end());
    double total = 0;
    for (double& share : looseShares) total += share = std::exp(share - top);
    logTotal = top + std::log(total);
    for (double& share : looseShares) share /= total;
    for (int loose = 1; loose <= agreeable; ++loose) {
      meanWrong += looseShares[loose] * loose * (1 - 1.0 / (open - agreeable + loose));
    }
  }
};

/// How a partial permutation stands to the centre. `wrong` counts the entries that disagree in every completion.
struct Agreement {
  int open = 0;
  int agreeable = 0;
  int wrong = 0;

  Agreement(Indices partial, const Permutation& center) {
    std::vector<bool> taken(center.size());
    for (const int entry : partial) {
      if (entry != kNone) taken[entry] = true;
    }
    for (int i = 0; i < length(center); ++i) {
      const bool unknown = partial[i] == kNone;
      open += static_cast<int>(unknown);
      agreeable += static_cast<int>(unknown && !taken[center[i]]);
      wrong += static_cast<int>(unknown ? taken[center[i]] : partial[i] != center[i]);
    }
  }
};

/// The κ at which `excess(θ)`, which is positive below it, falls to 0.
template <class Excess>
double solveKappa(int size, const Excess& excess) {
  if (size == 1 || excess(0) <= 1e-12) return 0;
  const double certain = std::log(size / kEpsilon);
  return (size - 1) * bisect(0, certain, 60, [&](double theta) { return excess(theta) > 0; });
}

}  // namespace

HammingMallows::HammingMallows(Indices center, double kappa)
    : center_(center.begin(), center.end()), kappa_(kappa), theta_(kappa / std::max(length(center) - 1, 1)) {
  require(isPermutation(center), "center must hold each of 0 to n-1 once");
  require(kappa >= 0 && std::isfinite(kappa), "kappa must be finite and at least 0");
  looseCdf_ = Completions(length(center), length(center), theta_).looseShares;
  std::partial_sum(looseCdf_.begin(), looseCdf_.end(), looseCdf_.begin());
}

double HammingMallows::wrongShare() const {
  return Completions(length(center_), length(center_), theta_).meanWrong / length(center_);
}

double HammingMallows::logProbability(Indices partialPermutation) const {
  require(partialPermutation.size() == center_.size() && isPartialPermutation(partialPermutation),
          "permutation must be as long as the center, with no entry twice");
  const Agreement agreement(partialPermutation, center_);
  return Completions(agreement.open, agreement.agreeable, theta_).logTotal - theta_ * agreement.wrong -
         Completions(length(center_), length(center_), theta_).logTotal;
}

Permutation HammingMallows::sample(Random& random) const {
  const auto loose =
      static_cast<int>(std::lower_bound(looseCdf_.begin(), looseCdf_.end() - 1, random.uniform()) - looseCdf_.begin());
  Permutation places = identityPermutation(length(center_));
  random.choose(places, loose);
  Permutation drawn = center_;
  for (int i = 1; i < loose; ++i) std::swap(drawn[places[i]], drawn[places[random.below(i + 1)]]);
  return drawn;
}

double HammingMallows::kappaFor(int size, double wrongShare) {
  require(size >= 1 && wrongShare >= 0 && wrongShare <= 1 - 1.0 / size + 1e-12, "wrongShare must be from 0 to 1 - 1/n");
  return solveKappa(size, [&](double theta) { return Completions(size, size, theta).meanWrong - wrongShare * size; });
}

HammingMallows HammingMallows::fit(Indices permutations, int size) {
  require(size >= 1 && !permutations.empty() && permutations.size() % size == 0,
          "permutations must hold one or more lists of the same size");
  Matrix votes = Matrix::Zero(size, size);
  for (int at = 0; at < length(permutations); at += size) {
    const Indices partial = permutations.subspan(at, size);
    require(isPartialPermutation(partial), "a partial permutation must not hold an entry twice");
    for (int i = 0; i < size; ++i) {
      if (partial[i] != kNone) votes(i, partial[i]) += 1;
    }
  }
  const Permutation center = solveAssignment(votes, Goal::kMaximize).columns;

  // The likelihood is highest where the model expects as many wrong entries as the completed data hold.
  std::map<std::pair<int, int>, double> shareOfShape;
  const double share = static_cast<double>(size) / length(permutations);
  double wrong = 0;
  for (int at = 0; at < length(permutations); at += size) {
    const Agreement agreement(permutations.subspan(at, size), center);
    shareOfShape[{agreement.open, agreement.agreeable}] += share;
    wrong += share * agreement.wrong;
  }
  return {center, solveKappa(size, [&](double theta) {
            double excess = Completions(size, size, theta).meanWrong - wrong;
            for (const auto& [shape, weight] : shareOfShape) {
              excess -= weight * Completions(shape.first, shape.second, theta).meanWrong;
            }
            return excess;
          })};
}

}  // namespace permsphere
