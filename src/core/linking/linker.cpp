#include "permsphere/linking/linker.hpp"

#include "permsphere/linking/appearance_evidence.hpp"
#include "permsphere/linking/class_changes.hpp"
#include "permsphere/linking/doubts.hpp"
#include "permsphere/linking/exposure.hpp"
#include "permsphere/linking/group_evidence.hpp"
#include "permsphere/linking/postures.hpp"
#include "permsphere/linking/size_evidence.hpp"

namespace permsphere {
namespace {

/// Each run starts afresh and settles for so many sweeps, and then gives a sample after each of some more.
constexpr int kSettlingSweeps = 7;
constexpr int kSamplesEach = 3;
/// The runs have about this many tracklets in all, within these bounds on their number.
constexpr int kTrackletsInRuns = 100'000;
constexpr int kFewestRuns = 3;
constexpr int kMostRuns = 12;
/// Runs by motion alone cost far less, and disagree more.
constexpr int kMostMotionRuns = 48;
/// The vote starts from the tracks, and from a sample of each of at most so many runs.
constexpr int kMostStarts = 8;
/// A count is not worth new samples if no more than this share of the rows lie beyond it.
constexpr double kNegligibleShare = 0.01;

/// A tracker that has one track for each object may know them by sight, and then is right where motion doubts it. One
/// wrong change there spoils the rest of two tracks, so a change must lead by this share of the samples.
constexpr float kWholeMargin = 0.6F;
/// A change that a count makes to the result without it must lead by this share, as the count also forces wrong joins.
constexpr float kAmendingMargin = 0.2F;

/// The log odds of a return that appearance does not speak for.
constexpr float kUnseenReturnOdds = -4;

/// Where look-alikes are common, as among cars, likeness is no sign that objects return at all. If it were taken for
/// one, each wrong return would hide a newcomer and so make the next one likelier. The prior then falls to that
/// without appearance, and is half way there when this share of the pairs of objects look alike.
float returnOddsWith(const Appearance& appearance, const AppearanceWeights& weights) {
  constexpr float kCommonShare = 0.05F;
  const float alike = appearance.lookAlikeShare / (appearance.lookAlikeShare + kCommonShare);
  return weights.returnOdds + alike * (kUnseenReturnOdds - weights.returnOdds);
}

/// A run also shows how often the tracker errs. While that is news, this makes the run again from the same seed.
void settleWithTrust(ChainSampler& sampler, Random& random, const Progress& progress) {
  constexpr int kMostRepeats = 4;
  const Random start = random;
  sampler.restart(kSettlingSweeps, random, progress);
  for (int repeats = 0; repeats < kMostRepeats && sampler.learnTrust(); ++repeats) {
    random = start;
    sampler.restart(kSettlingSweeps, random, progress);
  }
}

/// What is known of a recording, however its tracks are cut.
struct Knowledge {
  const Recording& recording;
  const Model& model;
  const LinkModel& learnt;
  const Poses& poses;
  Survey survey{recording, poses};
  const Paths& paths = survey.paths;
  Appearance appearance = {};

  [[nodiscard]] bool usesAppearance() const { return !appearance.samples.empty(); }
  [[nodiscard]] const SamplingSettings& settings() const {
    return usesAppearance() ? learnt.withAppearance : learnt.byMotion;
  }
};

/// A ChainSampler, with all the evidence that there is about some tracklets.
class Chains {
 public:
  Chains(const Knowledge& known, const Links& links, const Progress& progress)
      : known_(known), links_(links), sampler_(links, gatherEvidence(progress), known.settings(), returns()) {
    if (known.model.neverSwaps() || (!seen_ && known.survey.census.isTimeLapse())) sampler_.trustFully();
  }
  Chains(const Chains&) = delete;
  Chains& operator=(const Chains&) = delete;

  /// The object of each point after one run of the sampler.
  [[nodiscard]] std::vector<int> roughObjects(const Progress& progress) {
    Random random(3);
    settleWithTrust(sampler_, random, progress);
    const Labelling labelling = labellingOf(links_.tracklets, sampler_.previous());
    std::vector<int> objectOfPoint = trackletOfPoints(links_.tracklets);
    for (int& one : objectOfPoint) one = labelling[one] == kNoObject ? kNone : labelling[one] - kFirstObject;
    return objectOfPoint;
  }

