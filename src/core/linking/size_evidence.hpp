#pragma once

#include "permsphere/linking/chain_evidence.hpp"
#include "permsphere/linking/tracklets.hpp"

namespace permsphere {

/// The size of a body lasts across any gap. It is the mean logarithm of the lengths between the parts that are seen
/// most.
///
/// The recording teaches how much that varies along a track, and how much more between tracks. Each object's size is
/// then normal about the usual, and a belief is a weighted mean of what its chain has shown.
class SizeEvidence : public ChainEvidence {
 public:
  SizeEvidence(const Recording& recording, const Paths& paths, std::span<const Tracklet> tracklets, const Poses& poses);

  /// Whether the objects differ in size by enough to go by.
  [[nodiscard]] bool tellsApart() const;

  void setMemory(float memory) override { memory_ = memory; }
  void passForward(int tracklet, int previous) override { pass(forward_, tracklet, previous); }
  void passBackward(int tracklet, int next) override { pass(backward_, tracklet, next); }
  [[nodiscard]] float logRatio(int earlier, int later) const override;

 private:
  /// A mean size, and the number of views that it stands for.
  struct Belief {
    float mean = 0;
    float views = 0;
  };

  void learnVariances(const Recording& recording, const Paths& paths, std::span<const float> sizes);
  void pass(std::vector<Belief>& beliefs, int tracklet, int neighbour) const;

  /// The variances of one object's views, and of the objects' own sizes.
  float within_ = 0;
  float between_ = 0;
  float memory_ = 1;
  std::vector<Belief> own_;
  std::vector<Belief> forward_;
  std::vector<Belief> backward_;
};

}  // namespace permsphere
