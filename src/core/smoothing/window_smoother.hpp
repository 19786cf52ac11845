#pragma once

#include "permsphere/data/windows.hpp"
#include "permsphere/smoothing/stretch_smoother.hpp"
#include "permsphere/smoothing/track_estimator.hpp"

namespace permsphere {

/// Stands in an answer for a false track or a bystander, where kNone is an object with no name.
inline constexpr int kNobody = -2;

/// Keeps the rows of a window named as the pins on it change.
///
/// The window is cut into stretches, with the forward and the backward belief kept at each cut. A short window is
/// smoothed anew after each change. In a long one, only the stretches that a change reaches are, the most changed
/// first.
class WindowSmoother {
 public:
  /// What the filter is given besides the window's own readings.
  struct Setting {
    /// The window's own names come first.
    Names names;
    /// The index of each name in the answers.
    std::vector<int> identities;
    Model model;
    /// In the order of their frames.
    std::vector<Pin> pins = {};
    /// The track of each column that stands for nobody.
    std::vector<int> nobodies = {};
  };

  /// Refers to the window's recording.
  WindowSmoother(const Window& window, Setting setting);

  [[nodiscard]] const Setting& setting() const { return setting_; }
  [[nodiscard]] bool isSettled() const;

  /// `rows` has the row of `answers` for each sighting of the window. The confidence of kNone is the probability of
  /// having no name and not being nobody.
  struct Output {
    Indices rows;
    Answers& answers;
  };

  void smoothAll(Output output, const Progress& progress);

  /// Takes another setting. For each of its columns, `former` has the one that it had before, or kNone.
  void change(Setting setting, const std::vector<int>& former);

  /// Brings the answers up to date, but stops after about `budget` cells of the belief.
  void followChanges(double budget, Output output, const Progress& progress);

  /// The probability that a sighting has each name, then that it is nobody, and last that it has no name.
  [[nodiscard]] std::vector<double> chances(int frame, int sighting) const;

 private:
  struct Stretch {
    int begin;
    int end;
    FilterState forward;
    Belief backward;
    /// How much its evidence or its two beliefs have changed since it was smoothed.
    double stale = 0;
  };

  void measure(const Progress& progress);
  [[nodiscard]] double frameCost() const;
  [[nodiscard]] double nobodyShare(const Belief& belief, int slot) const;
  void startFromAnswers(int frame, Output output, TrackEstimator& estimator) const;
  void smooth(StretchSmoother& smoother, TrackEstimator& estimator, int index, Output output, const Progress& progress);

  std::shared_ptr<const Recording> recording_;
  /// The frames that it answers for.
  int begin_;
  int end_;
  Setting setting_;
  /// It does not change with the names, so neither do the slots.
  Places start_;
  /// The most slots that the filter has at once, and the frames of a stretch.
  int slots_ = 0;
  int span_ = 1;
  std::vector<bool> isSpare_;
  std::vector<Stretch> stretches_;
};

}  // namespace permsphere
