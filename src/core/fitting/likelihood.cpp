#include "permsphere/fitting/likelihood.hpp"

#include <algorithm>

#include "permsphere/tracking/filter_state.hpp"

namespace permsphere {

Likelihood::Likelihood(const Recording& recording, const Names& names) : recording_(recording), reader_(names) {
  sampleStretches();
}

// Stretches that start at evenly spaced readings. Each runs until it has its share of readings or of work. Where one
// meets the next they join, so a short recording is used whole.
void Likelihood::sampleStretches() {
  constexpr int kReadings = 12000;
  constexpr double kCells = 8e6;
  constexpr int kLeastFrames = 24;
  constexpr int kUsualLost = 48;
  const int frames = recording_.frames();
  const long long readings = recording_.readingsBefore(frames);
  const int columns = reader_.names().columns();
  const double inView = 1.0 * recording_.rows() / std::max(frames, 1);
  const double slots = std::min({inView + kUsualLost, std::max(inView, 1.0 * columns), 1.0 * recording_.tracks()});
  const double cellsAFrame = slots * (columns + 40);
  // Where frames are costly, one long stretch is used. Four short ones would end before the filter had settled.
  const int count = 400 * cellsAFrame > kCells ? 1 : 4;
  int index = 0;
  for (int part = 0; part < count; ++part) {
    while (index < frames && recording_.readingsBefore(index + 1) <= readings * part / count) ++index;
    const int begin = index;
    double cells = 0;
    const auto wantsMore = [&] {
      const int taken = recording_.readingsBefore(index) - recording_.readingsBefore(begin);
      return index - begin < kLeastFrames || (cells < kCells / count && taken < kReadings / count);
    };
    // A frame with no reading needs no update, which is most of the work.
    for (; index < frames && wantsMore(); ++index)
      cells += cellsAFrame / (recording_.frame(index).readings.empty() ? 4 : 1);
    if (stretches_.empty() || stretches_.back().end != begin) stretches_.push_back({begin, index});
    stretches_.back().end = index;
  }
}

void Likelihood::replan(const Model& model, const Progress& progress) {
  planned_ = model;
  std::size_t at = 0;
  Plan plan;
  for (const auto& [begin, end] : stretches_) {
    Places places = FilterState(reader_.names()).places;
    plans_.resize(std::max(plans_.size(), at + end - begin));
    for (int index = begin; index < end; ++index) {
      planner_.plan(recording_.frame(index), model, places, plan);
      plans_[at++] = plan;
      progress.spend(plan.cost());
    }
  }
}

double Likelihood::of(const Model& model, const Progress& progress) {
  if (!planned_ || !haveSameGeometry(model, *planned_)) replan(model, progress);
  double total = 0;
  auto plan = plans_.begin();
  for (const auto& [begin, end] : stretches_) {
    FilterState filterState(reader_.names());
    for (int index = begin; index < end; ++index, ++plan) {
      reader_.read(recording_.frame(index), *plan, model, filterState.readerState, evidence_, progress);
      predict(*plan, filterState.belief);
      total += logLikelihood(evidence_, filterState.belief);
      update_.observe(evidence_, filterState.belief);
      progress.spend(filterState.belief.cells());
    }
  }
  return total;
}

}  // namespace permsphere
