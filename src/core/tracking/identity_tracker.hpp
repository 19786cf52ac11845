#pragma once

#include "permsphere/tracking/estimator.hpp"
#include "permsphere/tracking/filter.hpp"
#include "permsphere/tracking/planner.hpp"
#include "permsphere/tracking/undo.hpp"

namespace permsphere {

/// Says who is who, frame by frame, from positions and unreliable readings.
///
///     IdentityTracker tracker(22, {.misreadRate = 0.3, .swapDistance = 3});
///     for (const Answer& answer : tracker.step({sightings, readings})) …
class IdentityTracker {
 public:
  /// A swap distance that asks the tracker to follow the spacing of the tracks.
  static constexpr double kFromSpacing = 0;

  /// All that a tracker knows. One made from the state of another continues identically.
  struct State {
    FilterState filter;
    Model model;
    /// The frames whose spacing has gone into the swap distance, or kNone if that was given.
    int spacedFrames;
  };

  /// Identities are numbered from 0 to `named` − 1.
  IdentityTracker(int named, const Model& model);
  IdentityTracker(Names names, const Model& model);
  explicit IdentityTracker(State state);

  /// An answer for each sighting, valid until the next step. A step that is refused, runs out of memory or is
  /// cancelled changes nothing.
  std::span<const Answer> step(const Frame& frame, const Progress& progress = {});

  /// Takes a longer list of names, which starts with the present ones and has the same groups.
  void addNames(Names names);

  /// Sets `LinkTrust::trust`, for tracks that have been linked already.
  void trustTracks(double trust) { state_.model.links.trust = trust; }

  /// A row for each sighting of the last frame: its probability for each named identity, then for being unnamed.
  [[nodiscard]] Matrix probabilities() const;

  /// The belief on the sphere of permutations of all the identities, the unnamed ones last.
  [[nodiscard]] VonMisesFisher belief() const { return filterState().belief.onSphere(filterState().rows); }

  [[nodiscard]] const Model& model() const { return state_.model; }
  [[nodiscard]] const FilterState& filterState() const { return state_.filter; }
  [[nodiscard]] int spacedFrames() const { return state_.spacedFrames; }

 private:
  void check(const Frame& frame);
  void followSpacing(std::span<const Sighting> sightings);
  void prepare(const Frame& frame, const Progress& progress);

  State state_;
  Planner planner_;
  Reader reader_;
  Update update_;
  Estimator estimator_;
  Undo undo_;
  Plan plan_;
  Evidence evidence_;
  std::vector<int> sortedTracks_;
};

}  // namespace permsphere
