#pragma once

#include "permsphere/appearance/principal_axes.hpp"
#include "permsphere/common/progress.hpp"
#include "permsphere/data/paths.hpp"

namespace permsphere {

/// The longest vector that may describe a row.
inline constexpr int kLongestEmbedding = 4096;

/// A vector for each of some rows of a table, one after another. All have the same length, and any scale. One that
/// has a NaN, or whose entries are all equal, says nothing and is passed over.
struct Embeddings {
  Indices rows;
  std::span<const float> values;
};

/// Embeddings on their principal components, with about unit variance on each.
struct Whitened {
  static constexpr int kComponents = 48;

  /// The point of each vector, in rising order. There are none if the embeddings do not vary.
  std::vector<int> points = {};
  VectorList vectors{0, kComponents};
};

/// `ridge` times the mean variance is added to that of each component, so that noise is not magnified.
Whitened whiten(const Paths& paths, const Embeddings& embeddings, float ridge, const Progress& progress = {});

}  // namespace permsphere
