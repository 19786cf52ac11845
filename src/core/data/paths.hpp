#pragma once

#include <cmath>

#include "permsphere/data/poses.hpp"
#include "permsphere/data/recording.hpp"

namespace permsphere {

/// A row of a recording, with what surrounds it in its frame.
struct PathPoint {
  int row;
  int frame;
  int track;
  /// The centre of its box, from an origin within the scene. A row with no position has the nearest of its track.
  float x;
  float y;
  /// A row with no box gets a square that suits the usual body, or else the spacing of the tracks.
  float width;
  float height;
  /// The point that is nearest in its frame, or kNone, and the distance to it. Boxes that touch are 1 apart.
  int nearest = kNone;
  float clearance = std::numeric_limits<float>::infinity();
  /// The share of its box that no box in front of it covers.
  float visible = 1;
  /// A false detection is no neighbour of any point.
  bool isFalse = false;

  /// Whether it is within half its size of another, where two bodies lie against each other.
  [[nodiscard]] bool isTouching() const { return clearance < 0.5F; }
  [[nodiscard]] float size() const { return std::sqrt(width * height); }
};

/// A recording track by track. Its points are in the order of their tracks, and within a track in the order of time.
struct Paths {
  explicit Paths(const Recording& recording, const Poses& poses = {});

  [[nodiscard]] int tracks() const { return length(firstOfTrack) - 1; }
  [[nodiscard]] double timeOf(int point) const { return frameTime[points[point].frame]; }
  [[nodiscard]] bool isFirst(int point) const { return point == firstOfTrack[points[point].track]; }
  [[nodiscard]] bool isLast(int point) const { return point + 1 == firstOfTrack[points[point].track + 1]; }
  /// Whether a frame directly follows another.
  [[nodiscard]] bool follows(int frame, int before) const {
    return before + 1 == frame && frameTime[frame] - frameTime[before] <= kLongestStep;
  }
  /// Whether the track of a point was also seen in the frame before.
  [[nodiscard]] bool isContinued(int point) const {
    return point < length(points) && !isFirst(point) && follows(points[point].frame, points[point - 1].frame);
  }

  /// The point of a track at a time, or its first one after. It is kNone if the track has ended by then.
  [[nodiscard]] int pointFrom(int track, double time) const;
  /// The frames that a span of ticks takes, but at least as many, as a track cannot be cut finer than its frames.
  [[nodiscard]] int framesFor(int ticks) const {
    return static_cast<int>(std::lround(static_cast<float>(ticks) * std::max(tick, 1.0F)));
  }

  std::vector<PathPoint> points;
  std::vector<int> pointOfRow;
  /// The first point of each track, and last the number of points.
  std::vector<int> firstOfTrack;
  /// The time of each frame, in usual steps from the first.
  std::vector<double> frameTime;
  bool hasBoxes;
  /// The frames in a tick, which is the recording's own unit of time. It is about a frame for people who walk past a
  /// camera at 25 frames a second, and longer where objects take more frames to move their own size.
  float tick = 1;
};

}  // namespace permsphere
