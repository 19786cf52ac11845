#include "permsphere/linking/consensus.hpp"

#include "support.hpp"

namespace permsphere::testing {
namespace {

/// Two tracks of 100 rows, side by side and both cut before frames 45 and 55. They take turns in the list.
std::vector<Tracklet> twoTracksCutInTheMiddle() {
  std::vector<Tracklet> tracklets;
  for (const auto& [first, last] : {std::pair(0, 44), std::pair(45, 54), std::pair(55, 99)}) {
    for (const int start : {0, 100}) tracklets.push_back({start + first, start + last, first, last});
  }
  return tracklets;
}

TEST_CASE("the vote mends a swap that every sample has, though they put it on either side of the middle") {
  const std::vector<Labelling> samples{{1, 2, 2, 1, 2, 1}, {1, 2, 1, 2, 2, 1}};
  Labelling result{1, 2, 1, 2, 1, 2};
  improveByVoting(twoTracksCutInTheMiddle(), samples, 0.05F, result, 2);
  CHECK(result[0] != result[1]);
  CHECK(std::pair(result[0], result[1]) == std::pair(result[5], result[4]));
}

TEST_CASE("the vote leaves the tracks alone unless a swap leads by the margin, wherever it starts") {
  const Labelling given{1, 2, 1, 2, 1, 2};
  const Labelling swapped{1, 2, 1, 2, 2, 1};
  for (int swaps = 0; swaps <= 20; ++swaps) {
    std::vector<Labelling> samples(20, given);
    std::fill_n(samples.begin(), swaps, swapped);
    Labelling result = given;
    improveByVoting(twoTracksCutInTheMiddle(), samples, 0.2F, result, 4);
    // The margin is four samples.
    CHECK(result == (swaps - (20 - swaps) > 4 ? swapped : given));
  }
}

TEST_CASE("a join is kept only if it is at least as likely as not") {
  const std::vector previousInTrack{kNone, kNone, kNone, 2};
  const Labelling apart{1, 2, 3, 3};
  const Labelling joined{1, 2, 1, 1};
  for (int joins = 0; joins <= 10; ++joins) {
    std::vector<Labelling> samples(10, Labelling{1, 2, 2, 2});
    std::fill_n(samples.begin(), joins, joined);
    Labelling result = joined;
    dropUnlikelyJoins(previousInTrack, samples, result);
    CHECK(result == (joins >= 5 ? joined : apart));
  }
}

TEST_CASE("where everyone is lost at once, joins are kept only if most objects go on") {
  // Four tracks end in frame 9, and four others begin in frame 20.
  std::vector<Tracklet> tracklets(8);
  for (int at = 0; at < 8; ++at) tracklets[at] = {10 * at, 10 * at + 9, at < 4 ? 0 : 20, at < 4 ? 9 : 29};
  const Labelling apart{1, 2, 3, 4, 5, 6, 7, 8};
  for (int joins = 0; joins <= 4; ++joins) {
    Labelling joined = apart;
    std::copy_n(apart.begin(), joins, joined.begin() + 4);
    Labelling result = joined;
    dropJoinsAcrossCuts(tracklets, std::vector(8, kNone), 4, result);
    CHECK(result == (joins >= 2 ? joined : apart));
  }
  // One track that lasts shows that the film was not cut.
  const Labelling oneJoin{1, 2, 3, 4, 1, 6, 7, 4};
  Labelling result = oneJoin;
  dropJoinsAcrossCuts(tracklets, std::vector{kNone, kNone, kNone, kNone, kNone, kNone, kNone, 3}, 8, result);
  CHECK(result == oneJoin);
}

}  // namespace
}  // namespace permsphere::testing
