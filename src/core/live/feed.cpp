#include "permsphere/live/feed.hpp"

#include <array>

#include "permsphere/common/fast_math.hpp"
#include "permsphere/common/median.hpp"
#include "permsphere/tracking/spacing.hpp"

namespace permsphere {

double Feed::follow(const Detections& detections, std::span<const Spot> before) {
  // The pace moves by at most this factor in a frame, so that a pause hardly changes it.
  constexpr double kPaceFactor = 1.05;
  constexpr double kScoreGain = 0.005;
  const double elapsed = detections.elapsed;
  pace = frames < 2 ? elapsed : std::clamp(elapsed, pace / kPaceFactor, pace * kPaceFactor);
  if (!before.empty() || hasPoints(detections)) sizePoints(detections.sightings, before);
  frames += 1;
  for (const Sighting& seen : detections.sightings) {
    const auto [x, y, width, height] = spotOf(seen);
    if (!std::isfinite(x + y)) continue;
    if (left > right) std::tie(left, right, top, bottom) = std::tuple(x, x, y, y);
    if (x >= left && x <= right && y >= top && y <= bottom) continue;
    std::tie(left, right) = std::pair(std::min(left, x), std::max(right, x));
    std::tie(top, bottom) = std::pair(std::min(top, y), std::max(bottom, y));
  }
  for (const float score : detections.scores) {
    if (score > 0) usualScore += (score - usualScore) * (usualScore > 0 ? kScoreGain : 1);
  }
  return elapsed / pace;
}

// A point is as large as the spacing suggests, and at least some of its usual steps wide.
void Feed::sizePoints(std::span<const Sighting> sightings, std::span<const Spot> before) {
  constexpr double kStepsAcross = 4;
  // The size is a running mean. After so many frames it takes only one in eight, to save time.
  constexpr double kMemory = 32;
  constexpr double kEvery = 8;
  // It keeps a divisor above 0, where one point stands still.
  constexpr double kLeastSize = 1e-9;
  constexpr int kSampled = 16;
  const bool isKnown = pointSize > kLeastSize;
  if (isKnown && frames > kMemory && std::fmod(frames, kEvery) != 0) return;
  std::array<double, kSampled> steps{};
  int count = 0;
  for (int at = 0; at < length(sightings); at += (length(sightings) - 1) / kSampled + 1) {
    double nearest = kInfinity;
    for (const Spot& spot : before) {
      const auto [dx, dy] = std::pair(spot.x - sightings[at].x, spot.y - sightings[at].y);
      nearest = std::min(nearest, dx * dx + dy * dy);
    }
    if (nearest < kInfinity) steps[count++] = std::sqrt(nearest);
  }
  const double size =
      std::fmax(kStepsAcross * median(std::span(steps).first(count)), spacingOf(sightings).swapDistance());
  if (size > 0) pointSize += (size - pointSize) / (isKnown ? std::min(frames + 1, kMemory) : 1);
  pointSize = std::max(pointSize, kLeastSize);
}

// This is the stochastic approximation of a median, by steps that shrink as the matches add up.
void Feed::noteMisses(int count, int larger) {
  constexpr double kLeastStep = 0.002;
  constexpr double kFirstMatches = 10;
  // No detector is taken to place a box better than this.
  constexpr double kLeastMiss = 0.004;
  const double step = std::max(kLeastStep, 2 / (kFirstMatches + (matches += count)));
  usualMiss = std::max(kLeastMiss, usualMiss * fast::exp(static_cast<float>(step * (2 * larger - count))));
}

float Feed::inside(const Spot& spot) const {
  const double sizes = simd::min(simd::min(spot.x - left, right - spot.x) / spot.width,
                                 simd::min(spot.y - top, bottom - spot.y) / simd::min(spot.width, spot.height));
  return static_cast<float>(simd::min(simd::max(0.0, sizes), 1.0));
}

}  // namespace permsphere
