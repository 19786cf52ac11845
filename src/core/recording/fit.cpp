#include "permsphere/recording/fit.hpp"

#include <cmath>

#include "permsphere/recording/nelder_mead.hpp"
#include "permsphere/tracking/identity_filter.hpp"

namespace permsphere {
namespace {

/// The frames from `begin` up to `end`.
struct Stretch {
  int begin;
  int end;
};

/// Stretches that start at evenly spaced readings. Each runs until it has its share of readings or of work. Where one
/// meets the next they join, so a short recording is used whole.
std::vector<Stretch> sampleStretches(const Recording& recording) {
  constexpr int kStretches = 4;
  constexpr int kReadingsEach = 3000;
  constexpr double kCellsEach = 5e6;
  constexpr int kLeastFrames = 24;
  const long long readings = recording.readingsBefore(recording.frames());
  // Where frames are costly, one stretch that gets past its start says more than four that do not.
  const double cellsARow = recording.named() + 40.0;
  const int count = kLeastFrames * cellsARow * recording.rows() > kCellsEach * recording.frames() ? 1 : kStretches;
  std::vector<Stretch> stretches;
  int index = 0;
  for (int part = 0; part < count; ++part) {
    while (index < recording.frames() && recording.readingsBefore(index + 1) <= readings * part / count) ++index;
    const int begin = index;
    double cells = 0;
    const auto wantsMore = [&] {
      const int taken = recording.readingsBefore(index) - recording.readingsBefore(begin);
      return index - begin < kLeastFrames || (cells < kCellsEach && taken < kReadingsEach);
    };
    for (; index < recording.frames() && wantsMore(); ++index) cells += cellsARow * length(recording.rowsOf(index));
    if (stretches.empty() || stretches.back().end != begin) stretches.push_back({begin, index});
    stretches.back().end = index;
  }
  return stretches;
}

double logLikelihood(const Recording& recording, const std::vector<Stretch>& stretches, const Model& model) {
  double total = 0;
  for (const Stretch& stretch : stretches) {
    IdentityFilter filter({Belief(recording.named(), recording.unnamed())}, model);
    for (int index = stretch.begin; index < stretch.end; ++index) {
      const Frame frame = recording.frame(index);
      filter.admit(frame, frame.elapsed);
      filter.mix(frame);
      total += filter.logLikelihood(frame);
      filter.observe(frame);
    }
  }
  return total;
}

/// The probability whose odds are those of `probability` times e^shift.
double shiftOdds(double probability, double shift) { return 1 / (1 + (1 / probability - 1) * std::exp(-shift)); }

}  // namespace

// The search is over log odds and log distance, measured from a usual model.
Model fitModel(const Recording& recording, const Progress& progress) {
  constexpr int kPasses = 70;
  constexpr int kScans = 15;
  const Eigen::Vector4d priorWidths(2.5, 1.5, 1.5, 2.5);
  // Real trackers drift about this often, and too little drift costs more than too much.
  const Model usual{.swapDistance = recording.typicalSwapDistance(), .driftRate = 0.002};
  if (recording.readingsBefore(recording.frames()) == 0) return usual;

  // Readings no better than chance say nothing, so no worse ones need be tried.
  const double chanceMisread = 1 - 1.0 / std::max(recording.named(), 2);
  const auto modelAt = [&](const Vector& shift) {
    return Model{chanceMisread * shiftOdds(usual.misreadRate, shift[0]), shiftOdds(usual.swapRate, shift[1]),
                 usual.swapDistance * std::exp(shift[2]), shiftOdds(usual.driftRate, shift[3])};
  };
  const std::vector<Stretch> stretches = sampleStretches(recording);
  double passes = 0;
  const auto cost = [&](const Vector& shift) {
    progress.report(std::min(1.0, passes++ / (kPasses + kScans)));
    return shift.cwiseQuotient(priorWidths).squaredNorm() / 2 - logLikelihood(recording, stretches, modelAt(shift));
  };

  // Far from its peak the likelihood has plateaus, where endless swapping explains away readings that were trusted
  // too much. So a coarse scan comes first: the misread rate with many swaps and with few, then the swap distance.
  Vector start = Eigen::Vector4d::Zero();
  double lowest = kInfinity;
  const auto visit = [&](double misreadShift, double distanceShift) {
    const Eigen::Vector4d point(misreadShift, 0, distanceShift, 0);
    const double value = cost(point);
    if (value < lowest) start = point;
    lowest = std::min(lowest, value);
  };
  for (const double shift : {-1.5, 0.0, 1.2, 2.4, 3.6, 4.8}) {
    visit(shift, 0);
    visit(shift, -2);
  }
  for (const double shift : {-3, -1, 1}) visit(start[0], shift);
  return modelAt(minimize(cost, start, 0.7, 0.03, kPasses));
}

}  // namespace permsphere
