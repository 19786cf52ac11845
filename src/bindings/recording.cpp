#include "model.hpp"
#include "permsphere/data/clock.hpp"
#include "permsphere/data/geography.hpp"
#include "permsphere/live/follow_recording.hpp"
#include "permsphere/recording/baselines.hpp"
#include "permsphere/simulation/readings.hpp"

namespace permsphere::bindings {
namespace {

void sendAnswers(const Answers& answers) {
  send(answers.identity);
  send(answers.confidence);
}

/// It is made before its times and tracks come in, so that it does not split the memory that those leave.
std::unique_ptr<Recording> createRecording() { return std::make_unique<Recording>(Numbers(), Indices(), 0); }

void begin(Recording& recording, Numbers time, Indices track, int named) { recording = Recording(time, track, named); }

void reserve(Recording& recording, int readings) { recording.reserve(readings); }

void rowsInOrder(const Recording& recording, int first, int count) {
  send(recording.rowsInOrder().subspan(first, count));
}

void append(Recording& recording, Indices track, Indices label, Indices group, Numbers x, Numbers y, Numbers confidence,
            Numbers width, Numbers height) {
  recording.append({{}, track, x, y, label, confidence, width, height, group});
}

void finish(Recording& recording, Indices corrected) { recording.finish(corrected); }

int mostVisible(const Recording& recording) { return recording.mostVisible(); }

void complete(const Recording& recording, Numbers model) { send(modelFor(recording, model)); }

/// An empty model is to be fitted. It sends what `mend` does, and takes the recording over.
void live(Recording& recording, Indices labels, int groups, Indices known, bool isComplete, Numbers model,
          Indices isUntracked, Indices rows, std::span<const float> values, bool anonymous) {
  const KnownNames knownNames{asTexts(labels), groups, asNames(known), isComplete};
  const std::optional<Model> given = givenModel(recording, model);
  const auto [found, objects] =
      identifyLive(std::move(recording), knownNames, given, isUntracked, {rows, values}, anonymous, hostProgress());
  send(found.names);
  sendAnswers(found.answers);
  send(found.model);
  send(std::array{objects, length(rows)});
}

void lastReading(const Recording& recording) { sendAnswers(resolveByLastReading(recording)); }
void majorityVote(const Recording& recording) { sendAnswers(resolveByMajorityVote(recording)); }

double fitPaper(const Recording& recording, double misreadRate) {
  return fitTransitionKappa(recording, misreadRate, hostProgress());
}

void paper(const Recording& recording, double misreadRate, double transitionKappa) {
  sendAnswers(resolveByPaperFilter(recording, misreadRate, transitionKappa, hostProgress()));
}

void simulate(const Recording& recording, Numbers model, double missingRate, double repeatRate, Seed seed) {
  Random random(seed.value);
  const Episode episode =
      simulateEpisode(recording, {asModel(model, recording.spacing().nearest / 2), missingRate, repeatRate}, random);
  send(episode.truth);
  send(episode.label);
}

void inTime(Numbers time) { send(rowsInTime(time)); }

void project(std::span<double> longitudes, std::span<double> latitudes) {
  projectToMetres(longitudes, latitudes);
  send(longitudes);
  send(latitudes);
}

}  // namespace

EMSCRIPTEN_BINDINGS(recording) {
  const emscripten::class_<Recording> handle("Recording");
  expose<createRecording>("recordingCreate");
  expose<rowsInOrder>("recordingRowsInOrder");
  expose<begin>("recordingBegin");
  expose<reserve>("recordingReserve");
  expose<append>("recordingAppend");
  expose<finish>("recordingFinish");
  expose<mostVisible>("recordingMostVisible");
  expose<complete>("recordingCompleteModel");
  expose<live>("recordingLive");
  expose<lastReading>("recordingLastReading");
  expose<majorityVote>("recordingMajorityVote");
  expose<fitPaper>("recordingFitPaper");
  expose<paper>("recordingPaper");
  expose<simulate>("recordingSimulate");
  expose<inTime>("rowsInTime");
  expose<cameraStep>("cameraStep");
  expose<project>("projectToMetres");
}

}  // namespace permsphere::bindings
