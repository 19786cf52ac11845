#pragma once

#include <array>

#include "permsphere/linking/chain_evidence.hpp"

namespace permsphere {

/// Log likelihood ratios for the few classes, such as names or groups, that evidence bears on most. The rest have 0.
class ClassRatios {
 public:
  struct Entry {
    int index;
    float logRatio;
  };

  [[nodiscard]] std::span<const Entry> entries() const { return std::span(entries_).first(count_); }
  [[nodiscard]] float logRatioOf(int index) const;

  void add(int index, float logRatio);
  void add(const ClassRatios& other);

  /// The log of the mean ratio, with these prior probabilities. What they leave of 1 is for classes never listed.
  [[nodiscard]] float logMean(std::span<const float> priors) const;

 private:
  static constexpr int kMostEntries = 6;

  std::array<Entry, kMostEntries> entries_{};
  int count_ = 0;
};

/// Each object has one class for good, and each tracklet has ratios for it.
class ClassEvidence : public ChainEvidence {
 public:
  ClassEvidence(std::span<const ClassRatios> own, std::vector<float> priors)
      : own_(own), priors_(std::move(priors)), forward_(own.size()), backward_(own.size()) {}

  void setMemory(float memory) override { memory_ = memory; }
  void passForward(int tracklet, int previous) override { pass(forward_, tracklet, previous); }
  void passBackward(int tracklet, int next) override { pass(backward_, tracklet, next); }
  [[nodiscard]] float logRatio(int earlier, int later) const override;

 private:
  struct Belief {
    ClassRatios ratios;
    float logMean = 0;
  };

  void pass(std::vector<Belief>& beliefs, int tracklet, int neighbour) const;

  std::span<const ClassRatios> own_;
  std::vector<float> priors_;
  float memory_ = 1;
  std::vector<Belief> forward_;
  std::vector<Belief> backward_;
};

}  // namespace permsphere
