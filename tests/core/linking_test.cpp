#include <Eigen/Eigenvalues>
#include <numeric>
#include <set>

#include "permsphere/appearance/principal_axes.hpp"
#include "permsphere/linking/appearance_evidence.hpp"
#include "permsphere/linking/chain_sampler.hpp"
#include "permsphere/linking/doubts.hpp"
#include "permsphere/mending/mend.hpp"
#include "permsphere/vmf/constants.hpp"
#include "support.hpp"

namespace permsphere::testing {
namespace {

/// Tracks of a few rows each, which begin at random times and wander in a small space.
Recording shortTracks(int tracks, int rowsEach, int frames, Random& random) {
  std::vector<double> time;
  std::vector<int> track;
  std::vector<double> x;
  std::vector<double> y;
  for (int one = 0; one < tracks; ++one) {
    const int start = random.below(frames);
    for (int row = 0; row < rowsEach; ++row) {
      time.push_back(start + row);
      track.push_back(one);
      x.push_back(row == 0 ? random.uniform(0, 10) : x.back() + random.normal());
      y.push_back(row == 0 ? random.uniform(0, 10) : y.back() + random.normal());
    }
  }
  return {Columns{time, track, x, y}, 0};
}

/// Adds the weight of every way to link the tracklets from `later` on to the tally of each link that it has.
// NOLINTNEXTLINE(misc-no-recursion): one call deep for each tracklet.
double enumerateLinks(const Links& links, int later, std::vector<bool>& isTaken, double weight, Matrix& tally) {
  if (later == length(links.tracklets)) return weight;
  double total = enumerateLinks(links, later + 1, isTaken, weight, tally);
  for (const auto& [earlier, logOdds] : links.into(later)) {
    if (isTaken[earlier]) continue;
    isTaken[earlier] = true;
    const double share = enumerateLinks(links, later + 1, isTaken, weight * std::exp(logOdds), tally);
    isTaken[earlier] = false;
    tally(earlier, later) += share;
    total += share;
  }
  return total;
}

}  // namespace

TEST_CASE("the odds of a doubt between two tracks are those of the swapped links over those of the kept ones") {
  // Two objects of two rows each. The network's odds fall with the distance between a link's ends.
  const std::vector sizes(4, 1.0);
  const Recording recording({std::vector{0.0, 0.0, 1.0, 1.0},
                             std::vector{0, 1, 2, 3},
                             std::vector{0.0, 1.0, 0.2, 0.9},
                             std::vector(4, 0.0),
                             {},
                             {},
                             sizes,
                             sizes},
                            0);
  const Survey survey(recording);
  LinkNetwork network{};
  network.rows.back()[2] = -2;
  network.rows.back()[LinkNetwork::kBias] = 6;
  const Links links(survey, cutTracklets(survey.paths, survey.kinematics), network);
  Linkage linkage = linkageOf(survey.paths, links.tracklets, {1, 2, 1, 2}, {});
  linkage.settings.power = 1;
  ChainSampler sampler(links, {}, {}, {.logOdds = Links::kNegligible, .newcomerSlope = 0, .distanceSlope = 0});
  std::vector<TimedDoubt> swaps = findDoubts(links, sampler, linkage, {});
  std::erase_if(swaps, [](const TimedDoubt& one) { return one.doubt.second == kNone; });
  const auto logOddsOf = [&](int earlier, int later) {
    const auto into = links.into(later);
    return std::find_if(into.begin(), into.end(), [&](auto link) { return link.earlier == earlier; })->logOdds;
  };
  REQUIRE(length(swaps) == 1);
  CHECK(swaps[0].frame == 1);
  CHECK(std::log(swaps[0].doubt.odds) ==
        doctest::Approx(logOddsOf(1, 2) + logOddsOf(0, 3) - logOddsOf(0, 2) - logOddsOf(1, 3)).epsilon(1e-4));
}

TEST_CASE("of two returns that motion does not expect, the nearer is the likelier, unless both are far") {
  const std::vector sizes(4, 1.0);
  const Recording recording({std::vector{0.0, 50.0, 50.0, 50.0},
                             std::vector{0, 1, 2, 3},
                             std::vector{0.0, 1.0, 20.0, 90.0},
                             std::vector(4, 0.0),
                             {},
                             {},
                             sizes,
                             sizes},
                            0);
  const Survey survey(recording);
  LinkNetwork network{};
  network.rows.back()[LinkNetwork::kBias] = Links::kNegligible;
  const Links links(survey, cutTracklets(survey.paths, survey.kinematics), network);
  const auto leadOfNearer = [&](int nearer, float distanceSlope) {
    ChainSampler sampler(links, {}, {}, {.logOdds = 0, .newcomerSlope = 0, .distanceSlope = distanceSlope});
    sampler.adopt(links.previousInTrack);
    return sampler.oddsWithReturns(0, nearer) - sampler.oddsWithReturns(0, nearer + 1);
  };
  CHECK(leadOfNearer(1, 0) == 0);
  CHECK(leadOfNearer(1, 2) > 0.5);
  CHECK(leadOfNearer(2, 2) == 0);
}

TEST_CASE("the sampler draws each link about as often as enumeration says") {
  constexpr int kSweeps = 4000;
  Random random(1);
  LinkNetwork network{};
  network.rows.back()[2] = -2;
  network.rows.back()[LinkNetwork::kBias] = 2;
  for (int trial = 0; trial < 4; ++trial) {
    const Recording recording = shortTracks(7, 2, 12, random);
    const Survey survey(recording);
    const Links links(survey, cutTracklets(survey.paths, survey.kinematics), network);
    const int count = length(links.tracklets);
    Matrix exact = Matrix::Zero(count, count);
    std::vector<bool> isTaken(count);
    exact /= enumerateLinks(links, 0, isTaken, 1, exact);

    ChainSampler sampler(links, {},
                         {.trackerOdds = 0, .usualErrorRate = 0, .temperature = 1, .margin = 0, .confidence = {}}, {});
    sampler.restart(5, random, {});
    Matrix drawn = Matrix::Zero(count, count);
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      sampler.sweep(random, {});
      for (int at = 0; at < count; ++at) {
        if (sampler.previous()[at] != kNone) drawn(sampler.previous()[at], at) += 1.0 / kSweeps;
      }
    }
    CHECK(exact.maxCoeff() > 0.5);
    CHECK((drawn - exact).cwiseAbs().maxCoeff() < 0.07);
  }
}

