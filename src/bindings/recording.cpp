#include "model.hpp"
#include "permsphere/recording/baselines.hpp"
#include "permsphere/recording/fit.hpp"
#include "permsphere/recording/geography.hpp"
#include "permsphere/recording/resolve.hpp"
#include "permsphere/simulation/readings.hpp"

namespace permsphere::bindings {
namespace {

void sendAnswers(const Answers& answers) {
  send(answers.identity);
  send(answers.confidence);
}

std::unique_ptr<Recording> create(Numbers time, Indices track, Numbers x, Numbers y, Indices label, Numbers confidence,
                                  int named) {
  return std::make_unique<Recording>(Columns{time, track, x, y, label, confidence}, named);
}

int mostVisible(const Recording& recording) { return recording.mostVisible(); }
double swapDistance(const Recording& recording) { return recording.typicalSwapDistance(); }
void fit(const Recording& recording) { send(fitModel(recording, hostProgress())); }

void live(const Recording& recording, Numbers model) {
  sendAnswers(resolveLive(recording, asModel(model), hostProgress()));
}

void smoothed(const Recording& recording, Numbers model) {
  sendAnswers(resolveSmoothed(recording, asModel(model), hostProgress()));
}

void lastReading(const Recording& recording) { sendAnswers(resolveByLastReading(recording)); }
void majorityVote(const Recording& recording) { sendAnswers(resolveByMajorityVote(recording)); }

double fitPaper(const Recording& recording, double misreadRate) {
  return fitTransitionKappa(recording, misreadRate, hostProgress());
}

void paper(const Recording& recording, double misreadRate, double transitionKappa) {
  sendAnswers(resolveByPaperFilter(recording, misreadRate, transitionKappa, hostProgress()));
}

void simulate(const Recording& recording, Numbers model, double missingRate, Seed seed) {
  Random random(seed.value);
  const Episode episode = simulateEpisode(recording, {asModel(model), missingRate}, random);
  send(episode.truth);
  send(episode.label);
}

void project(std::span<double> longitudes, std::span<double> latitudes) {
  projectToMetres(longitudes, latitudes);
  send(longitudes);
  send(latitudes);
}

}  // namespace

EMSCRIPTEN_BINDINGS(recording) {
  const emscripten::class_<Recording> handle("Recording");
  expose<create>("recordingCreate");
  expose<mostVisible>("recordingMostVisible");
  expose<swapDistance>("recordingSwapDistance");
  expose<fit>("recordingFit");
  expose<live>("recordingLive");
  expose<smoothed>("recordingSmoothed");
  expose<lastReading>("recordingLastReading");
  expose<majorityVote>("recordingMajorityVote");
  expose<fitPaper>("recordingFitPaper");
  expose<paper>("recordingPaper");
  expose<simulate>("recordingSimulate");
  expose<project>("projectToMetres");
}

}  // namespace permsphere::bindings
