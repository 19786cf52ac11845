#pragma once

#include "permsphere/common/simd.hpp"
#include "permsphere/linking/link_features.hpp"

namespace permsphere {

/// Gives the log odds that one tracklet follows another, against the first ending its object's stay in view and the
/// second beginning a new one's. It is a linear function of the features plus one layer of rectified units.
struct LinkNetwork {
  static constexpr int kUnits = 36;

  /// One row for each rectified unit, and last the linear part. A row's weights are followed by its bias and by the
  /// weight of its output.
  static constexpr int kBias = kLinkFeatures;
  static constexpr int kOutput = kLinkFeatures + 1;
  std::array<std::array<float, kLinkFeatures + 2>, kUnits + 1> rows;

  /// The activation of a row, before it is rectified.
  [[nodiscard]] float activation(int row, const LinkFeatures& features) const {
    return simd::dot(rows[row].data(), features.data(), kLinkFeatures) + rows[row][kBias];
  }

  [[nodiscard]] float logOdds(const LinkFeatures& features) const {
    float sum = activation(kUnits, features);
    for (int unit = 0; unit < kUnits; ++unit) sum += rows[unit][kOutput] * simd::max(activation(unit, features), 0.0F);
    return sum;
  }
};

}  // namespace permsphere
