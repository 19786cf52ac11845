#pragma once

#include "permsphere/data/recording.hpp"
#include "permsphere/linking/consensus.hpp"
#include "permsphere/linking/doubt_settings.hpp"
#include "permsphere/linking/settings.hpp"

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

  /// What an object goes through that only the tracker vouches for. A tracker that guesses at each meeting leaves the
  /// same tracks as one that knows, so these cost confidence however few errors it shows.
  struct Exposure {
    /// In an arena, its doubts, each counted by its probability if the tracker is no better than usual.
    float doubts = 0;
    /// Its meetings, each counted by how well the other outcome fits the positions and the poses.
    float blindMeetings = 0;
  };

  /// The objects are numbered in the order in which they first appear. Each false track has a number from here on.
  int objects = 0;
  std::vector<int> trackletOfRow = {};
  std::vector<int> objectOfTracklet = {};
  /// In the order of their tracklets.
  std::vector<Dissent> dissent = {};
  /// One for each object.
  std::vector<Exposure> exposures = {};
  ConfidenceWeights weights = {};
  /// In the order of their frames.
  std::vector<TimedDoubt> doubts = {};
  DoubtSettings settings = {};
  /// Whether the embeddings were found to tell the objects apart at all.
  bool usesAppearance = false;

  [[nodiscard]] int objectOf(int row) const { return objectOfTracklet[trackletOfRow[row]]; }

  /// The confidence that each tracklet is with the right object. Dissent in favour of an object that `isSettled` is
  /// left out, as other evidence decides about that one. It is at least the share that a blind guess gets right.
  [[nodiscard]] std::vector<float> confidences(const std::vector<bool>& isSettled = {}) const;
};

/// Numbers the identities of a result, and sums up the samples. It has no doubts yet.
Linkage linkageOf(const Paths& paths, std::span<const Tracklet> tracklets, const Labelling& result,
                  std::span<const Labelling> samples);

}  // namespace permsphere
