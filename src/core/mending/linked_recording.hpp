#pragma once

#include "permsphere/linking/linkage.hpp"
#include "permsphere/mending/feedback.hpp"
#include "permsphere/mending/options.hpp"

namespace permsphere {

/// A recording once it is known who there is: the names in its readings, and the linker's objects as its tracks.
/// This is the part of the pipeline that no answer changes.
struct LinkedRecording {
  LinkedRecording(Recording given, const MendOptions& options, const Progress& progress);

  /// The model with which the filter is to run on the objects, once a person has named these rows.
  [[nodiscard]] Model filterModel(std::span<const Correction> given) const;

  Recording recording;
  Naming naming;
  /// Of the tracks as they were given, and so also for a live tracker on the same feed.
  Model model;
  Linkage linkage;
  int objectCount;
  bool anonymous;
  bool hasRoster;

 private:
  /// How likely a new object is to have none of the names, against having a given one.
  [[nodiscard]] double namelessOdds(std::span<const Correction> given) const;

  /// The name that each object is most often read as, or kNone.
  std::vector<int> nameRead_;
  Model fitted_;
};

}  // namespace permsphere
