#include "permsphere/tracking/paper_filter.hpp"

#include "boundary.hpp"

namespace permsphere::bindings {
namespace {

std::unique_ptr<PaperFilter> createPaperFilter(int size, double observationKappa, double transitionKappa) {
  return std::make_unique<PaperFilter>(size, observationKappa, transitionKappa);
}

void predict(PaperFilter& filter) { filter.predict(); }
void update(PaperFilter& filter, Indices readings) { filter.update(readings); }
void move(PaperFilter& filter, Indices newTrackOfTrack) { filter.move(newTrackOfTrack); }
void estimate(PaperFilter& filter) { send(filter.estimate()); }

/// In one call, so that nothing can fail between the three.
void stepPaperFilter(PaperFilter& filter, Indices readings) {
  filter.predict();
  filter.update(readings);
  send(filter.estimate());
}

void paperBelief(const PaperFilter& filter) { send(filter.belief()); }

}  // namespace

EMSCRIPTEN_BINDINGS(paper_filter) {
  const emscripten::class_<PaperFilter> handle("PaperFilter");
  expose<createPaperFilter>("paperCreate");
  expose<predict>("paperPredict");
  expose<update>("paperUpdate");
  expose<move>("paperMove");
  expose<estimate>("paperEstimate");
  expose<stepPaperFilter>("paperStep");
  expose<paperBelief>("paperBelief");
  expose<PaperFilter::observationKappaFor>("paperObservationKappaFor");
  expose<PaperFilter::transitionKappaFor>("paperTransitionKappaFor");
}

}  // namespace permsphere::bindings
