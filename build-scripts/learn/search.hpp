#pragma once

#include <atomic>
#include <future>
#include <numeric>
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

/// What the linker made of a clip.
struct Outcome {
  double idf1;
  Linkage linkage;
  /// The share of the scored rows that each tracklet has.
  std::vector<float> shares;

  /// The IDF1 that the confidence expects.
  [[nodiscard]] double expected(const ConfidenceWeights& weights) {
    linkage.weights = weights;
    return std::inner_product(shares.begin(), shares.end(), linkage.confidences().begin(), 0.0);
  }
};

/// One clip, mended by motion alone or with one source of vectors.
struct Trial {
  const Clip* clip;
  std::string source;
  /// For `run`. It has not learnt from this clip's fold.
  const LinkNetwork* network = nullptr;

  /// The folder and the source, which make a line of the published tables.
  [[nodiscard]] std::string kind() const {
    return clip->folder + (clip->isTrue ? "(true) " : " ") + (source.empty() ? "motion" : source);
  }

  [[nodiscard]] double given() const {
    std::vector<int> tracks;
    tracks.reserve(clip->rows.size());
    for (const Row& row : clip->rows) tracks.push_back(static_cast<int>(row.track));
    return idf1Of(clip->rows, tracks);
  }

  [[nodiscard]] Outcome run(LinkModel model) const {
    model.network = *network;
    Linkage linkage = link(recordingOf(clip->rows), Model(), clip->cuesFrom(source), kNone, {}, model);
    linkage.doubts = {};
    const auto scored = static_cast<float>(
        std::count_if(clip->rows.begin(), clip->rows.end(), [](const Row& row) { return row.truth >= 0; }));
    std::vector<int> objects;
    std::vector<float> shares(linkage.objectOfTracklet.size());
    for (int row = 0; row < length(clip->rows); ++row) {
      objects.push_back(linkage.objectOf(row));
      shares[linkage.trackletOfRow[row]] += clip->rows[row].truth >= 0 ? 1 / scored : 0;
    }
    return {idf1Of(clip->rows, objects), std::move(linkage), std::move(shares)};
  }
};

/// A setting, and the normal distribution that it is first drawn from. That of a positive one is of its logarithm.
template <class Settings>
struct RangeIn {
  float* (*in)(Settings&);
  bool isPositive;
  double centre;
  double spread;
};
using Range = RangeIn<LinkModel>;

template <class Part, class Settings>
Settings ownerOf(Part Settings::*);

/// The range of a field of one part of some settings.
template <auto kPart, auto kField, class Settings = decltype(ownerOf(kPart))>
RangeIn<Settings> positive(double centre, double spread) {
  return {[](Settings& settings) { return &(settings.*kPart.*kField); }, true, centre, spread};
}

template <auto kPart, auto kField>
auto anyNumber(double centre, double spread) {
  return decltype(positive<kPart, kField>(1, 0)){positive<kPart, kField>(1, 0).in, false, centre, spread};
}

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

  /// Writes into a model the best settings for the trials that are not of this fold.
  void choose(int leftOut, LinkModel& model) {
    minimise(ranges_, generations_, population_, model,
             [&](const std::vector<double>& values) { return lossOf(scoresOf(values, leftOut, model)); });
  }

 private:
  using Scores = std::map<int, double>;

  /// A file that ends worse than it was given counts so many times over.
  static constexpr double kHarmWeight = 5;

  /// Scores the model that has these values. Searches that leave out different folds share their results.
  Scores scoresOf(const std::vector<double>& values, int leftOut, const LinkModel& model) {
    std::vector<std::optional<double>>& known = known_.try_emplace(values, trials_.size()).first->second;
    inParallel(length(trials_), [&](int at) {
      if (!known[at] && trials_[at].clip->fold != leftOut) known[at] = trials_[at].run(model).idf1;
    });
    Scores scores;
    for (int at = 0; at < length(trials_); ++at) {
      if (trials_[at].clip->fold != leftOut) scores[at] = *known[at];
    }
    return scores;
  }

  [[nodiscard]] double lossOf(const Scores& scores) const {
    double loss = 0;
    for (const auto& [at, score] : scores) {
      loss += kHarmWeight * std::max(0.0, given_[at] - score) - score;
    }
    return loss;
  }

  std::vector<Trial> trials_;
  std::vector<Range> ranges_;
  int generations_;
  int population_;
  std::vector<double> given_;
  std::map<std::vector<double>, std::vector<std::optional<double>>> known_;
};

}  // namespace permsphere::learn
