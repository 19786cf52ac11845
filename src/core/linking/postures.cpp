#include "permsphere/linking/postures.hpp"

#include <numeric>

#include "permsphere/common/median.hpp"
#include "permsphere/linking/kinematics.hpp"

namespace permsphere {
namespace {

/// About this many pairs of rows are counted for each lag.
constexpr int kPosturePairs = 3000;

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

}  // namespace

Postures::Postures(const Recording& recording, const Paths& paths, const Poses& poses) : paths_(paths), poses_(poses) {
  std::vector<double> radii;
  for (int row = 0; row < recording.rows(); row += recording.rows() / kPosturePairs + 1) {
    if (const float radius = spreadOf(poses.of(row)); radius > 0) radii.push_back(radius);
  }
  if (radii.empty()) return;
  radius_ = static_cast<float>(median(radii));
  for (int level = 0; level < kLags; ++level) {
    for (const int touching : {0, 1}) logRatios_[touching][level] = logRatiosAt(recording, 1 << level, touching == 1);
  }
}

float Postures::changeBetween(int from, int to) const {
  // The bins are spaced by the logarithm of the change, from nothing to a body that has turned round, and a little
  // more.
  constexpr float kFinestChange = 0.04F;
  constexpr float kBinsPerLog = 3.6F;
  const float change = spreadOf(poses_.of(paths_.points[from].row), poses_.of(paths_.points[to].row)) / radius_;
  return std::min(kBinsPerLog * std::log1p(change / kFinestChange), kBins - 1.001F);
}

Postures::Bins Postures::logRatiosAt(const Recording& recording, int lag, bool areTouching) const {
  // Neighbouring rows repeat each other, so a count is worth one for each lag of its rows, or for so many ticks.
  constexpr float kTicksEach = 8;
  // Each bin starts with this much of a count. The poses of objects that touch are also worse than most, so this share
  // of one object's changes is taken to be like those between two.
  constexpr float kPriorCount = 0.3F;
  constexpr float kMixedShare = 0.01F;
  std::array<Bins, 2> counts{};
  int alike = 0;
  for (int at = 0; at < length(paths_.points); ++at)
    alike += static_cast<int>(paths_.points[at].isTouching() == areTouching);
  const int stride = alike / kPosturePairs + 1;
  const float weight =
      std::min(1.0F, static_cast<float>(stride) / std::max(kTicksEach * paths_.tick, static_cast<float>(lag)));
  for (int at = 0; at < length(paths_.points); at += stride) {
    if (paths_.points[at].isTouching() != areTouching) continue;
    const PathPoint& point = paths_.points[at];
    const Indices rows = recording.rowsOf(point.frame);
    const int other = point.nearest == kNone ? paths_.pointOfRow[rows[(at / stride) % length(rows)]] : point.nearest;
    for (const int start : {at, other}) {
      const int later = paths_.pointFrom(paths_.points[start].track, paths_.timeOf(at) + lag - 0.5);
      if (later == kNone || paths_.timeOf(later) > paths_.timeOf(at) + 1.5 * lag) continue;
      const float place = changeBetween(at, later);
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
    const float lean = areTouching ? std::exp(kApartPower * logRatios_[0][std::ilogb(lag)][bin] / 2) : 1;
    const float ratio = (counts[0][bin] / same + prior * lean) / (counts[1][bin] / different + prior / lean);
    ratios[bin] = std::log(std::lerp(ratio, 1.0F, kMixedShare));
  }
  return ratios;
}

float Postures::logRatio(int from, int to) const {
  const float place = radius_ > 0 ? changeBetween(from, to) : NAN;
  if (std::isnan(place)) return 0;
  const auto frames = static_cast<float>(std::max(1.0, paths_.timeOf(to) - paths_.timeOf(from)));
  const float level = std::log2(frames);
  // Beyond the longest lag, the ratio fades to 1 within one more doubling.
  const auto ratioAt = [&](int lag) {
    const int bin = static_cast<int>(place);
    const auto& ratios = logRatios_[paths_.points[from].isTouching() ? 1 : 0];
    return lag >= kLags ? 0 : std::lerp(ratios[lag][bin], ratios[lag][bin + 1], std::fmod(place, 1.0F));
  };
  // A faulty pose also moves the body's middle, which motion has counted already, so the ratio has this power.
  constexpr float kPower = 0.7F;
  return kPower *
         std::lerp(ratioAt(static_cast<int>(level)), ratioAt(static_cast<int>(level) + 1), std::fmod(level, 1.0F));
}

}  // namespace permsphere
