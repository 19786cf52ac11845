#include "permsphere/appearance/whitening.hpp"

#include <numeric>

#include "permsphere/common/simd.hpp"

namespace permsphere {
namespace {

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

}  // namespace

Whitened whiten(const Paths& paths, const Embeddings& embeddings, float ridge, const Progress& progress) {
  constexpr int kComponents = Whitened::kComponents;
  // The components are found from so many rows, in so many rounds. More rows gave no better identities.
  constexpr int kComponentRows = 600;
  constexpr int kRounds = 3;
  // Unit vectors that vary by less than this differ only by rounding.
  constexpr float kLeastVariance = 1e-9F;
  if (embeddings.rows.empty()) return {};
  const UsableVectors vectors(paths, embeddings);
  const int count = length(vectors.points);
  if (count == 0) return {};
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
  if (!(total > kLeastVariance)) return {};
  VectorList white(count, kComponents);
  std::vector<float> vector(dimension);
  for (int i = 0; i < white.count(); ++i) {
    progress.step(i, count);
    vectors.copy(i, vector.data());
    simd::addScaled(vector.data(), mean.data(), -1, dimension);
    axes.project(vector.data(), white[i]);
    for (int k = 0; k < kComponents; ++k) white[i][k] /= std::sqrt(variances[k] + ridge * total / kComponents);
  }
  return {vectors.points, std::move(white)};
}

}  // namespace permsphere
