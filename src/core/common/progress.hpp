#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <utility>

namespace permsphere {

/// Thrown out of long work when its listener asks to stop.
class Cancelled : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

/// Tells a listener how far long work has come, from 0 to 1. The listener returns false to cancel the work.
///
/// A hundredth of a large job is a long time, so its parts also say what they `spend`, and the listener hears again
/// whenever that adds up. Copies and stages share the listener and that sum, and are for one slot path.
class Progress {
 public:
  using Listener = std::function<bool(double)>;

  /// The work between two reports, in cells of a matrix: some hundredths of a second.
  static constexpr double kMostUnreported = 4e6;

  Progress() = default;
  explicit Progress(Listener listener) {
    if (listener) job_ = std::make_shared<Job>(Job{std::move(listener)});
  }

  /// The progress of a stage that fills [from, to] of this work.
  [[nodiscard]] Progress stage(double from, double to) const {
    Progress part = *this;
    part.start_ = start_ + from * width_;
    part.width_ = (to - from) * width_;
    return part;
  }

  /// The progress of one of so many equal stages.
  [[nodiscard]] Progress part(int index, int count) const { return stage(1.0 * index / count, (index + 1.0) / count); }

  /// For a part of the work that has no share of its own. What it spends counts, and its steps do not.
  [[nodiscard]] Progress workOnly() const { return stage(0, 0); }

  void report(double fraction) const {
    if (!hasShare()) return;
    job_->done = start_ + fraction * width_;
    tell();
  }

  /// For loops: reports about a hundred of the `total` steps.
  void step(long long done, long long total) const {
    if (!hasShare()) return;
    job_->done = start_ + static_cast<double>(done) / static_cast<double>(total) * width_;
    if (done % (total / 100 + 1) == 0) tell();
  }

  /// Counts work that is done. Once there is enough, it reports the latest step.
  void spend(double cells) const {
    if (!job_) return;
    job_->unreported += cells;
    if (job_->unreported >= kMostUnreported) tell();
  }

 private:
  struct Job {
    Listener listener;
    double done = 0;
    double unreported = 0;
  };

  [[nodiscard]] bool hasShare() const { return job_ && width_ > 0; }

  void tell() const {
    job_->unreported = 0;
    if (!job_->listener(job_->done)) throw Cancelled();
  }

  std::shared_ptr<Job> job_;
  double start_ = 0;
  double width_ = 1;
};

}  // namespace permsphere
