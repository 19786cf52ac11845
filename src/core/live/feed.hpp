#pragma once

#include "permsphere/live/detections.hpp"

namespace permsphere {

/// The middle and the size of a box. A point has a square.
struct Spot {
  double x;
  double y;
  double width;
  double height;
};

/// What a live feed has shown of itself. The running estimates follow it if it changes.
struct Feed {
  double frames = 0;
  /// The usual time between two frames.
  double pace = 0;
  /// The side of the square that stands for a point.
  double pointSize = 0;
  /// The median miss of a track's forecast, in sizes of the object, and the matches that it rests on.
  double usualMiss = 0.08;
  double matches = 0;
  double usualScore = 0;
  /// The share of the close matches in which the user's track id was kept.
  double keptShare = 0.99;
  /// The movement that all the boxes are expected to have in common in the next step.
  double cameraX = 0;
  double cameraY = 0;
  /// The bounds of the middles of all the boxes so far. They are unset until `left` ≤ `right`.
  double left = 1;
  double right = 0;
  double top = 0;
  double bottom = 0;

  /// Takes in a frame, and returns the usual steps since the last. If it has points, `before` has the places of that
  /// one's sightings.
  double follow(const Detections& detections, std::span<const Spot> before);
  /// Of so many matches, so many missed by more than is usual.
  void noteMisses(int count, int larger);

  [[nodiscard]] Spot spotOf(const Sighting& seen) const {
    if (hasBox(seen)) return {seen.x, seen.y - seen.height / 2.0, seen.width, seen.height};
    return {seen.x, seen.y, pointSize, pointSize};
  }

  /// From 0 at the edge of the scene to 1 well inside it.
  [[nodiscard]] float inside(const Spot& spot) const;
  /// A score as a share of the usual one, up to 1.
  [[nodiscard]] float strengthOf(const Detections& detections, int sighting) const {
    constexpr double kLeastStrength = 0.05;
    if (detections.scores.empty() || !(detections.scores[sighting] < usualScore)) return 1;
    return static_cast<float>(usualScore > 0 ? std::max(detections.scores[sighting] / usualScore, kLeastStrength) : 1);
  }

 private:
  void sizePoints(std::span<const Sighting> sightings, std::span<const Spot> before);
};

}  // namespace permsphere
