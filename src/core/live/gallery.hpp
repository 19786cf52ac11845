#pragma once

#include <array>

#include "permsphere/live/detections.hpp"
#include "permsphere/live/settings.hpp"

namespace permsphere {

/// What each identity of a live feed looks like, and what a likeness is worth there. Reuses its memory.
///
/// Vectors are centred, scaled by how much each dimension varies along a track, and compared by their cosine. The
/// cosines of one object and of two are taken to be normal, with moments that are learnt as the feed runs. So where
/// all look alike, appearance says nothing.
class Gallery {
 public:
  /// A fading count, mean and variance.
  struct Moments {
    double count;
    double mean;
    double variance;

    void add(double value, double weight);
  };

  struct State {
    /// The length of a vector, or 0 until one has come.
    int dimension = 0;
    /// The weight of all the views that were learnt from, and of those of each identity.
    double allViews = 0;
    std::vector<float> views;
    Moments same{3, 0.3, 0.05};
    Moments other{3, 0, 0.1};
    /// Rows that are padded to whole vectors: the mean of all views, the variances, and each identity's mean.
    std::vector<float> rows;

    [[nodiscard]] int stride() const { return (dimension + 3) / 4 * 4; }
  };

  State state;

  /// Takes the views of a frame. This changes nothing that has been learnt.
  void look(const Detections& detections, const LookSettings& settings);
  /// Takes the memory for so many identities, after which nothing else allocates in this frame.
  void reserve(int identities);
  void resize(int identities);

  /// From 0 for a sighting with no view to 1 for one that nothing covers.
  [[nodiscard]] float clarity(int sighting) const { return clarities_.empty() ? 0 : clarities_[sighting]; }
  [[nodiscard]] bool hasViews() const { return !clarities_.empty(); }
  [[nodiscard]] bool knows(int identity) const { return state.views[identity] > 0; }

  /// The log ratio for a view being of an identity, and not of another object. `absence` runs from 0 to 1.
  float logRatio(int sighting, int identity, float absence);

  /// `rival` is an identity that is in view elsewhere, or kNone.
  void learn(int sighting, int identity, int rival, float weight);
  void forget(int identity) { state.views[identity] = 0; }

 private:
  [[nodiscard]] float* row(int index) { return &state.rows[static_cast<std::size_t>(index + 2) * state.stride()]; }
  [[nodiscard]] float* rowIn(std::vector<float>& rows, int index) const {
    return &rows[static_cast<std::size_t>(index) * state.stride()];
  }
  void findAxes();
  void findClarities(std::span<const Sighting> sightings);
  void project(const float* from, float* to) const;
  float cosine(int sighting, int identity);

  const LookSettings* settings_ = nullptr;
  std::vector<float> centre_;
  std::vector<float> scales_;
  /// Of each sighting: its unit vector as given, and as it is compared.
  std::vector<float> given_;
  std::vector<float> projected_;
  std::vector<float> clarities_;
  /// Each identity's mean is projected when it is first needed in a frame.
  std::vector<float> templates_;
  std::vector<bool> isProjected_;
};

}  // namespace permsphere
