/// Learns the PlannerConstants from the clips in a folder, writes them as C++, and prints the losses.
#include <iomanip>
#include <iostream>

#include "permsphere/smoothing/smoother.hpp"
#include "search.hpp"

namespace permsphere::learn {
namespace {

struct Constant {
  const char* name;
  double PlannerConstants::*member;
  /// Where the search starts, and its first step, which is a factor.
  double start;
  double step;
};

using P = PlannerConstants;
constexpr std::array<Constant, 26> kConstants{{
    {"driftRate", &P::driftRate, 5e-6, 3},
    {"boxSwapRate", &P::boxSwapRate, 0.003, 1.6},
    {"boxSwapDistance", &P::boxSwapDistance, 0.29, 1.15},
    {"joltPower", &P::joltPower, 1.1, 1.15},
    {"slideRate", &P::slideRate, 0.07, 1.6},
    {"aspect", &P::aspect, 0.38, 1.2},
    {"depthWeight", &P::depthWeight, 3.6, 1.3},
    {"velocityGain", &P::velocityGain, 0.33, 1.4},
    {"calmJolts", &P::calmJolts, 0.25, 2},
    {"slideJoltWeight", &P::slideJoltWeight, 3, 2},
    {"coastFrames", &P::coastFrames, 6, 1.6},
    {"blur", &P::blur, 0.28, 1.5},
    {"restingSpeed", &P::restingSpeed, 0.008, 2},
    {"usualSpeedWeight", &P::usualSpeedWeight, 0.26, 2},
    {"ownSpeedWeight", &P::ownSpeedWeight, 0.11, 2},
    {"wanderFrames", &P::wanderFrames, 75, 2},
    {"depthFrames", &P::depthFrames, 8, 2},
    {"fadeFrames", &P::fadeFrames, 35, 2},
    {"fadePower", &P::fadePower, 0.7, 1.4},
    {"newcomerOdds", &P::newcomerOdds, 1e-4, 2.5},
    {"crowdedFactor", &P::crowdedFactor, 0.02, 3},
    {"anywhereOdds", &P::anywhereOdds, 3e-6, 3},
    {"anywhereFrames", &P::anywhereFrames, 8, 2},
    {"sameTrackFactor", &P::sameTrackFactor, 8, 2},
    {"sameTrackOdds", &P::sameTrackOdds, 1e-3, 3},
    {"returningFactor", &P::returningFactor, 0.3, 2},
}};

/// One clip, with right readings of a few of its rows.
struct Example {
  std::vector<Row> rows;
  Recording recording;
  /// The factor on the usual rates of swaps and slides. A fit lowers them for right tracks.
  double fallibility;
  /// A fit finds this for each recording, as objects may pass by or stay.
  double newcomerOdds = 1;

