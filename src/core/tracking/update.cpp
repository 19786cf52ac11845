#include "permsphere/tracking/update.hpp"

#include <cmath>
#include <utility>

#include "permsphere/common/reserve.hpp"
#include "permsphere/common/simd.hpp"

namespace permsphere {
namespace {

using simd::Floats;

/// Below this, √(1−B) is within about 5% of 1, and is left out in converting from B to W and back.
constexpr float kLarge = 0.1F;
/// Sweeps stop once no large cell moves by this much, and every column sums to within this of its target. What is left
/// is taken up by the next updates.
constexpr float kTolerance = 0.02F;
constexpr int kUsualSweeps = 6;
/// Strong readings that conflict take longer to settle. Past the usual sweeps, only this much is worth more of them.
constexpr float kLateTolerance = 0.25F;
constexpr int kMostSweeps = 24;

/// √(1−B).
float root(float b) { return std::sqrt(simd::max(Belief::kLeastDoubt, 1 - b)); }

}  // namespace

// Lists the cells that are large once multiplied by v and `scale`.
void Update::noteLargeCells(Row& row, const float* cells, float scale) const {
  const float least = kLarge * row.slots / scale;
  const float* scales = scales_.data();
  const auto exceeds = [&](int j) { return simd::load(cells + j) * simd::load(scales + j) > simd::all(least); };
  for (int j = 0, end = belief_->stride(); j < end; j += 8) {
    for (unsigned found = simd::bits(exceeds(j), exceeds(j + 4)); found != 0; found &= found - 1) {
      const int column = j + __builtin_ctz(found);
      if (row.count == length(row.large)) return;
      const float unfold =
          column == belief_->named() ? row.perSlot / static_cast<float>(belief_->unnamed()) : row.perSlot;
      row.large[row.count++] = {column, unfold, cells[column], cells[column] * scales[column] * scale, 0};
    }
  }
}

void Update::reserve(int stride, int slots) {
  reserveAll(stride, dues_, scales_, sums_, squares_);
  reserveAll(slots + 1, rows_);
}

void Update::begin(Belief& belief) {
  belief_ = &belief;
  scales_.assign(belief.stride(), 1);
  dues_.assign(belief.stride(), 0);
  std::fill_n(dues_.begin(), belief.named(), 1.0F);
  dues_[belief.named()] = static_cast<float>(belief.unnamed());
  rows_.resize(belief.slots() + 1);
  for (int i = 0; i < length(rows_); ++i) {
    Row& row = rows_[i];
    float* cells = belief.row(i - 1);
    row.slots = i == 0 ? static_cast<float>(belief.hidden()) : 1;
    row.perSlot = 1 / row.slots;
    row.count = 0;
    noteLargeCells(row, cells, 1);
    for (const LargeCell& cell : row.cells()) cells[cell.column] *= root(cell.mass * cell.unfold);
  }
}

void Update::observe(const Evidence& evidence, Belief& belief) {
  if (evidence.factors.empty() && !evidence.isDue) return;
  begin(belief);
  for (const Evidence::Factor& factor : evidence.factors) {
    float* weights = belief.row(factor.slot);
    for (const auto& [identity, ratio] : evidence.ratiosOf(factor)) weights[identity] *= ratio;
  }
  pinCertainties(evidence);
  finish();
}

void Update::combine(const Belief& other, const Evidence& evidence, Belief& belief) {
  begin(belief);
  multiply(other);
  // A certain reading must outweigh the later readings as it did the earlier ones.
  pinCertainties(evidence);
  finish();
}

// A certain reading clears the rest of its column as well as its row. The sweeps alone would be slow to take the
// identity from a slot that is sure of it.
void Update::pinCertainties(const Evidence& evidence) {
  constexpr float kRuledOut = 1e-14F;
  for (const Evidence::Factor& factor : evidence.factors) {
    if (!factor.certain) continue;
    const int identity = evidence.ratios[factor.begin].identity;
    for (int j = 0; j <= belief_->named(); ++j) belief_->row(factor.slot)[j] *= kRuledOut;
    for (int i = kHiddenSlot; i < belief_->slots(); ++i) belief_->row(i)[identity] *= kRuledOut;
    belief_->row(factor.slot)[identity] = 1;
  }
}

void Update::multiply(const Belief& other) {
  const int named = other.named();
  for (int i = kHiddenSlot; i < other.slots(); ++i) {
    const float* cells = other.row(i);
    float* weights = belief_->row(i);
    const float perSlot = rows_[i + 1].perSlot;
    const float unnamedWeight = weights[named];
    for (int j = 0, end = other.stride(); j < end; j += 4) {
      const Floats b = simd::load(cells + j) * perSlot;
      simd::store(weights + j,
                  simd::load(weights + j) * b * simd::sqrt(simd::max(simd::all(Belief::kLeastDoubt), 1 - b)));
    }
    const float b = cells[named] * perSlot / static_cast<float>(other.unnamed());
    weights[named] = unnamedWeight * b * root(b);
  }
}

// One row of B′ ← W·diag(v) / √(1−B′), normalised. Its large cells are kept in the list, with zeros in their places.
void Update::sweep(Row& row, float* weights) {
  const int stride = belief_->stride();
  const float* scales = scales_.data();
  float* sums = sums_.data();
  Floats even{};
  Floats odd{};
  Floats top{};
  for (int j = 0; j < stride; j += 8) {
    const Floats first = simd::load(weights + j) * simd::load(scales + j);
    const Floats second = simd::load(weights + j + 4) * simd::load(scales + j + 4);
    even += first;
    odd += second;
    top = simd::max(top, simd::max(first, second));
  }
  float total = simd::sum(even + odd);
  for (LargeCell& cell : row.cells()) {
    cell.unscaled = cell.weight / root(cell.mass * cell.unfold);
    total += cell.unscaled * scales[cell.column];
  }
  const float scale = row.scale = row.slots / total;
  for (int j = 0; j < stride; j += 4) simd::store(sums + j, simd::load(sums + j) + simd::load(weights + j) * scale);
  for (LargeCell& cell : row.cells()) {
    const float mass = cell.unscaled * scale * scales[cell.column];
    sums[cell.column] += cell.unscaled * scale;
    squares_[cell.column] += mass * mass * row.perSlot;
    unsettled_ = simd::max(unsettled_, std::abs(mass - cell.mass));
    cell.mass = mass;
  }
  if (simd::largest(top) > kLarge * total) {
    const int known = row.count;
    noteLargeCells(row, weights, scale);
    for (const LargeCell& cell : row.cells().subspan(known)) {
      weights[cell.column] = 0;
      squares_[cell.column] += cell.mass * cell.mass * row.perSlot;
      unsettled_ = simd::max(unsettled_, cell.mass);
    }
  }
}

// Dividing v by the column's sum, as Sinkhorn does, crawls when the belief is nearly sure, because a row gives back
// most of what its large cell is dealt. This is Newton's step instead, whose slope Σ B′(1−B′) allows for that; it is
// halved for a sure column, as the column that it trades with moves too. Returns false if no step is needed.
bool Update::rescaleColumns(float tolerance) {
  const int stride = belief_->stride();
  const auto sumAt = [&](int j) { return simd::load(&sums_[j]) * simd::load(&scales_[j]); };
  Floats worst = simd::all(std::exchange(unsettled_, 0.0F));
  for (int j = 0; j < stride; j += 4) {
    const Floats excess = sumAt(j) - simd::load(&dues_[j]);
    worst = simd::max(worst, simd::max(excess, -excess));
  }
  if (simd::largest(worst) < tolerance) return false;
  for (int j = 0; j < stride; j += 4) {
    const Floats sum = simd::max(sumAt(j), simd::all(1e-30F));
    const Floats due = simd::load(&dues_[j]);
    const Floats squares = simd::load(&squares_[j]);
    const Floats slope = simd::min(sum, simd::max(Floats{}, sum - squares * squares / sum) + 1e-4F);
    simd::store(&scales_[j], simd::load(&scales_[j]) * simd::max(1 - (sum - due) / slope, 0.3F * due / sum));
  }
  return true;
}

void Update::finish() {
  Belief& belief = *belief_;
  for (int i = 0; i < length(rows_); ++i) {
    for (LargeCell& cell : rows_[i].cells()) cell.weight = std::exchange(belief.row(i - 1)[cell.column], 0.0F);
  }
  int sweeps = 0;
  unsettled_ = 0;
  sums_.resize(belief.stride());
  squares_.resize(belief.stride());
  do {
    std::fill(sums_.begin(), sums_.end(), 0.0F);
    std::fill(squares_.begin(), squares_.end(), 0.0F);
    for (int i = 0; i < length(rows_); ++i) sweep(rows_[i], belief.row(i - 1));
  } while (++sweeps < kMostSweeps && rescaleColumns(sweeps < kUsualSweeps ? kTolerance : kLateTolerance));

  // The sums are no longer needed, so their memory now holds the floor of each column, which is 0 in the padding.
  std::fill_n(sums_.begin(), belief.named() + 1, Belief::kLeast);
  const float* floors = sums_.data();
  const float* scales = scales_.data();
  for (int i = 0; i < length(rows_); ++i) {
    float* cells = belief.row(i - 1);
    const float scale = rows_[i].scale;
    for (int j = 0, end = belief.stride(); j < end; j += 4) {
      simd::store(cells + j, simd::max(simd::load(cells + j) * simd::load(scales + j) * scale, simd::load(floors + j)));
    }
    for (const LargeCell& cell : rows_[i].cells()) cells[cell.column] = simd::max(cell.mass, Belief::kLeast);
  }
}

}  // namespace permsphere
