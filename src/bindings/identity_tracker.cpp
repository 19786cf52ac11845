#include "permsphere/tracking/identity_tracker.hpp"

#include "model.hpp"

namespace permsphere::bindings {
namespace {

/// A tracker, with the buffers that save each step from allocating.
struct Tracker {
  explicit Tracker(IdentityTracker made) : core(std::move(made)) {}

  IdentityTracker core;
  std::vector<Sighting> sightings;
  std::vector<Reading> readings;
  std::vector<Swap> swaps;
  std::vector<double> answers;
};

int whole(double value) { return static_cast<int>(value); }

std::unique_ptr<Tracker> create(int named, Numbers model) {
  return std::make_unique<Tracker>(IdentityTracker(named, asModel(model)));
}

/// `triples` holds the sightings, then the readings, then the swaps, three numbers each. Sends two numbers an answer.
void step(Tracker& tracker, Numbers triples, int sightings, int readings, bool hasSwaps, double elapsed) {
  tracker.sightings.resize(sightings);
  tracker.readings.resize(readings);
  tracker.swaps.resize(length(triples) / 3 - sightings - readings);
  const double* in = triples.data();
  for (Sighting& sighting : tracker.sightings) sighting = {whole(*in++), *in++, *in++};
  for (Reading& reading : tracker.readings) reading = {whole(*in++), whole(*in++), *in++};
  for (Swap& swap : tracker.swaps) swap = {whole(*in++), whole(*in++), *in++};
  Frame frame{tracker.sightings, tracker.readings, elapsed};
  if (hasSwaps) frame.swaps = tracker.swaps;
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

/// Sends the visible tracks in the order of the last step, then the absent ones.
void tracks(const Tracker& tracker) {
  const Roster& roster = tracker.core.roster();
  std::vector<int> known;
  for (const int row : roster.rows) known.push_back(roster.traces[row].last.track);
  for (const Absent& absent : roster.absent) known.push_back(absent.trace.last.track);
  send(known);
}

/// A saved track is a record of its number, x, y, speed and frames absent, then its row. Visible tracks come first.
constexpr int kRecordHead = 5;

void save(const Tracker& tracker) {
  const Roster& roster = tracker.core.roster();
  const int width = roster.belief.named() + 1;
  const auto sendRecord = [&](const Trace& trace, double frames, const float* row) {
    std::vector<double> record{static_cast<double>(trace.last.track), trace.last.x, trace.last.y, trace.speed, frames};
    record.insert(record.end(), row, row + width);
    send(record);
  };
  const float* hidden = roster.belief.row(Belief::kHidden);
  send(std::array{roster.belief.unnamed(), tracker.core.spacedFrames()});
  send(roster.rows);
  send(std::vector<double>(hidden, hidden + width));
  for (int row = 0; row < length(roster.traces); ++row) sendRecord(roster.traces[row], 0, roster.belief.row(row));
  for (const Absent& absent : roster.absent) sendRecord(absent.trace, absent.frames, absent.row->data());
}

std::unique_ptr<Tracker> restore(Numbers fields, int unnamed, int spacedFrames, Indices rows, Numbers hidden,
                                 Numbers records) {
  Roster roster{Belief(length(hidden) - 1, unnamed)};
  roster.rows.assign(rows.begin(), rows.end());
  for (; !records.empty(); records = records.subspan(kRecordHead + hidden.size())) {
    const Trace trace{{whole(records[0]), records[1], records[2]}, records[3]};
    const Numbers row = records.subspan(kRecordHead, hidden.size());
    if (roster.traces.size() < rows.size()) {
      roster.belief.addRow();
      std::copy(row.begin(), row.end(), roster.belief.row(length(roster.traces)));
      roster.traces.push_back(trace);
    } else {
      roster.absent.push_back({trace, records[4], std::make_shared<const std::vector<float>>(row.begin(), row.end())});
    }
  }
  std::copy(hidden.begin(), hidden.end(), roster.belief.row(Belief::kHidden));
  return std::make_unique<Tracker>(IdentityTracker({std::move(roster), asModel(fields), spacedFrames}));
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
  expose<save>("trackerSave");
  expose<restore>("trackerRestore");
}

}  // namespace permsphere::bindings
