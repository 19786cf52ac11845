#include "permsphere/data/recording.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "permsphere/common/median.hpp"
#include "permsphere/data/clock.hpp"
#include "permsphere/data/detection_errors.hpp"

namespace permsphere {
namespace {

/// The confidence of a reading that claims to be certain, and is not believed.
constexpr double kNearlyCertain = 0.9999;
constexpr const char* kSameLength = "the columns of a table must have the same length";
/// A time step within this share of a whole number of frames is taken for that number.
constexpr double kClockJitter = 0.15;

void check(const Columns& columns, int named) {
  const std::size_t rows = columns.track.size();
  const auto fits = [&](const auto& column) { return column.empty() || column.size() == rows; };
  require(columns.x.size() == rows && columns.y.size() == rows && fits(columns.label) && fits(columns.confidence) &&
              fits(columns.group) && fits(columns.width) && columns.height.size() == columns.width.size(),
          kSameLength);
  for (const int label : columns.label) require(label >= kNone && label < named, "a label must name an identity");
  for (const int group : columns.group) require(group >= kNone, "a group must be at least 0, or none");
  for (const double value : columns.confidence) require(!(value < 0 || value > 1), "a confidence must be from 0 to 1");
}

}  // namespace

Recording::Recording(const Columns& columns, int named) : Recording(columns.time, columns.track, named) {
  check(columns, named);
  reserve(length(columns.label) - static_cast<int>(std::count(columns.label.begin(), columns.label.end(), kNone)));
  for (const int row : rowOfSighting_) append(columns, row);
  finish(columns.corrected);
}

Recording::Recording(std::span<const double> time, Indices track, int named) : named_(named) {
  constexpr double kLongestFrame = 0.9;
  require(track.size() == time.size(), kSameLength);
  for (const double one : time) require(std::isfinite(one), "a frame must be a finite number");
  for (const int one : track) require(one >= 0, "a track must be at least 0");
  for (const int one : track) tracks_ = std::max(tracks_, one + 1);
  rowOfSighting_ = rowsInTime(time);
  timeStep_ = usualStep(time, track, rowOfSighting_);

  lastFrames_.assign(tracks_, kNone);
  for (std::span<int> rest = rowOfSighting_; !rest.empty();) {
    const double first = time[rest[0]];
    int count = 0;
    for (; count < length(rest) && !(time[rest[count]] - first > kLongestFrame * timeStep_); ++count) {
      if (std::exchange(lastFrames_[track[rest[count]]], length(starts_)) == length(starts_)) break;
    }
    // Rows of one time stay together.
    while (count < length(rest) && time[rest[count - 1]] == time[rest[count]]) --count;
    std::sort(rest.begin(), rest.begin() + count, [&](int a, int b) { return track[a] < track[b]; });
    starts_.push_back({rows() - length(rest), 0, 0, first});
    mostVisible_ = std::max(mostVisible_, count);
    rest = rest.subspan(count);
  }
  starts_.push_back({rows(), 0, 0, kInfinity});
}

void Recording::reserve(int readings) {
  // WebAssembly's memory never shrinks, so these copies are made now, to reuse what the caller's times and tracks took.
  rowOfSighting_ = std::vector(rowOfSighting_);
  starts_ = std::vector(starts_);
  readings_.reserve(readings);
  sightings_.reserve(rows());
}

void Recording::append(const Columns& part) {
  check(part, named_);
  require(length(part.track) <= rows() - length(sightings_), "a part must not run past the table's rows");
  for (int entry = 0; entry < length(part.track); ++entry) append(part, entry);
}

void Recording::append(const Columns& columns, int entry) {
  const int sighting = length(sightings_) - starts_[filled_].sighting;
  Sighting& seen = sightings_.emplace_back(Sighting{columns.track[entry], columns.x[entry], columns.y[entry]});
  if (!columns.width.empty() && columns.width[entry] > 0 && columns.height[entry] > 0) {
    seen.width = static_cast<float>(columns.width[entry]);
    seen.height = static_cast<float>(columns.height[entry]);
    hasBoxes_ = true;
  }
  const double confidence = columns.confidence.empty() ? kNaN : columns.confidence[entry];
  // A reading with the score 0 is no reading.
  if (const int label = columns.label.empty() ? kNone : columns.label[entry]; label != kNone && confidence != 0) {
    readings_.push_back({sighting, label, confidence, label});
  }
  if (const int group = columns.group.empty() ? kNone : columns.group[entry]; group != kNone) {
    groupReadings_.push_back({sighting, group});
    groups_ = std::max(groups_, group + 1);
  }
  if (Start& next = starts_[filled_ + 1]; next.sighting == length(sightings_)) {
    next.reading = length(readings_);
    next.group = length(groupReadings_);
    ++filled_;
  }
}

void Recording::append(const Frame& frame) {
  for (const Sighting& seen : frame.sightings) {
    rowOfSighting_.push_back(rows());
    sightings_.push_back(seen);
    noteTrack(seen.track, frames());
    hasBoxes_ = hasBoxes_ || seen.width > 0;
  }
  isLinked_ = frame.doubts.has_value();
  if (frame.doubts) doubts_.insert(doubts_.end(), frame.doubts->begin(), frame.doubts->end());
  for (const GroupReading& reading : frame.groups) groups_ = std::max(groups_, reading.group + 1);
  mostVisible_ = std::max(mostVisible_, length(frame.sightings));
  readings_.insert(readings_.end(), frame.readings.begin(), frame.readings.end());
  groupReadings_.insert(groupReadings_.end(), frame.groups.begin(), frame.groups.end());
  falseDetections_.insert(falseDetections_.end(), frame.falseDetections.begin(), frame.falseDetections.end());
  const double time = starts_.back().time += frame.elapsed;
  starts_.push_back(
      {rows(), length(readings_), length(groupReadings_), time, length(falseDetections_), length(doubts_)});
}

void Recording::noteTrack(int track, int index) {
  tracks_ = std::max(tracks_, track + 1);
  lastFrames_.resize(tracks_, kNone);
  lastFrames_[track] = index;
}

// The sightings of a frame are sorted anew by their tracks, and its readings follow them.
void Recording::relink(const std::function<int(int)>& trackOfRow, int firstFalse, std::span<const TimedDoubt> doubts) {
  isLinked_ = true;
  lastFrames_.clear();
  falseDetections_.clear();
  outliers_.clear();
  tracks_ = 0;
  std::vector<int> order;
  std::vector<int> placeOf;
  std::vector<std::pair<Sighting, int>> former;
  const auto follow = [&](auto readings) {
    for (auto& reading : readings) reading.sighting = placeOf[reading.sighting];
    std::sort(readings.begin(), readings.end(), [](const auto& a, const auto& b) { return a.sighting < b.sighting; });
  };
  for (int index = 0; index < frames(); ++index) {
    const Start& start = starts_[index];
    Start& end = starts_[index + 1];
    former.clear();
    for (int at = start.sighting; at < end.sighting; ++at) {
      former.emplace_back(sightings_[at], rowOfSighting_[at]).first.track = trackOfRow(rowOfSighting_[at]);
    }
    order.resize(former.size());
    placeOf.resize(former.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](int a, int b) { return former[a].first.track < former[b].first.track; });
    for (int place = 0; place < length(order); ++place) {
      const auto& [seen, row] = former[order[place]];
      sightings_[start.sighting + place] = seen;
      rowOfSighting_[start.sighting + place] = row;
      placeOf[order[place]] = place;
      noteTrack(seen.track, index);
      if (seen.track >= firstFalse) falseDetections_.push_back(place);
    }
    follow(std::span(readings_).subspan(start.reading, end.reading - start.reading));
    follow(std::span(groupReadings_).subspan(start.group, end.group - start.group));
    for (; !doubts.empty() && doubts[0].frame == index; doubts = doubts.subspan(1)) doubts_.push_back(doubts[0].doubt);
    end.falseDetection = length(falseDetections_);
    end.doubt = length(doubts_);
  }
}

