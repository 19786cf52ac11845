#pragma once

#include "permsphere/common/types.hpp"
#include "permsphere/vmf/von_mises_fisher.hpp"

namespace permsphere {

/// The doubly stochastic n×n matrix of probabilities that a slot carries an identity, with like lines folded together.
///
/// Each visible track has a row. The slots that no track holds are alike, so the row kHidden holds their sum; and the
/// unnamed identities are alike, so the column after the named ones holds theirs.
///
/// Invariant: there is at least one hidden slot and one unnamed identity. A visible row sums to 1, and the hidden row
/// to the number of hidden slots. Cells are floats, four to a vector: the model's own error is far above theirs.
class Belief {
 public:
  static constexpr int kHidden = -1;
  /// No cell falls below this, so no reading is impossible and a wrong certainty can be overturned.
  static constexpr float kLeast = 1e-8F;
  /// The least value that 1 − B is taken to have; a float cannot tell much less.
  static constexpr float kLeastDoubt = 1e-6F;

  /// Nothing visible and nothing known.
  explicit Belief(int named = 0, int unnamed = 1);

  [[nodiscard]] int named() const { return named_; }
  [[nodiscard]] int unnamed() const { return unnamed_; }
  [[nodiscard]] int visible() const { return length(cells_) / stride_ - 1; }
  [[nodiscard]] int hidden() const { return named_ + unnamed_ - visible(); }
  /// The cells in a row: the named identities, the unnamed, then zeros up to a multiple of 8.
  [[nodiscard]] int stride() const { return stride_; }
  [[nodiscard]] float* row(int index) { return &cells_[static_cast<std::size_t>(index + 1) * stride_]; }
  [[nodiscard]] const float* row(int index) const { return &cells_[static_cast<std::size_t>(index + 1) * stride_]; }

  /// Adds unnamed identities until `visible` rows would leave a slot hidden.
  void makeRoom(int visible);

  /// Appends a row taken from the hidden slots. With probability `likeness` it is the slot whose row was `former`.
  void addRow(std::span<const float> former = {}, double likeness = 0);

  /// Returns a row to the hidden slots, and moves the last row into its place.
  void removeRow(int index);

  /// The two rows exchange identities with this probability.
  void mix(int first, int second, double probability);

  /// Each visible row exchanges identities with a hidden slot with this probability.
  void drift(double probability);

  /// The same belief on the sphere, where Θ = log(B∘√(1−B)). Its rows are `order`, then the hidden slots.
  [[nodiscard]] VonMisesFisher onSphere(Indices order) const;

 private:
  int named_;
  int unnamed_;
  int stride_;
  std::vector<float> cells_;
};

}  // namespace permsphere
