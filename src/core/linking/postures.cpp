#include "permsphere/linking/postures.hpp"

#include <numeric>

#include "permsphere/common/median.hpp"
#include "permsphere/linking/kinematics.hpp"

namespace permsphere {
namespace {

/// About this many pairs of rows are counted for each lag.
constexpr int kPosturePairs = 3000;
/// Two rows still count as a lag apart at this many times the lag, which allows for uneven frames.
constexpr double kLagSlack = 1.5;

/// The mean distance of the parts of `pose`, less those of any `other`, from their middle. It is NaN for under two.
float spreadOf(std::span<const float> pose, std::span<const float> other = {}) {
  const auto partAt = [&](int at) {
    return Offset{pose[at], pose[at + 1]} - (other.empty() ? Offset{} : Offset{other[at], other[at + 1]});
  };
  Offset sum;
  float count = 0;
  for (int at = 0; at < length(pose); at += 2) {
    if (const Offset part = partAt(at); std::isfinite(part.x + part.y))
      std::tie(sum, count) = std::pair(sum + part, count + 1);
  }
  float distances = 0;
  for (int at = 0; at < length(pose); at += 2) {
    if (const Offset part = partAt(at); std::isfinite(part.x + part.y)) distances += (part - sum * (1 / count)).norm();
  }
  return count < 2 ? NAN : distances / count;
}

/// The lower median of the distances that the parts have moved, so that of two parts it is the steadier one's.
float stepOf(std::span<const float> from, std::span<const float> to) {
  std::vector<double> moves;
  moves.reserve(from.size() / 2);
  for (int at = 0; at < length(from); at += 2) {
    const float move = Offset{to[at] - from[at], to[at + 1] - from[at + 1]}.norm();
    if (std::isfinite(move)) moves.push_back(move);
  }
  return static_cast<float>(median(moves));
}

}  // namespace

Postures::Postures(const Recording& recording, const Paths& paths, const Poses& poses) : paths_(paths), poses_(poses) {
  std::vector<double> radii;
  for (int row = 0; row < recording.rows(); row += recording.rows() / kPosturePairs + 1) {
    if (const float radius = spreadOf(poses.of(row)); radius > 0) radii.push_back(radius);
  }
  if (radii.empty()) return;
  radius_ = static_cast<float>(median(radii));
  const auto ratiosOf = [&](const Count& count) {
    const Bins apart = logRatiosOf(recording, count, nullptr);
    return Ratios{apart, logRatiosOf(recording, count, &apart)};
  };
  // A shape lasts for about so many ticks, but each step is a new one.
  constexpr float kTicksEach = 8;
  for (int level = 0; level < kLags; ++level)
    shapes_[level] = ratiosOf({spreadOf, 1 << level, std::max(kTicksEach * paths.tick, std::ldexp(1.0F, level))});
  steps_ = ratiosOf({stepOf, 1, 1});
}

float Postures::changeBetween(Measure measure, int from, int to) const {
  // The bins are spaced by the logarithm of the change, from nothing to a body that has turned round, and a little
  // more.
  constexpr float kFinestChange = 0.04F;
  constexpr float kBinsPerLog = 3.6F;
  const float change = measure(poses_.of(paths_.points[from].row), poses_.of(paths_.points[to].row)) / radius_;
  return std::min(kBinsPerLog * std::log1p(change / kFinestChange), kBins - 1.001F);
}

Postures::Bins Postures::logRatiosOf(const Recording& recording, const Count& count, const Bins* apart) const {
  const auto [measure, lag, framesEach] = count;
  const bool areTouching = apart != nullptr;
  // Each bin starts with this much of a count. The poses of objects that touch are also worse than most, so this share
  // of one object's changes is taken to be like those between two.
  constexpr float kPriorCount = 0.3F;
  constexpr float kMixedShare = 0.01F;
  std::array<Bins, 2> counts{};
  int alike = 0;
  for (int at = 0; at < length(paths_.points); ++at)
    alike += static_cast<int>(paths_.points[at].isTouching() == areTouching);
  const int stride = alike / kPosturePairs + 1;
  const float weight = std::min(1.0F, static_cast<float>(stride) / framesEach);
  for (int at = 0; at < length(paths_.points); at += stride) {
    if (paths_.points[at].isTouching() != areTouching) continue;
    const PathPoint& point = paths_.points[at];
    const Indices rows = recording.rowsOf(point.frame);
    const int other = point.nearest == kNone ? paths_.pointOfRow[rows[(at / stride) % length(rows)]] : point.nearest;
    for (const int start : {at, other}) {
      const int later = paths_.pointFrom(paths_.points[start].track, paths_.timeOf(at) + lag - 0.5);
      if (later == kNone || paths_.timeOf(later) > paths_.timeOf(at) + kLagSlack * lag) continue;
      const float place = changeBetween(measure, at, later);
      if (std::isnan(place)) continue;
      Bins& bins = counts[start == at ? 0 : 1];
      bins[static_cast<int>(place)] += weight * (1 - std::fmod(place, 1.0F));
      bins[static_cast<int>(place) + 1] += weight * std::fmod(place, 1.0F);
    }
  }
  const auto totalOf = [](const Bins& bins) { return std::accumulate(bins.begin(), bins.end(), 0.0F); };
  const auto [same, different] = std::pair(totalOf(counts[0]), totalOf(counts[1]));
  Bins ratios{};
  // The prior is the same share of both, so that a change which neither has shown says nothing.
  const float prior = kPriorCount / std::min(same, different);
  for (int bin = 0; bin < kBins && std::isfinite(prior); ++bin) {
    // Bodies seldom touch, so there the prior leans towards what they show apart, with that ratio to this power.
    constexpr float kApartPower = 0.5F;
    const float lean = areTouching ? std::exp(kApartPower * (*apart)[bin] / 2) : 1;
    const float ratio = (counts[0][bin] / same + prior * lean) / (counts[1][bin] / different + prior / lean);
    ratios[bin] = std::log(std::lerp(ratio, 1.0F, kMixedShare));
  }
  return ratios;
}

float Postures::logRatioAt(const Ratios& ratios, int from, float place) const {
  if (std::isnan(place)) return 0;
  const Bins& bins = ratios[paths_.points[from].isTouching() ? 1 : 0];
  const int bin = static_cast<int>(place);
  return std::lerp(bins[bin], bins[bin + 1], std::fmod(place, 1.0F));
}

float Postures::logRatioOfShape(int from, int to, float frames) const {
  const float place = changeBetween(spreadOf, from, to);
  const float level = std::log2(frames);
  // Beyond the longest lag, the ratio fades to 1 within one more doubling.
  const auto ratioAt = [&](int lag) { return lag >= kLags ? 0 : logRatioAt(shapes_[lag], from, place); };
  // A faulty pose also moves the body's middle, which motion has counted already, so the ratio has this power.
  constexpr float kPower = 0.7F;
  return kPower *
         std::lerp(ratioAt(static_cast<int>(level)), ratioAt(static_cast<int>(level) + 1), std::fmod(level, 1.0F));
}

float Postures::logRatioOfStep(int from, int to) const {
  // Motion has counted the step too, so it speaks only against a link, and only beyond this log ratio. It then
  // has this power, as it must outweigh the network's trust in a track whose middle often leaps.
  constexpr float kCountedAlready = -1;
  constexpr float kPower = 1.5F;
  return kPower * std::min(0.0F, logRatioAt(steps_, from, changeBetween(stepOf, from, to)) - kCountedAlready);
}

float Postures::logRatio(int from, int to) const {
  if (!(radius_ > 0)) return 0;
  const auto frames = static_cast<float>(std::max(1.0, paths_.timeOf(to) - paths_.timeOf(from)));
  return logRatioOfShape(from, to, frames) + (frames < kLagSlack ? logRatioOfStep(from, to) : 0);
}

}  // namespace permsphere
