#include "tracker.hpp"

namespace permsphere::bindings {
namespace {

std::unique_ptr<Tracker> create(Indices labels, Indices names, int groups, Numbers model) {
  return std::make_unique<Tracker>(
      IdentityTracker(Names(asTexts(labels), asNames(names), groups), asModel(model, IdentityTracker::kFromSpacing)));
}

/// `values` is laid out by src/js/tracking/frame-writer.js. Sends two numbers an answer.
void step(Tracker& tracker, Numbers values, int sightings, int readings, int swaps, double elapsed) {
  tracker.sightings.resize(sightings);
  tracker.readings.resize(readings);
  tracker.swaps.resize(std::max(swaps, 0));
  tracker.groups.clear();
  const double* in = values.data();
  for (int i = 0; i < sightings; ++i) {
    tracker.sightings[i] = {whole(*in++), *in++, *in++, static_cast<float>(*in++), static_cast<float>(*in++)};
    if (const int group = whole(*in++); group != kNone) tracker.groups.push_back({i, group});
  }
  for (Reading& reading : tracker.readings) {
    const int read = whole(in[1]);
    reading = {whole(in[0]), read < 0 ? -1 - read : kNone, in[2], std::max(read, kNone)};
    in += 3;
  }
  for (Swap& swap : tracker.swaps) swap = {whole(*in++), whole(*in++), *in++};
  const Numbers codes = values.subspan(in - values.data());
  const auto strays = codes.empty() ? std::vector<std::u32string>() : asTexts(codes);
  Frame frame{tracker.sightings, tracker.readings, elapsed, std::nullopt, tracker.groups, strays};
  if (swaps != kNone) frame.swaps = tracker.swaps;
  tracker.answers.resize(2 * tracker.sightings.size());
  double* out = tracker.answers.data();
  for (const Answer& answer : tracker.core.step(frame)) {
    *out++ = answer.identity;
    *out++ = answer.confidence;
  }
  send(tracker.answers);
}

void probabilities(const Tracker& tracker) { send(tracker.core.probabilities()); }
void belief(const Tracker& tracker) { send(tracker.core.belief()); }
void model(const Tracker& tracker) { send(tracker.core.model()); }

/// Sends the visible tracks in the order of the last step, then all that the tracker remembers.
void tracks(const Tracker& tracker) {
  const FilterState& filterState = tracker.core.filterState();
  std::vector<int> known;
  for (const int row : filterState.rows) known.push_back(filterState.places.slots[row].track);
  for (const Place& place : filterState.places.slots) known.push_back(place.track);
  for (const Echoes* echoes : {&filterState.readerState.labels, &filterState.readerState.groups}) {
    for (const auto& [track, _] : echoes->urns) known.push_back(track);
  }
  send(known);
}

}  // namespace

EMSCRIPTEN_BINDINGS(identity_tracker) {
  const emscripten::class_<Tracker> handle("Tracker");
  expose<create>("trackerCreate");
  expose<step>("trackerStep");
  expose<probabilities>("trackerProbabilities");
  expose<belief>("trackerBelief");
  expose<model>("trackerModel");
  expose<tracks>("trackerTracks");
}

}  // namespace permsphere::bindings
