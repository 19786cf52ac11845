#pragma once

#include <array>

#include "permsphere/appearance/whitening.hpp"

namespace permsphere {

/// How vectors become directions. `npm run learn` chooses these.
struct AppearanceSettings {
  /// Two rows of a track show how one object's appearance varies if they are about this many frames apart.
  float pairFrames;
  /// This share of the mean variance is added to that of each axis, so that whitening does not magnify noise.
  float ridge;
  /// An axis is scaled by the share of its variance that lasts between such rows, to this power.
  float lastingPower;
  /// A row is weighed by the share of its box that is in view, to this power.
  float visiblePower;
};

/// The appearance of a recording's rows as unit vectors, on the axes that best tell its objects apart.
///
/// It is learnt with no truth: two rows of one track are mostly one object, and two rows of one frame never are.
struct Appearance {
  static constexpr int kDimension = 32;
  using Direction = std::array<float, kDimension>;

  struct Sample {
    int point;
    /// From 0 to 1. It is low where other boxes cover the row's own.
    float weight;
    Direction direction;
  };

  /// No appearance.
  Appearance() = default;
  /// `objectOfPoint` has the objects that were found so far, with kNone for nobody. If it is empty, the tracks serve.
  /// Objects last longer than tracks, and so show better what stays the same when one turns or comes back.
  Appearance(const Recording& recording, const Paths& paths, const Whitened& white, const AppearanceSettings& settings,
             Indices objectOfPoint = {});

  /// In the order of their points. There are none if the vectors tell nothing.
  std::vector<Sample> samples;
  /// The mean cosine between two rows of one object.
  float sameCosine = 0;
  /// The probability that two different objects look as much alike as one does to itself.
  float lookAlikeShare = 1;
};

}  // namespace permsphere
