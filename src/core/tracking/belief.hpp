#pragma once

#include "permsphere/tracking/plan.hpp"
#include "permsphere/vmf/von_mises_fisher.hpp"

namespace permsphere {

/// The doubly stochastic n×n matrix of probabilities that a slot carries an identity, with like lines folded together.
///
/// Each object in view or lately lost has a slot, and each slot a row. The others are alike, so the row kHiddenSlot
/// holds their sum; and the unnamed identities are alike, so the column after the named ones holds theirs.
///
/// Invariant: there is at least one hidden slot and one unnamed identity. A slot's row sums to 1, and the hidden row
/// to the number of hidden slots. Cells are floats, four to a vector: the model's own error is far above theirs.
class Belief {
 public:
  /// No cell falls below this, so no reading is impossible and a wrong certainty can be overturned.
  static constexpr float kLeast = 1e-8F;
  /// The least value that 1 − B is taken to have; a float cannot tell much less.
  static constexpr float kLeastDoubt = 1e-6F;

  /// No slots, and nothing known.
  Belief() : Belief(0) {}
  explicit Belief(int named, int unnamed = 1);

  /// The belief whose `line`s these are: the hidden one, and then that of each slot.
  static Belief fromLines(int named, int unnamed, std::span<const float> lines);

  [[nodiscard]] int named() const { return named_; }
  [[nodiscard]] int unnamed() const { return unnamed_; }
  [[nodiscard]] int slots() const { return length(cells_) / stride_ - 1; }
  [[nodiscard]] int hidden() const { return named_ + unnamed_ - slots(); }
  /// The cells in a row: the named identities, the unnamed, then zeros up to a multiple of 8.
  [[nodiscard]] int stride() const { return stride_; }
  [[nodiscard]] float* row(int index) { return &cells_[static_cast<std::size_t>(index + 1) * stride_]; }
  [[nodiscard]] const float* row(int index) const { return &cells_[static_cast<std::size_t>(index + 1) * stride_]; }
  /// A row without its padding.
  [[nodiscard]] std::span<const float> line(int index) const { return {row(index), std::size_t(named_) + 1}; }

  /// What a pass over it costs, as a Progress counts work.
  [[nodiscard]] double cells() const { return static_cast<double>(cells_.size()); }

  /// Takes the memory for so many slots, so that `open` cannot fail up to there.
  void reserve(int slots);

  /// Adds unnamed identities until so many slots would leave one hidden.
  void makeRoom(int wanted);

  /// The same belief with other named identities: each is the one that `former` gives, or for kNone one that was
  /// unnamed. Those left out become unnamed.
  [[nodiscard]] Belief renamed(Indices former) const;

  /// The same belief with so many named identities, and the memory for so many slots. The new ones are hidden.
  [[nodiscard]] Belief widened(int named, int slots) const;

  /// Takes these identities out of every slot, and makes them hidden.
  void hide(Indices identities);

  /// Appends a slot that is drawn from the hidden identities with these weights. Returns their total.
  float openAmong(std::span<const float> weights);

  /// Draws a slot from the hidden ones and gives it this number. The slot that had the number becomes the last.
  void open(int slot);

  /// Appends a slot that has the identity of `former`, a row that once joined the hidden ones, as far as that is still
  /// among them. Returns false, and does nothing, if it is mostly gone.
  bool reclaim(std::span<const float> former);

  /// Returns a slot to the hidden ones, and gives its number to the last. This undoes `open`.
  void close(int slot);

  /// Two slots exchange identities with this probability. The second may be kHiddenSlot, for any one of those.
  void mix(int first, int second, float probability);

  /// Each slot exchanges identities with a hidden one with this probability.
  void drift(double probability);

  /// The same belief on the sphere, where Θ = log(B∘√(1−B)). Its rows are `order`, then the other slots.
  [[nodiscard]] VonMisesFisher onSphere(Indices order) const;

 private:
  /// Gives the hidden row cells above 0, and its right sum.
  void tidyHidden();

  int named_;
  int unnamed_;
  int stride_;
  std::vector<float> cells_;
};

}  // namespace permsphere
