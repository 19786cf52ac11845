#include "allocations.hpp"
#include "episode.hpp"
#include "permsphere/review/proofreader.hpp"
#include "permsphere/tracking/identity_tracker.hpp"
#include "permsphere/tracking/paper_filter.hpp"

namespace permsphere::testing {
namespace {

using Numbers = std::vector<double>;

void append(Numbers& numbers, const auto& more) { numbers.insert(numbers.end(), more.begin(), more.end()); }

void appendUrn(Numbers& numbers, int track, const Echoes::Urn& urn) {
  append(numbers, Numbers{1.0 * track, urn.time});
  for (const auto& [read, recent, lasting] : urn.entries) append(numbers, Numbers{1.0 * read, recent, lasting});
}

Numbers knowledgeOf(const IdentityTracker& tracker) {
  const auto& [names, belief, places, readerState, rows] = tracker.filterState();
  Numbers all{tracker.model().swapDistance,
              1.0 * tracker.spacedFrames(),
              1.0 * belief.unnamed(),
              1.0 * places.room,
              places.usualJolt,
              places.usualSpeed,
              readerState.time};
  append(all, rows);
  for (int slot = kHiddenSlot; slot < belief.slots(); ++slot) append(all, std::span(belief.row(slot), belief.stride()));
  for (const Place& p : places.slots) append(all, Numbers{1.0 * p.track, p.x, p.y, p.vx, p.vy, p.absent, p.seen});
  for (const Echoes* echoes : {&readerState.labels, &readerState.groups}) {
    for (const auto& [track, urn] : echoes->urns) appendUrn(all, track, urn);
    appendUrn(all, kNone, echoes->shared);
  }
  return all;
}

Numbers knowledgeOf(const PaperFilter& filter) {
  Numbers all{filter.belief().kappa()};
  append(all, Vector(filter.belief().mean()));
  append(all, PaperFilter(filter).estimate());
  return all;
}

Numbers knowledgeOf(const Proofreader& proofreader) {
  Numbers all{proofreader.model().swapRate, 1.0 * proofreader.question().row, proofreader.question().worth};
  append(all, proofreader.answers().identity);
  append(all, proofreader.answers().confidence);
  append(all, proofreader.chances(0));
  return all;
}

/// Makes a change fail at one allocation after another, each time in a new copy, and then makes it for good. A copy
/// must be as it was after the failure, and as the original will be after a second try. Returns the failures.
template <class T, class Change>
int failAndChange(T& object, const Change& change, int every = 1) {
  const T before = object;
  change(object);
  const Numbers unchanged = knowledgeOf(before);
  const Numbers changed = knowledgeOf(object);
  for (int failures = 0;; ++failures) {
    T copy = before;
    if (fitsInAllocations(failures * every, [&] { change(copy); })) return failures;
    REQUIRE(knowledgeOf(copy) == unchanged);
    change(copy);
    REQUIRE(knowledgeOf(copy) == changed);
  }
}

}  // namespace

TEST_CASE("a tracker's step that fails at any allocation changes nothing") {
  Model model = usualModel();
  model.swapDistance = IdentityTracker::kFromSpacing;
  model.spillShare = 0.1;
  IdentityTracker tracker(Names({U"10", U"11", U"12", U"21"}, {{0, 0}, {1, 0}, {2, 1}, {3, 1}}, 2), model);
  const std::vector<std::u32string> strays{U"17"};
  Random random(1);
  for (int index = 0; index < 24; ++index) {
    // Tracks come, go and multiply, and after the long gap the reader drops its urns.
    std::vector<Sighting> sightings;
    std::vector<Reading> readings;
    std::vector<GroupReading> groups;
    for (int i = 0; i < 2 + index / 4; ++i) {
      sightings.push_back({i + index / 5, i + random.normal(), random.normal()});
      if ((i + index) % 3 != 0) readings.push_back({i, kNone, index % 7 == 0 ? 1 : kNaN, (i + index / 2) % 5});
      if ((i + index) % 2 != 0) groups.push_back({i, i % 2});
    }
    const Frame frame{sightings, readings, index == 17 ? 4000.0 : 1, std::nullopt, groups, strays};
    CHECK(failAndChange(tracker, [&](IdentityTracker& one) { one.step(frame); }) > 5);
  }
}

TEST_CASE("a step of the paper's filter allocates nothing, and a move that fails changes nothing") {
  PaperFilter filter(6, 5, 40);
  Random random(2);
  for (int round = 0; round < 5; ++round) {
    const Permutation read = randomPermutation(6, random);
    CHECK(fitsInAllocations(0, [&] {
      filter.predict();
      filter.update(read);
      filter.estimate();
    }));
    CHECK(failAndChange(filter, [&](PaperFilter& one) { one.move(read); }) > 0);
  }
}

TEST_CASE("a proofreader that fails to hear corrections, or to settle, changes nothing") {
  Random random(3);
  Table table(simulateFlights(3, 260, random), {}, random);
  table.episode.label.clear();
  table.named = 0;
  Proofreader proofreader(table.recording(), {.budget = 1});
  const Feedback first{{{0}}, {U"A"}, {{30, 0}}};
  Feedback more{{{0}, {1}}, {U"B", U"A"}, {{700, kNone}}, {5}};
  for (int k = 0; k < 16; ++k) more.given.push_back({30 + 45 * k, k % 2});
  constexpr int kEvery = 37;
  CHECK(failAndChange(
            proofreader, [&](Proofreader& one) { one.applyFeedback(first); }, kEvery) > 5);
  CHECK(failAndChange(
            proofreader, [&](Proofreader& one) { one.applyFeedback(more); }, kEvery) > 5);
  CHECK(failAndChange(
            proofreader, [&](Proofreader& one) { one.settle(); }, 3 * kEvery) > 5);
}

}  // namespace permsphere::testing
