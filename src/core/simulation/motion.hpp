#pragma once

#include "permsphere/common/random.hpp"
#include "permsphere/common/types.hpp"

namespace permsphere {

/// Simulated tracks of a fixed set of objects, inside [0, width] × [0, height].
struct Motion {
  int count;
  int frames;
  double width;
  double height;
  /// A swap distance that suits the scene.
  double swapDistance;
  /// x and y of each object, frame after frame.
  std::vector<double> positions = {};
  /// x and y of the ball in each frame, where there is one.
  std::vector<double> ball = {};
};

/// Aircraft that land at an airport at (1, 1) along one diagonal and leave along the other, within a radius of 1.
Motion simulateFlights(int count, int frames, Random& random);

/// Two teams that follow a ball on a pitch of 105 by 68 metres, at five frames a second. The first half is one team.
Motion simulateFootball(int count, int frames, Random& random);

/// People who cross a square with 9 square metres for each, at two and a half frames a second.
Motion simulateCrowd(int count, int frames, Random& random);

}  // namespace permsphere
