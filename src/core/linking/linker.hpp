#pragma once

#include "permsphere/linking/appearance_evidence.hpp"
#include "permsphere/linking/chain_sampler.hpp"
#include "permsphere/linking/tracklet_readings.hpp"

namespace permsphere {

/// Who was who, tracklet by tracklet. An identity below `names` is a name, and one from `names` on is anonymous.
struct Linkage {
  int names = 0;
  /// The anonymous identities, which are numbered in the order in which they first appear.
  int anonymous = 0;
  std::vector<Tracklet> tracklets = {};
  /// kNone stands for nobody.
  std::vector<int> identity = {};
  std::vector<double> confidence = {};
  /// Draws from the posterior, numbered as `identity` is. An object that matches none of those has a higher number.
  std::vector<std::vector<int>> samples = {};
};

/// Makes a Linkage from a result and from samples that are aligned with it. In those, `names` stands for nobody. The
/// confidence is the share of the samples that agree, to a power.
Linkage linkageOf(std::vector<Tracklet> tracklets, Labelling result, std::vector<Labelling> samples, int names,
                  double confidencePower);

/// Mends a recording's tracks with no need of names. It cuts them into tracklets, and joins those into objects by
/// motion, by appearance, and by whatever was read. The same input always gives the same result.
class Linker {
 public:
  /// Refers to the recording and to the model, and keeps what it needs of the embeddings.
  explicit Linker(const Recording& recording, const Embeddings& embeddings = {}, const Progress& progress = {},
                  const LinkModel& model = learntLinkModel());
  Linker(const Linker&) = delete;
  Linker& operator=(const Linker&) = delete;

  [[nodiscard]] const Paths& paths() const { return paths_; }
  /// Whether the embeddings were found to tell the objects apart at all.
  [[nodiscard]] bool usesAppearance() const { return !appearance_.samples.empty(); }

  /// Of `model`, only the fields about readings are used. Of two rows in `given` that clash, the later holds.
  /// Unless `objects` is kNone, the result has at most so many identities, and rows beyond those are nobody.
  [[nodiscard]] Linkage link(const Names& names, const Model& model, std::span<const NamedRow> given = {},
                             const Progress& progress = {}, int objects = kNone) const;

  [[nodiscard]] Answers answersOf(const Linkage& linkage) const;

 private:
  friend class LinkOdds;
  class Attempt;

  /// The evidence about some tracklets, as a ChainSampler takes it.
  struct Sources {
    Sources(const Linker& linker, std::span<const Tracklet> tracklets, std::vector<ClassEvidence> readings);
    Sources(const Sources&) = delete;
    Sources& operator=(const Sources&) = delete;

    std::vector<ClassEvidence> read;
    std::optional<AppearanceEvidence> seen;
    std::vector<ChainEvidence*> all;
    ChainSampler::Returns returns;
  };

  [[nodiscard]] const SamplingSettings& settings() const {
    return usesAppearance() ? model_.withAppearance : model_.byMotion;
  }
  /// The object of each point after one run of the sampler, with no readings.
  [[nodiscard]] std::vector<int> roughObjects(const Progress& progress) const;
  [[nodiscard]] std::vector<bool> falsePoints(std::span<const NamedRow> given) const;
  [[nodiscard]] std::vector<Tracklet> cut(std::span<const NamedRow> given, const std::vector<bool>& isFalse) const;
  /// The links between these tracklets. The last that were made are kept, as most callers ask for the same.
  [[nodiscard]] std::shared_ptr<const Links> linksOf(std::vector<Tracklet> tracklets, const Progress& progress) const;

  const Recording& recording_;
  const LinkModel& model_;
  Paths paths_;
  Kinematics kinematics_;
  Appearance appearance_;
  mutable std::shared_ptr<const Links> lastLinks_;
};

}  // namespace permsphere
