#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/data/recording.hpp"
#include "permsphere/tracking/filter.hpp"
#include "permsphere/tracking/planner.hpp"
#include "permsphere/tracking/reader.hpp"

namespace permsphere {

/// Σ log P(reading | earlier readings) for one recording, as a function of the model. A long recording is stood for by
/// up to four stretches of it.
class Likelihood {
 public:
  Likelihood(const Recording& recording, const Names& names);

  /// It is cheaper for a model that differs from the last in its reader alone.
  double of(const Model& model, const Progress& progress = {});

 private:
  /// The frames from `begin` up to `end`.
  struct Stretch {
    int begin;
    int end;
  };

  void sampleStretches();
  void replan(const Model& model, const Progress& progress);

  const Recording& recording_;
  std::vector<Stretch> stretches_;
  /// Of every frame in the stretches, for the model `planned_`.
  std::vector<Plan> plans_;
  std::optional<Model> planned_;
  Planner planner_;
  Reader reader_;
  Update update_;
  Evidence evidence_;
};

}  // namespace permsphere
