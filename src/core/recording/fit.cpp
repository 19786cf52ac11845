#include "permsphere/recording/fit.hpp"

#include <algorithm>
#include <cmath>

#include "permsphere/fitting/likelihood.hpp"
#include "permsphere/fitting/prior.hpp"
#include "permsphere/smoothing/smoother.hpp"

namespace permsphere {
namespace {

/// Where echoes are rarer than this, their shape is not worth searching for.
constexpr double kFaint = 0.003;
/// A reader that errs at this share of the rate of guessing tells nothing.
constexpr double kNearlyChance = 0.99;

/// A direction of search: one field, or two that make up for each other and so form a ridge.
struct Axis {
  double Model::*member;
  /// The next step to try, with its sign.
  double step;
  double Model::*partner = nullptr;
  double partnerShift = 0;
  /// The last search along it found it flat.
  bool isSettled = false;

  [[nodiscard]] bool shapesEcho() const {
    return member == &Model::echoFrames || member == &Model::lastingShare || member == &Model::spillShare;
  }
};

std::vector<Axis> axesOf(const std::vector<Prior::Field>& fields) {
  std::vector<Axis> axes;
  for (const auto& [member, width] : fields) {
    const double step = std::min(width, 0.7);
    axes.push_back({member, step});
    if (member == &Model::swapDistance) axes.push_back({member, step / 2, &Model::swapRate, -2});
    if (member == &Model::echoFrames) axes.push_back({member, step / 2, &Model::echoRate, -1});
  }
  return axes;
}

/// A search for the most probable model.
class Search {
 public:
  Search(const Recording& recording, const Names& names, Prior prior, const Progress& progress, int expectedPasses)
      : likelihood_(recording, names),
        prior_(std::move(prior)),
        readerAxes_(axesOf(prior_.readerFields())),
        trackerAxes_(axesOf(prior_.trackerFields())),
        progress_(progress),
        expectedPasses_(expectedPasses),
        best_(prior_.usual()) {}

  [[nodiscard]] const Model& best() const { return best_; }

  /// Keeps the model if it is the best so far, and returns its log posterior.
  double visit(const Model& tried) {
    const Model model = prior_.nearestAllowed(tried);
    progress_.report(-std::expm1(-2.0 * passes_++ / expectedPasses_));
    // Readings no better than chance say nothing, so no worse ones need be tried.
    if (model.misreadRate > kNearlyChance * prior_.chanceMisread()) return -kInfinity;
    const double score = likelihood_.of(model, progress_) + prior_.logDensity(model);
    if (score > highest_) {
      best_ = model;
      highest_ = score;
    }
    return score;
  }

  /// The likelihood has several peaks: misreads that repeat can pass for swaps, and swaps for misreads. So each kind
  /// of tracker is tried with each kind of reader, and again once the reader is roughly known.
  void scan() {
    for (const Model& tracker : prior_.trackers(prior_.usual())) {
      for (const Model& model : prior_.readers(tracker)) visit(model);
    }
    // Objects may pass by and never return, or be few and turn up anywhere.
    const Model start = best_;
    for (const double shift : {9, -4}) visit(shifted(start, &Model::newcomerOdds, shift));
    climb(readerAxes_);
    for (const Model& model : prior_.trackers(best_)) {
      visit(model);
      if (trackerAxes_.size() > prior_.trackerFields().size()) visit(shifted(model, &Model::swapDistance, 1));
    }
  }

  /// Goes over all the axes until a round gains next to nothing.
  void climb(int mostRounds) {
    for (int round = 0; round < mostRounds; ++round) {
      const double before = highest_;
      climb(trackerAxes_);
      climb(readerAxes_);
      if (highest_ - before < 10 * worthwhile()) return;
      if (highest_ - before < 100 * worthwhile()) continue;
      for (Axis& axis : trackerAxes_) axis.isSettled = false;
    }
  }

