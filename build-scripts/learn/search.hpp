#pragma once

#include <atomic>
#include <future>
#include <thread>

#include "clips.hpp"
#include "permsphere/common/permutation.hpp"

/// Chooses settings by the cross-entropy method: draw some, keep the best quarter, and draw again around those.
namespace permsphere::learn {

template <class Work>
void inParallel(int count, const Work& work) {
  std::atomic<int> next = 0;
  std::vector<std::future<void>> workers;
  for (unsigned core = 0; core < std::max(1U, std::thread::hardware_concurrency()); ++core) {
    workers.push_back(std::async(std::launch::async, [&] {
      for (int index = next++; index < count; index = next++) work(index);
    }));
  }
  for (auto& worker : workers) worker.get();
}

/// One clip, mended by motion alone or with one source of vectors.
struct Trial {
  const Clip* clip;
  std::string source;
  /// For `run`. It has not learnt from this clip's video.
  const LinkNetwork* network = nullptr;

  /// The folder and the source, which make a line of the published tables.
  [[nodiscard]] std::string kind() const { return clip->folder + " " + (source.empty() ? "motion" : source); }

  [[nodiscard]] double given() const {
    Answers answers(length(clip->rows));
    for (int row = 0; row < length(clip->rows); ++row) {
      answers.identity[row] = static_cast<int>(clip->rows[row].track);
      answers.confidence[row] = 1;
    }
    return scoreOf(clip->rows, answers).idf1;
  }

  /// Its confidences are plain shares of the samples.
  [[nodiscard]] Score run(LinkModel model) const {
    model.network = *network;
    model.byMotion.confidencePower = model.withAppearance.confidencePower = 1;
    const Linkage linkage = link(recordingOf(clip->rows), Model(), clip->embeddingsFrom(source), kNone, {}, model);
    const std::vector<float> confidences = linkage.confidences();
    Answers answers(length(clip->rows));
    for (int row = 0; row < length(clip->rows); ++row) {
      answers.identity[row] = linkage.objectOf(row);
      answers.confidence[row] = confidences[linkage.trackletOfRow[row]];
    }
    return scoreOf(clip->rows, answers);
  }
};

/// The power of the confidence at which the folder whose IDF1 is expected worst is expected best.
inline float confidencePower(std::vector<Trial> trials, const LinkModel& model) {
  constexpr int kStepsInOne = 20;
  constexpr int kHighest = 10;
  std::erase_if(trials, [](const Trial& trial) { return trial.clip->isTrue; });
  std::vector<Score> scores(trials.size());
  inParallel(length(trials), [&](int at) {
    scores[at] = Trial{trials[at].clip, trials[at].source, &model.network}.run(model);
  });
  std::pair best(kInfinity, 1.0);
  for (int step = kStepsInOne; step <= kHighest * kStepsInOne; ++step) {
    const double power = 1.0 * step / kStepsInOne;
    std::map<std::string, std::pair<double, int>> sums;
    for (int at = 0; at < length(trials); ++at) {
      auto& [excess, count] = sums[trials[at].kind()];
      excess += scores[at].expected(power) - scores[at].idf1;
      ++count;
    }
    double worst = 0;
    for (const auto& [set, sum] : sums) worst = std::max(worst, std::abs(sum.first / sum.second));
    best = std::min(best, {worst, power});
  }
  return static_cast<float>(best.second);
}

/// A setting, and the normal distribution that it is first drawn from. That of a positive one is of its logarithm.
template <class Settings>
struct RangeIn {
  float* (*in)(Settings&);
  bool isPositive;
  double centre;
  double spread;
};
using Range = RangeIn<LinkModel>;

/// Writes into `settings` those with the least loss. `lossOf` takes the values that were drawn, once they are written.
template <class Settings, class Loss>
void minimise(std::vector<RangeIn<Settings>> ranges, int generations, int population, Settings& settings,
              const Loss& lossOf) {
  constexpr double kNarrowing = 0.8;
  const auto write = [&](const std::vector<double>& values) {
    for (int k = 0; k < length(values); ++k) {
      *ranges[k].in(settings) = static_cast<float>(ranges[k].isPositive ? std::exp(values[k]) : values[k]);
    }
  };
  std::vector<double> centres;
  centres.reserve(ranges.size());
  for (const auto& range : ranges) centres.push_back(range.isPositive ? std::log(range.centre) : range.centre);
  Random random(0);
  for (int generation = 0; generation < generations; ++generation) {
    std::vector<std::vector<double>> drawn(population);
    std::vector<double> losses;
    for (auto& values : drawn) {
      for (int k = 0; k < length(ranges); ++k) values.push_back(centres[k] + ranges[k].spread * random.normal());
      write(values);
      losses.push_back(lossOf(values));
    }
    std::vector<int> order = identityPermutation(population);
    sortBy(order, losses);
    order.resize(population / 4);
    for (int k = 0; k < length(ranges); ++k) {
      centres[k] = 0;
      for (const int best : order) centres[k] += drawn[best][k] / length(order);
      ranges[k].spread *= kNarrowing;
    }
  }
  write(centres);
}

class Search {
 public:
  Search(std::vector<Trial> trials, std::vector<Range> ranges, int generations, int population)
      : trials_(std::move(trials)), ranges_(std::move(ranges)), generations_(generations), population_(population) {
    for (const Trial& trial : trials_) given_.push_back(trial.given());
  }

  [[nodiscard]] const std::vector<Trial>& trials() const { return trials_; }

  /// Writes into a model the best settings for the trials that are not of this video.
  void choose(const std::string& leftOut, LinkModel& model) {
    minimise(ranges_, generations_, population_, model,
             [&](const std::vector<double>& values) { return lossOf(scoresOf(values, leftOut, model)); });
  }

 private:
  using Scores = std::map<int, Score>;

  /// A real tracker's file that ends worse than it was given counts so many times over.
  static constexpr double kHarmWeight = 5;

  /// Scores the model that has these values. Searches that leave out different videos share their results.
  Scores scoresOf(const std::vector<double>& values, const std::string& leftOut, const LinkModel& model) {
    std::vector<std::optional<Score>>& known = known_.try_emplace(values, trials_.size()).first->second;
    inParallel(length(trials_), [&](int at) {
      if (!known[at] && trials_[at].clip->video != leftOut) known[at] = trials_[at].run(model);
    });
    Scores scores;
    for (int at = 0; at < length(trials_); ++at) {
      if (trials_[at].clip->video != leftOut) scores[at] = *known[at];
    }
    return scores;
  }

  [[nodiscard]] double lossOf(const Scores& scores) const {
    double loss = 0;
    for (const auto& [at, score] : scores) {
      loss += (trials_[at].clip->isTrue ? 0 : kHarmWeight) * std::max(0.0, given_[at] - score.idf1) - score.idf1;
    }
    return loss;
  }

  std::vector<Trial> trials_;
  std::vector<Range> ranges_;
  int generations_;
  int population_;
  std::vector<double> given_;
  std::map<std::vector<double>, std::vector<std::optional<Score>>> known_;
};

}  // namespace permsphere::learn
