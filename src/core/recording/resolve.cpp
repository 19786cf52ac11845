#include "permsphere/recording/resolve.hpp"

#include <cmath>

#include "permsphere/tracking/identity_tracker.hpp"

namespace permsphere {
namespace {

class Smoother {
 public:
  Smoother(const Recording& recording, const Model& model, const Progress& progress, double levelBytes)
      : recording_(recording),
        progress_(progress),
        forward_({Belief(recording.named(), recording.unnamed())}, model),
        backward_(forward_),
        answers_(recording.rows()) {
    const double rosterBytes = (recording.mostVisible() + 1.0) * (4.0 * recording.named() + 64) +
                               64.0 * std::min(recording.tracks(), std::max(64, recording.named()));
    const double fitting = std::max(8.0, levelBytes / rosterBytes);
    const double frames = std::max(2, recording.frames());
    levels_ = static_cast<int>(std::ceil(std::log(frames) / std::log(fitting)));
    branches_ = static_cast<int>(std::ceil(std::pow(frames, 1.0 / levels_) + 1e-9));
  }

  Answers run() && {
    if (recording_.frames() > 0) {
      advance(0);
      smooth(0, recording_.frames());
    }
    return std::move(answers_);
  }

 private:
  void tick() {
    const long long total = (levels_ + 2LL) * recording_.frames();
    progress_.step(std::min(ticks_++, total), total);
  }

  void advance(int index) {
    forward_.advance(recording_.frame(index));
    tick();
  }

  /// Answers the frames in [begin, end), last first. The forward filter has just taken in frame `begin`.
  void smooth(int begin, int end) {  // NOLINT(misc-no-recursion): one call deep for each level of checkpoints.
    if (end - begin == 1) return combine(begin);
    const int span = (end - begin + branches_ - 1) / branches_;
    std::vector<Roster> checkpoints;
    int start = begin;
    for (; start + span < end; start += span) {
      checkpoints.push_back(forward_.roster());
      for (int index = start + 1; index <= start + span; ++index) advance(index);
    }
    smooth(start, end);
    for (; !checkpoints.empty(); checkpoints.pop_back(), start -= span) {
      forward_.roster() = std::move(checkpoints.back());
      smooth(start - span, start);
    }
  }

  /// Multiplies the forward belief, which has this frame's readings, by the backward one, which does not yet.
  void combine(int index) {
    const Frame frame = recording_.frame(index);
    backward_.admit(frame, index + 1 < recording_.frames() ? recording_.frame(index + 1).elapsed : 1);
    Roster& roster = forward_.roster();
    backwardRows_.resize(roster.rows.size());
    for (int i = 0; i < length(roster.rows); ++i) backwardRows_[roster.rows[i]] = backward_.roster().rows[i];

    update_.begin(roster.belief);
    update_.multiply(backward_.roster().belief, backwardRows_);
    // A certain reading must outweigh the later readings as it did the earlier ones.
    forEachEvidence(frame, recording_.named(), forward_.model().misreadRate, [&](const Evidence& evidence) {
      if (evidence.isCertain()) update_.multiply(roster.rows[evidence.sighting()], evidence);
    });
    update_.finish();
    answers_.set(recording_.rowsOf(index), estimator_.estimate(roster.belief, roster.rows));
    tick();

    backward_.observe(frame);
    backward_.mix(frame);
    tick();
  }

  const Recording& recording_;
  const Progress& progress_;
  IdentityFilter forward_;
  IdentityFilter backward_;
  Answers answers_;
  Update update_;
  Estimator estimator_;
  std::vector<int> backwardRows_;
  int levels_ = 1;
  int branches_ = 2;
  long long ticks_ = 0;
};

}  // namespace

Answers resolveLive(const Recording& recording, const Model& model, const Progress& progress) {
  IdentityTracker tracker(recording.named(), model);
  Answers answers(recording.rows());
  for (int index = 0; index < recording.frames(); ++index) {
    progress.step(index, recording.frames());
    answers.set(recording.rowsOf(index), tracker.step(recording.frame(index)));
  }
  return answers;
}

Answers resolveSmoothed(const Recording& recording, const Model& model, const Progress& progress, double levelBytes) {
  checkModel(model);
  return Smoother(recording, model, progress, levelBytes).run();
}

}  // namespace permsphere
