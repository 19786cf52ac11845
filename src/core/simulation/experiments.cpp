#include "permsphere/simulation/experiments.hpp"

#include <cmath>

#include "permsphere/common/permutation.hpp"
#include "permsphere/permutations/rounded_von_mises_fisher.hpp"
#include "permsphere/recording/baselines.hpp"
#include "permsphere/recording/fit.hpp"
#include "permsphere/recording/resolve.hpp"
#include "permsphere/simulation/readings.hpp"
#include "permsphere/smoothing/smoother.hpp"
#include "permsphere/tracking/estimator.hpp"

namespace permsphere {
namespace {

/// A simulated run, with its truth kept beside it. Rows run through the tracks of one frame after another.
class Run {
 public:
  Run(const Motion& motion, double swapRate, const Trial& trial, Random& random, const Progress& progress)
      : size_(trial.size) {
    for (int row = 0; row < motion.frames * size_; ++row) {
      const int frame = row / size_;
      time_.push_back(frame);
      track_.push_back(row % size_);
      x_.push_back(motion.positions[2 * std::size_t(row)]);
      y_.push_back(motion.positions[2 * std::size_t(row) + 1]);
    }
    const Recording unread({time_, track_, x_, y_}, 0);
    const Model model{.swapRate = swapRate, .swapDistance = motion.swapDistance};
    Permutation hidden = randomPermutation(size_, random);
    for (int frame = 0; frame < motion.frames; ++frame) {
      simulateSwaps(unread.frame(frame).sightings, model, random, hidden);
      const Permutation seen = RoundedVonMisesFisher(hidden, trial.noiseKappa).sample(random);
      progress.spend(1.0 * size_ * size_);
      const Permutation order = randomPermutation(size_, random);
      truth_.insert(truth_.end(), hidden.begin(), hidden.end());
      label_.insert(label_.end(), seen.begin(), seen.end());
      firstHidden_.insert(firstHidden_.end(), order.begin(), order.end());
    }
  }

  /// What the methods get to see.
  [[nodiscard]] Recording recording(double missingRate) const {
    const auto missing = static_cast<int>(std::lround(missingRate * size_));
    std::vector<int> label = label_;
    for (int start = 0; start < length(label); start += size_) {
      for (int i = 0; i < missing; ++i) label[start + firstHidden_[start + i]] = kNone;
    }
    return {{time_, track_, x_, y_, label}, size_};
  }

  [[nodiscard]] double error(const Answers& answers) const { return shareDifferent(answers.identity, truth_); }

  /// The error in one frame, counted from 1.
  [[nodiscard]] double errorAfter(int frames, const Answers& answers) const {
    const auto part = [&](Indices column) { return column.subspan(std::size_t(frames - 1) * size_, size_); };
    return shareDifferent(part(answers.identity), part(truth_));
  }

