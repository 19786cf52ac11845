#pragma once

#include "permsphere/common/random.hpp"
#include "permsphere/linking/chain_evidence.hpp"
#include "permsphere/linking/links.hpp"

namespace permsphere {

/// Draws chains of tracklets, one for each object, in proportion to the odds of their links and to the evidence.
///
/// A sweep goes forwards in time. Each tracklet chooses anew which to follow, and the chain that loses its ending takes
/// the one that is left over. Beliefs before that time are already up to date, and those after it are not yet changed.
class ChainSampler {
 public:
  /// The prior of a link that only the evidence speaks for, as in AppearanceWeights.
  struct Returns {
    float logOdds;
    float newcomerSlope;
    float distanceSlope;
    /// The frames after which half of the cost of coming back in another place is left.
    float leapFrames = 10;
  };

  ChainSampler(const Links& links, std::vector<ChainEvidence*> evidence, const SamplingSettings& settings,
               Returns returns);

  /// Gives every link the least bonus at which the chains beyond so many have few of the rows.
  /// If `isGradual`, each run first settles with no bonus, which then rises, so that the likeliest joins come first.
  void expectChains(int count, bool isGradual, const Progress& progress);

  /// The tracks are as many as the objects, so no chain need begin where none of them does.
  void expectNoNewcomers();

  /// Starts again from the tracker's own tracks, with a short memory that grows over so many sweeps. That lets a short
  /// stretch on the wrong track come loose, before long chains hold it in place. Every move that these
  /// sweeps draw is accepted, which finds likely chains sooner.
  void restart(int sweeps, Random& random, const Progress& progress);
  void sweep(Random& random, const Progress& progress);

  /// Takes these chains, and passes the evidence along them.
  void adopt(Indices previous);
  /// From now on no departure from the tracker's tracks is likely.
  void trustFully() { trust_ = -2 * Links::kNegligible; }
  /// The log odds of a link, given the present chains on either side. An object may return even with no evidence.
  [[nodiscard]] float oddsWithReturns(int earlier, int later) const;

  /// A step of expectation maximisation for how often the tracker errs. If the present chains depart from its tracks
  /// less often than is usual, each departure becomes less likely by that factor. Returns whether that changed much.
  bool learnTrust();

  /// The log odds against any departure from the tracker's tracks.
  [[nodiscard]] float trust() const { return trust_; }

  /// The tracklet before each in its chain, or kNone.
  [[nodiscard]] Indices previous() const { return previous_; }

 private:
  /// The tracklet to follow, and the one that is then to follow the former predecessor. Either may be kNone.
  struct Move {
    int earlier;
    int successor;
    float logOdds;
  };

  [[nodiscard]] float returnOdds(int earlier, int later) const;
  [[nodiscard]] float motionOdds(int earlier, int later) const;
  [[nodiscard]] float linkOdds(int earlier, int later, float byMotion) const;
  [[nodiscard]] float linkOdds(int earlier, int later) const;
  /// Whether a tracklet may follow one that motion does not make plausible.
  [[nodiscard]] bool hasFarLinks() const { return !evidence_.empty() || bonus_ > 0; }
  [[nodiscard]] bool isFirm(int earlier) const;
  void setChains(Indices previous);
  void countNewcomers();
  void link(int earlier, int later);
  void reopen(int frame, int& ended);
  void consider(int earlier, int later, float byMotion);
  void considerLeaving(int later);
  /// Lists the moves of a tracklet. Returns the log of their total odds, against those of staying as it is.
  float listMoves(int later);
  void apply(int later, const Move& move);
  void choose(int later, std::uint64_t seed);

  const Links& links_;
  std::span<const Tracklet> tracklets_;
  std::vector<ChainEvidence*> evidence_;
  SamplingSettings settings_;
  Returns returns_;
  std::vector<int> byEnd_;
  std::vector<int> previous_;
  std::vector<int> next_;
  /// The log odds of the link out of each tracklet, or 0 if it has none.
  std::vector<float> held_;
  /// The rows of each tracklet's chain up to its end.
  std::vector<int> rowsSoFar_;
  /// The objects that first appeared before each frame.
  std::vector<float> newcomersBefore_;
  /// The tracklets that began a chain when the sweep started.
  std::vector<int> beginnings_;
  /// The last tracklets of the objects that are out of view, or between two tracklets.
  std::vector<int> open_;
  /// The listing of moves in which each was last considered, and the number of the present one.
  std::vector<int> consideredFor_;
  int listing_ = 0;
  int remembered_;
  float bonus_ = 0;
  int risingSweeps_ = 0;
  float trust_ = 0;
  bool isSettling_ = false;
  std::vector<Move> moves_;
};

}  // namespace permsphere
