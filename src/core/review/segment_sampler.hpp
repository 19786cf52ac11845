#pragma once

#include "permsphere/linking/consensus.hpp"
#include "permsphere/review/review_settings.hpp"
#include "permsphere/review/segments.hpp"

namespace permsphere {

/// Draws an identity for each segment, by the odds of the links that this makes and by the readings.
/// Every draw agrees with what a person has said.
///
/// It is a blocked Gibbs sampler. A step takes two identities, and deals their segments out between them anew, exactly,
/// by filtering forwards and sampling backwards. With an empty identity as the second, that splits or joins.
/// Only a pair that an Anchor points to takes a step, each as often as any other. A step is undone if no anchor points
/// to its pair afterwards, as it could not be reversed. So the choice of pairs leaves the distribution as it is.
/// The ReviewSettings are learnt with this sampler, so a change to it needs them to be learnt again.
class SegmentSampler {
 public:
  /// The identities below `found` are names that were read, and the others below `names` are those that answers gave.
  /// There are to be at most `objects`, unless that is kNone.
  struct Counts {
    int found;
    int names;
    int objects;
  };

  SegmentSampler(const Segments& segments, LinkOdds& odds, const ReviewSettings& settings, Counts counts);

  /// Starts from these identities of the tracklets, under the name of the nearest answer on each. They must be the
  /// linker's result or one of its samples.
  void restart(Indices linked);

  /// Makes the odds those of the present identities, and finds the anchors by them. Sweeps are exact for the odds of
  /// the last update, and need one after each restart. Returns the work that this took.
  int updateOdds();

  /// Takes one step, on average, for each pair that might exchange segments. Returns the work that this took,
  /// which is the anchors that it drew and the segments that it dealt.
  int sweep(Random& random);

  [[nodiscard]] Labelling labelling() const;

 private:
  /// The last segment is in one of the two identities, and `other` is the last in the other one, or kNone.
  struct State {
    int side;
    int other;
    double weight;
  };

  struct CachedLink {
    int earlier = kNone;
    float weight = 0;
  };

  using Pair = std::array<int, 2>;

  /// A reason to deal the identity of a segment anew with another: that of a `rival` segment, which it could well
  /// follow, or a `name` that was read on it. With neither, the other is an empty identity.
  struct Anchor {
    int segment;
    int rival = kNone;
    int name = kNone;
  };

  /// Gives a segment that has no identity this one, if it is free then and not ruled out.
  void claim(Occupancy& occupancy, int segment, int identity);
  /// Returns the number of links that it weighed.
  int findAnchors();
  /// In ascending order, with kNone for an anonymous identity that is empty.
  [[nodiscard]] Pair canonical(Pair pair) const;
  [[nodiscard]] Pair pairOf(const Anchor& anchor) const;
  /// Whether an anchor with an index below `end` points to a canonical pair.
  [[nodiscard]] bool hasAnchorBefore(Pair pair, int end) const;
  [[nodiscard]] int emptyIdentity();
  [[nodiscard]] bool isNobody(int identity) const { return identity >= counts_.names && identity < firstAnonymous_; }
  [[nodiscard]] bool isCounted(int identity) const { return !isNobody(identity) && !members_[identity].empty(); }
  [[nodiscard]] double linkWeight(int earlier, int later);
  [[nodiscard]] double uncachedLinkWeight(int earlier, int later) const;
  [[nodiscard]] double ownWeight(int segment, int identity) const;
  /// The factor for a segment that follows another in an identity, or that begins it if that is kNone.
  [[nodiscard]] double stepWeight(int earlier, int later, int identity);
  /// Adds the states in which the merged segment `at` is on this side, which is that of `identity`.
  void addStates(int at, int side, int identity);
  [[nodiscard]] bool filter(Pair pair);
  void drawBackwards(Pair pair, Random& random);
  /// Brings the members of the pair into line with the identities of the merged segments.
  void regroup(Pair pair);
  void step(Pair pair, Random& random);

  const Segments& segments_;
  LinkOdds& odds_;
  const ReviewSettings& settings_;
  Counts counts_;
  double returnOdds_;
  /// Each segment that was said to be nobody has an identity of its own. Those come between the names and this.
  int firstAnonymous_;
  int inUse_ = 0;
  /// The identity of each segment, or kNone for a false one, and the one that it must have, or kNone.
  std::vector<int> identity_;
  std::vector<int> pinned_;
  std::vector<std::vector<int>> members_;
  std::vector<int> empty_;
  /// Those of each segment start at its `firstAnchor_`.
  std::vector<Anchor> anchors_;
  std::vector<int> firstAnchor_;
  /// The weights of the links that were last asked for.
  std::vector<CachedLink> cache_;
  /// The segments of the present pair, and the states after each, which start at `firstState_`.
  std::vector<int> merged_;
  std::vector<int> formerIdentity_;
  std::vector<State> states_;
  std::vector<int> firstState_;
};

}  // namespace permsphere