void Recording::retrack(Indices trackOfRow) {
  for (const auto& [index, seen] : outliers_)
    sightings_[starts_[index].sighting + sightingOf(seen.track, frame(index).sightings)] = seen;
  relink([&](int row) { return trackOfRow[row]; }, std::numeric_limits<int>::max(), {});
  isLinked_ = false;
  markDetectionErrors();
}

void Recording::finish(Indices corrected) {
  require(filled_ == frames(), "a recording needs all its rows");
  doubtFalseCertainties();
  if (!corrected.empty()) correct(corrected);
  markDetectionErrors();
}

void Recording::markDetectionErrors() {
  for (const auto& [at, x, y] : findOutliers(*this)) {
    Sighting& seen = sightings_[starts_[at.frame].sighting + at.sighting];
    outliers_.emplace(at.frame, seen);
    seen.x = x;
    seen.y = y;
  }
  for (const auto& [index, sighting] : findFalseDetections(*this)) {
    falseDetections_.push_back(sighting);
    ++starts_[index + 1].falseDetection;
  }
  for (int index = 0; index < frames(); ++index) starts_[index + 1].falseDetection += starts_[index].falseDetection;
}

// Some readers give a confidence of 1 to misreads too. That shows as certain readings which keep changing on a track.
void Recording::doubtFalseCertainties() {
  constexpr int kSoon = 5;
  std::vector<std::pair<int, int>> last(tracks_, {-kSoon - 1, kNone});
  int pairs = 0;
  int changes = 0;
  for (int index = 0; index < frames(); ++index) {
    const Frame shown = frame(index);
    for (const Reading& reading : shown.readings) {
      if (reading.confidence != 1) continue;
      const auto [before, label] = std::exchange(last[shown.sightings[reading.sighting].track], {index, reading.label});
      pairs += static_cast<int>(index - before <= kSoon);
      changes += static_cast<int>(index - before <= kSoon && label != reading.label);
    }
  }
  if (changes < 3 + pairs / 100) return;
  for (Reading& reading : readings_) reading.confidence = std::min(reading.confidence, kNearlyCertain);
}

