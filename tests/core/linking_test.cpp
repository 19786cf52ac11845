#include <Eigen/Eigenvalues>
#include <numeric>
#include <set>

#include "permsphere/appearance/principal_axes.hpp"
#include "permsphere/linking/appearance_evidence.hpp"
#include "permsphere/linking/chain_sampler.hpp"
#include "permsphere/linking/linker.hpp"
#include "permsphere/review/question_worth.hpp"
#include "permsphere/review/segment_sampler.hpp"
#include "permsphere/vmf/constants.hpp"
#include "support.hpp"

namespace permsphere::testing {
namespace {

/// At this power of their odds, many links are in doubt.
constexpr float kSoftPower = 0.2F;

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

/// Adds the weight of every way to give identities to the segments from `at` on to the tally of each pair that shares
/// one. `given` holds those so far, each as the first segment that has it. Answers must share one just if they agree.
// NOLINTNEXTLINE(misc-no-recursion): one call deep for each segment.
double enumerateIdentities(const Segments& segments, const LinkOdds& odds, std::vector<int>& given, double weight,
                           Matrix& tally) {
  const int at = length(given);
  if (at == segments.count()) {
    for (int one = 0; one < at; ++one) {
      for (int other = 0; other < one; ++other) {
        const auto& [first, second] = std::tie(segments.all[one].given, segments.all[other].given);
        if (first && second && (first == second) != (given[one] == given[other])) return 0;
      }
    }
    for (int pair = 0; pair < at * at; ++pair)
      tally(pair / at, pair % at) += given[pair / at] == given[pair % at] ? weight : 0;
    return weight;
  }
  double total = 0;
  for (int identity = 0; identity <= at; ++identity) {
    const int last = at - 1 - static_cast<int>(std::find(given.rbegin(), given.rend(), identity) - given.rbegin());
    if (identity < at && (last < 0 || segments.spans[last].lastFrame >= segments.spans[at].firstFrame)) continue;
    const auto trackletOf = [&](int piece) { return segments.trackletOfPiece[piece]; };
    const double link = identity == at ? 0
                                       : odds.between(trackletOf(segments.all[last].lastPiece),
                                                      trackletOf(segments.all[at].firstPiece));
    given.push_back(identity);
    total += enumerateIdentities(segments, odds, given, weight * std::exp(kSoftPower * link), tally);
    given.pop_back();
  }
  return total;
}

}  // namespace

TEST_CASE("a review's sampler keeps the answers, and joins segments about as often as enumeration says") {
  constexpr int kSweeps = 3000;
  Random random(2);
  for (int trial = 0; trial < 3; ++trial) {
    const Recording recording = shortTracks(7, 4, 30, random);
    const Linker linker(recording);
    const Linkage linkage = linker.link(Names(), Model());
    LinkOdds odds(linker, linkage, Names(), Model(), {});
    const auto firstRowOf = [&](int tracklet) { return linker.paths().points[linkage.tracklets[tracklet].first].row; };
    const Feedback feedback{.names = std::vector<Name>(2),
                            .given = {{firstRowOf(0), 0}, {firstRowOf(length(linkage.tracklets) - 1), trial % 2}}};
    const Segments segments(linker.paths(), linkage, odds, feedback, 0);
    ReviewSettings settings{};
    settings.power = settings.returnPower = kSoftPower;
    SegmentSampler sampler(segments, odds, settings, {0, 2, kNone});
    sampler.restart(linkage.samples[trial]);
    sampler.updateOdds();
    const int count = segments.count();
    Matrix exact = Matrix::Zero(count, count);
    std::vector<int> given;
    exact /= enumerateIdentities(segments, odds, given, 1, exact);

    Matrix drawn = Matrix::Zero(count, count);
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      sampler.sweep(random);
      const Labelling now = sampler.labelling();
      for (int pair = 0; pair < count * count; ++pair)
        drawn(pair / count, pair % count) += now[pair / count] == now[pair % count] ? 1.0 / kSweeps : 0;
    }
    CHECK((exact.array() > 0.1 && exact.array() < 0.9).count() > 4);
    CHECK((drawn - exact).cwiseAbs().maxCoeff() < 0.05);
    const auto isCertain = exact.array() == 0 || exact.array() > 1 - 1e-9;
    CHECK(isCertain.select((drawn - exact).array().abs(), 0).maxCoeff() < 1e-6);
  }
}

TEST_CASE("a segment that is in no doubt is worth asking about if a doubted one would be compared with it") {
  constexpr double kUnnamedShare = 0.5;
  // The third segment follows the first in half the samples and the second in the others. The fourth is alone.
  const std::vector<Tracklet> spans{{0, 99, 0, 99}, {100, 199, 0, 99}, {200, 209, 110, 119}, {210, 309, 20, 119}};
  const Labelling result{1, 2, 1, 4};
  std::vector<Labelling> samples(kMostQuestionSamples / 2, result);
  samples.resize(kMostQuestionSamples, {1, 2, 2, 4});
  const std::vector<double> worth = worthOfAsking(spans, samples, result, 0, 0, kUnnamedShare);
  // Two of the 64 samples agree on those 10 rows 31 times in 63, and always once the comparison is made.
  const double settled = kUnnamedShare * 10 * (1 - 31.0 / 63);
  for (const int segment : {0, 1, 2}) CHECK(worth[segment] == doctest::Approx(settled));
  CHECK(worth[3] == 0);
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
  const Paths paths(recording);
  const Kinematics kinematics(recording, paths);
  LinkNetwork network{};
  network.rows.back()[LinkNetwork::kBias] = Links::kNegligible;
  const Links links(paths, kinematics, cutTracklets(paths, kinematics), network);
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
    const Paths paths(recording);
    const Kinematics kinematics(recording, paths);
    const Links links(paths, kinematics, cutTracklets(paths, kinematics), network);
    const int count = length(links.tracklets);
    Matrix exact = Matrix::Zero(count, count);
    std::vector<bool> isTaken(count);
    exact /= enumerateLinks(links, 0, isTaken, 1, exact);

    ChainSampler sampler(
        links, {}, {.trackerOdds = 0, .usualErrorRate = 0, .temperature = 1, .margin = 0, .confidencePower = 1}, {});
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
    std::vector<NamedRow> given(2UL * trial);
    for (NamedRow& one : given) one = {random.below(recording.rows()), random.below(3) - 1};
    const Linker linker(recording, trial % 2 == 0 ? Embeddings{} : Embeddings{rows, values});
    const Answers answers = linker.answersOf(linker.link(Names(2), Model(), given));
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
