#include "permsphere/rankings/approximation.hpp"

#include <cmath>

#include "permsphere/common/permutation.hpp"
#include "permsphere/common/simd.hpp"

namespace permsphere {
namespace {

constexpr double kLeastDoubt = 1e-15;
/// Sweeps of the chain before the first sample, and between two.
constexpr int kFirstSweeps = 100;
constexpr int kSweeps = 5;
constexpr int kMostWithTotal = 100;
/// Balancing stops once no scale moves by more than this, which is far below the error of sampling.
constexpr double kBalancedWithin = 1e-5;

double doubt(double marginal) { return simd::max(kLeastDoubt, 1 - marginal); }

/// Solves for the rough marginals, and returns v. A nearly sure distribution settles only as 1 / sweeps, so the work
/// is bounded.
std::vector<double> propagate(const MatrixView& weights, Matrix& marginals) {
  const auto n = static_cast<int>(weights.rows());
  std::vector<double> scales(n, 1);
  std::vector<double> cells(n);
  double moved = 1;
  for (int left = std::max(50, 2'000'000 / n / n); left > 0 && moved > kBalancedWithin; --left) {
    std::vector<double> sums(n);
    moved = 0;
    for (int i = 0; i < n; ++i) {
      double* row = &marginals(i, 0);
      double total = 0;
      for (int j = 0; j < n; ++j) total += cells[j] = weights(i, j) * scales[j] / std::sqrt(doubt(row[j]));
      for (int j = 0; j < n; ++j) {
        const double marginal = cells[j] / total;
        moved = simd::max(moved, std::abs(marginal - row[j]));
        sums[j] += row[j] = marginal;
      }
    }
    for (int j = 0; j < n; ++j) {
      scales[j] = std::clamp(scales[j] / sums[j], 1e-100, 1e100);
      moved = simd::max(moved, std::abs(sums[j] - 1));
    }
  }
  return scales;
}

}  // namespace

Approximation::Approximation(const MatrixView& weights, Permutation mode)
    : mode_(std::move(mode)), rough_(Matrix::Zero(size(), size())), balanced_(rough_), running_(rough_), odds_(rough_) {
  const std::vector<double> scales = propagate(weights, rough_);
  std::vector<double> below(size(), 1e-100);
  for (int i = size() - 1; i >= 0; --i) {
    double total = 0;
    for (int j = 0; j < size(); ++j) total += weights(i, j) * scales[j];
    double sum = 0;
    for (int j = 0; j < size(); ++j) {
      const double cell = balanced_(i, j) = weights(i, j) * scales[j] / total;
      running_(i, j) = sum += cell;
      odds_(i, j) = cell / below[j];
      below[j] += cell;
    }
    logScale_ += std::log(total / scales[i]);
  }
}

Matrix Approximation::logWeightsFor(const MatrixView& marginals) {
  return marginals.unaryExpr([](double b) { return std::log(simd::max(kLeastDoubt, b) * std::sqrt(doubt(b))); });
}

int Approximation::affordableSweeps() const { return std::clamp(600'000 / size(), 100, 20'000); }

// Row by row, each takes a free column by its odds. Returns the logarithm of the permutation's weight over its chance
// of being drawn, or −∞ at a dead end. With no `random`, it is that of the permutation given.
double Approximation::draw(Permutation& permutation, Random* random) const {
  std::vector<int> free = identityPermutation(size());
  double logRatio = 0;
  for (int i = 0, open = size(); open > 0; ++i, --open) {
    const double* odds = &odds_(i, 0);
    double total = 0;
    for (int at = 0; at < open; ++at) total += odds[free[at]];
    int at = 0;
    if (random == nullptr) {
      while (free[at] != permutation[i]) ++at;
    } else {
      for (double left = random->uniform() * total; at < open - 1 && (left -= odds[free[at]]) > 0;) ++at;
    }
    const int column = permutation[i] = std::exchange(free[at], free[open - 1]);
    if (odds[column] == 0) return -kInfinity;
    logRatio += std::log(balanced_(i, column) / odds[column] * total);
  }
  return logRatio;
}

// Sequential importance sampling.
Approximation::Estimate Approximation::weighDraws(int draws) const {
  Random random(0);
  Permutation drawn(size());
  std::vector<double> logRatios(draws);
  for (double& logRatio : logRatios) logRatio = draw(drawn, &random);
  const double top = *std::max_element(logRatios.begin(), logRatios.end());
  if (top == -kInfinity) return {0, 0};
  double sum = 0;
  double squares = 0;
  for (const double logRatio : logRatios) {
    const double ratio = std::exp(logRatio - top);
    sum += ratio;
    squares += ratio * ratio;
  }
  // The mode alone weighs 1.
  return {std::max(0.0, logScale_ + top + std::log(sum / draws)), sum * sum / squares};
}

double Approximation::roughLogTotal() const { return weighDraws(100).logTotal; }

// Draws serve a vague distribution well and a sharp one badly. With annealing it is the other way round.
double Approximation::logTotal() const {
  if (size() > kMostWithTotal) return kNaN;
  const int draws = affordableSweeps();
  const Estimate estimate = weighDraws(draws);
  return estimate.effectiveDraws > draws / 10.0 ? estimate.logTotal : anneal();
}

// In stages, each entry off the mode is made less likely, until the chain is mostly at the mode, whose weight is known.
// The samples of a stage give the share of the total weight that the next stage keeps.
double Approximation::anneal() const {
  Random random(0);
  Permutation permutation = mode_;
  advance(permutation, true, random);
  const double stages = 2 + 4 * std::sqrt(shareDifferent(permutation, mode_) * size());
  std::vector<double> offMode(static_cast<int>(6 * affordableSweeps() / stages));
  const double count = length(offMode);
  double logTotal = 0;
  for (double penalty = 0;;) {
    double mean = 0;
    double square = 0;
    double atMode = 0;
    for (double& off : offMode) {
      turnLoops(permutation, std::expm1(penalty), random);
      off = shareDifferent(permutation, mode_) * size();
      mean += off / count;
      square += off * off / count;
      atMode += static_cast<double>(off == 0) / count;
    }
    if (atMode > 0.5) return logTotal - std::log(atMode);
    const double step = 0.5 / std::sqrt(std::max(1.0, square - mean * mean));
    double kept = 0;
    for (const double off : offMode) kept += std::exp(step * (mean - off)) / count;
    logTotal += step * mean - std::log(kept);
    penalty += step;
  }
}

// Metropolis's rule with a fresh draw, which can cross between likely permutations that have little in common.
void Approximation::jump(Permutation& permutation, Random& random) const {
  Permutation drawn(size());
  const double logRatio = draw(drawn, &random);
  if (logRatio - draw(permutation, nullptr) > std::log(random.uniform())) permutation = drawn;
}

// A row picks a column by its weights, the row that holds that column picks next, and so on until the path meets
// itself. The rows on the loop then take what they picked. The way back has the old weights where this has the new, so
// no move need be refused; and unlike swaps, loops reach every permutation whatever pairs are forbidden. The weights on
// the mode count 1 + `pull` times.
void Approximation::turnLoops(Permutation& permutation, double pull, Random& random) const {
  const int n = size();
  std::vector<int> holder(n);
  for (int i = 0; i < n; ++i) holder[permutation[i]] = i;
  std::vector<int> picked(n);
  std::vector<int> lastPath(n, kNone);
  // The number of paths is fixed: to stop by the work done would favour the permutations that long paths end in.
  for (int path = 0; path < n / 2; ++path) {
    int row = random.below(n);
    for (; lastPath[row] != path; row = holder[picked[row]]) {
      lastPath[row] = path;
      const double* sums = &running_(row, 0);
      const double at = random.uniform() * (sums[n - 1] + pull * balanced_(row, mode_[row]));
      picked[row] = at > sums[n - 1] ? mode_[row] : static_cast<int>(std::lower_bound(sums, sums + n - 1, at) - sums);
    }
    while (permutation[row] != picked[row]) {
      permutation[row] = picked[row];
      row = std::exchange(holder[picked[row]], row);
    }
  }
}

void Approximation::advance(Permutation& permutation, bool isFirst, Random& random) const {
  jump(permutation, random);
  for (int left = isFirst ? kFirstSweeps : kSweeps; left > 0; --left) turnLoops(permutation, 0, random);
}

Matrix Approximation::marginals() const {
  Random random(0);
  Permutation permutation = mode_;
  advance(permutation, true, random);
  Matrix counts = Matrix::Zero(size(), size());
  const int sweeps = affordableSweeps();
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    if (sweep % kSweeps == 0) jump(permutation, random);
    turnLoops(permutation, 0, random);
    for (int i = 0; i < size(); ++i) ++counts(i, permutation[i]);
  }
  return counts / sweeps;
}

}  // namespace permsphere
