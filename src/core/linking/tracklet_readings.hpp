#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/common/random.hpp"
#include "permsphere/data/windows.hpp"
#include "permsphere/linking/class_evidence.hpp"
#include "permsphere/linking/consensus.hpp"

namespace permsphere {

/// A row that a person has named: an index into the names, or kNone for a false track or a bystander.
struct NamedRow {
  int row;
  int identity;

  bool operator==(const NamedRow&) const = default;
};

/// What was read of each tracklet's name and group. The likelihoods are those that the filter gets from the Reader.
///
/// The classes of label are the names, then `nameless()`, for an object whose label is none of theirs, then `nobody()`.
class TrackletReadings {
 public:
  /// Each of `given` must be alone in its tracklet, or agree with the others there.
  TrackletReadings(const Recording& recording, const Paths& paths, std::span<const Tracklet> tracklets, Names names,
                   const Model& model, std::span<const NamedRow> given, const Progress& progress);

  [[nodiscard]] int nameless() const { return names_.count(); }
  [[nodiscard]] int nobody() const { return names_.count() + 1; }
  [[nodiscard]] int classes() const { return names_.count() + 2; }

  /// The class that each tracklet is certain to have, or kNone. It may be empty.
  [[nodiscard]] Indices certain() const { return certain_; }

  /// For labels and for groups, if any were read. It refers to this object.
  [[nodiscard]] std::vector<ClassEvidence> evidence(bool withLabels = true) const;
  [[nodiscard]] ClassRatios labelsOf(int tracklet) const { return labels_.empty() ? ClassRatios() : labels_[tracklet]; }

  /// Draws a name for each chain that has evidence of one, the best supported first. Chains of one name become one
  /// identity, but for tracklets in frames where that name is taken.
  [[nodiscard]] Labelling label(Indices previous, Random& random) const;

  /// Makes a labelling agree with the rows that are certain.
  void enforce(Labelling& labelling) const;

 private:
  void read(const Recording& recording, const Window& window, const Paths& paths, const Model& model,
            const Progress& progress);
  void pin(const Recording& recording, const Paths& paths, int row, int index);
  [[nodiscard]] int drawName(Indices chain, const Occupancy& occupancy, Random& random) const;

  std::span<const Tracklet> tracklets_;
  Names names_;
  std::vector<int> trackletOf_;
  std::vector<float> priors_;
  /// Each is empty, or has an entry for each tracklet.
  std::vector<ClassRatios> labels_;
  std::vector<ClassRatios> groups_;
  /// The class that each is certain to have, or kNone.
  std::vector<int> certain_;
};

}  // namespace permsphere
