#include "permsphere/smoothing/smoother.hpp"

#include "permsphere/smoothing/stretch_smoother.hpp"

namespace permsphere {

void checkNames(const Recording& recording, const Names& names) {
  require(recording.named() <= length(names.labels()), "the names must list every label of the recording");
  require(recording.groups() <= names.groups(), "the names must have every group of the recording");
}

void smooth(const Recording& recording, const Names& names, const Model& model, const SmoothedVisitor& visit,
            const Progress& progress, double levelBytes, const SmoothedVisitor& visitLive) {
  checkModel(model);
  checkNames(recording, names);
  constexpr double kCounting = 0.05;
  FilterState forward(names);
  forward.belief.makeRoom(mostSlots(recording, model, forward.places, progress.stage(0, kCounting)));
  Belief backward = forward.belief;
  const double frameBytes = backward.hidden() * (4.0 * backward.stride() + 200);
  const int levels = StretchSmoother::levelsFor(recording.frames(), frameBytes, levelBytes);
  const long long total = (levels + 2LL) * recording.frames();
  StretchSmoother smoother(recording, names, model, {}, progress.stage(kCounting, 1), total);
  smoother.alsoVisitLive(visitLive);
  smoother.smooth(forward, 0, recording.frames(), backward, visit, levels);
}

}  // namespace permsphere
