#include "permsphere/review/link_review.hpp"

#include <set>

#include "permsphere/recording/identify.hpp"
#include "permsphere/review/question_worth.hpp"

namespace permsphere {
namespace {

/// With no readings there is nothing to fit a model to.
std::pair<Naming, Model> findNamesIfRead(const Recording& recording, const KnownNames& knownNames,
                                         std::optional<Model> model, const Progress& progress) {
  if (!model && recording.readings().empty() && recording.groups() == 0) {
    model = usualModel();
    model->swapDistance = recording.typicalSwapDistance();
  }
  return findNamesAndModel(recording, knownNames, model, progress);
}

/// The share of the work that goes into finding names.
double namingShare(const Recording& recording) { return recording.readings().empty() ? 0.02 : 0.5; }

/// Each run starts from one of the linker's samples, as one run alone seldom finds the other ways to join many objects.
constexpr int kRuns = 8;
constexpr int kRunsDespiteWork = 2;
constexpr int kBurnInSweeps = 2;
/// The vote also starts from so many samples. That is fewer than the linker's, as a person is waiting.
constexpr int kVoteStarts = 4;
/// An identity that has gained or lost segments looks different, so the odds are updated after so many sweeps.
constexpr int kSweepsPerUpdate = 3;
/// No run begins after this much work, which takes about a tenth of a second.
constexpr int kMostWork = 500'000;

/// Keeps evenly spaced samples, one for each run.
void thin(std::vector<Labelling>& samples) {
  std::vector<Labelling> kept;
  kept.reserve(kRuns);
  for (int run = 0; run < kRuns; ++run) kept.push_back(samples[run * length(samples) / kRuns]);
  samples = std::move(kept);
}

std::vector<Labelling> drawSamples(SegmentSampler& sampler, std::span<const Labelling> starts) {
  std::vector<Labelling> samples;
  double work = 0;
  for (int run = 0; run < kRuns && (run < kRunsDespiteWork || work < kMostWork); ++run) {
    Random random(0, run);
    sampler.restart(starts[run]);
    for (int done = 0; done < kBurnInSweeps + kMostQuestionSamples / kRuns; ++done) {
      if (done % kSweepsPerUpdate == 0) work += sampler.updateOdds();
      work += sampler.sweep(random);
      if (done >= kBurnInSweeps) samples.push_back(sampler.labelling());
    }
  }
  return samples;
}

int countIdentities(const Labelling& labelling, int nobody) {
  std::set<int> used(labelling.begin(), labelling.end());
  used.erase(nobody);
  return length(used);
}

/// Makes nobody of the identities beyond so many. Those that a person named are kept first, and then the longest.
void dropSurplus(const Segments& segments, int nobody, int objects, Labelling& labelling) {
  std::map<int, std::pair<bool, int>> merits;
  for (int at = 0; at < segments.count(); ++at) {
    if (labelling[at] == nobody) continue;
    auto& [isGiven, rows] = merits[labelling[at]];
    isGiven = isGiven || segments.all[at].given.has_value();
    rows += segments.spans[at].rows();
  }
  while (length(merits) > objects) {
    const auto least =
        std::min_element(merits.begin(), merits.end(), [](auto a, auto b) { return a.second < b.second; });
    if (least->second.first) break;
    std::replace(labelling.begin(), labelling.end(), least->first, nobody);
    merits.erase(least);
  }
}

/// If just one name of a roster is spare and just one identity is anonymous, returns that identity and that name,
/// unless a person has ruled it out.
std::optional<std::pair<int, int>> nameByElimination(const Segments& segments, int rosterSize, int nobody,
                                                     const Labelling& labelling) {
  const std::set<int> used(labelling.begin(), labelling.end());
  const auto taken = std::distance(used.begin(), used.lower_bound(rosterSize));
  if (taken != rosterSize - 1 || std::distance(used.upper_bound(nobody), used.end()) != 1) return {};
  const int anonymous = *used.rbegin();
  int spare = 0;
  while (used.contains(spare)) ++spare;
  for (int at = 0; at < segments.count(); ++at) {
    const std::vector<int>& ruledOut = segments.all[at].ruledOut;
    if (labelling[at] == anonymous && std::find(ruledOut.begin(), ruledOut.end(), spare) != ruledOut.end()) return {};
  }
  return std::pair(anonymous, spare);
}

}  // namespace

LinkReview::LinkReview(Recording recording, const KnownNames& knownNames, const std::optional<Model>& model,
                       const Embeddings& embeddings, const Progress& progress, int objects, const ReviewModel& learnt)
    : recording_(std::move(recording)),
      hasRoster_(knownNames.complete),
      objects_(objects),
      found_(findNamesIfRead(recording_, knownNames, model, progress.stage(0, namingShare(recording_)))),
      linker_(recording_, embeddings, progress.stage(namingShare(recording_), namingShare(recording_) + 0.15)),
      settings_(usesAppearance() ? learnt.withAppearance : learnt.byMotion),
      first_(linker_.link(names(), found_.second, {}, progress.stage(namingShare(recording_) + 0.15, 0.9), objects)),
      odds_(linker_, first_, names(), found_.second, progress.stage(0.9, 1)),
      state_(stateFor({}, /*isSampled=*/false)) {
  thin(first_.samples);
}

LinkReview::State LinkReview::stateFor(const Feedback& feedback, bool isSampled) {
  State state{feedback, Segments(linker_.paths(), first_, odds_, feedback, settings_.firmLead)};
  const Segments& segments = state.segments;
  const int found = names().count();
  const int nobody = found + length(feedback.names);
  SegmentSampler sampler(segments, odds_, settings_, {found, nobody, objects_});
  sampler.restart(first_.identity);
  Labelling result = sampler.labelling();
  if (!isSampled) {
    state.linkage = linkageOf(segments.spans, std::move(result), {}, nobody, settings_.confidencePower);
    return state;
  }
  std::vector<Labelling> samples = drawSamples(sampler, first_.samples);
  if (feedback.hasAnswers()) {
    improveByVoting(segments.spans, samples, nobody + 1, settings_.margin, result, kVoteStarts);
    // Votes can leave a segment with no free identity, and a sample never does.
    if (objects_ != kNone && countIdentities(result, nobody) > objects_) {
      result = nearestSample(segments.spans, samples, result, nobody + 1);
      dropSurplus(segments, nobody, objects_, result);
    }
  }
  for (Labelling& sample : samples) sample = aligned(segments.spans, std::move(sample), result, nobody + 1);
  state.worth = worthOfAsking(segments.spans, samples, result, found, nobody, settings_.unnamedShare);
  const bool mayEliminate = hasRoster_ && feedback.hasAnswers();
  if (const auto last = mayEliminate ? nameByElimination(segments, found, nobody, result) : std::nullopt) {
    std::replace(result.begin(), result.end(), last->first, last->second);
    for (Labelling& sample : samples) std::replace(sample.begin(), sample.end(), last->first, last->second);
  }
  state.linkage = linkageOf(segments.spans, std::move(result), std::move(samples), nobody, settings_.confidencePower);
  return state;
}

void LinkReview::applyFeedback(const Feedback& feedback) {
  for (const int row : feedback.skipped) recording_.checkRow(row);
  for (const auto* said : {&feedback.given, &feedback.ruledOut}) {
    for (const auto& [row, identity] : *said) {
      recording_.checkRow(row);
      require(identity >= kNone && identity < names().count() + length(feedback.names),
              "a correction must name an identity, or none");
    }
  }
  const Feedback& before = state_.feedback;
  if (feedback.given == before.given && feedback.ruledOut == before.ruledOut &&
      feedback.names.size() == before.names.size()) {
    state_.feedback = Feedback(feedback);
  } else {
    state_ = stateFor(feedback, /*isSampled=*/true);
  }
}

void LinkReview::sample() {
  if (state_.linkage.samples.empty()) state_ = stateFor(state_.feedback, /*isSampled=*/true);
}

int LinkReview::pieceOf(int row) const {
  recording_.checkRow(row);
  return state_.segments.pieceOfPoint[linker_.paths().pointOfRow[row]];
}

double LinkReview::confidenceOf(int piece) const {
  const Segments& segments = state_.segments;
  const int at = segments.segmentOfPiece[piece];
  const int identity = state_.linkage.identity[at];
  const auto& given = state_.feedback.given;
  const Tracklet& rows = segments.pieces[piece];
  const PathPoint& middle = linker_.paths().points[(rows.first + rows.last) / 2];
  if (rows.rows() == 1 && std::find(given.begin(), given.end(), Correction{middle.row, identity}) != given.end())
    return 1;

  double confidence = state_.linkage.confidence[at] * (middle.clearance < 1 ? 1 - settings_.overlapDoubt : 1);
  if (!state_.feedback.hasAnswers() || (segments.spans[at].isFalse && !segments.all[at].given)) {
    confidence = first_.confidence[segments.trackletOfPiece[piece]];
  }
  // A name that was only read may be misspelt, unless a person has given it too.
  const std::vector<double>& spelling = found_.first.spelling;
  if (identity == kNone || identity >= length(spelling)) return confidence;
  const auto isOfIt = [&](const Correction& one) { return one.identity == identity; };
  return std::any_of(given.begin(), given.end(), isOfIt) ? confidence : confidence * spelling[identity];
}

Answers LinkReview::answers() const {
  const Segments& segments = state_.segments;
  Linkage ofPieces{.tracklets = segments.pieces};
  for (int piece = 0; piece < length(segments.pieces); ++piece) {
    ofPieces.identity.push_back(state_.linkage.identity[segments.segmentOfPiece[piece]]);
    ofPieces.confidence.push_back(confidenceOf(piece));
  }
  return linker_.answersOf(ofPieces);
}

double LinkReview::expectedErrors() const {
  const std::span pieces = state_.segments.pieces;
  double errors = 0;
  for (int piece = 0; piece < length(pieces); ++piece) errors += pieces[piece].rows() * (1 - confidenceOf(piece));
  return errors;
}

std::pair<int, double> LinkReview::viewOf(int piece) const {
  // A short piece lies where tracks cross, begin or end. One of this many rows is half as good as a long one.
  constexpr double kShortRows = 4;
  const Tracklet& one = state_.segments.pieces[piece];
  const PathPoint& middle = linker_.paths().points[(one.first + one.last) / 2];
  return {middle.row, (1.0 + middle.visible) / 2 * one.rows() / (one.rows() + kShortRows)};
}

std::vector<double> LinkReview::rowsToName() const {
  const Linkage& linkage = state_.linkage;
  std::vector<double> rows(linkage.names + linkage.anonymous);
  for (int at = 0; at < length(linkage.tracklets); ++at) {
    if (linkage.identity[at] != kNone) rows[linkage.identity[at]] += linkage.tracklets[at].rows();
  }
  const bool hasSpare = hasRoster_ && std::count(rows.begin(), rows.begin() + linkage.names, 0) > 0;
  std::fill_n(rows.begin(), hasSpare ? linkage.names : length(rows), 0);
  for (const int row : state_.feedback.skipped) {
    const int identity = linkage.identity[state_.segments.segmentOfPiece[pieceOf(row)]];
    if (identity != kNone) rows[identity] = 0;
  }
  return rows;
}

Question LinkReview::question() {
  // No question is put that should mend fewer rows than this. A skip halves the worth this many frames from it.
  constexpr double kLeastRows = 1;
  constexpr double kSkipFrames = 200;
  sample();
  const auto& [feedback, segments, linkage, worthOfSegment] = state_;
  const std::vector<double> unnamed = rowsToName();
  std::set<int> asked;
  for (const Correction& one : feedback.ruledOut) asked.insert(pieceOf(one.row));
  Question best;
  double highest = 0;
  for (int piece = 0; piece < length(segments.pieces); ++piece) {
    const int at = segments.segmentOfPiece[piece];
    const int identity = linkage.identity[at];
    if (segments.all[at].given || asked.contains(piece)) continue;
    double worth = worthOfSegment[at] + (identity == kNone ? 0 : unnamed[identity] * linkage.confidence[at]);
    for (const int row : feedback.skipped) {
      const int skipped = pieceOf(row);
      const double apart = std::abs(segments.pieces[piece].firstFrame - segments.pieces[skipped].firstFrame);
      if (identity == linkage.identity[segments.segmentOfPiece[skipped]]) worth *= apart / (apart + kSkipFrames);
    }
    if (worth < kLeastRows) continue;
    const auto [row, clarity] = viewOf(piece);
    const double merit = worth * std::pow(clarity, settings_.clarityPower);
    if (merit > highest) std::tie(highest, best) = std::pair(merit, Question{row, worth});
  }
  return best;
}

std::vector<double> LinkReview::chances(int row) {
  sample();
  const Linkage& linkage = state_.linkage;
  const int at = state_.segments.segmentOfPiece[pieceOf(row)];
  const double confidence = std::min(confidenceOf(pieceOf(row)), linkage.confidence[at]);
  const int nobody = linkage.names + linkage.anonymous;
  std::vector<double> shares(nobody + 2);
  for (const std::vector<int>& sample : linkage.samples) {
    const int index = sample[at] < nobody ? sample[at] : nobody + 1;
    shares[index == kNone ? nobody : index] += 1.0 / length(linkage.samples);
  }
  // The confidence is not quite the share of the samples that agree, and the rivals share out what it leaves.
  const int own = linkage.identity[at] == kNone ? nobody : linkage.identity[at];
  const double rivals = 1 - std::exchange(shares[own], 0);
  for (double& share : shares) share *= share > 0 ? (1 - confidence) / rivals : 0;
  shares[own] = confidence;
  return shares;
}

std::vector<int> LinkReview::examples(int row) {
  // An example must be surely of its identity, as an answer that names the identity fixes the example too.
  // Beyond this confidence all are alike, so that the examples stay the same from one answer to the next.
  constexpr double kSurenessPower = 4;
  constexpr double kSure = 0.8;
  sample();
  const auto& [feedback, segments, linkage, worth] = state_;
  const int asked = segments.segmentOfPiece[pieceOf(row)];
  std::vector<int> rows(linkage.names + linkage.anonymous, kNone);
  std::vector<double> best(rows.size(), -1);
  for (int piece = 0; piece < length(segments.pieces); ++piece) {
    const int at = segments.segmentOfPiece[piece];
    const int identity = linkage.identity[at];
    const auto [middle, clarity] = viewOf(piece);
    // A segment that a person has named goes before all others, and the one in question after them.
    const double rank = at == asked ? 0 : (segments.all[at].given ? 2 : 1);
    const double merit = rank + clarity * std::pow(std::min(linkage.confidence[at], kSure), kSurenessPower);
    if (identity != kNone && merit > best[identity])
      std::tie(best[identity], rows[identity]) = std::pair(merit, at == asked ? row : middle);
  }
  return rows;
}

}  // namespace permsphere