TEST_CASE("the log ratio of two views is close to that of the exact von Mises-Fisher constants") {
  constexpr int kDimension = 32;
  const std::vector<double> zeros(2);
  const Recording recording({std::vector{0.0, 1.0}, std::vector{0, 1}, zeros, zeros}, 0);
  const Paths paths(recording);
  const std::vector<Tracklet> tracklets = cutTracklets(paths, Kinematics(recording, paths));
  const AppearanceWeights weights{1, kDimension, 0, 1, 1, 1e5F, 0, 0, 0, 100, 0.5F, 1, 1, 0};
  const auto logMass = [](double kappa) {
    return kappa + logPeakDensity(kDimension, 0) - logPeakDensity(kDimension, kappa);
  };
  const double kappa = kappaForResultant(kDimension, {0.8, 0.2});
  for (const float cosine : {-0.5F, 0.0F, 0.5F, 0.9F}) {
    Appearance appearance;
    appearance.samples = {{0, 1, {1}}, {1, 1, {cosine, std::sqrt(1 - cosine * cosine)}}};
    appearance.sameCosine = 0.64F;
    appearance.lookAlikeShare = 0;
    AppearanceEvidence evidence(paths, tracklets, appearance, weights);
    evidence.passForward(0, kNone);
    evidence.passBackward(1, kNone);
    const double exact = logMass(kappa * std::sqrt(2 + 2 * cosine)) - 2 * logMass(kappa);
    CHECK(std::abs(evidence.logRatio(0, 1) - exact) < 0.3 + 0.04 * std::abs(exact));
  }
}

