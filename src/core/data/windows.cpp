#include "permsphere/data/windows.hpp"

#include <set>

#include "permsphere/common/limits.hpp"
#include "permsphere/common/permutation.hpp"
#include "permsphere/data/detection_errors.hpp"
#include "permsphere/tracking/nearest_names.hpp"

namespace permsphere {
namespace {

/// The turnovers that a window answers for. With more, less work is repeated and each frame has more names to weigh.
constexpr int kTurnoversEach = 6;
/// However few tracks are in view, a turnover has this many.
constexpr int kLeastTurnover = 4;
/// Windows cut off what far readings say, so they are used only past this many names, and if they have this share.
constexpr int kFewNames = 128;
constexpr double kMostShare = 1.0 / 3;
/// The tracks in view times the names in a window. A belief of this size takes 80 MB, and a smoother keeps several.
constexpr double kMostCells = 1e7;

void sortUnique(std::vector<int>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

int placeIn(const std::vector<int>& sorted, int value) {
  return static_cast<int>(std::lower_bound(sorted.begin(), sorted.end(), value) - sorted.begin());
}

}  // namespace

Windows::Windows(const Recording& recording, Names names) : recording_(recording), names_(std::move(names)) {
  const std::vector<int> cuts = names_.count() > kFewNames ? turnovers() : std::vector<int>();
  const auto cutAt = [&](int index) { return cuts[std::clamp(index, 0, length(cuts) - 1)]; };
  double meanNames = 0;
  int mostNames = 0;
  for (int at = 0; at + 1 < length(cuts); at += kTurnoversEach) {
    spans_.push_back({cutAt(at - 1), cutAt(at), cutAt(at + kTurnoversEach), cutAt(at + kTurnoversEach + 1)});
    const int read = namesReadIn(spans_.back());
    meanNames += (read - meanNames) / count();
    mostNames = std::max(mostNames, read);
  }
  if (spans_.empty() || meanNames > kMostShare * names_.count() || (count() == 1 && names_.count() <= kMostObjects)) {
    spans_ = {{0, 0, recording.frames(), recording.frames()}};
    mostNames = names_.count();
  } else {
    nearestName_ = nearestNames(names_);
    readingsOfTrack_.resize(recording.tracks());
    for (int index = 0; index < recording.frames(); ++index) {
      const Frame frame = recording.frame(index);
      for (const Reading& one : frame.readings)
        readingsOfTrack_[frame.sightings[one.sighting].track].push_back({index, &one});
    }
  }
  require(1.0 * mostNames * recording.mostVisible() <= kMostCells,
          "table has too many names at once: the tracks in a frame, times the names read around it, are past the limit "
          "of 10,000,000");
}

// Where tracks go on from one object to the next, the names alone must end a turnover.
std::vector<int> Windows::turnovers() const {
  constexpr int kMostNamesATrack = 16;
  std::vector<int> cuts{0};
  std::set<int> read;
  int arrivals = 0;
  int inView = kLeastTurnover;
  std::span<const Sighting> before;
  for (int index = 0; index < recording_.frames(); ++index) {
    const Frame frame = recording_.frame(index);
    inView = std::max(inView, length(frame.sightings));
    for (const Sighting& seen : frame.sightings) arrivals += sightingOf(seen.track, before) == kNone ? 1 : 0;
    for (const Reading& reading : frame.readings) {
      if (!names_.wearersOf(reading.label).empty()) read.insert(reading.label);
    }
    before = frame.sightings;
    if (length(read) < inView * (arrivals < inView ? kMostNamesATrack : 1)) continue;
    cuts.push_back(index + 1);
    read.clear();
    arrivals = 0;
    inView = kLeastTurnover;
  }
  if (cuts.back() < recording_.frames()) cuts.push_back(recording_.frames());
  return cuts;
}

int Windows::namesReadIn(const Span& span) const {
  std::vector<int> read;
  for (int index = span.first; index < span.last; ++index) {
    for (const Reading& reading : recording_.frame(index).readings) {
      for (const int identity : names_.wearersOf(reading.label)) read.push_back(identity);
    }
  }
  sortUnique(read);
  return length(read);
}

void Windows::addReadings(const Span& span, Readings& readings) const {
  std::vector<int> tracks;
  for (int index = span.first; index < span.last; ++index) {
    const Frame frame = recording_.frame(index);
    for (const Reading& reading : frame.readings) readings.emplace_hint(readings.end(), index, reading);
    if (index != span.first && index + 1 != span.last) continue;
    for (const Sighting& seen : frame.sightings) tracks.push_back(seen.track);
  }
  sortUnique(tracks);
  for (const int track : tracks) borrowReadings(span, track, readings);
}

// These readings are put in the first and the last frame, so that a live tracker sees the later ones only after its own
// frames.
void Windows::borrowReadings(const Span& span, int track, Readings& readings) const {
  constexpr int kMostEachWay = 3;
  const std::vector<TimedReading>& own = readingsOfTrack_[track];
  const auto later = std::partition_point(own.begin(), own.end(), [&](auto& one) { return one.frame < span.first; });
  if (later != own.end() && later->frame < span.last) return;
  const auto borrow = [&](Reading reading, int frame) {
    reading.sighting = sightingOf(track, recording_.frame(frame).sightings);
    if (reading.sighting != kNone) readings.emplace(frame, reading);
  };
  for (int k = 0; k < kMostEachWay; ++k) {
    if (k < later - own.begin() && span.first + k < span.begin) borrow(*(later - 1 - k)->reading, span.first + k);
    if (k < own.end() - later && span.last - 1 - k >= span.end) borrow(*(later + k)->reading, span.last - 1 - k);
  }
}

Window Windows::windowOf(std::span<const Span> spans) const {
  // The time between two windows of a sample, which is long enough that no lost object is expected back.
  constexpr double kFramesBetween = 1000;
  Readings readings;
  for (const Span& span : spans) addReadings(span, readings);
  std::vector<int> labels;
  std::vector<int> identities;
  for (const auto& [_, reading] : readings) labels.push_back(reading.label);
  sortUnique(labels);
  for (const int label : labels) {
    for (const int identity : names_.wearersOf(label)) identities.push_back(identity);
    if (nearestName_[label] != kNone) identities.push_back(nearestName_[label]);
  }
  sortUnique(identities);
  for (const int identity : identities) labels.push_back(names_.identities()[identity].label);
  sortUnique(labels);

  auto part = std::make_shared<Recording>(length(labels));
  std::vector<Reading> own;
  for (const Span& span : spans) {
    for (int index = span.first; index < span.last; ++index) {
      own.clear();
      for (auto [at, end] = readings.equal_range(index); at != end; ++at) {
        const int label = placeIn(labels, at->second.label);
        own.push_back({at->second.sighting, label, at->second.confidence, label});
      }
      std::sort(own.begin(), own.end(), [](const Reading& a, const Reading& b) { return a.sighting < b.sighting; });
      Frame frame = recording_.frame(index);
      frame.readings = own;
      if (index == span.first) frame.elapsed = kFramesBetween;
      part->append(frame);
    }
  }

  std::vector<std::u32string> texts;
  std::vector<Name> worn;
  texts.reserve(labels.size());
  worn.reserve(identities.size());
  for (const int label : labels) texts.push_back(names_.labels()[label]);
  for (const int identity : identities) {
    worn.push_back({placeIn(labels, names_.identities()[identity].label), names_.identities()[identity].group});
  }
  std::vector<int> outsiders;
  for (int label = 0; label < length(labels); ++label) {
    if (names_.isOfOutsider(labels[label])) outsiders.push_back(label);
  }
  const int offset = spans.front().first;
  const int end = part->frames() - (spans.back().last - spans.back().end);
  return {
      part, Names(texts, worn, names_.groups(), 0, outsiders), labels, identities, offset, spans.front().begin - offset,
      end};
}

Window Windows::at(int index) const {
  if (!isWhole()) return windowOf(std::span(spans_).subspan(index, 1));
  // This pointer owns nothing.
  const std::shared_ptr<const Recording> whole(std::shared_ptr<void>(), &recording_);
  return {whole,
          names_,
          identityPermutation(length(names_.labels())),
          identityPermutation(names_.count()),
          0,
          0,
          recording_.frames()};
}

Window Windows::sample() const {
  constexpr int kMostWindows = 3;
  // Windows that are next to each other overlap, so only those with even numbers are taken.
  const int taken = std::min(kMostWindows, count() / 2);
  if (taken == 0) return at(0);
  std::vector<Span> spans;
  spans.reserve(taken);
  for (int k = 0; k < taken; ++k) spans.push_back(spans_[(2 * k + 1) * (count() - 1) / (2 * taken) / 2 * 2]);
  return windowOf(spans);
}

}  // namespace permsphere