 private:
  int size_;
  std::vector<double> time_;
  std::vector<double> x_;
  std::vector<double> y_;
  std::vector<int> track_;
  std::vector<int> label_;
  std::vector<int> truth_;
  /// The tracks of each frame, in the order in which their readings go missing.
  std::vector<int> firstHidden_;
};

/// The live answers come with the smoother's forward pass.
std::array<Answers, 2> resolveLiveAndSmoothed(const Recording& recording, const Model& model,
                                              const Progress& progress) {
  std::array both{Answers(recording.rows()), Answers(recording.rows())};
  Estimator estimator;
  const auto into = [&](Answers& answers) {
    return [&](int index, const Belief& belief, Indices slots) {
      answers.set(recording.rowsOf(index), estimator.estimate(belief, slots, recording.named(), progress));
    };
  };
  smooth(recording, Names(recording.named()), model, into(both[1]), progress, kLevelBytes, into(both[0]));
  return both;
}

Spread spreadOf(const VectorView& errors) {
  const double squares = (errors.array() - errors.mean()).square().sum();
  return {errors.mean(), std::sqrt(squares / std::max(length(errors) - 1, 1))};
}

/// What the filters are told. At chance a reading would weigh nothing, so they are told a little less than that.
double toldMisreadRate(const Trial& trial) { return std::min(trial.misreadRate, 0.99 * (1 - 1.0 / trial.size)); }

/// Where on a grid an error with one valley is least, by going downhill from the middle.
double descend(const std::vector<double>& grid, const std::function<double(double)>& errorAt) {
  const int middle = (length(grid) - 1) / 2;
  int best = middle;
  double lowest = errorAt(grid[best]);
  for (const int step : {-1, 1}) {
    for (int next = best + step; next >= 0 && next < length(grid); next += step) {
      const double error = errorAt(grid[next]);
      if (error >= lowest) break;
      best = next;
      lowest = error;
    }
    if (best != middle) break;
  }
  return grid[best];
}

void check(const Trial& trial) {
  require(trial.size >= 2 && trial.frames >= 1 && trial.repeats >= 1, "a trial needs objects, frames and repeats");
  for (const double rate : trial.missingRates) require(rate >= 0 && rate <= 1, "missingRate must be from 0 to 1");
}

/// For each missing rate, the spread of the four errors that `measure` gives for a run and the index of that rate.
template <class Simulate, class Measure>
std::vector<std::array<Spread, 4>> repeat(const Trial& trial, const Progress& progress, const Simulate& simulate,
                                          const Measure& measure) {
  const int rates = length(trial.missingRates);
  Eigen::MatrixXd errors(trial.repeats, 4 * rates);
  for (int count = 0; count < trial.repeats; ++count) {
    progress.step(count, trial.repeats);
    const Run run = simulate(count);
    for (int rate = 0; rate < rates; ++rate) {
      const std::array<double, 4> found = measure(run, run.recording(trial.missingRates[rate]), rate);
      for (int k = 0; k < 4; ++k) errors(count, 4 * rate + k) = found[k];
    }
  }
  std::vector<std::array<Spread, 4>> spreads(rates);
  for (int k = 0; k < 4 * rates; ++k) spreads[k / 4][k % 4] = spreadOf(errors.col(k));
  return spreads;
}

}  // namespace

std::vector<Outcome> runFixedTrial(const Trial& trial, const Progress& progress) {
  check(trial);
  const Motion still{trial.size, trial.frames, 1, 1, 1, std::vector<double>(2ULL * trial.size * trial.frames)};
  const Model model{.misreadRate = toldMisreadRate(trial), .swapRate = 0, .driftRate = 0};
  const Progress within = progress.workOnly();
  const auto simulate = [&](int stream) {
    Random random(trial.seed, stream);
    return Run(still, 0, trial, random, within);
  };
  const auto measure = [&](const Run& run, const Recording& recording, int /*rate*/) {
    const Answers paper = resolveByPaperFilter(recording, model.misreadRate, kInfinity, within);
    return std::array{run.errorAfter(trial.frames, resolveByLastReading(recording)),
                      run.errorAfter(std::min(10, trial.frames), paper), run.errorAfter(trial.frames, paper),
                      run.errorAfter(trial.frames, resolveLive(recording, model, within))};
  };
  std::vector<Outcome> outcomes;
  for (const auto& [last, early, paper, live] : repeat(trial, progress, simulate, measure)) {
    outcomes.push_back({kInfinity, last, early, paper, live, {}});
  }
  return outcomes;
}

std::vector<Outcome> runTrackingTrial(Scene scene, const Trial& trial, const Progress& progress) {
  check(trial);
  const Progress within = progress.workOnly();
  const auto simulate = [&](int stream, int frames) {
    Random random(trial.seed, stream);
    return Run(scene(trial.size, frames, random), Model().swapRate, trial, random, within);
  };
  const auto paper = [&](const Run& run, const Recording& recording, double kappa) {
    return run.error(resolveByPaperFilter(recording, toldMisreadRate(trial), kappa, within));
  };

  const Run training = simulate(0, 2 * trial.frames);
  const Model model = fitPlainModel(training.recording(0), progress.stage(0, 0.25));
  std::vector<double> kappas;
  for (const double rate : trial.missingRates) {
    const Recording recording = training.recording(rate);
    const auto errorAt = [&](double kappa) { return paper(training, recording, kappa); };
    kappas.push_back(descend(transitionKappaGrid(recording), errorAt));
  }

  const auto measure = [&](const Run& run, const Recording& recording, int rate) {
    const auto [live, smoothed] = resolveLiveAndSmoothed(recording, model, within);
    return std::array{run.error(resolveByLastReading(recording)), paper(run, recording, kappas[rate]), run.error(live),
                      run.error(smoothed)};
  };
  const auto tested = [&](int count) { return simulate(count + 1, trial.frames); };
  std::vector<Outcome> outcomes;
  for (const auto& [last, filtered, live, smoothed] : repeat(trial, progress.stage(0.25, 1), tested, measure)) {
    outcomes.push_back({kappas[outcomes.size()], last, {}, filtered, live, smoothed});
  }
  return outcomes;
}

}  // namespace permsphere