  /// The best model, with at least the misreads that its echoes imply. Within the search that bound would do harm, as
  /// the other fields would bend to make up for it.
  [[nodiscard]] Model result() const {
    Model model = best_;
    model.misreadRate = std::max(model.misreadRate, prior_.leastMisreadRate(model.echoRate));
    return model;
  }

 private:
  [[nodiscard]] double worthwhile() const { return 0.1 + 5e-5 * std::abs(highest_); }

  /// A new slope leaves a reading of the usual confidence as likely to be right as it was.
  [[nodiscard]] Model moved(const Model& model, const Axis& axis, double shift) const {
    Model made = shifted(model, axis.member, shift);
    made.confidenceOffset -= (made.confidenceSlope - model.confidenceSlope) * prior_.usualLogOdds();
    return axis.partner == nullptr ? made : shifted(made, axis.partner, shift * axis.partnerShift);
  }

  void climb(std::vector<Axis>& axes) {
    for (Axis& axis : axes) {
      if (!axis.isSettled && !(axis.shapesEcho() && best_.echoRate < kFaint)) climb(axis);
    }
  }

  /// Steps for as long as that gains, and then tries the top of the parabola through the last three points.
  void climb(Axis& axis) {
    constexpr int kMostSteps = 4;
    constexpr double kFlat = 1.5;
    const double least = worthwhile();
    const Model start = best_;
    const double before = highest_;
    const auto at = [&](double shift) { return std::pair(shift, visit(moved(start, axis, shift))); };
    std::pair middle(0.0, highest_);
    auto ahead = at(axis.step);
    auto behind = ahead;
    if (!(ahead.second > middle.second)) ahead = at(axis.step = -axis.step);
    for (int steps = 0; ahead.second > middle.second; ++steps) {
      if (ahead.second < middle.second + least || steps == kMostSteps) return;
      behind = std::exchange(middle, ahead);
      ahead = at(middle.first + 1.5 * (middle.first - behind.first));
    }
    const double rise = (middle.second - behind.second) / (middle.first - behind.first);
    const double fall = (ahead.second - middle.second) / (ahead.first - middle.first);
    const double bend = (rise - fall) / (ahead.first - behind.first);
    const double top = (behind.first + middle.first + rise / bend) / 2;
    if (std::isfinite(top) && bend * (top - middle.first) * (top - middle.first) > least) at(top);
    axis.step *= 0.6;
    axis.isSettled = highest_ - before < least && middle.second - std::min(ahead.second, behind.second) < kFlat;
  }

  Likelihood likelihood_;
  Prior prior_;
  std::vector<Axis> readerAxes_;
  std::vector<Axis> trackerAxes_;
  const Progress& progress_;
  int expectedPasses_;
  Model best_;
  double highest_ = -kInfinity;
  int passes_ = 0;
};

}  // namespace

Model fitModel(const Recording& recording, const Names& names, const Progress& progress) {
  checkNames(recording, names);
  Search search(recording, names, Prior(recording, names), progress, 120);
  if (recording.readings().empty()) return search.best();
  search.scan();
  search.climb(4);
  return search.result();
}

Model fitModel(const Recording& recording, const Progress& progress) {
  return fitModel(recording, Names(recording.named(), recording.groups()), progress);
}

Model fitPlainModel(const Recording& recording, const Progress& progress) {
  const Names names(recording.named());
  const Prior prior = Prior::plain(recording, names);
  Search search(recording, names, prior, progress, 25);
  for (const double share : {0.15, 0.5, 0.85}) {
    Model start = prior.usual();
    start.misreadRate = share * prior.chanceMisread();
    search.visit(start);
  }
  search.climb(2);
  return search.best();
}

Model refitModel(const Recording& recording, const Names& names, Model start, const Progress& progress) {
  checkNames(recording, names);
  Search search(recording, names, Prior(recording, names), progress, 60);
  search.visit(start);
  search.climb(2);
  return search.result();
}

}  // namespace permsphere
