#include "permsphere/linking/census.hpp"

#include <numeric>

namespace permsphere {

Census::Census(const Paths& paths, const Kinematics& kinematics)
    : paths_(paths), kinematics_(kinematics), inView_(paths.frameTime.size()) {
  for (const PathPoint& point : paths.points) {
    low_ = {std::min(low_.x, point.x), std::min(low_.y, point.y)};
    high_ = {std::max(high_.x, point.x), std::max(high_.y, point.y)};
    inView_[point.frame] += static_cast<int>(!point.isFalse);
  }
  if (inView_.empty()) return;
  count();
  countExits();
}

Census::Placing Census::placingOf(int point, int side) const {
  const PathPoint& at = paths_.points[point];
  const Offset velocity = kinematics_.velocity(point, side) * paths_.tick;
  const std::array margins{at.x - low_.x, high_.x - at.x, at.y - low_.y, high_.y - at.y};
  const auto edge = std::min_element(margins.begin(), margins.end()) - margins.begin();
  const float heading = std::array{velocity.x, -velocity.x, velocity.y, -velocity.y}[edge] * static_cast<float>(side);
  return {margins[edge] / at.size(), std::tanh(heading / (at.size() * 2 * kinematics_.forecast(paths_.tick).error))};
}

float Census::outside(int point, Offset move) const {
  const PathPoint& at = paths_.points[point];
  const auto [x, y] = Offset{at.x, at.y} + move;
  return std::tanh(std::max({0.0F, low_.x - x, x - high_.x, low_.y - y, y - high_.y}) / at.size());
}

bool Census::isTimeLapse() const {
  // A forecast for the next frame usually misses by more than this share of the scene's diagonal.
  constexpr float kLostShare = 0.1F;
  float sizes = 0;
  for (const PathPoint& point : paths_.points) sizes += point.size() / static_cast<float>(paths_.points.size());
  return kinematics_.forecast(1).error * sizes > kLostShare * (high_ - low_).norm();
}

void Census::count() {
  // A count that is reached in less than this share of the frames is put down to false detections.
  constexpr double kBriefShare = 0.02;
  // So is one that is rarer than the count below it by this factor, where that one is the usual count.
  constexpr int kRarer = 4;
  std::vector<int> sorted = inView_;
  std::sort(sorted.begin(), sorted.end(), std::greater());
  const auto framesWith = [&](int least) {
    return std::upper_bound(sorted.begin(), sorted.end(), least, std::greater()) - sorted.begin();
  };
  capacity_ = sorted[static_cast<int>(kBriefShare * length(sorted))];
  const int usual = sorted[sorted.size() / 2];
  if (const auto above = framesWith(usual + 1);
      framesWith(usual) - above > std::max(kRarer * above, length(sorted) * 2L / 3))
    capacity_ = usual;
  if (sorted[0] == paths_.tracks()) capacity_ = sorted[0];
  meanInView_ = static_cast<float>(std::accumulate(sorted.begin(), sorted.end(), 0.0) / length(sorted));
  fullShare_ = static_cast<float>(framesWith(capacity_)) /
               static_cast<float>(std::max<double>(length(sorted), paths_.frameTime.back() + 1));
  for (int frame = 1; frame < length(inView_); ++frame)
    refills_ += static_cast<int>(absentBefore(frame) > 0 && inView_[frame] >= capacity_);
}

bool Census::hasHeading(int point, int side) const {
  // Over fewer steps, a velocity is mostly the detector's jitter.
  constexpr int kFewestSteps = 3;
  for (int step = 0; step < kFewestSteps; ++step) {
    if (!paths_.isContinued(side < 0 ? point - step : point + step + 1)) return false;
  }
  return true;
}

void Census::countExits() {
  // A loss lasts if the track is not seen again within so many ticks.
  constexpr int kLastingTicks = 12;
  // In an exit, the object would be this far outside if it went on for as long.
  constexpr float kLeastOutside = 0.3F;
  // Before any is seen, it is as if there had been two losses, with a usual share of exits.
  float exits = 0.3F;
  losses_ = 2;
  const auto frames = static_cast<float>(paths_.framesFor(kLastingTicks));
  for (int at = 0; at < length(paths_.points); ++at) {
    for (const int side : {-1, 1}) {
      const bool isFinal = side < 0 ? paths_.isLast(at) : paths_.isFirst(at);
      const int beyond = paths_.points[at].frame - side;
      if (paths_.points[at].isFalse || beyond < 0 || beyond == length(inView_)) continue;
      if (!isFinal && std::abs(paths_.timeOf(at - side) - paths_.timeOf(at)) <= frames) continue;
      if (!hasHeading(at, side)) continue;
      const Offset move = kinematics_.velocity(at, side) * (kLastingTicks * paths_.tick * static_cast<float>(-side));
      exits += outside(at, move) > kLeastOutside ? 1 : 0;
      losses_ += 1;
    }
  }
  exitShare_ = exits / losses_;
}

// Where objects come and go, their number wanders and seldom reaches its peak. In an arena it keeps coming back to one.
bool Census::isArena() const {
  // It is full for most of the time, or else for some of the time and again and again, as often as it has places.
  constexpr float kMostOfTheTime = 0.5F;
  constexpr float kSomeOfTheTime = 0.1F;
  constexpr int kFewestRefills = 10;
  // A few losses look like exits by chance. The fuller the scene, the more of those are put down to that.
  constexpr float kChanceExits = 0.1F;
  constexpr float kExitsWhenFull = 0.25F;
  const bool keepsItsCount =
      fullShare_ >= kMostOfTheTime || (fullShare_ >= kSomeOfTheTime && refills_ >= std::max(kFewestRefills, capacity_));
  // False tracks hide the count. But each place may have been lost so many times with hardly an exit.
  constexpr float kManyLosses = 20;
  constexpr float kRareExits = 0.02F;
  const bool isNeverLeft = losses_ >= kManyLosses * static_cast<float>(capacity_) && exitShare_ <= kRareExits;
  // A tracker with just one track for each place was probably told the count, unless most of its losses are exits.
  const bool wasTold = paths_.tracks() == capacity_ && 2 * exitShare_ < 1;
  return isNeverLeft || wasTold || (keepsItsCount && exitShare_ <= kChanceExits + kExitsWhenFull * fullShare_);
}

}  // namespace permsphere
