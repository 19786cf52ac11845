#pragma once

#include "permsphere/linking/chain_sampler.hpp"
#include "permsphere/linking/linker.hpp"

namespace permsphere {

/// The odds of a link between any two tracklets of a Linkage, with the evidence of their chains. They stay fixed until
/// other chains are adopted, so many ways to join the tracklets can be weighed without passing the evidence along each.
class LinkOdds {
 public:
  /// Refers to the linker. The readings of labels are left out of the odds, and kept in `readings`.
  LinkOdds(const Linker& linker, const Linkage& linkage, const Names& names, const Model& model,
           const Progress& progress);
  LinkOdds(const LinkOdds&) = delete;
  LinkOdds& operator=(const LinkOdds&) = delete;

  [[nodiscard]] const Links& links() const { return *links_; }
  [[nodiscard]] const TrackletReadings& readings() const { return readings_; }

  /// Passes the evidence along the chains that these identities of the tracklets make. Only `between` changes.
  void adopt(Indices identities);

  /// The log odds that `later` is the next tracklet of the object of `earlier`, against that one ends and one begins.
  [[nodiscard]] float between(int earlier, int later) const;

  /// From 0 to 1, how far a link is a return after an absence, and not a step along a path.
  [[nodiscard]] float returnShare(int earlier, int later) const;
  /// The log of the Linkage's returns over its first appearances.
  [[nodiscard]] float logReturnOdds() const { return logReturnOdds_; }

  /// The tracklet before one in its identity, or kNone. Those that are nobody follow their tracks.
  [[nodiscard]] int previous(int tracklet) const { return previous_[tracklet]; }
  [[nodiscard]] int next(int tracklet) const { return next_[tracklet]; }
  /// By how much the log odds of the link into a tracklet beat those of ending there, and of any swap that motion
  /// makes plausible. It is 0 if a sample lacks the link.
  [[nodiscard]] float lead(int tracklet) const { return leads_[tracklet]; }

 private:
  [[nodiscard]] float leadOf(int later) const;

  std::shared_ptr<const Links> links_;
  TrackletReadings readings_;
  Linker::Sources sources_;
  ChainSampler sampler_;
  std::vector<int> previous_;
  std::vector<int> next_;
  std::vector<float> leads_;
  float logReturnOdds_ = 0;
};

}  // namespace permsphere
