#include <set>

#include "permsphere/common/fast_math.hpp"
#include "permsphere/common/random.hpp"
#include "permsphere/live/foreground.hpp"
#include "permsphere/live/live_tracker.hpp"
#include "support.hpp"

namespace permsphere::testing {

TEST_CASE("the fast logarithm and exponential agree with the library's") {
  for (int step = -600; step <= 600; ++step) {
    const float power = static_cast<float>(step) / 19;
    CHECK(std::abs(fast::log(std::exp(power)) - power) < 3e-4F);
    CHECK(std::abs(fast::exp(power) / std::exp(power) - 1) < 3e-4F);
  }
  CHECK(fast::exp(fast::log(1)) == 1);
}

TEST_CASE("a live track's filter is least squares when its velocity never changes") {
  const MatchSettings settings{};
  LiveTrack track{.spot = {3, 0, 1, 1}, .speedVariance = 1e8, .rows = 1};
  for (const double x : {4.0, 8.0, 9.0, 14.0}) {
    track.predict(1, settings);
    track.update({x, 0, 1, 1}, 1, settings);
  }
  // The line through 3, 4, 8, 9 and 14 has the slope 2.7 and the mean 7.6.
  CHECK(track.vx == doctest::Approx(2.7));
  CHECK(track.spot.x == doctest::Approx(7.6 + 2 * 2.7));
}

/// Boxes and points, with and without ids and places, and later with appearance.
std::pair<std::vector<Sighting>, std::vector<float>> disorderlyFrame(int frame, Random& random) {
  std::vector<Sighting> sightings;
  std::vector<float> looks;
  for (int who = random.below(frame % 50 == 0 ? 60 : 12); who > 0; --who) {
    const double x = random.chance(0.02) ? kNaN : 30.0 * who + random.uniform(0, frame % 7 == 0 ? 900 : 20);
    const float size = random.chance(0.9) ? 25 : 0;
    sightings.push_back({random.chance(0.3) ? who : kNone, x, random.uniform(0, 40), size, size});
    for (int axis = 0; axis < 3 && frame > 150; ++axis)
      looks.push_back(static_cast<float>(std::sin(who * axis) + random.normal() / 4));
  }
  return {sightings, looks};
}

TEST_CASE(
    "whatever comes, a follower's rows sum to 1, its columns to at most about 1, and no identity is given twice") {
  Random random(1);
  LiveTracker tracker;
  for (int frame = 0; frame < 400; ++frame) {
    const auto [sightings, looks] = disorderlyFrame(frame, random);
    std::set<double> objects;
    for (const LiveAnswer& answer : tracker.step({sightings, {}, random.uniform(0.5, 2)}, {}, looks)) {
      REQUIRE((answer.confidence >= 0 && answer.confidence <= 1));
      objects.insert(answer.object);
    }
    REQUIRE(objects.size() == sightings.size());
    const Follower::State& state = tracker.follower().state();
    Matrix cells(state.belief.slots(), state.belief.named() + 1);
    for (int slot = 0; slot < cells.rows(); ++slot) std::copy_n(state.belief.row(slot), cells.cols(), &cells(slot, 0));
    if (cells.rows() == 0) continue;
    REQUIRE((cells.rowwise().sum().array() - 1).abs().maxCoeff() < 0.01);
    REQUIRE(cells.colwise().sum().maxCoeff() < 1.5);
  }
}

TEST_CASE("the foreground is the block that has come, and not one that has left, though the exposure changes") {
  constexpr int kWidth = 160;
  constexpr int kHeight = 90;
  Foreground foreground;
  const auto detect = [&](int grey, bool hasBlock) {
    std::vector<std::uint8_t> pixels(4ULL * kWidth * kHeight, grey);
    for (int at = 0; at < kWidth * kHeight && hasBlock; ++at) {
      if (at % kWidth / 20 == 2 && at / kWidth / 30 == 1) pixels[4ULL * at] = 250;
    }
    return foreground.detect({pixels, kWidth, kHeight});
  };
  REQUIRE(detect(100, true).empty());
  for (int frame = 0; frame < 60; ++frame) REQUIRE(detect(100, false).empty());
  CHECK(detect(140, false).empty());
  const std::span boxes = detect(140, true);
  REQUIRE(boxes.size() == 1);
  CHECK(std::tuple(boxes[0].left, boxes[0].top, boxes[0].width, boxes[0].height) == std::tuple(40.0, 30.0, 20.0, 30.0));
}

}  // namespace permsphere::testing
