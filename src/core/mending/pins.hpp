#pragma once

#include "permsphere/mending/feedback.hpp"
#include "permsphere/smoothing/window_smoother.hpp"

/// How a person's answers reach the filter.
namespace permsphere {

/// Refuses an answer about a row or an identity that there is not. `found` names were there before any answer.
void checkFeedback(const Feedback& feedback, const Recording& recording, int found);

/// The answers that hold, each with its place in a recording. Those about false detections are left out.
class Claims {
 public:
  Claims(const Recording& recording, const Feedback& feedback);

  /// The names and the pins of a window. An answer that lies outside it is pinned at its edge, if its object is in view
  /// there.
  [[nodiscard]] WindowSmoother::Setting settingFor(const Window& window, const Names& names, const Model& model) const;

 private:
  struct Claim {
    int frame;
    int track;
    int identity;
    bool isRuledOut;
  };

  /// In the order of their frames.
  std::vector<Claim> claims_;
};

/// For each of the names `before`, its index among those `after`, or kNone. The first `found` are the same in both.
std::vector<int> laterIdentities(const Names& before, const Names& after, int found);

/// For each column of a setting, the one that it had in the setting before, or kNone. `renamed` is as `laterIdentities`
/// gives it.
std::vector<int> formerColumns(const WindowSmoother::Setting& before, const WindowSmoother::Setting& after,
                               Indices renamed);

}  // namespace permsphere
