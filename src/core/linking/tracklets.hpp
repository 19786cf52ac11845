#pragma once

#include "permsphere/linking/kinematics.hpp"

namespace permsphere {

/// A stretch of a track that is taken to follow one object.
struct Tracklet {
  /// Its first and last points in the Paths, and their frames.
  int first;
  int last;
  int firstFrame;
  int lastFrame;
  /// It is nobody, and has no links.
  bool isFalse = false;

  bool operator==(const Tracklet&) const = default;
  [[nodiscard]] int rows() const { return last - first + 1; }
};

/// Cuts tracks wherever they might pass to another object: at gaps and jumps, where two come closest, often while they
/// overlap, and now and then anywhere. Two tracks that might swap are cut in the same frame. A point that `isSettled`
/// by other evidence is cut only for a gap or a jump. The tracklets are in the order of their first frames.
std::vector<Tracklet> cutTracklets(const Paths& paths, const Kinematics& kinematics,
                                   const std::vector<bool>& isSettled = {});

/// The indices of the tracklets, in the order of their last frames.
std::vector<int> inOrderOfEnding(std::span<const Tracklet> tracklets);

/// The tracklet of each point.
std::vector<int> trackletOfPoints(std::span<const Tracklet> tracklets);

}  // namespace permsphere
