#include "permsphere/recording/identify.hpp"

#include "permsphere/common/limits.hpp"
#include "permsphere/naming/roster_coverage.hpp"
#include "permsphere/recording/fit.hpp"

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

/// A roster may list only some of the objects that are read, such as one team. Were the others' readings all taken for
/// misreads, the reader would seem useless and the roster's names would land on them. So the model is fitted to all
/// the names that can be found, and those that the roster lacks become outsiders.
std::pair<Naming, Model> findWithRoster(const Recording& recording, const KnownNames& roster,
                                        const std::optional<Model>& model, const Progress& progress) {
  constexpr double kOpenShare = 0.6;
  const RosterCoverage coverage(recording, roster.known);
  if (recording.named() > kMostNames || !coverage.mayBePartial()) return findWith(recording, roster, model, progress);
  KnownNames open = roster;
  open.complete = false;
  const auto [everyone, used] = findWith(recording, open, model, progress.stage(0, kOpenShare));
  const std::vector<int> outsiders = coverage.outsidersAmong(everyone.names);
  const Progress rest = progress.stage(kOpenShare, 1);
  if (outsiders.empty()) return findWith(recording, roster, model, rest);
  Naming naming = NameFinder(recording, roster).find(used, rest);
  naming.names = {roster.labels, naming.names.identities(), roster.groups, 0, outsiders};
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
