#pragma once

#include "permsphere/tracking/proximity.hpp"
#include "permsphere/tracking/roster.hpp"
#include "permsphere/tracking/update.hpp"

namespace permsphere {

/// The recursion that the tracker, the smoother and the fit share. Forwards in time a frame is `admit`, `mix`,
/// `observe`. The model is the same with time reversed, so backwards it is `admit`, `observe`, `mix`.
class IdentityFilter {
 public:
  IdentityFilter(Roster roster, const Model& model) : roster_(std::move(roster)), model_(model) {}

  [[nodiscard]] Roster& roster() { return roster_; }
  [[nodiscard]] const Roster& roster() const { return roster_; }
  [[nodiscard]] Model& model() { return model_; }
  [[nodiscard]] const Model& model() const { return model_; }

  /// Arrivals and departures, `elapsed` frames after the frame last admitted.
  void admit(const Frame& frame, double elapsed) { roster_.admit(frame.sightings, elapsed, model_); }

  /// Swaps and drift.
  void mix(const Frame& frame);

  /// The readings.
  void observe(const Frame& frame);

  /// One whole frame, forwards.
  void advance(const Frame& frame) {
    admit(frame, frame.elapsed);
    mix(frame);
    observe(frame);
  }

  /// log P(readings | all before them), between `mix` and `observe`.
  [[nodiscard]] double logLikelihood(const Frame& frame) const;

 private:
  Roster roster_;
  Model model_;
  Proximity proximity_;
  Update update_;
};

}  // namespace permsphere
