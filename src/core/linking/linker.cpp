#include "permsphere/linking/linker.hpp"

#include <set>

#include "permsphere/linking/object_count.hpp"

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
/// The log odds of a return that only readings can speak for. One reading of a name on each side outweighs it.
constexpr float kUnseenReturnOdds = -4;

/// Where look-alikes are common, as among cars, likeness is no sign that objects return at all. If it were taken for
/// one, each wrong return would hide a newcomer and so make the next one likelier. The prior then falls to that of
/// readings alone, and is half way there when this share of the pairs of objects look alike.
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

std::vector<Labelling> drawSamples(ChainSampler& sampler, const TrackletReadings& readings, int runs,
                                   const Progress& progress) {
  std::vector<Labelling> samples;
  for (int run = 0; run < runs; ++run) {
    progress.report(1.0 * run / runs);
    Random linking(0, run);
    Random naming(1, run);
    if (run == 0) {
      settleWithTrust(sampler, linking, progress);
    } else {
      sampler.restart(kSettlingSweeps, linking, progress);
    }
    for (int taken = 0; taken < kSamplesEach; ++taken) {
      sampler.sweep(linking, progress);
      samples.push_back(readings.label(sampler.previous(), naming));
    }
  }
  return samples;
}

}  // namespace

Linkage linkageOf(std::vector<Tracklet> tracklets, Labelling result, std::vector<Labelling> samples, int names,
                  double confidencePower) {
  Linkage linkage{names, 0, std::move(tracklets), std::move(result), {}, std::move(samples)};
  for (int at = 0; at < length(linkage.identity); ++at) {
    double agreeing = 0;
    for (const Labelling& sample : linkage.samples) agreeing += sample[at] == linkage.identity[at] ? 1 : 0;
    linkage.confidence.push_back(std::pow(agreeing / std::max(length(linkage.samples), 1), confidencePower));
  }
  std::vector<int> numberOf(names + 2 + 2 * linkage.tracklets.size(), kNone);
  int count = names;
  const auto renumber = [&](Labelling& labelling) {
    for (int& identity : labelling) {
      if (identity > names && numberOf[identity] == kNone) numberOf[identity] = count++;
      if (identity >= names) identity = numberOf[identity];
    }
  };
  renumber(linkage.identity);
  linkage.anonymous = count - names;
  for (Labelling& sample : linkage.samples) renumber(sample);
  return linkage;
}

Linker::Linker(const Recording& recording, const Embeddings& embeddings, const Progress& progress,
               const LinkModel& model)
    : recording_(recording), model_(model), paths_(recording), kinematics_(recording, paths_) {
  const Whitened white = whiten(paths_, embeddings, model.appearance.ridge, progress.stage(0, 0.3));
  appearance_ = Appearance(recording, paths_, white, model.appearance);
  if (!usesAppearance()) return;
  appearance_ = Appearance(recording, paths_, white, model.appearance, roughObjects(progress.stage(0.3, 1)));
}

std::shared_ptr<const Links> Linker::linksOf(std::vector<Tracklet> tracklets, const Progress& progress) const {
  if (lastLinks_ && lastLinks_->tracklets == tracklets) return lastLinks_;
  lastLinks_.reset();
  return lastLinks_ = std::make_shared<Links>(paths_, kinematics_, std::move(tracklets), model_.network, progress);
}

std::vector<int> Linker::roughObjects(const Progress& progress) const {
  const auto shared = linksOf(cut({}, falsePoints({})), progress.stage(0, 0.5));
  const Links& links = *shared;
  const Sources sources(*this, links.tracklets, {});
  ChainSampler sampler(links, sources.all, settings(), sources.returns);
  Random random(3);
  settleWithTrust(sampler, random, progress.stage(0.5, 1));
  std::vector<int> objectOfPoint(paths_.points.size(), kNone);
  for (int at = 0; at < length(links.tracklets); ++at) {
    const Tracklet& tracklet = links.tracklets[at];
    const int previous = sampler.previous()[at];
    if (tracklet.isFalse) continue;
    const int object = previous == kNone ? at : objectOfPoint[links.tracklets[previous].first];
    std::fill_n(objectOfPoint.begin() + tracklet.first, tracklet.rows(), object);
  }
  return objectOfPoint;
}

