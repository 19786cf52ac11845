#pragma once

#include "permsphere/mending/linked_recording.hpp"
#include "permsphere/smoothing/window_smoother.hpp"

namespace permsphere {

/// The pipeline, kept open so that it can take a person's answers. The linker finds who there is, the filter names each
/// row, and the rows that it leaves go to anonymous identities. A call that fails or is cancelled changes nothing.
class Mender {
 public:
  /// All that answers change. A copy is a point to `revert` to.
  struct State {
    Feedback feedback;
    Names names;
    /// What the filter says of each row.
    Answers filtered;
    std::vector<WindowSmoother> smoothers = {};
    Answers answers{0};
    int anonymous = 0;
  };

  explicit Mender(Recording recording, const MendOptions& options = {}, const Progress& progress = {});

  /// Those that were found, and then those that answers brought.
  [[nodiscard]] const Names& names() const { return state_.names; }
  /// The number of anonymous identities, which are numbered after the names.
  [[nodiscard]] int anonymous() const { return state_.anonymous; }
  /// Of the tracks as they were given.
  [[nodiscard]] const Model& model() const { return linked_->model; }
  /// Whether the appearance was found to tell the objects apart at all.
  [[nodiscard]] bool usesAppearance() const { return linked_->linkage.usesAppearance; }
  [[nodiscard]] const Answers& answers() const { return state_.answers; }

  /// The number of rows that are expected to be wrong.
  [[nodiscard]] double expectedErrors() const;

  /// Replaces all earlier answers, and follows the change as far as the budget allows.
  void applyFeedback(const Feedback& feedback);

  /// Follows every change to its end. Returns whether any was left to follow.
  bool settle(const Progress& progress = {});

  [[nodiscard]] const State& state() const { return state_; }

  /// Goes back to an earlier state of this object, and allocates nothing.
  void revert(State&& earlier) noexcept { state_ = std::move(earlier); }

 protected:
  [[nodiscard]] const LinkedRecording& linked() const { return *linked_; }

  /// Runs the filter even where it has no name to give, so that the first answer is as quick as the others.
  void prepareForAnswers(const Progress& progress);

  /// Whether a row with no name is yet to get one: a roster has names that no row has, or there is no other way to tell
  /// its object from the rest.
  [[nodiscard]] bool wantsNames() const { return wantsNames(state_); }

  /// By the filter, the probability that a row has each name, then that it is nobody, and last that it has no name.
  [[nodiscard]] std::vector<double> filterChances(int row) const;

 private:
  [[nodiscard]] bool wantsNames(const State& state) const;
  [[nodiscard]] WindowSmoother::Output outputOf(const Window& window, State& state) const;
  void decide(State& state) const;

  std::shared_ptr<const LinkedRecording> linked_;
  std::vector<Window> windows_;
  double budget_;
  State state_;
};

}  // namespace permsphere
