#include "permsphere/recording/resolve.hpp"

#include "permsphere/data/windows.hpp"
#include "permsphere/smoothing/track_estimator.hpp"
#include "permsphere/tracking/identity_tracker.hpp"

namespace permsphere {
namespace {

Names namesOfLabels(const Recording& recording) { return Names(recording.named(), recording.groups()); }

/// Takes a frame of a window and its answers.
using WindowVisitor = std::function<void(int, std::span<const Answer>)>;

void smoothWindow(const Window& window, const Model& model, const WindowVisitor& visit, const Progress& progress,
                  double levelBytes) {
  const Recording& recording = *window.recording;
  std::vector<bool> isSpare(window.names.count(), true);
  TrackEstimator estimator(isSpare);
  const auto follow = [&](int index, const Belief& belief, Indices slots) {
    estimator.follow(recording.frame(index), belief, slots);
  };
  const auto answer = [&](int index, const Belief& belief, Indices slots) {
    if (index >= window.begin) visit(index, estimator.estimate(recording.frame(index), belief, slots, progress));
  };
  smooth(recording, window.names, model, answer, progress, levelBytes, follow);
}

void filterWindow(const Recording& whole, const Window& window, const Model& model, const WindowVisitor& visit,
                  const Progress& progress) {
  IdentityTracker tracker(window.names, model);
  std::vector<Sighting> room;
  for (int index = 0; index < window.end; ++index) {
    progress.step(index, window.end);
    Frame frame = whole.frameAsSeen(window.offset + index, room);
    frame.readings = window.recording->frame(index).readings;
    visit(index, tracker.step(frame, progress));
  }
}

}  // namespace

void resolveEach(const Recording& recording, const Names& names, const Model& model, Mode mode,
                 const AnswerVisitor& visit, const Progress& progress, double levelBytes) {
  checkNames(recording, names);
  const Windows windows(recording, names);
  std::vector<Answer> renamed;
  for (int at = 0; at < windows.count(); ++at) {
    const Window window = windows.at(at);
    const auto pass = [&](int index, std::span<const Answer> answers) {
      if (!window.answersFor(index)) return;
      renamed.assign(answers.begin(), answers.end());
      for (Answer& answer : renamed) answer.identity = window.inWhole(answer.identity);
      visit(recording.rowsOf(window.offset + index), renamed);
    };
    if (mode == Mode::kSmoothed) {
      smoothWindow(window, model, pass, progress.part(at, windows.count()), levelBytes);
    } else {
      filterWindow(recording, window, model, pass, progress.part(at, windows.count()));
    }
  }
}

Answers resolveLive(const Recording& recording, const Names& names, const Model& model, const Progress& progress) {
  Answers answers(recording.rows());
  resolveEach(recording, names, model, Mode::kLive, std::bind_front(&Answers::set, &answers), progress);
  return answers;
}

Answers resolveSmoothed(const Recording& recording, const Names& names, const Model& model, const Progress& progress,
                        double levelBytes) {
  Answers answers(recording.rows());
  resolveEach(recording, names, model, Mode::kSmoothed, std::bind_front(&Answers::set, &answers), progress, levelBytes);
  return answers;
}

Answers resolveLive(const Recording& recording, const Model& model, const Progress& progress) {
  return resolveLive(recording, namesOfLabels(recording), model, progress);
}

Answers resolveSmoothed(const Recording& recording, const Model& model, const Progress& progress, double levelBytes) {
  return resolveSmoothed(recording, namesOfLabels(recording), model, progress, levelBytes);
}

}  // namespace permsphere
