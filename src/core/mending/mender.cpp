#include "permsphere/mending/mender.hpp"

#include <algorithm>
#include <numeric>

#include "permsphere/mending/anonymous.hpp"
#include "permsphere/mending/false_tracks.hpp"
#include "permsphere/mending/object_count.hpp"
#include "permsphere/mending/pins.hpp"

namespace permsphere {
namespace {

template <class Item>
std::vector<Item> joined(std::vector<Item> first, const std::vector<Item>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

Mender::Mender(Recording recording, const MendOptions& options, const Progress& progress)
    : linked_(std::make_shared<LinkedRecording>(std::move(recording), options, progress.stage(0, 0.8))),
      budget_(options.budget),
      state_{{}, linked_->naming.names, Answers(linked_->recording.rows())} {
  std::fill(state_.filtered.confidence.begin(), state_.filtered.confidence.end(), 1);
  const Windows windows(linked_->recording, state_.names);
  const Model model = linked_->filterModel({});
  for (int at = 0; at < windows.count(); ++at) {
    const Window& window = windows_.emplace_back(windows.at(at));
    WindowSmoother& smoother =
        state_.smoothers.emplace_back(window, WindowSmoother::Setting{window.names, window.identities, model});
    if (state_.names.count() > 0)
      smoother.smoothAll(outputOf(window, state_), progress.stage(0.8, 1).part(at, windows.count()));
  }
  decide(state_);
}

void Mender::prepareForAnswers(const Progress& progress) {
  if (state_.names.count() == 0) state_.smoothers[0].smoothAll(outputOf(windows_[0], state_), progress);
}

WindowSmoother::Output Mender::outputOf(const Window& window, State& state) const {
  const Recording& recording = linked_->recording;
  return {recording.rowsInOrder().subspan(recording.sightingsBefore(window.offset)), state.filtered};
}

bool Mender::wantsNames(const State& state) const {
  if (!linked_->hasRoster && linked_->anonymous) return false;
  const bool isNothingKnown =
      state.names.count() == 0 || (!linked_->hasRoster && linked_->recording.readings().empty());
  if (!linked_->anonymous && isNothingKnown) return true;
  std::vector<bool> isUsed(state.names.count());
  for (const int identity : state.filtered.identity) {
    if (identity >= 0) isUsed[identity] = true;
  }
  return std::find(isUsed.begin(), isUsed.end(), false) != isUsed.end();
}

void Mender::decide(State& state) const {
  // A name that a person has given is spelt rightly.
  std::vector<double> spelling = linked_->naming.spelling;
  spelling.resize(state.names.count(), 1);
  for (const Correction& one : state.feedback.given) {
    if (one.identity != kNone) spelling[one.identity] = 1;
  }
  Answers& answers = state.answers = state.filtered;
  decideFalseTracks(*linked_, state.feedback, answers);
  for (int row = 0; row < length(answers.identity); ++row) {
    if (answers.identity[row] >= 0) answers.confidence[row] *= spelling[answers.identity[row]];
  }
  state.anonymous = addAnonymous(*linked_, state.names.count(), answers);
  if (linked_->objectCount != kNone)
    state.anonymous = keepToCount(*linked_, state.feedback, state.names.count(), state.anonymous, answers);
  if (linked_->anonymous) return;
  const bool isFinding = !wantsNames(state);
  for (int row = 0; row < length(answers.identity); ++row) {
    if (answers.identity[row] < state.names.count()) continue;
    answers.identity[row] = kNone;
    answers.confidence[row] = isFinding ? state.filtered.confidence[row] : 0;
  }
  state.anonymous = 0;
}

double Mender::expectedErrors() const {
  const std::vector<double>& confidence = state_.answers.confidence;
  return length(confidence) - std::accumulate(confidence.begin(), confidence.end(), 0.0);
}

void Mender::applyFeedback(const Feedback& feedback) {
  const Names& found = linked_->naming.names;
  checkFeedback(feedback, linked_->recording, found.count());
  const Feedback& before = state_.feedback;
  if (std::tie(feedback.given, feedback.ruledOut, feedback.names, feedback.labels) ==
      std::tie(before.given, before.ruledOut, before.names, before.labels)) {
    state_.feedback = Feedback(feedback);
    return;
  }
  State next{feedback,
             Names(joined(found.labels(), feedback.labels), joined(found.identities(), feedback.names), found.groups(),
                   0, found.outsiders()),
             state_.filtered, state_.smoothers};
  const std::vector<int> renamed = laterIdentities(state_.names, next.names, found.count());
  for (int row = 0; row < linked_->recording.rows(); ++row) {
    int& identity = next.filtered.identity[row];
    if (identity >= 0 && (identity = renamed[identity]) == kNone) next.filtered.confidence[row] = 0;
  }
  const Model model = linked_->filterModel(feedback.given);
  const Claims claims(linked_->recording, feedback);
  for (int at = 0; at < length(windows_); ++at) {
    WindowSmoother& smoother = next.smoothers[at];
    WindowSmoother::Setting setting = claims.settingFor(windows_[at], next.names, model);
    const std::vector<int> former = formerColumns(smoother.setting(), setting, renamed);
    smoother.change(std::move(setting), former);
    smoother.followChanges(budget_, outputOf(windows_[at], next), {});
  }
  decide(next);
  state_ = std::move(next);
}

bool Mender::settle(const Progress& progress) {
  if (std::all_of(state_.smoothers.begin(), state_.smoothers.end(), std::mem_fn(&WindowSmoother::isSettled)))
    return false;
  State next{state_.feedback, state_.names, state_.filtered, state_.smoothers};
  for (int at = 0; at < length(windows_); ++at)
    next.smoothers[at].followChanges(kInfinity, outputOf(windows_[at], next), progress.part(at, length(windows_)));
  decide(next);
  state_ = std::move(next);
  return true;
}

std::vector<double> Mender::filterChances(int row) const {
  const auto [frame, sighting] = linked_->recording.placeOf(row);
  int at = 0;
  while (!windows_[at].answersFor(frame - windows_[at].offset)) ++at;
  const std::vector<double> own = state_.smoothers[at].chances(frame - windows_[at].offset, sighting);
  const std::vector<int>& identities = state_.smoothers[at].setting().identities;
  std::vector<double> chances(state_.names.count());
  for (int column = 0; column < length(identities); ++column) chances[identities[column]] = own[column];
  chances.insert(chances.end(), own.end() - 2, own.end());
  return chances;
}

}  // namespace permsphere