  /// Whether so many objects are in view at once, and the tracker has no more tracks than that, but for brief ones.
  [[nodiscard]] bool tracksKeepTo(int objectCount) const {
    if (objectCount == kNone || objectCount > known_.survey.census.capacity()) return false;
    const Labelling tracks = labellingOf(links_.tracklets, links_.previousInTrack);
    return shareBeyond(objectCount, links_.tracklets, tracks) <= kNegligibleShare;
  }

  /// Draws samples, with about so many objects unless that is kNone, and returns their consensus.
  const Labelling& vote(int objectCount, const Progress& progress) {
    const std::span tracklets = links_.tracklets;
    const bool isWhole = tracksKeepTo(objectCount);
    const bool isCounted = objectCount != kNone && !isWhole;
    // Outside an arena a count is met by returns, which are guesses. So it only amends the vote without it.
    const bool isAmending = isCounted && !known_.survey.census.isArena();
    if (isWhole) sampler_.expectNoNewcomers();
    if (isCounted) sampler_.expectChains(objectCount, isAmending, progress.workOnly());
    samples_.clear();
    drawSamples(progress);
    if (!isAmending) result_ = isCounted ? samples_[0] : labellingOf(tracklets, links_.previousInTrack);
    const float margin = isAmending ? kAmendingMargin : known_.settings().margin;
    const int starts = std::min(kMostStarts, length(samples_) / kSamplesEach);
    improveByVoting(tracklets, samples_, isWhole ? kWholeMargin : margin, result_, starts);
    // With a count, each track must be someone's, however unsure that is.
    if (objectCount != kNone) return result_;
    dropUnlikelyJoins(links_.previousInTrack, samples_, result_);
    if (!seen_) dropJoinsAcrossCuts(tracklets, links_.previousInTrack, known_.survey.census.meanInView(), result_);
    return result_;
  }

  /// Of the last vote.
  [[nodiscard]] Linkage linkage(const DoubtModel& learnt, const Progress& progress) {
    Linkage linkage = linkageOf(known_.paths, links_.tracklets, result_, samples_);
    linkage.usesAppearance = known_.usesAppearance();
    linkage.weights = known_.settings().confidence;
    linkage.settings = linkage.usesAppearance ? learnt.withAppearance : learnt.byMotion;
    linkage.doubts = findDoubts(links_, sampler_, linkage, progress);
    linkage.exposures = exposuresOf(known_.survey, links_, linkage, sampler_.trust());
    return linkage;
  }

 private:
  std::vector<ChainEvidence*> gatherEvidence(const Progress& progress) {
    std::vector<ChainEvidence*> all;
    if (const int groups = known_.recording.groups(); groups > 1) {
      groupRatios_ = groupRatios(known_.recording, known_.paths, links_.tracklets, known_.model, progress);
      all.push_back(&groups_.emplace(groupRatios_, std::vector(groups, 1 / static_cast<float>(groups))));
    }
    // Elsewhere a body's size follows its distance from the camera, and a stranger may have any size.
    const bool hasSizes = known_.poses.parts > 1 && known_.survey.census.isArena();
    if (hasSizes && sizes_.emplace(known_.recording, known_.paths, links_.tracklets, known_.poses).tellsApart())
      all.push_back(&*sizes_);
    if (known_.usesAppearance())
      all.push_back(&seen_.emplace(known_.paths, links_.tracklets, known_.appearance, known_.learnt.weights));
    return all;
  }

  [[nodiscard]] ChainSampler::Returns returns() const {
    const AppearanceWeights& weights = known_.learnt.weights;
    if (!known_.usesAppearance()) return {kUnseenReturnOdds, weights.newcomerSlope, weights.distanceSlope};
    ChainSampler::Returns seen{returnOddsWith(known_.appearance, weights), weights.newcomerSlope,
                               weights.distanceSlope};
    // At a low frame rate, an object needs fewer frames to get there.
    seen.leapFrames *= std::min(known_.paths.tick, 1.0F);
    return seen;
  }

  void drawSamples(const Progress& progress) {
    const int runs = std::clamp(kTrackletsInRuns / (length(links_.tracklets) + 1), kFewestRuns,
                                seen_ || groups_ ? kMostRuns : kMostMotionRuns);
    for (int run = 0; run < runs; ++run) {
      progress.report(1.0 * run / runs);
      Random random(0, run);
      if (run == 0) {
        settleWithTrust(sampler_, random, progress);
      } else {
        sampler_.restart(kSettlingSweeps, random, progress);
      }
      for (int taken = 0; taken < kSamplesEach; ++taken) {
        sampler_.sweep(random, progress);
        samples_.push_back(labellingOf(links_.tracklets, sampler_.previous()));
      }
    }
  }

