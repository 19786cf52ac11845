#pragma once

#include <array>

#include "permsphere/data/paths.hpp"

namespace permsphere {

struct Offset {
  float x = 0;
  float y = 0;

  Offset operator+(Offset other) const { return {x + other.x, y + other.y}; }
  Offset operator-(Offset other) const { return {x - other.x, y - other.y}; }
  Offset operator*(float factor) const { return {x * factor, y * factor}; }
  [[nodiscard]] float dot(Offset other) const { return x * other.x + y * other.y; }
  [[nodiscard]] float norm() const { return std::sqrt(dot(*this)); }
};

/// How the objects of one recording move, as its own tracks show it. Errors are in sizes of the object.
class Kinematics {
 public:
  /// What a velocity says of the position some time later.
  struct Forecast {
    /// The displacement is expected to be the velocity times this.
    float reach;
    /// The median distance from there.
    float error;
  };

  /// A velocity is usually taken over this many ticks.
  static constexpr int kUsualTicks = 8;

  /// Takes out the movement that all tracks share, such as a camera's, if that makes them easier to predict.
  Kinematics(const Recording& recording, const Paths& paths);

  /// Where a point is, less the shared movement.
  [[nodiscard]] Offset position(int point) const {
    const PathPoint& at = paths_.points[point];
    return Offset{at.x, at.y} - shared_[at.frame];
  }

  /// The velocity at a point, from its track before it (`side` −1) or after it (+1). It does not span a jump.
  [[nodiscard]] Offset velocity(int point, int side, int ticks = kUsualTicks) const;

  /// Whether the step to a point from the one before it is far from what the steps around it lead one to expect.
  [[nodiscard]] bool isJump(int point) const { return isJump_[point]; }

  [[nodiscard]] Forecast forecast(double frames) const;

  /// The log ratio against a step along a track, where it and its neighbour each land just where the other was heading.
  /// Few of the recordings that the network learnt from are smooth enough to show how sure a swap then is.
  [[nodiscard]] float logRatioOfTrade(int from, int to) const;

 private:
  /// Forecasts are learnt for 1, 2, 4 … 128 frames.
  static constexpr int kLags = 8;

  void findJumps();
  void fit();

  const Paths& paths_;
  std::vector<Offset> shared_;
  std::vector<bool> isJump_;
  std::array<Forecast, kLags> forecasts_{};
};

}  // namespace permsphere
