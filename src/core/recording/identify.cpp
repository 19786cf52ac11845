#include "permsphere/recording/identify.hpp"

#include <set>

#include "permsphere/common/limits.hpp"
#include "permsphere/fitting/fit.hpp"

namespace permsphere {
namespace {

/// Names are found with a model, and a model is fitted with names, so the two take turns.
std::pair<Naming, Model> learn(const NameFinder& finder, const Progress& progress) {
  const Window sample = finder.windows().sample();
  // The share of the work that goes into the sample.
  const double share = 1 / (1 + (finder.windows().count() - 1) / 50.0);
  const Progress fitting = progress.stage(0, share);
  Model model = fitModel(*sample.recording, sample.names, fitting.stage(0, 0.6));
  Naming naming = finder.findIn(sample, model, fitting.stage(0.6, 0.7));
  if (10 * naming.names.count() < 9 * sample.names.count()) {
    model = refitModel(*sample.recording, naming.names, model, fitting.stage(0.7, 0.9));
  } else if (finder.windows().isWhole()) {
    return {std::move(naming), model};
  }
  return {finder.find(model, progress.stage(0.9 * share, 1)), model};
}

/// If misreads are names then so is every label, unless there are too many for that to be true.
KnownNames withEveryLabel(const Recording& recording, KnownNames knownNames) {
  if (knownNames.complete || recording.named() > kMostObjects) return knownNames;
  knownNames.known.clear();
  for (int label = 0; label < recording.named(); ++label) knownNames.known.push_back({label});
  knownNames.complete = true;
  return knownNames;
}

std::pair<Naming, Model> findWith(const Recording& recording, const KnownNames& knownNames,
                                  const std::optional<Model>& model, const Progress& progress) {
  const NameFinder finder(recording, knownNames);
  return model ? std::pair(finder.find(*model, progress), *model) : learn(finder, progress);
}

/// Whether the labels for which `isCounted` holds are read too often to be misreads of a roster's. On tracker files
/// with a whole roster, the misreads that pass for names have up to a tenth of the readings, and seldom more.
template <class Test>
bool areOftenRead(const Recording& recording, const std::set<int>& listed, const Test& isCounted) {
  constexpr double kLeastShare = 0.12;
  double inside = 0;
  double outside = 0;
  for (const Reading& reading : recording.readings()) {
    if (listed.contains(reading.label)) {
      inside += 1;
    } else if (isCounted(reading.label)) {
      outside += 1;
    }
  }
  return outside > kLeastShare * (inside + outside);
}

/// The labels of the names that were found, but for those of the roster and their misspellings. A label is one if it
/// resembles a name that is never read, or resembles any name too closely for chance.
std::set<int> outsidersAmong(const Names& found, const std::set<int>& listed, const Recording& recording) {
  // One wrong character in five or more passes this. Shorter names, such as shirt numbers, often differ in just one.
  constexpr double kBeyondChance = 1000;
  std::set<int> unread = listed;
  for (const Reading& reading : recording.readings()) unread.erase(reading.label);
  std::set<int> outsiders;
  for (const Name& name : found.identities()) {
    if (listed.contains(name.label)) continue;
    const Names::Resemblance resemblance = found.resemblanceOf(found.labels()[name.label]);
    const auto explains = [&](const std::pair<int, double>& near) {
      const int label = found.identities()[near.first].label;
      return unread.contains(label) || (listed.contains(label) && near.second > kBeyondChance * resemblance.stray);
    };
    if (std::none_of(resemblance.near.begin(), resemblance.near.end(), explains)) outsiders.insert(name.label);
  }
  return outsiders;
}

/// A roster may list only some of the objects that are read, such as one team. Were the others' readings all taken for
/// misreads, the reader would seem useless and the roster's names would land on them. So the model is fitted to all
/// the names that can be found, and those that the roster lacks become outsiders.
std::pair<Naming, Model> findWithRoster(const Recording& recording, const KnownNames& roster,
                                        const std::optional<Model>& model, const Progress& progress) {
  constexpr double kOpenShare = 0.6;
  std::set<int> listed;
  for (const Name& name : roster.known) listed.insert(name.label);
  if (recording.named() > kMostNames || !areOftenRead(recording, listed, [](int) { return true; })) {
    return findWith(recording, roster, model, progress);
  }
  KnownNames open = roster;
  open.complete = false;
  const auto [everyone, used] = findWith(recording, open, model, progress.stage(0, kOpenShare));
  const std::set<int> outsiders = outsidersAmong(everyone.names, listed, recording);
  const Progress rest = progress.stage(kOpenShare, 1);
  if (!areOftenRead(recording, listed, [&](int label) { return outsiders.contains(label); })) {
    return findWith(recording, roster, model, rest);
  }
  Naming naming = NameFinder(recording, roster).find(used, rest);
  naming.names = {roster.labels, naming.names.identities(), roster.groups, 0, {outsiders.begin(), outsiders.end()}};
  return {std::move(naming), used};
}

}  // namespace

std::pair<Naming, Model> findNamesAndModel(const Recording& recording, const KnownNames& knownNames,
                                           const std::optional<Model>& model, const Progress& progress) {
  if (model && misreadsAreNames(*model))
    return findWith(recording, withEveryLabel(recording, knownNames), model, progress);
  return (knownNames.complete ? findWithRoster : findWith)(recording, knownNames, model, progress);
}

std::pair<Names, Model> identifyEach(const Recording& recording, const KnownNames& knownNames,
                                     const std::optional<Model>& model, Mode mode, const AnswerVisitor& visit,
                                     const Progress& progress) {
  const double share = model ? 0.5 : 0.7;
  const auto found = findNamesAndModel(recording, knownNames, model, progress.stage(0, share));
  const Naming& naming = found.first;
  // With no names at all, "unnamed" is no finding.
  const double unnamed = naming.names.count() > 0 ? 1 : 0;
  std::vector<Answer> doubted;
  const auto doubt = [&](Indices rows, std::span<const Answer> answers) {
    doubted.assign(answers.begin(), answers.end());
    for (Answer& one : doubted) one.confidence *= one.identity == kNone ? unnamed : naming.spelling[one.identity];
    visit(rows, doubted);
  };
  resolveEach(recording, naming.names, found.second, mode, doubt, progress.stage(share, 1));
  return {naming.names, found.second};
}

Identification identify(const Recording& recording, const KnownNames& knownNames, const std::optional<Model>& model,
                        Mode mode, const Progress& progress) {
  Answers answers(recording.rows());
  auto [names, used] =
      identifyEach(recording, knownNames, model, mode, std::bind_front(&Answers::set, &answers), progress);
  return {std::move(names), used, std::move(answers)};
}

}  // namespace permsphere
