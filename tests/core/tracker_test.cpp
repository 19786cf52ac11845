#include "episode.hpp"
#include "permsphere/recording/fit.hpp"
#include "permsphere/recording/resolve.hpp"
#include "permsphere/tracking/identity_tracker.hpp"

namespace permsphere::testing {
namespace {

constexpr Model kFootball{.misreadRate = 0.3, .swapRate = 0.1, .swapDistance = 3, .driftRate = 0};

/// Up to 16 tracks in random order and places, whose numbers move on over time, with random and some certain readings.
struct Scatter {
  std::vector<Sighting> sightings;
  std::vector<Reading> readings;

  Scatter(int step, int named, Random& random) {
    for (const int track : randomPermutation(16, random)) {
      if (random.chance(step % 50 == 0 ? 1 : 0.3)) continue;
      if (named > 0 && random.chance(0.4)) {
        readings.push_back({length(sightings), random.below(named), random.chance(0.1) ? 1 : kNaN});
      }
      sightings.push_back({track + step / 10, random.normal(), random.normal()});
    }
  }
};

void requireStochasticRows(const Belief& belief) {
  for (int row = kHiddenSlot; row < belief.slots(); ++row) {
    const Eigen::Map<const Eigen::VectorXf> cells(belief.row(row), belief.named() + 1);
    REQUIRE(cells.minCoeff() > 0);
    REQUIRE(isClose(cells.sum(), row == kHiddenSlot ? belief.hidden() : 1, 1e-4));
  }
}

}  // namespace

TEST_CASE("the sweep finds the same pairs as trying them all") {
  Random random(1);
  std::vector<Sighting> sightings{{0, kNaN, 1}};
  for (int i = 1; i < 200; ++i) sightings.push_back({i, std::floor(random.uniform(0, 60)), random.uniform(0, 60)});
  Matrix found = Matrix::Zero(200, 200);
  Proximity proximity;
  Places places;
  for (const Sighting& sighting : sightings) places.slots.push_back({sighting.track, sighting.x, sighting.y});
  for (const Swap& swap : proximity.swaps(places, kFootball)) {
    found(std::max(swap.first, swap.second), std::min(swap.first, swap.second)) += swap.probability;
  }
  CHECK(found.col(0).isZero(0));
  double worst = 0;
  for (int a = 1; a < 200; ++a) {
    for (int b = 1; b < a; ++b) {
      const double distance = std::hypot(sightings[a].x - sightings[b].x, sightings[a].y - sightings[b].y);
      worst = std::max(worst, std::abs(found(a, b) - 0.1 * std::exp(-distance * distance / 18)));
    }
  }
  CHECK(worst < 4e-7);
}

TEST_CASE("for two tracks that may have swapped, a reading gives Bayes' answer") {
  IdentityTracker tracker(2, {.misreadRate = 0.2, .driftRate = 0});
  const std::vector<Sighting> sightings{{0, 0, 0}, {1, 100, 0}};
  tracker.step({sightings, std::vector<Reading>{{0, 0, 1}, {1, 1, 1}}});
  const std::vector<Swap> swaps{{0, 1, 0.3}};
  const Answer answer = tracker.step({sightings, std::vector<Reading>{{0, 1}}, 1, swaps})[1];
  CHECK(answer.identity == 0);
  CHECK(std::abs(answer.confidence - 0.3 * 0.8 / (0.3 * 0.8 + 0.7 * 0.2)) < 0.02);
}

TEST_CASE("as tracks come and go, each row stays a distribution and no name is given twice") {
  Random random(2);
  for (const int named : {0, 1, 7, 8, 40, 41}) {
    Model model = named % 2 == 1 ? usualModel() : Model{.driftRate = 0.01};
    model.swapDistance = IdentityTracker::kFromSpacing;
    IdentityTracker tracker(named, model);
    for (int step = 0; step < 300; ++step) {
      const Scatter frame(step, named, random);
      std::vector<int> given(std::max(named, 16), kNone);
      int count = 0;
      for (const Answer& answer : tracker.step({frame.sightings, frame.readings})) given[count++] = answer.identity;
      REQUIRE(isPartialPermutation(given));
      requireStochasticRows(tracker.filterState().belief);
    }
  }
}

TEST_CASE("the smoother's answers do not depend on how many checkpoints it may keep") {
  Random random(3);
  Table table(simulateFootball(8, 150, random), {kFootball, 0.6}, random);
  for (int row = 0; row < length(table.track); ++row) table.track[row] += 8 * ((row + 90 * (row % 8)) / 200);
  const Answers roomy = resolveSmoothed(table.recording(), usualModel());
  const Answers tight = resolveSmoothed(table.recording(), usualModel(), {}, 1);
  CHECK(roomy.identity == tight.identity);
  CHECK(roomy.confidence == tight.confidence);
}

TEST_CASE("the fit recovers the model that made the readings") {
  Random random(4);
  const Table table(simulateFootball(14, 700, random), {kFootball, 0.4}, random);
  const Model fitted = fitModel(table.recording());
  CHECK(isClose(fitted.misreadRate, 0.3, 0.1));
  CHECK(isClose(fitted.swapRate, 0.1, 0.5));
  CHECK(isClose(fitted.swapDistance, 3, 0.25));
  CHECK(fitted.driftRate < 0.002);
}

TEST_CASE("the fit finds the signal in readings that are mostly wrong") {
  Random random(6);
  const Model noisy{.misreadRate = 0.75, .swapDistance = 0.1, .driftRate = 0};
  const Table table(simulateFlights(10, 400, random), {noisy, 0.3}, random);
  const Recording recording = table.recording();
  CHECK(table.error(resolveSmoothed(recording, fitModel(recording))) <
        table.error(resolveSmoothed(recording, noisy)) + 0.05);
}

TEST_CASE("tracks that break off and start again under new names keep their identities") {
  Random random(5);
  const Table whole(simulateFootball(14, 400, random), {kFootball, 0.8}, random);
  Table broken = whole;
  Table scattered = whole;
  for (int row = 0; row < length(whole.track); ++row) {
    const int piece = (row / 14 + whole.track[row] % 3 * 10) / 30;
    scattered.track[row] = broken.track[row] = whole.track[row] + 14 * piece;
    scattered.x[row] += 1000 * piece;
  }
  // Moving each piece far away takes away the one clue, that it starts where the last ended.
  CHECK(broken.error(resolveSmoothed(broken.recording(), kFootball)) <
        0.7 * scattered.error(resolveSmoothed(scattered.recording(), kFootball)));
}

TEST_CASE("a tracker made from the state of another continues identically") {
  Random random(7);
  IdentityTracker original(9, usualModel());
  for (int step = 1; step < 100; ++step) {
    IdentityTracker copy({original.filterState(), original.model(), original.spacedFrames()});
    const Scatter frame(step, 9, random);
    original.step({frame.sightings, frame.readings});
    copy.step({frame.sightings, frame.readings});
    REQUIRE(copy.probabilities() == original.probabilities());
  }
}

TEST_CASE("the tracker refuses a bad frame before it changes anything") {
  IdentityTracker tracker(2, {});
  const std::vector<Sighting> sightings{{0, 0, 0}, {1, 1, 0}};
  tracker.step({sightings, std::vector<Reading>{{0, 1}}});
  const Matrix before = tracker.probabilities();
  CHECK_THROWS_AS(tracker.step({std::vector<Sighting>{{3, 0, 0}, {3, 1, 0}}, {}}), std::invalid_argument);
  CHECK_THROWS_AS(tracker.step({sightings, std::vector<Reading>{{0, 2}}}), std::invalid_argument);
  CHECK_THROWS_AS(tracker.step({sightings, std::vector<Reading>{{2, 0}}}), std::invalid_argument);
  CHECK(tracker.probabilities() == before);
}

}  // namespace permsphere::testing
