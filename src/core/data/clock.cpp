#include "permsphere/data/clock.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "permsphere/common/median.hpp"
#include "permsphere/common/permutation.hpp"

namespace permsphere {
namespace {

/// A unit is a power of ten if its logarithm is this near a whole number.
constexpr double kDecadeTolerance = 0.01;

struct Steps {
  /// A sample of those steps at even intervals, and how many there are in all.
  std::vector<double> alongTracks;
  int count = 0;
  std::vector<double> betweenTimes;
  /// The first row that is at the time of its track's last.
  int repeat = kNone;
};

Steps stepsOf(std::span<const double> time, Indices track, Indices order, int every) {
  std::vector<double> last(track.empty() ? 0 : *std::max_element(track.begin(), track.end()) + 1, kNaN);
  Steps steps;
  double latest = kNaN;
  for (const int row : order) {
    const double step = time[row] - std::exchange(last[track[row]], time[row]);
    if (step == 0 && steps.repeat == kNone) steps.repeat = row;
    if (step > 0 && steps.count++ % every == 0) steps.alongTracks.push_back(step);
    if (time[row] > latest) steps.betweenTimes.push_back(time[row] - latest);
    latest = time[row];
  }
  return steps;
}

/// Rounding can double a step: at 60 frames a second, times in hundredths go 0.02, 0.01, 0.02. That is told from
/// dropped frames by how evenly the long steps are spread. `unit` is the short step.
bool roundingDoublesSteps(const std::vector<double>& steps, double unit) {
  // Feeds with times in tenths nearly always have ten frames a second.
  constexpr double kCoarsestUnit = 0.011;
  // Fewer long steps than these are more likely a few dropped frames.
  constexpr int kFewestLong = 3;
  constexpr double kLeastLongShare = 0.1;
  // Over so many steps, rounding strays from the mean by less than one unit, and chance soon by more.
  constexpr int kStretch = 24;
  constexpr double kMostDrift = 1.25;
  const double digits = std::log10(unit);
  if (unit > kCoarsestUnit || std::abs(digits - std::round(digits)) > kDecadeTolerance) return false;

  const auto unitsOf = [unit](double step) { return std::round(step / unit); };
  const auto countOf = [&](double units) {
    return static_cast<double>(
        std::count_if(steps.begin(), steps.end(), [&](double one) { return unitsOf(one) == units; }));
  };
  const double longShare = countOf(2) / (countOf(1) + countOf(2));
  if (countOf(2) < kFewestLong || longShare < kLeastLongShare) return false;
  double drift = 0;
  int taken = 0;
  for (const double step : steps) {
    drift += unitsOf(step) - 1 - longShare;
    if (unitsOf(step) <= 2 && std::abs(drift) > kMostDrift) return false;
    if (unitsOf(step) > 2 || ++taken == kStretch) {
      drift = 0;
      taken = 0;
    }
  }
  return true;
}

/// The least-squares step, given a near one that counts the frames. Times this coarse leave no room for the error that
/// the rounding of the last one would put in a mean.
double fittedStep(const std::vector<double>& steps, double nearStep, double longestSingle) {
  double time = 0;
  double frame = 0;
  double products = 0;
  double squares = 0;
  for (const double step : steps) {
    time += step;
    frame += step <= longestSingle ? 1 : std::round(step / nearStep);
    products += frame * time;
    squares += frame * frame;
  }
  return products / squares;
}

}  // namespace

std::vector<int> rowsInTime(std::span<const double> time) {
  std::vector<int> rows = identityPermutation(length(time));
  if (!std::is_sorted(time.begin(), time.end())) sortBy(rows, time);
  return rows;
}

double usualStep(std::span<const double> time, Indices track, Indices order) {
  Steps steps = stepsOf(time, track, order, length(order) / 100000 + 1);
  if (steps.repeat != kNone) {
    throw std::invalid_argument("table has a track twice in one frame, the second time in row " +
                                std::to_string(steps.repeat));
  }
  if (2 * steps.count >= length(order) && steps.count > 0) return median(steps.alongTracks);
  return steps.betweenTimes.empty() ? 1 : median(steps.betweenTimes);
}

// Times are often rounded, as 1/30 s is to 0.033, and frames are skipped. So the short steps give a first guess, which
// then counts the frames in ever longer ones.
double cameraStep(std::span<const double> time, Indices track) {
  Steps all = stepsOf(time, track, rowsInTime(time), 1);
  std::vector<double> steps = all.count > 0 ? std::move(all.alongTracks) : all.betweenTimes;
  if (steps.empty()) return 1;
  std::nth_element(steps.begin(), steps.begin() + length(steps) / 20, steps.end());
  const double shortStep = steps[steps.size() / 20];
  // A step of up to so many short ones is one frame. Rounded times may go by two units and three.
  const bool isCoarse = roundingDoublesSteps(all.betweenTimes, shortStep);
  const double oneFrame = isCoarse ? 2.5 : 1.6;
  double step = shortStep;
  for (const double longest : {oneFrame, 10.0, kInfinity}) {
    double elapsed = 0;
    double frames = 0;
    for (const double one : steps) {
      if (one > longest * shortStep) continue;
      elapsed += one;
      frames += one > shortStep / 2 && one <= oneFrame * shortStep ? 1 : std::round(one / step);
    }
    step = elapsed / frames;
  }
  return isCoarse ? fittedStep(all.betweenTimes, step, oneFrame * shortStep) : step;
}

}  // namespace permsphere
