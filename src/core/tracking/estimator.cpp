#include "permsphere/tracking/estimator.hpp"

#include <numeric>

#include "permsphere/common/reserve.hpp"
#include "permsphere/common/simd.hpp"

namespace permsphere {
namespace {

int likeliestColumn(const float* cells, int stride) {
  simd::Floats top{};
  for (int j = 0; j < stride; j += 8) top = simd::max(top, simd::max(simd::load(cells + j), simd::load(cells + j + 4)));
  top = simd::all(simd::largest(top));
  for (int j = 0; j < stride; j += 8) {
    const unsigned found = simd::bits(simd::load(cells + j) == top, simd::load(cells + j + 4) == top);
    if (found != 0) return j + __builtin_ctz(found);
  }
  return 0;
}

/// The cost is rounded, so that tracks about which little is known have equal costs. A tie ends the search at once.
double cost(float probability) { return -static_cast<int>(probability * 4096); }

/// The score of an identity on the slot that had it before. Another must then be more likely than not, or be many
/// times as likely.
float withHeadStart(float probability) {
  constexpr float kHeadStart = 10;
  return std::max(probability, std::min(kHeadStart * probability, 0.5F));
}

/// The score of leaving a slot unnamed. That stands for many objects, so it seldom displaces a name that the slot had.
float namelessScore(const Belief& belief, int slot, int named, int former) {
  constexpr float kMostAgainstName = 0.3F;
  return std::min(namelessShare(belief, slot, named), former == kNone ? 1 : kMostAgainstName);
}

/// The identity that a slot would have if no other slot wanted it, or kNone.
int favouriteOf(const Belief& belief, int slot, int named, int former) {
  const float* cells = belief.row(slot);
  const int column = likeliestColumn(cells, belief.stride());
  const float nameless = namelessScore(belief, slot, named, former);
  const bool isNamed = column < named && cells[column] >= nameless;
  if (former != kNone && withHeadStart(cells[former]) >= (isNamed ? cells[column] : nameless)) return former;
  return isNamed ? column : kNone;
}

}  // namespace

float namelessShare(const Belief& belief, int slot, int named) {
  return std::accumulate(belief.row(slot) + named, belief.row(slot) + belief.named() + 1, 0.0F);
}

Matrix probabilitiesOf(const Belief& belief, Indices slots, int named) {
  Matrix probabilities(length(slots), named + 1);
  for (int i = 0; i < probabilities.rows(); ++i) {
    std::copy_n(belief.row(slots[i]), named, &probabilities(i, 0));
    probabilities(i, named) = namelessShare(belief, slots[i], named);
    probabilities.row(i) /= probabilities.row(i).sum();
  }
  return probabilities;
}

void Estimator::reserve(int tracks, int named) {
  matching_.reset(tracks, named + tracks);
  costs_.clear();
  reserveAll(static_cast<std::size_t>(tracks) * (named + tracks), costs_);
  reserveAll(tracks, placeOfRow_, answers_);
}

// After the named identities comes a column for each row, which stands for leaving it unnamed.
const double* Estimator::costsOf(const Belief& belief, Indices slots, int named, int row, int former) {
  if (placeOfRow_[row] == kNone) {
    placeOfRow_[row] = length(costs_);
    costs_.resize(costs_.size() + named + slots.size(), kInfinity);
    const float* cells = belief.row(slots[row]);
    double* costs = &costs_[placeOfRow_[row]];
    for (int j = 0; j < named; ++j) costs[j] = cost(cells[j]);
    if (former != kNone) costs[former] = cost(withHeadStart(cells[former]));
    costs[named + row] = cost(namelessScore(belief, slots[row], named, former));
  }
  return &costs_[placeOfRow_[row]];
}

// Most tracks get their likeliest identity; only those that want the same one need a search.
std::span<const Answer> Estimator::estimate(const Belief& belief, Indices slots, int named, const Progress& progress,
                                            Indices former) {
  const auto formerOf = [&](int row) { return former.empty() ? kNone : former[row]; };
  matching_.reset(length(slots), named + length(slots));
  for (int row = 0; row < length(slots); ++row) {
    int wanted = favouriteOf(belief, slots[row], named, formerOf(row));
    if (wanted == kNone) wanted = named + row;
    if (matching_.rowOfColumn()[wanted] == kNone) matching_.match(row, wanted);
  }
  placeOfRow_.assign(slots.size(), kNone);
  costs_.clear();
  const auto costsOfRow = [&](int row) { return costsOf(belief, slots, named, row, formerOf(row)); };
  matching_.complete(std::cref(costsOfRow), progress);

  answers_.clear();
  for (int row = 0; row < length(slots); ++row) {
    const int column = matching_.columnOfRow()[row];
    const float share = column < named ? belief.row(slots[row])[column] : namelessShare(belief, slots[row], named);
    answers_.push_back({column < named ? column : kNone, simd::min(1.0, share)});
  }
  return answers_;
}

}  // namespace permsphere