Linker::Sources::Sources(const Linker& linker, std::span<const Tracklet> tracklets, std::vector<ClassEvidence> readings)
    : read(std::move(readings)),
      returns{kUnseenReturnOdds, linker.model_.weights.newcomerSlope, linker.model_.weights.distanceSlope} {
  for (ClassEvidence& kind : read) all.push_back(&kind);
  if (!linker.usesAppearance()) return;
  all.push_back(&seen.emplace(linker.paths_, tracklets, linker.appearance_, linker.model_.weights));
  returns.logOdds = returnOddsWith(linker.appearance_, linker.model_.weights);
}

// A person who names a row of a false track knows better.
std::vector<bool> Linker::falsePoints(std::span<const NamedRow> given) const {
  std::vector<bool> isNamed(paths_.tracks());
  for (const auto& [row, identity] : given) {
    recording_.checkRow(row);
    if (identity != kNone) isNamed[paths_.points[paths_.pointOfRow[row]].track] = true;
  }
  std::vector<bool> isFalse;
  for (const PathPoint& point : paths_.points) isFalse.push_back(point.isFalse && !isNamed[point.track]);
  return isFalse;
}

// Certain rows may disagree however close they are, so each that says something new is a tracklet of its own.
std::vector<Tracklet> Linker::cut(std::span<const NamedRow> given, const std::vector<bool>& isFalse) const {
  std::vector<int> forced;
  const auto isolate = [&](int row) {
    forced.push_back(paths_.pointOfRow[row]);
    if (forced.back() + 1 < recording_.rows()) forced.push_back(forced.back() + 1);
  };
  for (const NamedRow& one : given) isolate(one.row);
  std::vector<int> labelOfTrack(recording_.tracks(), kNone);
  std::vector<int> trackOfLabel(recording_.named(), kNone);
  for (int index = 0; index < recording_.frames(); ++index) {
    const Frame frame = recording_.frame(index);
    for (const Reading& reading : frame.readings) {
      const int track = frame.sightings[reading.sighting].track;
      const bool isRepeat = labelOfTrack[track] == reading.label && trackOfLabel[reading.label] == track;
      if (reading.confidence != 1 || isRepeat) continue;
      labelOfTrack[track] = reading.label;
      trackOfLabel[reading.label] = track;
      isolate(recording_.rowsOf(index)[reading.sighting]);
    }
  }
  for (int point = 1; point < length(isFalse); ++point) {
    if (isFalse[point] != isFalse[point - 1]) forced.push_back(point);
  }
  std::vector<Tracklet> tracklets = cutTracklets(paths_, kinematics_, forced);
  for (Tracklet& tracklet : tracklets) tracklet.isFalse = isFalse[tracklet.first];
  return tracklets;
}

/// The samples of one set of tracklets, and their consensus.
class Linker::Attempt {
 public:
  Attempt(const Linker& linker, std::vector<Tracklet> cut, const Names& names, const Model& model,
          std::span<const NamedRow> given, int objects, const Progress& progress)
      : linker_(linker),
        settings_(linker.settings()),
        links_(linker.linksOf(std::move(cut), progress.stage(0, 0.15))),
        readings_(linker.recording_, linker.paths_, tracklets(), names, model, given, progress.stage(0.15, 0.2)),
        samples_(sample(objects, progress.stage(0.2, 0.9))) {
    Random naming(2);
    result_ = objects == kNone ? readings_.label(links_->previousInTrack, naming) : samples_[0];
    const int starts = std::min(kMostStarts, length(samples_) / kSamplesEach);
    improveByVoting(tracklets(), samples_, readings_.classes(), settings_.margin, result_, starts);
    readings_.enforce(result_);
    if (objects != kNone) keepTo(objects);
  }

