// Laws of the tracker's three parts: the planner, the reader and the filter.
#include <numeric>

#include "permsphere/recording/identify.hpp"
#include "permsphere/tracking/filter.hpp"
#include "permsphere/tracking/planner.hpp"
#include "permsphere/tracking/reader.hpp"
#include "permsphere/tracking/spelling.hpp"
#include "support.hpp"

namespace permsphere::testing {
namespace {

/// Every text of digits up to this long, the empty one too.
std::vector<std::u32string> numerals(std::size_t longest) {
  std::vector<std::u32string> texts(1);
  for (std::size_t at = 0; texts[at].size() < longest; ++at) {
    for (char32_t digit = U'0'; digit <= U'9'; ++digit) texts.push_back(texts[at] + digit);
  }
  return texts;
}

/// Any numbers will do, as the moves of a plan are linear.
Belief randomBelief(int named, int unnamed, int slots, Random& random) {
  Belief belief(named, unnamed);
  for (int slot = 0; slot < slots; ++slot) belief.open(slot);
  for (int row = kHiddenSlot; row < slots; ++row) {
    for (int j = 0; j <= named; ++j) belief.row(row)[j] = static_cast<float>(random.uniform());
  }
  return belief;
}

/// Σ a∘b over the whole matrix, in which the hidden row stands for so many like ones.
double innerProduct(const Belief& a, const Belief& b) {
  double total = 0;
  for (int row = kHiddenSlot; row < a.slots(); ++row) {
    const double sum = std::inner_product(a.row(row), a.row(row) + a.named() + 1, b.row(row), 0.0);
    total += row == kHiddenSlot ? sum / a.hidden() : sum;
  }
  return total;
}

}  // namespace

TEST_CASE("going back through a plan is the transpose of going forwards") {
  Random random(1);
  const Plan plan{.closed = {1, 3},
                  .opened = 3,
                  .exchanges = {{0, 5, 0.3F}, {5, 2, 0.4F}, {4, kHiddenSlot, 0.2F}, {2, 0, 0.1F}},
                  .drift = 0.001,
                  .count = 6};
  const Belief before = randomBelief(7, 3, 5, random);
  const Belief after = randomBelief(7, 3, 6, random);
  Belief forwards = before;
  Belief backwards = after;
  predict(plan, forwards);
  retrodict(plan, backwards);
  CHECK(isClose(innerProduct(forwards, after), innerProduct(before, backwards), 1e-5));
}

TEST_CASE("a plan has a bounded number of exchanges for each slot, even if every track is new in every frame") {
  Random random(2);
  Planner planner;
  Places places;
  Plan plan;
  for (int frame = 0; frame < 12; ++frame) {
    std::vector<Sighting> sightings(300);
    for (int i = 0; i < 300; ++i) sightings[i] = {300 * frame + i, random.uniform(0, 99), random.uniform(0, 99)};
    planner.plan({sightings, {}}, usualModel(), places, plan);
    REQUIRE(length(plan.exchanges) < 35 * plan.count);
  }
}

TEST_CASE("near misses of a name are a distribution over texts, and are mostly one edit away") {
  for (const std::u32string name : {U"7", U"23"}) {
    double total = 0;
    for (const std::u32string& text : numerals(5)) total += nearMissProbability(text, name);
    CHECK(total > 0.85);  // The rest has letters in it.
    CHECK(total < 1);
  }
  CHECK(nearMissProbability(U"28", U"23") > 10 * nearMissProbability(U"58", U"23"));
}

TEST_CASE("whatever a track was read as before, the chances of its next label sum to about 1") {
  std::vector<std::u32string> labels = numerals(3);
  labels.erase(labels.begin());
  const Names names(labels, {{7}, {33}, {38}, {90}});
  const std::vector<Sighting> sightings{{1, 0, 0}};
  const Plan plan{.count = 1, .slots = {0}};
  Model model = usualModel();
  model.strayShare = 0;
  Reader reader(names);
  ReaderState past;
  Evidence evidence;
  const auto read = [&](int label, ReaderState& readerState) {
    reader.read({sightings, std::vector<Reading>{{0, kNone, kNaN, label}}}, plan, model, readerState, evidence);
  };
  for (const int earlier : {33, 33, 500, 38, 33}) {
    double total = 0;
    for (int label = 0; label < length(labels); ++label) {
      ReaderState copy = past;
      read(label, copy);
      const auto isOwn = [](const Evidence::Ratio& ratio) { return ratio.identity == 1; };
      const auto ratio = std::find_if(evidence.ratios.begin(), evidence.ratios.end(), isOwn);
      total += evidence.factors[0].unlisted * (ratio == evidence.ratios.end() ? 1 : ratio->value);
    }
    CHECK(isClose(total, 0.99, 0.02));
    read(earlier, past);
  }
}

TEST_CASE("an echo weighs the earlier readings by their age") {
  Echoes echoes;
  const Echoes::Reach reach{.frames = 4, .lastingShare = 0.1, .spillShare = 0.2};
  const auto weight = [](double age) { return 0.9 * std::exp(-age / 4) + 0.1 * std::exp(-age / 500); };
  echoes.add(1, 7, 0, reach);
  echoes.add(1, 8, 2, reach);
  echoes.add(2, 7, 3, reach);
  const Echoes::Recall recall = echoes.add(1, 7, 5, reach);
  CHECK(isClose(recall.same, weight(5) + 0.2 * weight(2), 1e-12));
  CHECK(isClose(recall.all, weight(5) + weight(3) + 0.2 * weight(2), 1e-12));
}

TEST_CASE("names are found among their misreads, in their groups") {
  const KnownNames knownNames{{U"KX41TRM", U"KX41TRN", U"KX47TRM", U"BD07WLE", U"8D07WLE"}, 2};
  Random random(3);
  std::vector<double> time;
  std::vector<double> x;
  std::vector<int> track;
  std::vector<int> label;
  for (int row = 0; row < 300; ++row) {
    const int frame = row / 2;
    time.push_back(frame);
    track.push_back(row % 2);
    x.push_back(100 * track.back());
    const int misread = frame % 30 < 7 ? 1 + random.below(2 - track.back()) : 0;
    label.push_back(3 * track.back() + misread);
  }
  const Recording recording({.time = time, .track = track, .x = x, .y = x, .label = label, .group = track}, 5);
  const Identification found = identify(recording, knownNames, std::nullopt);
  CHECK(found.names.identities() == std::vector<Name>{{0, 0}, {3, 1}});
  CHECK(found.answers.identity == track);
}

}  // namespace permsphere::testing
