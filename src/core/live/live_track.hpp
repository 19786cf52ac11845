#pragma once

#include "permsphere/live/feed.hpp"
#include "permsphere/live/settings.hpp"

namespace permsphere {

/// A box that is followed from frame to frame by a Kalman filter with a steady velocity.
struct LiveTrack {
  /// Where it is, or for a lost one, where it is expected.
  Spot spot{};
  /// Its step, apart from the camera's.
  double vx = 0;
  double vy = 0;
  /// The covariance of its place and its velocity, over the variance of a measurement. The two axes share it.
  double placeVariance = 1;
  double covariance = 0;
  double speedVariance = 0;
  /// The steps since it was seen, and its sightings, each counted by its strength.
  double absent = 0;
  double rows = 0;
  /// The probability that it is not the identity that it last had.
  double doubt = 0;
  /// Tracks are numbered from 1 as they begin.
  double number = 0;
  /// The user's id for it, and the column of the identity that it last had. Either may be kNone.
  int given = kNone;
  int identity = kNone;

  /// Whether it has been lost for so long that motion no longer says where it is.
  [[nodiscard]] bool isStale(const MatchSettings& settings) const {
    return absent > std::min<double>(settings.keepSteps, settings.keepPerRow * rows);
  }

  void predict(double steps, const MatchSettings& settings) {
    // It slows down once it is lost, as its velocity is less and less sure.
    const double kept = absent > 0 ? 1 / (1 + steps * (1 - settings.coasting)) : 1;
    spot.x += steps * (vx *= kept);
    spot.y += steps * (vy *= kept);
    placeVariance += steps * (2 * covariance + steps * speedVariance + settings.placeNoise);
    covariance = kept * (covariance + steps * speedVariance);
    speedVariance = kept * kept * speedVariance + steps * settings.speedNoise;
    absent += steps;
  }

  /// A weak box is taken to be placed less well.
  void update(const Spot& seen, float strength, const MatchSettings& settings) {
    const double perTotal = strength / (strength * placeVariance + 1);
    const auto [placeGain, speedGain] = std::pair(placeVariance * perTotal, covariance * perTotal);
    const auto [dx, dy] = std::pair(seen.x - spot.x, seen.y - spot.y);
    if (std::isfinite(dx + dy)) {
      const double sizeGain = std::max<double>(settings.sizeGain * strength, 1 / (rows + 1));
      spot = {spot.x + placeGain * dx, spot.y + placeGain * dy, spot.width + sizeGain * (seen.width - spot.width),
              spot.height + sizeGain * (seen.height - spot.height)};
      vx += speedGain * dx;
      vy += speedGain * dy;
    } else {
      spot = seen;
    }
    speedVariance -= speedGain * covariance;
    covariance *= 1 - placeGain;
    placeVariance *= 1 - placeGain;
    absent = 0;
    rows += strength;
  }
};

}  // namespace permsphere
