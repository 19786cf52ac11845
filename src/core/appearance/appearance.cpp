#include "permsphere/appearance/appearance.hpp"

#include <numeric>

#include "permsphere/appearance/principal_axes.hpp"
#include "permsphere/common/simd.hpp"

namespace permsphere {
namespace {

using Samples = std::vector<Appearance::Sample>;
using Pairs = std::vector<std::pair<int, int>>;

/// The principal components that are kept before the axes are chosen among them.
constexpr int kComponents = 48;
/// The rows that the components are found from, and the pairs of rows that the axes are chosen by.
constexpr int kComponentRows = 600;
constexpr int kMostPairs = 2000;
/// With fewer pairs than this, nothing can be said of what the vectors are worth.
constexpr int kFewestPairs = 8;
/// A row takes part in a pair if at least this much of its box is in view.
constexpr float kClearShare = 0.6F;

/// The vectors that say something, in the order of their points.
class UsableVectors {
 public:
  UsableVectors(const Paths& paths, const Embeddings& embeddings)
      : values_(embeddings.values), dimension_(static_cast<int>(values_.size() / embeddings.rows.size())) {
    require(values_.size() == embeddings.rows.size() * dimension_ && dimension_ > 0 && dimension_ <= kLongestEmbedding,
            "appearance must have from 1 to 4,096 values for each of its rows");
    std::vector<int> entryOfPoint(paths.points.size(), kNone);
    for (int entry = 0; entry < length(embeddings.rows); ++entry) {
      const int row = embeddings.rows[entry];
      require(row >= 0 && row < length(paths.points), "appearance must be of the table's rows");
      const auto vector = given(entry);
      const bool isFlat = std::count(vector.begin(), vector.end(), vector[0]) == dimension_;
      if (!isFlat && std::isfinite(squaredNorm(entry))) entryOfPoint[paths.pointOfRow[row]] = entry;
    }
    for (int point = 0; point < length(entryOfPoint); ++point) {
      if (entryOfPoint[point] == kNone) continue;
      points.push_back(point);
      entries_.push_back(entryOfPoint[point]);
    }
  }

  [[nodiscard]] int dimension() const { return dimension_; }

  /// Writes a vector at unit length.
  void copy(int index, float* to) const {
    const double scale = 1 / std::sqrt(squaredNorm(entries_[index]));
    for (const float value : given(entries_[index])) *to++ = static_cast<float>(value * scale);
  }

  std::vector<int> points;

 private:
  [[nodiscard]] std::span<const float> given(int entry) const {
    return values_.subspan(1ULL * entry * dimension_, dimension_);
  }

  [[nodiscard]] double squaredNorm(int entry) const {
    double sum = 0;
    for (const double value : given(entry)) sum += value * value;
    return sum;
  }

