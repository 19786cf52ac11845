#pragma once

#include "permsphere/smoothing/smoother.hpp"
#include "permsphere/tracking/filter_state.hpp"
#include "permsphere/tracking/planner.hpp"
#include "permsphere/tracking/update.hpp"

namespace permsphere {

/// A sighting that is certain to carry the identity of a column, or certain not to, whatever is read.
struct Pin {
  int frame;
  int sighting;
  int column;
  bool isRuledOut = false;

  bool operator==(const Pin&) const = default;
};

/// The most slots that a recording needs at once. Both passes must have the same identities, so there are to be enough
/// unnamed ones from the start.
int mostSlots(const Recording& recording, const Model& model, Places places, const Progress& progress);

/// Smooths any stretch of a recording, given what the frames before it and the frames after it say.
class StretchSmoother {
 public:
  /// `pins` are in the order of their frames. `progress` is filled by so many `steps`, each one pass over a frame; with
  /// none, it only hears of the work spent.
  StretchSmoother(const Recording& recording, const Names& names, const Model& model, std::span<const Pin> pins = {},
                  Progress progress = {}, long long steps = 0)
      : recording_(recording),
        model_(model),
        pins_(pins),
        progress_(std::move(progress)),
        steps_(steps),
        reader_(names) {}

  /// The levels of checkpoints that it takes to keep each near `levelBytes`. A stretch costs two passes more than that.
  static int levelsFor(int frames, double frameBytes, double levelBytes);

  /// Visits each frame, from `first` on, when the forward filter first takes it in.
  void alsoVisitLive(SmoothedVisitor visit, int first = 0) {
    visitLive_ = std::move(visit);
    visitedLive_ = first;
  }

  /// Takes the frames in [begin, end) into the forward filter.
  void advance(FilterState& forward, int begin, int end);

  /// Visits the frames in [begin, end), last first. `forward` has taken in those before, and `backward` those after;
  /// each has also taken in these when it returns.
  void smooth(FilterState& forward, int begin, int end, Belief& backward, const SmoothedVisitor& visit, int levels = 1);

  /// The smoothed belief in one frame of such a stretch, and the slots of its sightings.
  std::pair<Belief, std::vector<int>> beliefIn(int frame, FilterState forward, int begin, int end, Belief backward);

 private:
  /// What the backward pass needs of a frame.
  struct Step {
    Plan plan;
    Evidence evidence;
    Belief belief;
  };

  void prepare(FilterState& forward, int index);
  void smoothKept(FilterState& forward, int begin, int end, Belief& backward, const SmoothedVisitor& visit);
  void retreat(const Step& step, Belief& backward);
  void tick(const Belief& belief);

  const Recording& recording_;
  const Model& model_;
  std::span<const Pin> pins_;
  Progress progress_;
  long long steps_;
  long long stepsDone_ = 0;
  SmoothedVisitor visitLive_;
  int visitedLive_ = 0;
  Planner planner_;
  Reader reader_;
  Update update_;
  Step latest_;
  std::vector<Step> kept_;
};

}  // namespace permsphere
