#pragma once

#include "permsphere/naming/naming.hpp"
#include "permsphere/review/feedback.hpp"
#include "permsphere/review/questions.hpp"
#include "permsphere/smoothing/stretch_smoother.hpp"
#include "permsphere/smoothing/track_estimator.hpp"

namespace permsphere {

/// The released names of these three.
using Cast = KnownNames;
using Verdict = Correction;
using Verdicts = Feedback;

/// Keeps who was who up to date as a person answers questions, and chooses the next question.
///
/// The recording is cut into stretches, with the forward and the backward belief kept at each cut. A short recording is
/// smoothed anew after each change. In a long one, only the stretches that a change reaches are, the most changed
/// first. A call that fails or is cancelled changes nothing.
class Proofreader {
  struct Stretch {
    int begin;
    int end;
    FilterState forward;
    Belief backward;
    /// How much its evidence or its two beliefs have changed since it was smoothed.
    double stale = 0;
  };

 public:
  /// All that corrections change. A copy is a point to `revert` to.
  struct State {
    Names names;
    std::vector<double> spelling;
    Model model;
    Answers answers;
    /// How many times as often as its model says the tracker errs.
    float unrest = 1;
    /// The track of each nobody.
    std::vector<int> nobodies = {};
    std::vector<Pin> pins = {};
    std::vector<int> answered = {};
    std::vector<int> skipped = {};
    std::vector<Stretch> stretches = {};
  };

  /// The work that takes about a tenth of a second, in cells of the belief.
  static constexpr double kUsualBudget = 1.2e7;

  /// Finds the names and the model as `identify` does. If the known names are complete, an object with no name is
  /// nobody; otherwise it is someone yet to be named. With neither a model nor readings to fit one to, it learns from
  /// the corrections how often the tracker errs.
  Proofreader(Recording recording, const KnownNames& knownNames, const std::optional<Model>& model,
              const Progress& progress = {}, double budget = kUsualBudget);

  [[nodiscard]] const Names& names() const { return state_.names; }
  [[nodiscard]] const Model& model() const { return state_.model; }

  /// Replaces all earlier corrections, and follows the change as far as the budget allows.
  void applyFeedback(const Feedback& feedback);
  /// The same, under its released name.
  void hear(const Feedback& feedback) { applyFeedback(feedback); }

  /// Follows every change to its end.
  void settle(const Progress& progress = {});

  [[nodiscard]] const State& state() const { return state_; }

  /// Goes back to an earlier state of this proofreader, and allocates nothing.
  void revert(State&& earlier) noexcept;

  /// The confidence of a row with no name is the probability that it is nobody.
  [[nodiscard]] const Answers& answers() const { return state_.answers; }

  /// The number of rows that are expected to be wrong.
  [[nodiscard]] double expectedErrors() const;

  [[nodiscard]] Question question() const;

  /// The probability that a row is each identity, then that it is nobody, and last that it is someone with no name yet.
  [[nodiscard]] std::vector<double> chances(int row) const;

 private:
  [[nodiscard]] double frameCost() const;
  [[nodiscard]] double nobodyShare(const Belief& belief, int slot) const;
  /// For each column of these names and nobodies, the one that it has now, or kNone.
  [[nodiscard]] std::vector<int> formerColumns(const Names& names, Indices nobodies) const;
  template <class Change>
  void changeOrRevert(const Change& change);
  void follow(const Feedback& feedback);
  void renumber(const std::vector<int>& former);
  void respell(std::span<const Correction> given);
  void learn(std::span<const Correction> given);
  void smoothAll(const Progress& progress);
  [[nodiscard]] int pinnedColumn(int frame, int sighting) const;
  /// Each track starts from the name that it has now, at the end of the stretch or just after.
  [[nodiscard]] TrackEstimator estimatorFor(const Stretch& stretch) const;
  void smooth(StretchSmoother& smoother, TrackEstimator& estimator, int index, const Progress& progress);
  void followChanges(double budget, const Progress& progress);

  Recording recording_;
  /// The names and the model before any correction.
  std::pair<Naming, Model> found_;
  bool complete_;
  bool learns_;
  double budget_;
  Places start_;
  SlotPaths slotPaths_;
  int span_ = 1;
  State state_;
};

}  // namespace permsphere
