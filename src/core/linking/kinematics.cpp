#include "permsphere/linking/kinematics.hpp"

#include "permsphere/common/median.hpp"

namespace permsphere {
namespace {

/// Each forecast is fitted to about this many points.
constexpr int kForecastSamples = 3000;
/// No detector is taken to place a box better than this, in sizes of the object.
constexpr float kLeastError = 0.01F;
/// Rows that are a lag apart may take this many times as long, which allows for a few skipped frames.
constexpr double kMostLagStretch = 1.25;

/// The sum over the frames so far of the median step. With few tracks, that would be their own movement.
std::vector<Offset> sharedMovement(const Recording& recording, const Paths& paths) {
  constexpr int kFewestTracks = 4;
  std::vector<Offset> shared(recording.frames());
  std::vector<double> across;
  std::vector<double> down;
  for (int index = 1; index < recording.frames(); ++index) {
    across.clear();
    down.clear();
    for (const int row : recording.rowsOf(index)) {
      const int at = paths.pointOfRow[row];
      if (!paths.isContinued(at) || std::isnan(paths.points[at].x + paths.points[at].y)) continue;
      across.push_back(paths.points[at].x - paths.points[at - 1].x);
      down.push_back(paths.points[at].y - paths.points[at - 1].y);
    }
    shared[index] = shared[index - 1];
    if (length(across) < kFewestTracks) continue;
    shared[index] = shared[index] + Offset{static_cast<float>(median(across)), static_cast<float>(median(down))};
  }
  return shared;
}

}  // namespace

Kinematics::Kinematics(const Recording& recording, const Paths& paths)
    : paths_(paths), shared_(recording.frames()), isJump_(paths.points.size()) {
  constexpr int kJudgedLag = 4;
  // The median step includes the track's own, which flatters it a little.
  constexpr float kWorthwhile = 0.9F;
  fit();
  const auto plain = forecasts_;
  shared_ = sharedMovement(recording, paths);
  fit();
  if (!(forecasts_[kJudgedLag].error < kWorthwhile * plain[kJudgedLag].error)) {
    shared_.assign(shared_.size(), {});
    forecasts_ = plain;
  }
  findJumps();
}

Offset Kinematics::velocity(int point, int side, int ticks) const {
  const auto mostSteps = static_cast<int>(std::lround(static_cast<float>(ticks) * paths_.tick));
  int other = point;
  for (int steps = 0; steps < mostSteps; ++steps, other += side) {
    const int later = std::max(other, other + side);
    if (!paths_.isContinued(later) || isJump_[later]) break;
  }
  if (other == point) return {};
  return (position(other) - position(point)) * static_cast<float>(1 / (paths_.timeOf(other) - paths_.timeOf(point)));
}

float Kinematics::logRatioOfTrade(int from, int to) const {
  // A trade says nothing beyond what the network knows until it fits so many times better. The ratio then has this
  // power.
  constexpr float kLeastRatio = 6;
  constexpr float kPower = 3;
  if (to != from + 1 || !paths_.isContinued(to)) return 0;
  const int other = paths_.points[to].nearest;
  if (other == kNone || !paths_.isContinued(other)) return 0;
  const float usual = forecasts_[0].error * paths_.points[to].size();
  if (!((position(to) - position(from)).norm() > kLeastRatio * usual)) return 0;
  const auto missOf = [&](int before, int now) {
    const auto elapsed = static_cast<float>(paths_.timeOf(now) - paths_.timeOf(before));
    return (position(now) - position(before) - velocity(before, -1, 2) * elapsed).norm();
  };
  const float kept = std::min(missOf(from, to), missOf(other - 1, other));
  const float ratio = kept / (kLeastRatio * std::max({missOf(from, other), missOf(other - 1, to), usual}));
  return ratio > 1 ? -kPower * std::log(ratio) : 0;
}

void Kinematics::findJumps() {
  // A jump misses by this many usual errors, and by this share of the object's size.
  constexpr float kErrors = 6;
  constexpr float kSizes = 0.2F;
  const float least = std::max(kErrors * forecasts_[0].error, kSizes);
  for (int at = 0; at < length(paths_.points); ++at) {
    if (!paths_.isContinued(at)) continue;
    const auto elapsed = static_cast<float>(paths_.timeOf(at) - paths_.timeOf(at - 1));
    const Offset step = position(at) - position(at - 1);
    const Offset next = paths_.isContinued(at + 1) ? position(at + 1) - position(at) : Offset{};
    // The velocity before is unknown just after another jump. A step that the next one repeats is then no jump.
    const bool isKnown = paths_.isContinued(at - 1) && !isJump_[at - 1];
    const Offset expected = isKnown ? velocity(at - 1, -1) * elapsed : next;
    const float miss = std::min((step - expected).norm(), isKnown ? kLeastError + step.norm() * 2 : step.norm());
    isJump_[at] = miss > least * paths_.points[at].size();
  }
}

void Kinematics::fit() {
  constexpr int kFewestSamples = 10;
  constexpr Forecast kUnknown{1, 0.1F};
  const int count = length(paths_.points);
  for (int level = 0; level < kLags; ++level) {
    const int lag = 1 << level;
    std::vector<std::pair<Offset, Offset>> samples;
    double along = 0;
    double squared = 0;
    for (int at = 0; at + lag < count; at += count / kForecastSamples + 1) {
      const bool isWhole = paths_.points[at + lag].track == paths_.points[at].track &&
                           paths_.timeOf(at + lag) - paths_.timeOf(at) <= kMostLagStretch * lag;
      const float scale = 1 / paths_.points[at].size();
      const Offset speed = velocity(at, -1) * scale;
      const Offset moved = (position(at + lag) - position(at)) * scale;
      if (!isWhole || !paths_.isContinued(at) || !std::isfinite(speed.dot(moved))) continue;
      samples.emplace_back(speed, moved);
      // Each sample counts by its speed and not by the square, so that a few jumps do not decide the slope.
      const double weight = 1 / (speed.norm() + kLeastError);
      along += weight * speed.dot(moved);
      squared += weight * speed.dot(speed);
    }
    Forecast& forecast = forecasts_[level];
    if (length(samples) < kFewestSamples) {
      forecast = level == 0 ? kUnknown : Forecast{forecasts_[level - 1].reach * 1.5F, forecasts_[level - 1].error * 2};
      continue;
    }
    forecast.reach = static_cast<float>(squared > 0 ? std::clamp(along / squared, 0.0, 1.0 * lag) : 0);
    std::vector<double> errors;
    errors.reserve(samples.size());
    for (const auto& [speed, moved] : samples) errors.push_back((moved - speed * forecast.reach).norm());
    const float floor = level == 0 ? kLeastError : 1.2F * forecasts_[level - 1].error;
    forecast.error = std::max(static_cast<float>(median(errors)), floor);
  }
}

Kinematics::Forecast Kinematics::forecast(double frames) const {
  if (frames <= 1) return {forecasts_[0].reach * static_cast<float>(frames), forecasts_[0].error};
  const int level = std::ilogb(frames);
  const auto past = static_cast<float>(std::ldexp(frames, -std::min(level, kLags - 1)));
  if (level >= kLags - 1) return {forecasts_.back().reach, forecasts_.back().error * std::sqrt(past)};
  const auto& [low, high] = std::pair(forecasts_[level], forecasts_[level + 1]);
  return {low.reach + (past - 1) * (high.reach - low.reach), low.error + (past - 1) * (high.error - low.error)};
}

}  // namespace permsphere