TEST_CASE("the overall means of two long chains make up for one misleading view, but not for a lasting change") {
  constexpr int kRows = 960;
  std::vector<double> times(kRows);
  std::iota(times.begin(), times.end(), 0);
  const std::vector<double> zeros(kRows);
  const Recording recording({times, std::vector(kRows, 0), zeros, zeros}, 0);
  const Paths paths(recording);
  std::vector<Tracklet> tracklets;
  Appearance appearance;
  appearance.sameCosine = 0.9F;
  appearance.lookAlikeShare = 0;
  for (int first = 0; first < kRows; first += 24) {
    tracklets.push_back({first, first + 23, first, first + 23});
    appearance.samples.push_back({first, 1, {1}});
  }
  const int middle = length(tracklets) / 2;
  const auto ratioWithOthers = [&](int views, float overallOdds) {
    for (int at = middle; at < middle + views; ++at) appearance.samples[at].direction = {0, 1};
    AppearanceWeights weights = learntLinkModel().weights;
    weights.overallOdds = overallOdds;
    AppearanceEvidence evidence(paths, tracklets, appearance, weights);
    for (int at = 0; at < middle; ++at) evidence.passForward(at, at - 1);
    for (int at = 2 * middle - 1; at >= middle; --at) evidence.passBackward(at, at + 1 < 2 * middle ? at + 1 : kNone);
    return evidence.logRatio(middle - 1, middle);
  };
  CHECK(ratioWithOthers(1, 1) > ratioWithOthers(1, 0) + 2);
  CHECK(ratioWithOthers(middle, 1) < -4);
}

TEST_CASE("principal axes have the eigenvalues that Eigen finds") {
  constexpr int kCount = 200;
  constexpr int kDimension = 10;
  Random random(2);
  VectorList vectors(kCount, kDimension);
  Eigen::MatrixXd dense(kCount, kDimension);
  for (int i = 0; i < kCount; ++i) {
    const double common = random.normal();
    for (int k = 0; k < kDimension; ++k) {
      dense(i, k) = vectors[i][k] = static_cast<float>(common + random.normal() * std::pow(0.6, k));
    }
  }
  const Eigen::VectorXd exact = (dense.transpose() * dense / kCount).selfadjointView<Eigen::Lower>().eigenvalues();
  const std::vector<float> found = principalAxes(vectors, vectors, 12, 30).values;
  for (int k = 0; k < 5; ++k) CHECK(found[k] == doctest::Approx(exact[kDimension - 1 - k]).epsilon(1e-3));
  CHECK(found[11] == 0);
}

TEST_CASE("whatever the evidence, no identity is in two places at once, and a named row keeps its name") {
  Random random(3);
  for (int trial = 0; trial < 6; ++trial) {
    const Recording recording = shortTracks(12, 30, 60, random);
    const std::vector<int> rows = identityPermutation(recording.rows());
    std::vector<float> values(5 * rows.size());
    for (int at = 0; at < 5 * recording.rows(); ++at) {
      values[at] = static_cast<float>(0.2 * random.normal() + (at / 100 % 5 == at % 5 ? 1 : 0));
    }
    Feedback feedback{.names = {{0}, {1}}, .labels = {U"A", U"B"}, .given = std::vector<Correction>(2UL * trial)};
    for (Correction& one : feedback.given) one = {random.below(recording.rows()), random.below(3) - 1};
    const MendOptions options{.cues = {trial % 2 == 0 ? Embeddings{} : Embeddings{rows, values}},
                              .objectCount = trial % 3 == 0 ? kNone : 8};
    const Answers answers = mend(recording, options, feedback).answers;
    const std::vector<Correction>& given = feedback.given;
    for (int frame = 0; frame < recording.frames(); ++frame) {
      std::set<int> seen;
      for (const int row : recording.rowsOf(frame)) {
        REQUIRE((answers.identity[row] == kNone || seen.insert(answers.identity[row]).second));
      }
    }
    if (!given.empty()) CHECK(answers.identity[given.back().row] == given.back().identity);
  }
}

}  // namespace permsphere::testing
