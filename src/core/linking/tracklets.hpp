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
  /// Its track was not seen in the frame before.
  bool isAfterGap = false;

  bool operator==(const Tracklet&) const = default;
  [[nodiscard]] int rows() const { return last - first + 1; }
};

/// What other evidence than motion says of an earlier point and a later one being one object, as a log ratio.
using PointEvidence = std::function<float(int, int)>;

/// Cuts tracks wherever they might pass to another object: at gaps and jumps, where two come closest or trade places,
/// where the evidence is against a step, often while they overlap, and now and then anywhere. Two tracks that might
/// swap are cut in the same frame. A point that `isSettled` by other evidence is cut only for a gap or a jump. The
/// tracklets are in the order of their first frames.
std::vector<Tracklet> cutTracklets(const Paths& paths, const Kinematics& kinematics,
                                   const std::vector<bool>& isSettled = {}, const PointEvidence& evidence = {});

/// The indices of the tracklets, in the order of their last frames.
std::vector<int> inOrderOfEnding(std::span<const Tracklet> tracklets);

/// The tracklet of each point.
std::vector<int> trackletOfPoints(std::span<const Tracklet> tracklets);

}  // namespace permsphere
