#pragma once

#include "permsphere/data/recording.hpp"
#include "permsphere/linking/consensus.hpp"
#include "permsphere/linking/doubt_settings.hpp"

namespace permsphere {

/// Who there is, by motion and appearance, and how sure the linker is of that.
struct Linkage {
  /// A share of the samples give a tracklet to another object than the result does. That is kNone if the result lacks
  /// it.
  struct Dissent {
    int tracklet;
    int object;
    float share;
  };

  /// The objects are numbered in the order in which they first appear. Each false track has a number from here on.
  int objects = 0;
  std::vector<int> trackletOfRow = {};
  std::vector<int> objectOfTracklet = {};
  /// In the order of their tracklets.
  std::vector<Dissent> dissent = {};
  /// A confidence is a share of the samples to this power, as the samples share the model's mistakes.
  float confidencePower = 1;
  /// In the order of their frames.
  std::vector<TimedDoubt> doubts = {};
  DoubtSettings settings = {};
  /// Whether the embeddings were found to tell the objects apart at all.
  bool usesAppearance = false;

  [[nodiscard]] int objectOf(int row) const { return objectOfTracklet[trackletOfRow[row]]; }

  /// The confidence that each tracklet is with the right object. Dissent in favour of an object that `isSettled` is
  /// left out, as other evidence decides about that one.
  [[nodiscard]] std::vector<float> confidences(const std::vector<bool>& isSettled = {}) const;
};

/// Numbers the identities of a result, and sums up the samples. It has no doubts yet.
Linkage linkageOf(const Paths& paths, std::span<const Tracklet> tracklets, const Labelling& result,
                  std::span<const Labelling> samples);

}  // namespace permsphere