// A correction also outweighs the table's own certain reading of that label on another track.
void Recording::correct(Indices corrected) {
  std::vector<bool> isCorrected(rowOfSighting_.size());
  for (const int row : corrected) {
    require(row >= 0 && row < rows(), "a correction needs a row");
    isCorrected[row] = true;
  }
  for (int index = 0; index < frames(); ++index) {
    const Indices rows = rowsOf(index);
    const auto readings = std::span(readings_).subspan(starts_[index].reading, frame(index).readings.size());
    for (Reading& given : readings) {
      if (!isCorrected[rows[given.sighting]]) continue;
      given.confidence = 1;
      for (Reading& other : readings) {
        if (other.label == given.label && other.confidence == 1 && !isCorrected[rows[other.sighting]]) {
          other.confidence = kNaN;
        }
      }
    }
  }
}

Frame Recording::frame(int index) const {
  const Start& start = starts_[index];
  const Start& end = starts_[index + 1];
  double elapsed = index == 0 ? 1 : std::clamp((start.time - starts_[index - 1].time) / timeStep_, 1e-3, 1e15);
  // Times are rounded and clocks jitter. Nearly a whole number of usual steps is that number, in any unit of time.
  const double whole = std::max(1.0, std::round(elapsed));
  if (std::abs(elapsed - whole) < kClockJitter) elapsed = whole;
  return {std::span(sightings_).subspan(start.sighting, end.sighting - start.sighting),
          std::span(readings_).subspan(start.reading, end.reading - start.reading),
          elapsed,
          std::nullopt,
          std::span(groupReadings_).subspan(start.group, end.group - start.group),
          {},
          Indices(falseDetections_).subspan(start.falseDetection, end.falseDetection - start.falseDetection),
          lastFrames_,
          index,
          isLinked_ ? std::optional(std::span(doubts_).subspan(start.doubt, end.doubt - start.doubt)) : std::nullopt};
}

Frame Recording::frameAsSeen(int index, std::vector<Sighting>& room) const {
  Frame seen = frame(index);
  seen.falseDetections = seen.lastFrames = {};
  if (!outliers_.contains(index)) return seen;
  room.assign(seen.sightings.begin(), seen.sightings.end());
  for (auto [at, end] = outliers_.equal_range(index); at != end; ++at)
    room[sightingOf(at->second.track, room)] = at->second;
  seen.sightings = room;
  return seen;
}

Indices Recording::rowsOf(int index) const {
  return Indices(rowOfSighting_)
      .subspan(starts_[index].sighting, starts_[index + 1].sighting - starts_[index].sighting);
}

std::pair<int, int> Recording::placeOf(int row) const {
  checkRow(row);
  // Rows mostly come in the order of time, so the search starts where this one would then be.
  auto found = std::find(rowOfSighting_.begin() + std::max(0, row - mostVisible_), rowOfSighting_.end(), row);
  if (found == rowOfSighting_.end()) found = std::find(rowOfSighting_.begin(), rowOfSighting_.end(), row);
  const auto place = static_cast<int>(found - rowOfSighting_.begin());
  const auto next =
      std::partition_point(starts_.begin(), starts_.end(), [&](auto& one) { return one.sighting <= place; });
  return {static_cast<int>(next - starts_.begin()) - 1, place - (next - 1)->sighting};
}

Spacing Recording::spacing() const {
  std::vector<double> nearest;
  std::vector<double> overall;
  for (int index = 0; index < frames(); index += frames() / 200 + 1) {
    const Spacing here = spacingOf(frame(index).sightings);
    if (!(here.nearest > 0)) continue;
    nearest.push_back(here.nearest);
    overall.push_back(here.overall);
  }
  return nearest.empty() ? Spacing{2, kInfinity} : Spacing{median(nearest), median(overall)};
}

}  // namespace permsphere