  [[nodiscard]] std::vector<int> ranked() const {
    return rankIdentities(tracklets(), result_, readings_.certain(), readings_.nameless(), readings_.nobody());
  }

  [[nodiscard]] std::vector<bool> surplus(int objects) const {
    return surplusPoints(linker_.recording_, linker_.paths_, tracklets(), result_, ranked(), objects);
  }

  [[nodiscard]] Linkage linkage() && {
    for (Labelling& one : samples_) one = aligned(tracklets(), std::move(one), result_, readings_.classes());
    // No tracklet has the class of the nameless, so nobody takes its number.
    for (Labelling& one : samples_) std::replace(one.begin(), one.end(), readings_.nobody(), readings_.nameless());
    std::replace(result_.begin(), result_.end(), readings_.nobody(), readings_.nameless());
    Linkage linkage =
        linkageOf(links_->tracklets, result_, std::move(samples_), readings_.nameless(), settings_.confidencePower);
    for (int at = 0; at < length(result_); ++at) {
      const bool isGuess = tracklets()[at].isFalse && (readings_.certain().empty() || readings_.certain()[at] == kNone);
      if (isGuess) linkage.confidence[at] = kFalseDetectionConfidence;
    }
    return linkage;
  }

 private:
  [[nodiscard]] std::span<const Tracklet> tracklets() const { return links_->tracklets; }

  // The beliefs take most of the memory, and go once the samples are drawn.
  [[nodiscard]] std::vector<Labelling> sample(int objects, const Progress& progress) const {
    const Sources sources(linker_, tracklets(), readings_.evidence());
    ChainSampler sampler(*links_, sources.all, settings_, sources.returns);
    if (objects != kNone) sampler.limitChains(objects, progress);
    const int runs = std::clamp(kTrackletsInRuns / (length(tracklets()) + 1), kFewestRuns,
                                sources.all.empty() ? kMostMotionRuns : kMostRuns);
    return drawSamples(sampler, readings_, runs, progress);
  }

  // Votes can leave a tracklet with no free identity, and a sample never does. Names can still split a chain.
  void keepTo(int objects) {
    if (length(ranked()) > objects) result_ = nearestSample(tracklets(), samples_, result_, readings_.classes());
    const std::vector<int> order = ranked();
    const std::set<int> kept(order.begin(), order.begin() + std::min(objects, length(order)));
    for (int& identity : result_) identity = kept.contains(identity) ? identity : readings_.nobody();
  }

  const Linker& linker_;
  const SamplingSettings& settings_;
  std::shared_ptr<const Links> links_;
  TrackletReadings readings_;
  std::vector<Labelling> samples_;
  Labelling result_;
};

// Which rows are too many shows only once the tracks are joined, so a limit may take a second attempt.
Linkage Linker::link(const Names& names, const Model& model, std::span<const NamedRow> given, const Progress& progress,
                     int objects) const {
  require(objects == kNone || objects > 0, "there must be at least one object");
  const double share = objects == kNone ? 1 : 0.4;
  std::vector<bool> isFalse = falsePoints(given);
  {
    Attempt free(*this, cut(given, isFalse), names, model, given, kNone, progress.stage(0, share));
    if (objects == kNone || length(free.ranked()) <= objects) return std::move(free).linkage();
    isFalse = free.surplus(objects);
  }
  return Attempt(*this, cut(given, isFalse), names, model, given, objects, progress.stage(share, 1)).linkage();
}

Answers Linker::answersOf(const Linkage& linkage) const {
  Answers answers(recording_.rows());
  for (int at = 0; at < length(linkage.tracklets); ++at) {
    for (int point = linkage.tracklets[at].first; point <= linkage.tracklets[at].last; ++point) {
      answers.identity[paths_.points[point].row] = linkage.identity[at];
      answers.confidence[paths_.points[point].row] = linkage.confidence[at];
    }
  }
  return answers;
}

}  // namespace permsphere