  /// The mean of −log P(truth) after smoothing. The truth has errors of its own, so no row can cost very much.
  [[nodiscard]] double loss(const PlannerConstants& constants) const {
    constexpr double kLeastProbability = 0.02;
    Model model = usualModel(constants);
    model.swapRate = model.boxSwapRate *= fallibility;
    model.slideRate *= fallibility;
    model.swapDistance = recording.typicalSwapDistance();
    model.newcomerOdds = newcomerOdds;
    model.echoRate = model.nearMissShare = model.strayShare = 0;
    model.misreadRate = kLeastProbability;
    double total = 0;
    double scored = 0;
    smooth(recording, Names(recording.named()), model, [&](int index, const Belief& belief, Indices slots) {
      for (int i = 0; i < length(slots); ++i) {
        const auto truth = static_cast<int>(rows[recording.rowsOf(index)[i]].truth);
        if (truth < 0) continue;
        total -= std::log((belief.row(slots[i])[truth] + kLeastProbability) / (1 + kLeastProbability));
        scored += 1;
      }
    });
    return total / scored;
  }
};

/// The ways in which each clip is used.
struct Use {
  const char* name;
  std::vector<Row> (*rowsOf)(std::vector<Row>);
  double readShare;
  double fallibility;
};

std::vector<Row> asGiven(std::vector<Row> rows) { return rows; }

constexpr std::array<Use, 5> kUses{{{"boxes, seldom read", asGiven, 0.01, 1},
                                    {"boxes, often read", asGiven, 0.08, 1},
                                    {"points, seldom read", asPoints, 0.01, 1},
                                    {"points, often read", asPoints, 0.08, 1},
                                    {"true tracks", asTrueTracks, 0.01, 0}}};

/// A mean loss for each use.
using Losses = Eigen::Array<double, kUses.size(), 1>;

Example exampleOf(const Clip& clip, const Use& use, Random& random, const PlannerConstants& start) {
  constexpr double kPassersBy = 30;
  const std::vector<Row> rows = use.rowsOf(clip.rows);
  std::vector<int> labels;
  labels.reserve(rows.size());
  for (const Row& row : rows) labels.push_back(random.chance(use.readShare) ? static_cast<int>(row.truth) : kNone);
  Example example{rows, recordingOf(rows, labels), use.fallibility};
  const double staying = example.loss(start);
  example.newcomerOdds = kPassersBy;
  if (example.loss(start) > staying) example.newcomerOdds = 1;
  return example;
}

/// The examples go through the uses in turn.
Losses meanLosses(std::span<const Example> examples, const PlannerConstants& constants) {
  Eigen::Array<double, kUses.size(), Eigen::Dynamic> losses(length(kUses), length(examples) / length(kUses));
  inParallel(length(examples), [&](int at) { losses(at) = examples[at].loss(constants); });
  return losses.rowwise().mean();
}

/// Moves one constant at a time. A step must gain a share of the loss, so that chance moves none, and it must leave
/// no use worse than it was at the start.
PlannerConstants descend(std::span<const Example> examples, PlannerConstants best) {
  constexpr int kRounds = 3;
  constexpr double kLeastGain = 0.002;
  const Losses first = meanLosses(examples, best);
  double least = 1;
  for (int round = 0; round < kRounds; ++round) {
    for (const Constant& constant : kConstants) {
      for (const double factor : {constant.step, 1 / constant.step}) {
        PlannerConstants tried = best;
        tried.*constant.member *= factor;
        const Losses shares = meanLosses(examples, tried) / first;
        if (shares.mean() > least - kLeastGain || shares.maxCoeff() > 1) continue;
        std::tie(best, least) = std::pair(tried, shares.mean());
        break;
      }
    }
  }
  return best;
}

void write(const PlannerConstants& constants, std::ostream&& out) {
  out << "// Generated by `npm run learn -- tracker`; do not edit.\n"
         "#include \"permsphere/tracking/planner_constants.hpp\"\n\n"
         "const permsphere::PlannerConstants permsphere::kLearntPlannerConstants = {\n"
      << std::setprecision(3);
  for (const Constant& one : kConstants) out << "    ." << one.name << " = " << constants.*one.member << ",\n";
  out << "};\n";
}

/// It learns from trackers/ and scenes/, and holds footage/ out.
void learn(const std::filesystem::path& folder, const std::filesystem::path& output) {
  PlannerConstants start{};
  for (const Constant& constant : kConstants) start.*constant.member = constant.start;
  const std::vector<Clip> clips = readClips(folder);
  std::vector<Example> learnt;
  std::vector<Example> heldOut;
  Random random(0);
  for (const Clip& clip : clips) {
    if (clip.folder == "embeddings" || clip.isOfCorpus()) continue;
    std::vector<Example>& examples = clip.folder == "footage" ? heldOut : learnt;
    for (const Use& use : kUses) examples.push_back(exampleOf(clip, use, random, start));
  }
  const PlannerConstants best = descend(learnt, start);
  write(best, std::ofstream(output));
  std::cout << "The mean of -log P(truth) at the start and the end of the search: learnt from, and then held out.\n";
  const std::array losses{meanLosses(learnt, start), meanLosses(learnt, best), meanLosses(heldOut, start),
                          meanLosses(heldOut, best)};
  for (int use = 0; use < length(kUses); ++use) {
    std::cout << kUses[use].name << ':' << std::setprecision(3);
    for (const Losses& one : losses) std::cout << ' ' << one[use];
    std::cout << '\n';
  }
}

}  // namespace
}  // namespace permsphere::learn

int main(int count, char** arguments) {
  return permsphere::learn::runLearner(count, arguments, permsphere::learn::learn);
}
