#pragma once

#include <exception>
#include <functional>
#include <utility>

namespace permsphere {

/// Thrown out of long work when its listener asks to stop.
class Cancelled : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

/// Tells a listener how far long work has come, from 0 to 1. The listener returns false to cancel the work.
class Progress {
 public:
  using Listener = std::function<bool(double)>;

  Progress() = default;
  explicit Progress(Listener listener) : listener_(std::move(listener)) {}

  /// The progress of a stage that fills [from, to] of this work.
  [[nodiscard]] Progress stage(double from, double to) const {
    Progress part = *this;
    part.start_ = start_ + from * width_;
    part.width_ = (to - from) * width_;
    return part;
  }

  void report(double fraction) const {
    if (listener_ && !listener_(start_ + fraction * width_)) throw Cancelled();
  }

  /// For loops: reports about a hundred of the `total` steps.
  void step(long long done, long long total) const {
    if (done % (total / 100 + 1) == 0) report(static_cast<double>(done) / static_cast<double>(total));
  }

 private:
  Listener listener_;
  double start_ = 0;
  double width_ = 1;
};

}  // namespace permsphere
