#include "permsphere/naming/naming.hpp"

#include <algorithm>

#include "permsphere/common/limits.hpp"
#include "permsphere/common/permutation.hpp"
#include "permsphere/naming/name_cleanup.hpp"

namespace permsphere {
namespace {

/// A name is beyond doubt with this many readings, as one misread rarely repeats so often.
constexpr int kSolidReads = 4;
/// Its spelling must also be at least this probable.
constexpr double kSolidSpelling = 0.8;

/// The known names, and after them the candidates that may still be names.
std::vector<Candidate> withKnown(const std::vector<Candidate>& found, const KnownNames& knownNames) {
  std::vector<std::vector<int>> foundOfLabel(knownNames.labels.size());
  for (int k = 0; k < length(found); ++k) foundOfLabel[found[k].name.label].push_back(k);
  std::vector<bool> isOpen(knownNames.labels.size(), !knownNames.complete);
  std::vector<bool> isUsed(found.size());
  const std::set<Name> listed(knownNames.known.begin(), knownNames.known.end());
  std::vector<Candidate> all;
  for (Name name : knownNames.known) {
    require(name.label >= 0 && name.label < length(knownNames.labels), "a known name must have one of the labels");
    int best = kNone;
    for (const int k : foundOfLabel[name.label]) {
      const bool fits = name.group == kNone ? !isUsed[k] : found[k].name == name;
      if (fits && (best == kNone || found[k].leads > found[best].leads)) best = k;
    }
    if (name.group == kNone) isOpen[name.label] = true;
    if (best != kNone) isUsed[best] = true;
    const bool isListed = best != kNone && listed.contains(found[best].name);
    all.push_back({.name = best == kNone || isListed ? name : found[best].name, .certain = true});
  }
  for (int k = 0; k < length(found); ++k) {
    if (!isUsed[k] && isOpen[found[k].name.label]) all.push_back(found[k]);
  }
  return all;
}

void checkCount(std::ptrdiff_t names) {
  require(names <= kMostNames, "table has over 100,000 names; the limit is 100,000");
}

std::vector<Candidate> candidatesOf(const Recording& recording, const KnownNames& knownNames) {
  require(recording.named() <= length(knownNames.labels), "the known names must list every label of the recording");
  const bool isAllKnown = knownNames.complete && recording.groups() == 0;
  auto candidates =
      withKnown(isAllKnown ? std::vector<Candidate>() : findCandidates(recording, knownNames.labels), knownNames);
  // A candidate that leads only once may well be a misread, so those are counted when the names have been found.
  checkCount(
      std::count_if(candidates.begin(), candidates.end(), [](auto& one) { return one.certain || one.leads > 1; }));
  return candidates;
}

Names namesOf(std::span<const Candidate> candidates, const std::vector<std::u32string>& labels, int groups) {
  std::vector<Name> identities;
  for (const Candidate& candidate : candidates) identities.push_back(candidate.name);
  return {labels, identities, groups};
}

/// Nothing is left to decide if each candidate is certain, or is read so often that it can be no misread.
bool isSettled(std::span<const Candidate> candidates, int labelsRead) {
  int most = 0;
  for (const Candidate& candidate : candidates) most = std::max(most, candidate.leads);
  return std::all_of(candidates.begin(), candidates.end(), [&](const Candidate& candidate) {
    return candidate.certain ||
           (length(candidates) == labelsRead && candidate.leads >= std::max({200, candidate.reads / 4, most / 5}));
  });
}

/// That two groups share a label changes how every name is written, so one misread must not be able to decide it.
/// Unless some label is beyond doubt in two groups, each label keeps only the group in which it was read most.
void dropChanceSharing(std::vector<Candidate>& candidates) {
  const auto isSolid = [](const Candidate& one) {
    return one.certain || (one.reads >= kSolidReads && one.spelling > kSolidSpelling);
  };
  const auto strengthOf = [](const Candidate& one) { return std::pair(one.certain, one.reads); };
  std::map<int, Candidate> strongest;
  std::set<int> solid;
  for (const Candidate& candidate : candidates) {
    if (isSolid(candidate) && !solid.insert(candidate.name.label).second) return;
    Candidate& holder = strongest.try_emplace(candidate.name.label, candidate).first->second;
    if (strengthOf(candidate) > strengthOf(holder)) holder = candidate;
  }
  std::erase_if(candidates, [&](const Candidate& one) { return one.name != strongest.at(one.name.label).name; });
}

}  // namespace

NameFinder::NameFinder(const Recording& recording, const KnownNames& knownNames)
    : knownNames_(knownNames),
      candidates_(candidatesOf(recording, knownNames)),
      windows_(recording, namesOf(candidates_, knownNames.labels, knownNames.groups)) {}

std::vector<Candidate> NameFinder::survivorsIn(const Window& window, const Model& model,
                                               const Progress& progress) const {
  const Recording& recording = *window.recording;
  std::vector<Candidate> candidates;
  for (int identity = 0; identity < window.names.count(); ++identity) {
    candidates.push_back(candidates_[window.identities[identity]]);
    candidates.back().name = window.names.identities()[identity];
  }
  const bool misreadsAreTexts = nameShare(model) < 0.5;
  const int rounds =
      isSettled(candidates, recording.named()) ? 0 : (misreadsAreTexts || recording.groups() > 0 ? 3 : 1);
  // A model that was fitted while misreads counted as names has too high a drift rate.
  Model steady = model;
  if (misreadsAreTexts) steady.driftRate = std::min(model.driftRate, usualModel().driftRate);
  for (int round = 0; round < rounds; ++round) {
    const Names names = namesOf(candidates, window.names.labels(), knownNames_.groups);
    const Progress stage = progress.part(round, rounds);
    NameCleanup cleanup(candidates, names, gatherNameEvidence(recording, names, steady, stage), model);
    cleanup.dropUnneeded();
    if (misreadsAreTexts && !knownNames_.complete) {
      cleanup.mergeTwins(stage);
      cleanup.respell();
    }
    candidates = cleanup.remainingCandidates();
    if (namesOf(candidates, names.labels(), knownNames_.groups).identities() == names.identities()) break;
  }
  return candidates;
}

Naming NameFinder::findIn(const Window& window, const Model& model, const Progress& progress) const {
  return namingOf(survivorsIn(window, model, progress), window.names.labels());
}

// A window sees only a part of an object at its edge, so it decides only the names that are mostly in its own frames.
Naming NameFinder::find(const Model& model, const Progress& progress) const {
  std::vector<Candidate> found;
  std::copy_if(candidates_.begin(), candidates_.end(), std::back_inserter(found),
               [](auto& one) { return one.certain; });
  std::set<Name> taken;
  for (const Candidate& one : found) taken.insert(one.name);
  for (int index = 0; index < windows_.count(); ++index) {
    const Window window = windows_.at(index);
    std::vector<bool> isRead(window.labels.size());
    for (int frame = window.begin; frame < window.end; ++frame) {
      for (const Reading& reading : window.recording->frame(frame).readings) isRead[reading.label] = true;
    }
    for (Candidate one : survivorsIn(window, model, progress.part(index, windows_.count()))) {
      if (!(one.middleFrame == kNone ? isRead[one.name.label] : window.answersFor(one.middleFrame))) continue;
      one.name.label = window.labels[one.name.label];
      if (taken.insert(one.name).second) found.push_back(one);
    }
  }
  checkCount(length(found));
  return namingOf(std::move(found), knownNames_.labels);
}

Naming NameFinder::namingOf(std::vector<Candidate> candidates, const std::vector<std::u32string>& labels) const {
  dropChanceSharing(candidates);
  std::vector<double> places;
  for (const Candidate& candidate : candidates) {
    const auto [label, group] = candidate.name;
    places.push_back(knownNames_.complete && places.size() < knownNames_.known.size()
                         ? -kInfinity
                         : 1.0 * group * length(labels) + label);
  }
  std::vector<int> order = identityPermutation(length(candidates));
  sortBy(order, places);
  std::vector<Name> identities;
  std::vector<double> spelling;
  for (const int k : order) {
    identities.push_back(candidates[k].name);
    spelling.push_back(knownNames_.complete ? 1 : candidates[k].spelling);
  }
  return {{labels, identities, knownNames_.groups}, spelling};
}

}  // namespace permsphere
