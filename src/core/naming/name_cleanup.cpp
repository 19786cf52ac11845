#include "permsphere/naming/name_cleanup.hpp"

#include <algorithm>
#include <cmath>

#include "permsphere/common/permutation.hpp"
#include "permsphere/tracking/spelling.hpp"

namespace permsphere {

NameCleanup::NameCleanup(std::vector<Candidate> candidates, const Names& names, std::vector<NameEvidence> evidence,
                         const Model& model)
    : candidates_(std::move(candidates)),
      names_(names),
      evidence_(std::move(evidence)),
      model_(model),
      spellings_(names, evidence_, model),
      dropped_(candidates_.size()),
      order_(identityPermutation(length(candidates_))) {
  std::vector<double> totals(evidence_.size());
  for (const int name : order_) totals[name] = totalOf(evidence_[name].labels);
  sortBy(order_, totals);
  std::erase_if(order_, [&](int name) { return candidates_[name].certain; });
  for (const Candidate& candidate : candidates_) taken_.emplace(candidate.name.label, candidate.name.group);
}

std::function<bool(int)> NameCleanup::freeIn(int group) const {
  return [this, group](int label) { return !taken_.contains({label, group}); };
}

void NameCleanup::drop(int name) {
  dropped_[name] = true;
  taken_.erase({labelOf(name), candidates_[name].name.group});
}

// The odds that a name exists follow from those that it is in some slot (the Savage-Dickey ratio). The larger the share
// of misreads that are names, the likelier a label is to be a name. A second group with the same label needs much more
// evidence.
bool NameCleanup::isNeeded(int name) const {
  constexpr double kBenefitOfDoubt = 3;
  constexpr double kSecondGroup = 100;
  const double notNames = 1 - nameShare(model_);
  double own = evidence_[name].own;
  double against = 0;
  for (const auto& [rival, share] : evidence_[name].rivals) {
    if (dropped_[rival]) {
      own += share;
    } else {
      against += share * (labelOf(rival) == labelOf(name) ? kSecondGroup : notNames / kBenefitOfDoubt);
    }
  }
  return own > against && totalOf(evidence_[name].labels) > notNames / 2;
}

void NameCleanup::dropUnneeded() {
  for (const int name : order_) {
    if (!isNeeded(name)) drop(name);
  }
}

// They are alike in spelling or in what was read on them, and are hardly ever in view together.
bool NameCleanup::mayBeOne(int name, int other) const {
  // Among many plates some are alike by chance. The better the reader is than a usual one, the more alike they must be.
  constexpr double kUsualMisreadRate = 0.3;
  const double margin = std::max(1.0, std::pow(kUsualMisreadRate / model_.misreadRate, 2));
  if (other == name || dropped_[other] || candidates_[name].name.group != candidates_[other].name.group) return false;
  if (!evidence_[name].labels.contains(labelOf(other)) && !evidence_[other].labels.contains(labelOf(name)) &&
      nearMissProbability(textOf(name), textOf(other)) < margin * strayProbability(textOf(name))) {
    return false;
  }
  const std::vector<int>& mine = evidence_[name].frames;
  const std::vector<int>& theirs = evidence_[other].frames;
  const auto both = std::count_if(mine.begin(), mine.end(), [&](int frame) {
    return std::binary_search(theirs.begin(), theirs.end(), frame, std::greater());
  });
  return 20 * both <= std::min(length(mine), length(theirs));
}

LabelCounts NameCleanup::together(int name, int other) const {
  LabelCounts counts = evidence_[other].labels;
  for (const auto& [label, count] : evidence_[name].labels) counts[label] += count;
  return counts;
}

// The prior of a second object is the chance of its spelling, and is lower if it continues a track of the first.
// Readings come in runs, so only the root of their number counts.
double NameCleanup::logOddsOfOne(int name, int other) const {
  const auto likelihood = [&](const LabelCounts& counts, int spelling) {
    LabelCounts runs;
    for (const auto& [label, count] : counts) runs[label] = std::min(count, std::sqrt(count));
    return spellings_.logLikelihood(runs, spelling);
  };
  constexpr double kTakeover = 1e-3;
  const LabelCounts both = together(name, other);
  const bool shareTrack = std::any_of(evidence_[name].tracks.begin(), evidence_[name].tracks.end(),
                                      [&](int track) { return evidence_[other].tracks.contains(track); });
  return std::max(likelihood(both, labelOf(other)), likelihood(both, labelOf(name))) -
         likelihood(evidence_[name].labels, labelOf(name)) - likelihood(evidence_[other].labels, labelOf(other)) -
         std::log(spellings_.coincidence(name) * (shareTrack ? kTakeover : 1));
}

// Shirt numbers resemble one another by chance, and there this would merge real people.
void NameCleanup::mergeTwins(const Progress& progress) {
  constexpr double kRare = 0.003;
  for (const int name : order_) {
    if (dropped_[name] || spellings_.coincidence(name) > kRare) continue;
    progress.spend(1.0 * names_.count() * length(textOf(name)) * length(textOf(name)));
    int twin = kNone;
    double highest = 0;
    for (int other = 0; other < names_.count(); ++other) {
      const double odds = mayBeOne(name, other) ? logOddsOfOne(name, other) : 0;
      if (odds > highest) twin = other;
      highest = std::max(highest, odds);
    }
    if (twin == kNone) continue;
    drop(name);
    evidence_[twin].labels = together(name, twin);
    std::vector<int> frames(evidence_[twin].frames.size() + evidence_[name].frames.size());
    std::merge(evidence_[twin].frames.begin(), evidence_[twin].frames.end(), evidence_[name].frames.begin(),
               evidence_[name].frames.end(), frames.begin(), std::greater());
    evidence_[twin].frames = std::move(frames);
    evidence_[twin].tracks.merge(evidence_[name].tracks);
  }
}

void NameCleanup::respell() {
  // The names with the most readings choose their spelling first.
  for (int k = length(order_) - 1; k >= 0; --k) {
    const int name = order_[k];
    if (dropped_[name]) continue;
    auto& [label, group] = candidates_[name].name;
    taken_.erase({label, group});
    label = spellings_.best(evidence_[name].labels, label, freeIn(group));
    taken_.emplace(label, group);
  }
}

std::vector<Candidate> NameCleanup::remainingCandidates() const {
  std::vector<Candidate> kept;
  for (int name = 0; name < names_.count(); ++name) {
    if (dropped_[name]) continue;
    const LabelCounts& read = evidence_[name].labels;
    Candidate& one = kept.emplace_back(candidates_[name]);
    one.reads = static_cast<int>(std::lround(countOf(read, one.name.label)));
    const std::vector<int>& frames = evidence_[name].frames;
    one.middleFrame = frames.empty() ? kNone : frames[frames.size() / 2];
    if (!one.certain) one.spelling = spellings_.confidence(read, one.name.label, freeIn(one.name.group));
  }
  return kept;
}

}  // namespace permsphere
