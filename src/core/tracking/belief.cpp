#include "permsphere/tracking/belief.hpp"

#include <algorithm>
#include <cmath>

#include "permsphere/common/reserve.hpp"
#include "permsphere/common/simd.hpp"
#include "permsphere/embedding/embedding.hpp"

namespace permsphere {

Belief::Belief(int named, int unnamed) : named_(named), unnamed_(unnamed), stride_((named + 8) / 8 * 8) {
  require(named >= 0 && unnamed >= 1, "a belief needs at least one unnamed identity");
  cells_.resize(stride_);
  std::fill_n(cells_.begin(), named, 1.0F);
  cells_[named] = static_cast<float>(unnamed);
}

Belief Belief::fromLines(int named, int unnamed, std::span<const float> lines) {
  Belief made(named, unnamed);
  const int width = named + 1;
  const int count = length(lines) / width;
  require(count >= 1 && length(lines) % width == 0 && count <= named + unnamed,
          "a belief needs whole rows, and fewer slots than identities");
  made.cells_.resize(static_cast<std::size_t>(count) * made.stride_);
  for (int i = kHiddenSlot; !lines.empty(); ++i, lines = lines.subspan(width)) {
    std::copy_n(lines.begin(), width, made.row(i));
  }
  return made;
}

void Belief::reserve(int slots) { reserveAll(static_cast<std::size_t>(slots + 1) * stride_, cells_); }

void Belief::makeRoom(int wanted) {
  const int added = std::max(0, wanted + 1 - named_ - unnamed_);
  unnamed_ += added;
  row(kHiddenSlot)[named_] += static_cast<float>(added);
}

Belief Belief::renamed(Indices former) const {
  const int added = std::max(0, length(former) + 1 - named_ - unnamed_);
  Belief made(length(former), named_ + unnamed_ + added - length(former));
  made.cells_.resize(static_cast<std::size_t>(slots() + 1) * made.stride_);
  std::vector<bool> isKept(named_ + 1);
  for (const int column : former) {
    if (column != kNone) isKept[column] = true;
  }
  const auto pooled = static_cast<float>(made.unnamed_ + std::count(former.begin(), former.end(), kNone));
  for (int i = kHiddenSlot; i < slots(); ++i) {
    float pool = i == kHiddenSlot ? static_cast<float>(added) : 0;
    for (int j = 0; j <= named_; ++j) pool += isKept[j] ? 0 : row(i)[j];
    for (int j = 0; j < made.named_; ++j) made.row(i)[j] = former[j] == kNone ? pool / pooled : row(i)[former[j]];
    made.row(i)[made.named_] = pool * static_cast<float>(made.unnamed_) / pooled;
  }
  return made;
}

Belief Belief::widened(int named, int slots) const {
  Belief made(named, unnamed_);
  made.reserve(slots);
  made.cells_.resize(static_cast<std::size_t>(this->slots() + 1) * made.stride_);
  for (int i = kHiddenSlot; i < this->slots(); ++i) {
    std::copy_n(row(i), named_, made.row(i));
    made.row(i)[named] = row(i)[named_];
  }
  return made;
}

void Belief::hide(Indices identities) {
  float* pool = row(kHiddenSlot);
  std::fill_n(pool, named_, 1.0F);
  pool[named_] = static_cast<float>(unnamed_);
  for (int slot = 0, count = slots(); slot < count; ++slot) {
    float* cells = row(slot);
    for (const int identity : identities) cells[identity] = kLeast;
    simd::Floats total{};
    for (int j = 0; j < stride_; j += 4) total += simd::load(cells + j);
    const float scale = 1 / simd::sum(total);
    for (int j = 0; j < stride_; j += 4) simd::store(cells + j, simd::load(cells + j) * scale);
    simd::addScaled(pool, cells, -1, stride_);
  }
  tidyHidden();
}

// More of an identity may have been taken out than the hidden slots had.
void Belief::tidyHidden() {
  float* pool = row(kHiddenSlot);
  float total = 0;
  for (int j = 0; j <= named_; ++j) total += pool[j] = std::max(pool[j], kLeast);
  const float scale = static_cast<float>(hidden()) / total;
  for (int j = 0; j <= named_; ++j) pool[j] *= scale;
}

float Belief::openAmong(std::span<const float> weights) {
  cells_.resize(cells_.size() + stride_);
  float* fresh = row(slots() - 1);
  float* pool = row(kHiddenSlot);
  float total = 0;
  for (int j = 0; j < named_; ++j) total += fresh[j] = std::max(weights[j] * pool[j], kLeast);
  for (int j = 0; j < named_; ++j) pool[j] -= fresh[j] /= total;
  tidyHidden();
  return total;
}

void Belief::open(int slot) {
  const float share = 1 / static_cast<float>(hidden());
  cells_.resize(cells_.size() + stride_);
  float* fresh = row(slot);
  float* pool = row(kHiddenSlot);
  float* last = row(slots() - 1);
  for (int j = 0; j <= named_; ++j) {
    last[j] = fresh[j];
    fresh[j] = share * pool[j];
    pool[j] -= fresh[j];
  }
}

bool Belief::reclaim(std::span<const float> former) {
  std::vector<float> claim(named_ + 1);
  float claimed = 0;
  for (int j = 0; j <= named_; ++j) claimed += claim[j] = std::min(former[j], row(kHiddenSlot)[j]);
  if (claimed < 0.5F) return false;
  makeRoom(slots() + 1);
  const float share = std::max(0.0F, 1 - claimed) / (static_cast<float>(hidden()) - claimed);
  cells_.resize(cells_.size() + stride_);
  float* pool = row(kHiddenSlot);
  for (int j = 0; j <= named_; ++j) {
    const float taken = row(slots() - 1)[j] = claim[j] + share * (pool[j] - claim[j]);
    pool[j] = std::max(kLeast, pool[j] - taken);
  }
  return true;
}

void Belief::close(int slot) {
  float* leaving = row(slot);
  float* pool = row(kHiddenSlot);
  const float* last = row(slots() - 1);
  for (int j = 0; j < stride_; ++j) {
    pool[j] += leaving[j];
    leaving[j] = last[j];
  }
  cells_.resize(cells_.size() - stride_);
}

void Belief::mix(int first, int second, float probability) {
  float* a = row(first);
  float* b = row(second);
  const auto leaves = simd::all(probability);
  const auto enters = second == kHiddenSlot ? leaves / static_cast<float>(hidden()) : leaves;
  const auto staysInA = 1 - leaves;
  const auto staysInB = 1 - enters;
  for (int j = 0, end = stride_; j < end; j += 4) {
    const auto fromA = simd::load(a + j);
    const auto fromB = simd::load(b + j);
    simd::store(a + j, staysInA * fromA + enters * fromB);
    simd::store(b + j, staysInB * fromB + leaves * fromA);
  }
}

void Belief::drift(double probability) {
  if (probability == 0) return;
  // This much drift mixes a row fully with the hidden slots. A larger value would start to exchange them.
  const auto bounded = static_cast<float>(std::min(probability, hidden() / (hidden() + 1.0)));
  for (int slot = 0, count = slots(); slot < count; ++slot) mix(slot, kHiddenSlot, bounded);
}

VonMisesFisher Belief::onSphere(Indices order) const {
  std::vector<int> rows(order.begin(), order.end());
  for (int slot = 0; slot < slots(); ++slot) {
    if (std::find(order.begin(), order.end(), slot) == order.end()) rows.push_back(slot);
  }
  const int n = named_ + unnamed_;
  Matrix theta(n, n);
  for (int i = 0; i < n; ++i) {
    const bool shown = i < length(rows);
    const float* cells = row(shown ? rows[i] : kHiddenSlot);
    for (int j = 0; j < n; ++j) {
      const double folded = (shown ? 1.0 : hidden()) * (j < named_ ? 1 : unnamed_);
      const double b = std::max<double>(cells[std::min(j, named_)], kLeast) / folded;
      theta(i, j) = std::log(b * std::sqrt(std::max<double>(1 - b, kLeastDoubt)));
    }
  }
  return VonMisesFisher::fromNatural(embedMatrix(theta) * (n - 1));
}

}  // namespace permsphere
