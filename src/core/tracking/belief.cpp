#include "permsphere/tracking/belief.hpp"

#include <cmath>

#include "permsphere/common/simd.hpp"
#include "permsphere/embedding/embedding.hpp"

namespace permsphere {

Belief::Belief(int named, int unnamed) : named_(named), unnamed_(unnamed), stride_((named + 8) / 8 * 8) {
  require(named >= 0 && unnamed >= 1, "a belief needs at least one unnamed identity");
  cells_.resize(stride_);
  std::fill_n(cells_.begin(), named, 1.0F);
  cells_[named] = static_cast<float>(unnamed);
}

void Belief::makeRoom(int visible) {
  const int added = std::max(0, visible + 1 - named_ - unnamed_);
  unnamed_ += added;
  row(kHidden)[named_] += static_cast<float>(added);
}

void Belief::addRow(std::span<const float> former, double likeness) {
  cells_.resize(cells_.size() + stride_);
  float* fresh = row(visible() - 1);
  float* pool = row(kHidden);
  // One unnamed identity is a spare, there to keep a slot hidden. Most of it is held back from new tracks.
  constexpr float kSpare = 0.9F;
  const float spare = kSpare * std::min(pool[named_], 1.0F);
  pool[named_] -= spare;
  // The former row can claim an identity only as far as no visible track has taken it since.
  double claimed = 0;
  double rest = 0;
  for (int j = 0; j <= named_; ++j) {
    if (!former.empty()) fresh[j] = static_cast<float>(likeness) * std::min(former[j], pool[j]);
    claimed += fresh[j];
    rest += pool[j] -= fresh[j];
  }
  const auto share = static_cast<float>(std::max(0.0, 1 - claimed) / rest);
  for (int j = 0; j <= named_; ++j) {
    fresh[j] = std::max(kLeast, fresh[j] + share * pool[j]);
    pool[j] = std::max(kLeast, pool[j] - share * pool[j]);
  }
  pool[named_] += spare;
}

void Belief::removeRow(int index) {
  float* leaving = row(index);
  float* pool = row(kHidden);
  const float* last = row(visible() - 1);
  for (int j = 0; j < stride_; ++j) {
    pool[j] += leaving[j];
    leaving[j] = last[j];
  }
  cells_.resize(cells_.size() - stride_);
}

void Belief::mix(int first, int second, double probability) {
  float* a = row(first);
  float* b = row(second);
  const auto moved = simd::all(static_cast<float>(probability));
  const auto kept = 1 - moved;
  for (int j = 0, end = stride_; j < end; j += 4) {
    const auto fromA = simd::load(a + j);
    const auto fromB = simd::load(b + j);
    simd::store(a + j, kept * fromA + moved * fromB);
    simd::store(b + j, kept * fromB + moved * fromA);
  }
}

// One row after another, each as a `mix` with one of the hidden slots, so no probability can overdraw them.
void Belief::drift(double probability) {
  if (probability == 0) return;
  float* pool = row(kHidden);
  const auto leaves = simd::all(static_cast<float>(probability));
  const auto enters = simd::all(static_cast<float>(probability / hidden()));
  for (int i = 0, rows = visible(); i < rows; ++i) {
    float* cells = row(i);
    for (int j = 0, end = stride_; j < end; j += 4) {
      const auto flow = enters * simd::load(pool + j) - leaves * simd::load(cells + j);
      simd::store(cells + j, simd::load(cells + j) + flow);
      simd::store(pool + j, simd::load(pool + j) - flow);
    }
  }
}

VonMisesFisher Belief::onSphere(Indices order) const {
  const int n = named_ + unnamed_;
  Matrix theta(n, n);
  for (int i = 0; i < n; ++i) {
    const bool shown = i < length(order);
    const float* cells = row(shown ? order[i] : kHidden);
    for (int j = 0; j < n; ++j) {
      const double folded = (shown ? 1.0 : hidden()) * (j < named_ ? 1 : unnamed_);
      const double b = std::max<double>(cells[std::min(j, named_)], kLeast) / folded;
      theta(i, j) = std::log(b * std::sqrt(std::max<double>(1 - b, kLeastDoubt)));
    }
  }
  return VonMisesFisher::fromNatural(embedMatrix(theta) * (n - 1));
}

}  // namespace permsphere
