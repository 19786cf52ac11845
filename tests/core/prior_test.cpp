#include "permsphere/fitting/prior.hpp"

#include "permsphere/fitting/fallibility.hpp"
#include "support.hpp"

namespace permsphere::testing {
namespace {

/// Two points that stand still one swap distance apart. The second is missed in every so many frames.
Recording standingPair(int frames, int missedEvery) {
  std::vector<double> time;
  std::vector<int> track;
  for (int frame = 0; frame < frames; ++frame) {
    for (int one = 0; one < ((frame + 2) % missedEvery == 0 ? 1 : 2); ++one) {
      time.push_back(frame);
      track.push_back(one);
    }
  }
  const std::vector<double> x(track.begin(), track.end());
  return {{time, track, x, std::vector<double>(x.size())}, 0};
}

}  // namespace

TEST_CASE("a tracker's fallibility follows the errors that it shows, and is at most 1") {
  const Model usual{.swapRate = 0.1, .swapDistance = 1};
  const double swapsAFrame = 0.1 * std::exp(-0.5);
  // The first frame has no step. Each miss is one error, and takes two frames out of the count.
  CHECK(estimateFallibility(standingPair(301, 1000), Names(2), usual) == doctest::Approx(3 / (300 * swapsAFrame)));
  CHECK(estimateFallibility(standingPair(301, 100), Names(2), usual) == doctest::Approx(6 / (294 * swapsAFrame)));
  CHECK(estimateFallibility(standingPair(301, 5), Names(2), usual) == 1);
}

TEST_CASE("only a reader that echoes must err, and never by more than half as much as one that guesses") {
  const Prior prior(standingPair(10, 100), Names(10));
  CHECK(prior.leastMisreadRate(0) == 0);
  CHECK(prior.leastMisreadRate(0.3) > 0.3);
  for (int step = 0; step <= 20; ++step) CHECK(prior.leastMisreadRate(step / 20.0) <= prior.chanceMisread() / 2);
}

TEST_CASE("the prior rules out a reader of text whose other misreads are names, and no other reader") {
  const std::vector<double> zero{0};
  const std::vector<int> first{0};
  const Prior prior({{zero, first, zero, zero, first}, 1}, Names({U"AB12"}, {{0}}));
  const Model moved = prior.nearestAllowed({.nearMissShare = 0.9, .strayShare = 0.1});
  CHECK(moved.nearMissShare == 0.9);
  CHECK(moved.strayShare == prior.usual().strayShare);
  CHECK(prior.nearestAllowed({.nearMissShare = 0.1, .strayShare = 0.1}).strayShare == 0.1);
}

}  // namespace permsphere::testing
