#include "permsphere/recording/recording.hpp"

#include <cmath>
#include <string>

#include "permsphere/common/permutation.hpp"
#include "permsphere/tracking/proximity.hpp"

namespace permsphere {
namespace {

void check(const Columns& columns, int named) {
  const std::size_t rows = columns.time.size();
  require(columns.track.size() == rows && columns.x.size() == rows && columns.y.size() == rows &&
              (columns.label.empty() || columns.label.size() == rows) &&
              (columns.confidence.empty() || columns.confidence.size() == rows),
          "the columns of a table must have the same length");
  for (const double time : columns.time) require(std::isfinite(time), "a frame must be a finite number");
  for (const int track : columns.track) require(track >= 0, "a track must be at least 0");
  for (const int label : columns.label) require(label >= kNone && label < named, "a label must name an identity");
  for (const double value : columns.confidence) require(!(value < 0 || value > 1), "a confidence must be from 0 to 1");
}

}  // namespace

Recording::Recording(const Columns& columns, int named)
    : named_(named), rowOfSighting_(identityPermutation(length(columns.time))) {
  check(columns, named);
  const auto key = [&](int row) { return std::pair(columns.time[row], columns.track[row]); };
  const auto precedes = [&](int a, int b) { return key(a) < key(b); };
  if (!std::is_sorted(rowOfSighting_.begin(), rowOfSighting_.end(), precedes)) {
    std::stable_sort(rowOfSighting_.begin(), rowOfSighting_.end(), precedes);
  }

  sightings_.reserve(rowOfSighting_.size());
  readings_.reserve(columns.label.size() - std::count(columns.label.begin(), columns.label.end(), kNone));
  std::vector<double> steps;
  for (const int row : rowOfSighting_) {
    if (starts_.empty() || starts_.back().time != columns.time[row]) {
      if (!starts_.empty()) steps.push_back(columns.time[row] - starts_.back().time);
      starts_.push_back({length(sightings_), length(readings_), columns.time[row]});
    } else if (sightings_.back().track == columns.track[row]) {
      throw std::invalid_argument("table has a track twice in one frame, the second time in row " +
                                  std::to_string(row));
    }
    const int sighting = length(sightings_) - starts_.back().sighting;
    sightings_.push_back({columns.track[row], columns.x[row], columns.y[row]});
    if (!columns.label.empty() && columns.label[row] != kNone) {
      readings_.push_back({sighting, columns.label[row], columns.confidence.empty() ? kNaN : columns.confidence[row]});
    }
    tracks_ = std::max(tracks_, columns.track[row] + 1);
    mostVisible_ = std::max(mostVisible_, sighting + 1);
  }
  starts_.push_back({length(sightings_), length(readings_), kInfinity});
  if (!steps.empty()) timeStep_ = median(std::move(steps));
}

Frame Recording::frame(int index) const {
  const Start& start = starts_[index];
  const Start& end = starts_[index + 1];
  double elapsed = index == 0 ? 1 : std::min((start.time - starts_[index - 1].time) / timeStep_, 1e15);
  // Times are rounded and clocks jitter. A step that is nearly the usual one is one frame, in any unit of time.
  if (!(std::abs(elapsed - 1) > 0.1)) elapsed = 1;
  return {std::span(sightings_).subspan(start.sighting, end.sighting - start.sighting),
          std::span(readings_).subspan(start.reading, end.reading - start.reading), elapsed};
}

Indices Recording::rowsOf(int index) const {
  return Indices(rowOfSighting_).subspan(starts_[index].sighting, frame(index).sightings.size());
}

double Recording::typicalSwapDistance() const {
  std::vector<double> guesses;
  for (int index = 0; index < frames(); index += frames() / 200 + 1) {
    const double guess = swapDistanceFromSpacing(frame(index).sightings);
    if (guess > 0) guesses.push_back(guess);
  }
  return guesses.empty() ? 1 : median(std::move(guesses));
}

}  // namespace permsphere
