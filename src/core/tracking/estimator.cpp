#include "permsphere/tracking/estimator.hpp"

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

/// Rounded, so that tracks about which little is known tie, and a tie ends the search at once.
double cost(float probability) { return -static_cast<int>(probability * 4096); }

}  // namespace

// After the named identities comes one column for each row, which stands for leaving that row unnamed.
const double* Estimator::costsOf(const Belief& belief, int row) {
  const int named = belief.named();
  if (placeOfRow_[row] == kNone) {
    placeOfRow_[row] = length(costs_);
    costs_.resize(costs_.size() + named + belief.visible(), kInfinity);
    const float* cells = belief.row(row);
    double* costs = &costs_[placeOfRow_[row]];
    for (int j = 0; j < named; ++j) costs[j] = cost(cells[j]);
    costs[named + row] = cost(cells[named]);
  }
  return &costs_[placeOfRow_[row]];
}

// Most tracks get their likeliest identity; only those that want the same one need a search.
std::span<const Answer> Estimator::estimate(const Belief& belief, Indices rows) {
  const int named = belief.named();
  matching_.reset(belief.visible(), named + belief.visible());
  for (int row = 0; row < belief.visible(); ++row) {
    const int column = likeliestColumn(belief.row(row), belief.stride());
    const int wanted = column < named ? column : named + row;
    if (matching_.rowOfColumn()[wanted] == kNone) matching_.match(row, wanted);
  }
  placeOfRow_.assign(belief.visible(), kNone);
  costs_.clear();
  matching_.complete([this, &belief](int row) { return costsOf(belief, row); });

  answers_.clear();
  for (const int row : rows) {
    const int column = std::min(matching_.columnOfRow()[row], named);
    answers_.push_back({column < named ? column : kNone, simd::min(1.0, belief.row(row)[column])});
  }
  return answers_;
}

}  // namespace permsphere