  const Knowledge& known_;
  const Links& links_;
  std::vector<ClassRatios> groupRatios_;
  std::optional<ClassEvidence> groups_;
  std::optional<SizeEvidence> sizes_;
  std::optional<AppearanceEvidence> seen_;
  ChainSampler sampler_;
  std::vector<Labelling> samples_;
  Labelling result_;
};

/// Whether each point lies between two readings of its track that are close together. Those place a swap better than
/// motion does, so a long recording is spared the cuts there. It is empty for a short recording.
std::vector<bool> closelyRead(const Recording& recording, const Paths& paths) {
  // Cutting so many rows everywhere takes about a second.
  constexpr int kManyRows = 250'000;
  constexpr int kCloseRows = 24;
  if (recording.rows() < kManyRows) return {};
  std::vector<bool> isSettled(paths.points.size());
  std::vector<int> lastRead(recording.tracks(), kNone);
  for (int index = 0; index < recording.frames(); ++index) {
    for (const Reading& reading : recording.frame(index).readings) {
      const int point = paths.pointOfRow[recording.rowsOf(index)[reading.sighting]];
      const int last = std::exchange(lastRead[paths.points[point].track], point);
      if (last != kNone && point - last <= kCloseRows) std::fill_n(isSettled.begin() + last + 1, point - last, true);
    }
  }
  return isSettled;
}

/// Finds the axes of appearance from the tracks, and then again from the objects that those lead to.
void learnAppearance(const Embeddings& embeddings, const Links& links, Knowledge& known, const Progress& progress) {
  const AppearanceSettings& settings = known.learnt.appearance;
  const Whitened white = whiten(known.paths, embeddings, settings.ridge, progress.stage(0, 0.5));
  known.appearance = Appearance(known.recording, known.paths, white, settings);
  if (!known.usesAppearance()) return;
  const std::vector<int> objects = Chains(known, links, progress.workOnly()).roughObjects(progress.stage(0.5, 1));
  known.appearance = Appearance(known.recording, known.paths, white, settings, objects);
}

void checkCues(const Cues& cues, int rows) {
  require(cues.poses.parts >= 0 && cues.poses.points.size() == 2ULL * cues.poses.parts * rows,
          "the poses must have two numbers for each part of each row");
  require(cues.classes.empty() || length(cues.classes) == rows, "there must be a class for each row, or for none");
}

}  // namespace

Linkage link(const Recording& recording, const Model& model, const Cues& cues, int objectCount,
             const Progress& progress, const LinkModel& learnt, const DoubtModel& doubting) {
  require(objectCount == kNone || objectCount > 0, "there must be at least one object");
  checkCues(cues, recording.rows());
  Knowledge known{recording, model, learnt, cues.poses};
  const Census& census = known.survey.census;
  if (objectCount == kNone && census.isArena()) objectCount = census.capacity();
  const std::vector<bool> isSettled =
      cues.appearance.rows.empty() ? closelyRead(recording, known.paths) : std::vector<bool>();
  const Postures postures(recording, known.paths, cues.poses);
  const ClassChanges classes(known.paths, cues.classes);
  const auto evidence = [&](int from, int to) {
    return postures.logRatio(from, to) + classes.logRatio(from, to) + known.survey.kinematics.logRatioOfTrade(from, to);
  };
  const Links links(known.survey, cutTracklets(known.paths, known.survey.kinematics, isSettled, evidence),
                    learnt.network, evidence, progress.stage(0, 0.15));
  learnAppearance(cues.appearance, links, known, progress.stage(0.15, 0.3));
  Chains chains(known, links, progress.workOnly());
  const bool isWhole = chains.tracksKeepTo(objectCount);
  const double share = objectCount == kNone || isWhole ? 0.95 : 0.6;
  const Labelling& found = chains.vote(isWhole ? objectCount : kNone, progress.stage(0.3, share));
  if (objectCount != kNone && !isWhole && shareBeyond(objectCount, links.tracklets, found) > kNegligibleShare)
    chains.vote(objectCount, progress.stage(share, 0.95));
  return chains.linkage(doubting, progress.stage(0.95, 1));
}

}  // namespace permsphere
