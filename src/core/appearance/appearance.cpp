#include "permsphere/appearance/appearance.hpp"

#include "permsphere/common/random.hpp"
#include "permsphere/common/simd.hpp"

namespace permsphere {
namespace {

using Samples = std::vector<Appearance::Sample>;
using Pairs = std::vector<std::pair<int, int>>;

constexpr int kComponents = Whitened::kComponents;
/// About this many pairs of rows are enough to measure how many objects look alike.
constexpr int kMostPairs = 2000;
/// A row takes part in a pair if at least this much of its box is in view.
constexpr float kClearShare = 0.6F;

/// The least and the greatest time between the two rows of a pair, in frames.
struct Lags {
  float least;
  float most;
};
/// The axes are chosen on pairs of all these lags. Over a longer lag, a track has too often changed its object.
constexpr Lags kTrackLags{12, 100};
constexpr Lags kObjectLags{12, 200};

/// Pairs of clear rows of one object, as indices into `points`. Their lags are spread evenly on a logarithmic scale.
/// Where an object is not seen for so long, its last row serves, unless that is within a third of the least lag.
Pairs pairsOfOneObject(const Paths& paths, Indices points, Indices objectOfPoint, Lags lags) {
  // Each row is the first of so many pairs, with different lags. In a long recording only some rows are.
  const int pairsEach = lags.most > lags.least ? 3 : 1;
  constexpr int kMostFirsts = 20'000;
  const auto objectOf = [&](int i) {
    return objectOfPoint.empty() ? paths.points[points[i]].track : objectOfPoint[points[i]];
  };
  const auto placeOf = [&](int i) { return std::pair(objectOf(i), paths.timeOf(points[i])); };
  std::vector<int> clear;
  for (int i = 0; i < length(points); ++i) {
    if (paths.points[points[i]].visible >= kClearShare && objectOf(i) != kNone) clear.push_back(i);
  }
  std::sort(clear.begin(), clear.end(), [&](int a, int b) { return placeOf(a) < placeOf(b); });
  Pairs pairs;
  Random random(0);
  const int stride = length(clear) / kMostFirsts + 1;
  for (int made = 0; made / pairsEach * stride < length(clear); ++made) {
    const int first = clear[made / pairsEach * stride];
    const auto [object, time] = placeOf(first);
    const std::pair wanted(object, time + lags.least * std::pow(lags.most / lags.least, random.uniform()));
    auto second = std::partition_point(clear.begin(), clear.end(), [&](int i) { return placeOf(i) < wanted; });
    if (second == clear.end() || objectOf(*second) != object) --second;
    if (placeOf(*second).second - time >= lags.least / 3) pairs.emplace_back(first, *second);
  }
  return pairs;
}

/// Whether the two rows of a pair agree by more than chance. This is judged before any axes are chosen, as axes that
/// were chosen on the pairs would find agreement even in noise.
bool agree(const VectorList& white, const Pairs& pairs) {
  // In noise the cosines have a mean of 0. Their sum must be so many standard errors above that.
  constexpr float kLeastScore = 3.5F;
  const auto dot = [&](int a, int b) { return simd::dot(white[a], white[b], kComponents); };
  double sum = 0;
  double squares = 0;
  for (const auto& [first, second] : pairs) {
    const float norms = std::sqrt(dot(first, first) * dot(second, second));
    const double cosine = norms > 0 ? dot(first, second) / norms : 0;
    sum += cosine;
    squares += cosine * cosine;
  }
  return sum > kLeastScore * std::sqrt(squares);
}

/// The axes on which two rows of one object agree, each scaled by how well they do.
VectorList lastingAxes(const VectorList& white, const Pairs& pairs, float power) {
  constexpr int kRounds = 8;
  // The mean of first·secondᵀ over all the pairs is also that over these few pairs of a unit vector and a sum.
  VectorList units(kComponents, kComponents);
  VectorList sums(kComponents, kComponents);
  for (int k = 0; k < kComponents; ++k) units[k][k] = kComponents / static_cast<float>(pairs.size());
  for (const auto& [first, second] : pairs) {
    // Two rows that are less alike than strangers are likely to span a swap, so they are left out.
    if (simd::dot(white[first], white[second], kComponents) > 0) sums.addOuterProduct(white[first], white[second]);
  }
  auto [axes, shared] = principalAxes(units, sums, Appearance::kDimension, kRounds);
  for (int k = 0; k < axes.count(); ++k) {
    const float scale = std::pow(std::max(shared[k], 0.0F), power);
    for (int i = 0; i < kComponents; ++i) axes[k][i] *= scale;
  }
  return axes;
}

float cosineOf(const Appearance::Sample& a, const Appearance::Sample& b) {
  return simd::dot(a.direction.data(), b.direction.data(), Appearance::kDimension);
}

/// The share of pairs of tracks, seen together, whose rows have at least this cosine. It is doubled, as one object's
/// rows exceed their own mean only half the time.
float shareAlike(const Recording& recording, const Paths& paths, const Samples& samples, float cosine) {
  // Before any pair is seen, it is as if this many had been, of which one in a thousand was alike.
  constexpr float kPriorPairs = 100;
  float pairs = kPriorPairs;
  float alike = kPriorPairs / 1000;
  for (int i = 0; i < length(samples); i += length(samples) / kMostPairs + 1) {
    const PathPoint& point = paths.points[samples[i].point];
    const Indices rows = recording.rowsOf(point.frame);
    const int other = paths.pointOfRow[rows[i % length(rows)]];
    const auto near =
        std::partition_point(samples.begin(), samples.end(), [&](auto& one) { return one.point < other; });
    if (other == samples[i].point || near == samples.end()) continue;
    if (paths.points[near->point].track != paths.points[other].track) continue;
    if (std::min(point.visible, paths.points[near->point].visible) < kClearShare) continue;
    pairs += 1;
    alike += cosineOf(samples[i], *near) >= cosine ? 2 : 0;
  }
  return std::min(1.0F, alike / pairs);
}

}  // namespace

Appearance::Appearance(const Recording& recording, const Paths& paths, const Whitened& white,
                       const AppearanceSettings& settings, Indices objectOfPoint) {
  const Pairs near = pairsOfOneObject(paths, white.points, {}, {settings.pairFrames, settings.pairFrames});
  if (!agree(white.vectors, near)) return;
  Pairs far = pairsOfOneObject(paths, white.points, objectOfPoint, objectOfPoint.empty() ? kTrackLags : kObjectLags);
  if (far.empty()) far = near;
  const VectorList axes = lastingAxes(white.vectors, far, settings.lastingPower);
  samples.resize(white.points.size());
  for (int i = 0; i < length(samples); ++i) {
    Sample& sample = samples[i];
    sample.point = white.points[i];
    sample.weight = std::pow(paths.points[sample.point].visible, settings.visiblePower);
    axes.project(white.vectors[i], sample.direction.data());
    const float norm = std::sqrt(cosineOf(sample, sample));
    for (float& value : sample.direction) value = norm > 0 ? value / norm : 0;
  }
  for (const auto& [first, second] : near) sameCosine += cosineOf(samples[first], samples[second]);
  // However steady a file's vectors are along its tracks, a swap or a return may change them by this much.
  constexpr float kHighestCosine = 0.9F;
  sameCosine = std::clamp(sameCosine / static_cast<float>(near.size()), 0.0F, kHighestCosine);
  lookAlikeShare = shareAlike(recording, paths, samples, sameCosine);
}

}  // namespace permsphere
