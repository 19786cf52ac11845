#include "permsphere/appearance/descriptor.hpp"
#include "tracker.hpp"

namespace permsphere::bindings {
namespace {

using Floats = std::span<const float>;

std::unique_ptr<Tracker> create(Indices labels, Indices names, int groups, Numbers model, bool anonymous, bool isOpen) {
  IdentityTracker namer(Names(asTexts(labels), asNames(names), groups), asModel(model, IdentityTracker::kFromSpacing));
  return std::make_unique<Tracker>(LiveTracker(std::move(namer), {anonymous, isOpen}));
}

void addNames(Tracker& tracker, Indices labels, Indices names, int groups) {
  tracker.core.addNames(Names(asTexts(labels), asNames(names), groups));
}

/// `values` is laid out by src/js/tracking/frame-writer.js.
Frame frameOf(Tracker& tracker, Numbers values, int sightings, int readings, int swaps, double elapsed) {
  tracker.sightings.resize(sightings);
  tracker.scores.resize(sightings);
  tracker.readings.resize(readings);
  tracker.swaps.resize(std::max(swaps, 0));
  tracker.groups.clear();
  const double* in = values.data();
  for (int i = 0; i < sightings; ++i) {
    tracker.sightings[i] = {whole(*in++), *in++, *in++, static_cast<float>(*in++), static_cast<float>(*in++)};
    if (const int group = whole(*in++); group != kNone) tracker.groups.push_back({i, group});
    tracker.scores[i] = static_cast<float>(*in++);
  }
  for (Reading& reading : tracker.readings) {
    const int read = whole(in[1]);
    reading = {whole(in[0]), read < 0 ? -1 - read : kNone, in[2], std::max(read, kNone)};
    in += 3;
  }
  for (Swap& swap : tracker.swaps) swap = {whole(*in++), whole(*in++), *in++};
  const Numbers codes = values.subspan(in - values.data());
  tracker.strays = codes.empty() ? std::vector<std::u32string>() : asTexts(codes);
  Frame frame{tracker.sightings, tracker.readings, elapsed, std::nullopt, tracker.groups, tracker.strays};
  if (swaps != kNone) frame.swaps = tracker.swaps;
  return frame;
}

/// Sends four numbers an answer.
void answer(Tracker& tracker, const Frame& frame, Floats looks) {
  tracker.answers.resize(4 * frame.sightings.size());
  double* out = tracker.answers.data();
  for (const auto& [name, object, track, confidence] : tracker.core.step(frame, tracker.scores, looks)) {
    *out++ = name;
    *out++ = object;
    *out++ = track;
    *out++ = confidence;
  }
  send(tracker.answers);
}

void step(Tracker& tracker, Numbers values, int sightings, int readings, int swaps, double elapsed) {
  answer(tracker, frameOf(tracker, values, sightings, readings, swaps, elapsed), {});
}

void stepWithLooks(Tracker& tracker, Numbers values, int sightings, int readings, int swaps, double elapsed,
                   Floats looks) {
  answer(tracker, frameOf(tracker, values, sightings, readings, swaps, elapsed), looks);
}

void stepWithPicture(Tracker& tracker, Numbers values, int sightings, int readings, int swaps, double elapsed,
                     std::span<const std::uint8_t> pixels, int width, int height) {
  const Frame frame = frameOf(tracker, values, sightings, readings, swaps, elapsed);
  tracker.boxes.resize(sightings);
  std::transform(frame.sightings.begin(), frame.sightings.end(), tracker.boxes.begin(), boxOf);
  tracker.looks.resize(tracker.boxes.size() * kDescriptorLength);
  describeAppearance({pixels, width, height}, tracker.boxes, tracker.looks);
  answer(tracker, frame, tracker.looks);
}

void probabilities(const Tracker& tracker) { send(tracker.core.namer().probabilities()); }
void belief(const Tracker& tracker) { send(tracker.core.namer().belief()); }
void model(const Tracker& tracker) { send(tracker.core.namer().model()); }

/// Sends the matrix, and then the name and the number of each of its identities.
void objectProbabilities(const Tracker& tracker) {
  const Follower::State& state = tracker.core.follower().state();
  std::vector<int> columns;
  const Belief shown = tracker.core.objectBelief(columns);
  send(probabilitiesOf(shown, state.rows, shown.named()));
  std::vector<double> identities;
  for (const int column : columns)
    identities.insert(identities.end(), {1.0 * state.identities[column].name, state.identities[column].number});
  send(identities);
}

void objectBelief(const Tracker& tracker) {
  std::vector<int> columns;
  send(tracker.core.objectBelief(columns).onSphere(tracker.core.follower().state().rows));
}

/// Sends the user's track and our own for each sighting of the last step.
void visibleTracks(const Tracker& tracker) {
  const Follower& follower = tracker.core.follower();
  const FilterState& named = tracker.core.namer().filterState();
  std::vector<double> pairs;
  for (int at = 0; at < length(follower.state().rows); ++at)
    pairs.insert(pairs.end(), {1.0 * follower.trackOf(at).given, follower.trackOf(at).number});
  if (follower.state().motion.feed.frames == 0) {
    for (const int row : named.rows) pairs.insert(pairs.end(), {1.0 * named.places.slots[row].track, 0});
  }
  send(pairs);
}

/// Sends all of the user's tracks that the tracker remembers.
void tracks(const Tracker& tracker) {
  const FilterState& filterState = tracker.core.namer().filterState();
  std::vector<int> known;
  for (const LiveTrack& track : tracker.core.follower().state().motion.tracks) known.push_back(track.given);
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
  expose<addNames>("trackerAddNames");
  expose<step>("trackerStep");
  expose<stepWithLooks>("trackerStepWithLooks");
  expose<stepWithPicture>("trackerStepWithPicture");
  expose<objectProbabilities>("trackerObjectProbabilities");
  expose<objectBelief>("trackerObjectBelief");
  expose<visibleTracks>("trackerVisibleTracks");
  expose<probabilities>("trackerProbabilities");
  expose<belief>("trackerBelief");
  expose<model>("trackerModel");
  expose<tracks>("trackerTracks");
}

}  // namespace permsphere::bindings