  std::span<const float> values_;
  int dimension_;
  std::vector<int> entries_;
};

/// Each vector on the principal components, with about unit variance on each. Empty if the vectors do not vary.
VectorList whitened(const UsableVectors& vectors, float ridge, const Progress& progress) {
  constexpr int kRounds = 3;
  // Unit vectors that vary by less than this differ only by rounding.
  constexpr float kLeastVariance = 1e-9F;
  const int count = length(vectors.points);
  VectorList chosen(std::min(count, kComponentRows), vectors.dimension());
  const int dimension = chosen.dimension();
  std::vector<float> mean(dimension);
  for (int i = 0; i < chosen.count(); ++i) {
    vectors.copy(static_cast<int>(1LL * i * count / chosen.count()), chosen[i]);
    simd::addScaled(mean.data(), chosen[i], 1 / static_cast<float>(chosen.count()), dimension);
  }
  for (int i = 0; i < chosen.count(); ++i) simd::addScaled(chosen[i], mean.data(), -1, dimension);
  const auto [axes, variances] = principalAxes(chosen, chosen, kComponents, kRounds);
  const float total = std::accumulate(variances.begin(), variances.end(), 0.0F);
  VectorList white(total > kLeastVariance ? count : 0, kComponents);
  std::vector<float> vector(dimension);
  for (int i = 0; i < white.count(); ++i) {
    progress.step(i, count);
    vectors.copy(i, vector.data());
    simd::addScaled(vector.data(), mean.data(), -1, dimension);
    axes.project(vector.data(), white[i]);
    for (int k = 0; k < kComponents; ++k) white[i][k] /= std::sqrt(variances[k] + ridge * total / kComponents);
  }
  return white;
}

/// Pairs of clear rows of one track, about so many frames apart, or as far apart as a shorter track allows.
Pairs pairsOfOneObject(const Paths& paths, Indices points, float frames) {
  std::vector<int> clear;
  for (int i = 0; i < length(points); ++i) {
    if (paths.points[points[i]].visible >= kClearShare) clear.push_back(i);
  }
  Pairs pairs;
  for (int first = 0; first < length(clear); first += length(clear) / kMostPairs + 1) {
    const int from = points[clear[first]];
    const auto apart = [&](int other) { return paths.timeOf(points[other]) - paths.timeOf(from); };
    const auto isOfTrack = [&](int other) { return paths.points[points[other]].track == paths.points[from].track; };
    // Where vectors are sparse, the next one will do however far off it is.
    int second = first;
    while (second + 1 < length(clear) && isOfTrack(clear[second + 1]) && apart(clear[second]) < frames) ++second;
    if (apart(clear[second]) >= frames / 3) pairs.emplace_back(clear[first], clear[second]);
  }
  return pairs;
}

/// The axes on which two rows of one object agree, each scaled by how well they do.
VectorList lastingAxes(const VectorList& white, const Pairs& pairs, float power) {
  constexpr int kRounds = 8;
  VectorList first(length(pairs), kComponents);
  VectorList second(length(pairs), kComponents);
  for (int i = 0; i < length(pairs); ++i) {
    std::copy_n(white[pairs[i].first], kComponents, first[i]);
    std::copy_n(white[pairs[i].second], kComponents, second[i]);
  }
  auto [axes, shared] = principalAxes(first, second, Appearance::kDimension, kRounds);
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

Appearance::Appearance(const Recording& recording, const Paths& paths, const Embeddings& embeddings,
                       const AppearanceSettings& settings, const Progress& progress) {
  if (embeddings.rows.empty()) return;
  const UsableVectors vectors(paths, embeddings);
  const Pairs pairs = pairsOfOneObject(paths, vectors.points, settings.pairFrames);
  if (length(pairs) < kFewestPairs) return;
  const VectorList white = whitened(vectors, settings.ridge, progress);
  if (white.count() == 0) return;
  const VectorList axes = lastingAxes(white, pairs, settings.lastingPower);
  samples.resize(white.count());
  for (int i = 0; i < white.count(); ++i) {
    Sample& sample = samples[i];
    sample.point = vectors.points[i];
    sample.weight = std::pow(paths.points[sample.point].visible, settings.visiblePower);
    axes.project(white[i], sample.direction.data());
    const float norm = std::sqrt(cosineOf(sample, sample));
    for (float& value : sample.direction) value = norm > 0 ? value / norm : 0;
  }
  for (const auto& [first, second] : pairs) sameCosine += cosineOf(samples[first], samples[second]);
  sameCosine /= static_cast<float>(pairs.size());
  // The axes were chosen on these same pairs, and so would find this much agreement even in noise.
  constexpr float kBeyondChance = 0.9F;
  const float byChance = std::sqrt(kComponents / static_cast<float>(pairs.size()));
  if (sameCosine > std::min(byChance, kBeyondChance)) {
    lookAlikeShare = shareAlike(recording, paths, samples, std::min(sameCosine, kBeyondChance));
  } else {
    *this = {};
  }
}

}  // namespace permsphere
