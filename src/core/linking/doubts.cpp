#include "permsphere/linking/doubts.hpp"

#include <algorithm>
#include <cmath>

namespace permsphere {
namespace {

/// A doubt with lower log odds than these is left out. A track drifts onto another object about as readily.
constexpr float kLeastLogOdds = -11.5F;
/// No doubt has higher log odds than these, so that the odds fit in a float.
constexpr float kMostLogOdds = 30;
/// A tracklet may be a return of so many of the objects that went out of view last.
constexpr int kMostReturning = 48;
/// That is not tried if it goes on from the frame before with these log odds.
constexpr float kFirmLink = 8;

/// Where a track was lost or changed, an object ends with at least these log odds. So if answers show it to be two, the
/// cut falls there, and not just anywhere between them.
constexpr float kLeastBreakOdds = -7;

class DoubtFinder {
 public:
  DoubtFinder(const Links& links, ChainSampler& sampler, const Linkage& linkage)
      : links_(links),
        tracklets_(links.tracklets),
        sampler_(sampler),
        objectOf_(linkage.objectOfTracklet),
        settings_(linkage.settings),
        objects_(linkage.objects),
        previous_(tracklets_.size(), kNone),
        next_(previous_),
        consideredFor_(previous_) {
    std::vector<int> last(linkage.objects, kNone);
    float returns = 1;
    for (int at = 0; at < length(tracklets_); ++at) {
      if (objectOf_[at] >= linkage.objects) continue;
      real_.push_back(at);
      previous_[at] = std::exchange(last[objectOf_[at]], at);
      if (previous_[at] == kNone) continue;
      next_[previous_[at]] = at;
      returns += std::pow(returnShare(previous_[at], at), 4.0F);
    }
    returnOdds_ = settings_.returnOdds + settings_.returnSlope * std::log(returns / static_cast<float>(objects_ + 1));
    sampler.adopt(previous_);
  }

  std::vector<TimedDoubt> find(const Progress& progress) && {
    const std::vector<int> byEnd = inOrderOfEnding(tracklets_);
    int ended = 0;
    for (const int later : real_) {
      progress.step(later, length(tracklets_));
      const int frame = tracklets_[later].firstFrame;
      for (; tracklets_[byEnd[ended]].lastFrame < frame; ++ended) {
        if (objectOf_[byEnd[ended]] < objects_) absent_.push_back(byEnd[ended]);
      }
      std::erase_if(absent_, [&](int one) { return next_[one] != kNone && next_[one] <= later; });
      // The latest of them are only between two tracklets.
      const auto isOutOfView = [&](int one) { return tracklets_[one].lastFrame + 1 < frame; };
      const auto outOfView = std::partition_point(absent_.begin(), absent_.end(), isOutOfView) - absent_.begin();
      if (outOfView > kMostReturning) absent_.erase(absent_.begin(), absent_.begin() + outOfView - kMostReturning);
      findFor(later);
    }
    return std::move(doubts_);
  }

 private:
  /// From 0 to 1, how far a link is a return after an absence, and not a step along a path.
  [[nodiscard]] float returnShare(int earlier, int later) const {
    // A link across a gap of this many frames counts half as a return.
    constexpr float kReturnFrames = 10;
    const auto gap = static_cast<float>(tracklets_[later].firstFrame - tracklets_[earlier].lastFrame - 1);
    return gap / (gap + kReturnFrames);
  }

  [[nodiscard]] float logOddsOf(int earlier, int later) const {
    if (earlier == kNone || later == kNone) return 0;
    const float odds = sampler_.oddsWithReturns(earlier, later);
    return std::lerp(settings_.power * odds, settings_.returnPower * odds + returnOdds_, returnShare(earlier, later));
  }

  void add(int later, int other, float logOdds) {
    if (logOdds < kLeastLogOdds) return;
    doubts_.push_back(
        {tracklets_[later].firstFrame, {objectOf_[later], other, std::exp(std::min(logOdds, kMostLogOdds))}});
  }

  /// `later` may follow `earlier`, and whatever follows that would then take its place. Of two tracklets that might
  /// trade places, the first has the doubt.
  void considerFollowing(int earlier, int later, float held) {
    const int rest = next_[earlier];
    if (objectOf_[earlier] >= objects_ || (rest != kNone && rest <= later)) return;
    if (std::exchange(consideredFor_[earlier], later) == later) return;
    const float traded = logOddsOf(earlier, later) + std::max(0.0F, logOddsOf(previous_[later], rest));
    add(later, objectOf_[earlier], traded - held - logOddsOf(earlier, rest));
  }

  void findFor(int later) {
    const int former = previous_[later];
    const float held = logOddsOf(former, later);
    for (const Links::Link& link : links_.into(later)) considerFollowing(link.earlier, later, held);
    const bool isAfterGap = former == kNone || tracklets_[former].lastFrame + 1 < tracklets_[later].firstFrame;
    if (held < kFirmLink || isAfterGap) {
      for (const int earlier : absent_) {
        if (tracklets_[earlier].lastFrame + 1 < tracklets_[later].firstFrame) considerFollowing(earlier, later, held);
      }
    }
    if (former == kNone) return;
    const bool isUnbroken = !isAfterGap && links_.isTrackers(former, later);
    add(later, kNone, std::max(settings_.breakOdds - held, isUnbroken ? Links::kNegligible : kLeastBreakOdds));
  }

  const Links& links_;
  std::span<const Tracklet> tracklets_;
  const ChainSampler& sampler_;
  Indices objectOf_;
  const DoubtSettings& settings_;
  int objects_;
  float returnOdds_;
  /// The tracklets that are not false, and the neighbours of each in its object.
  std::vector<int> real_;
  std::vector<int> previous_;
  std::vector<int> next_;
  /// The last tracklet of each object that has not yet gone on, in the order of their ends.
  std::vector<int> absent_;
  /// The tracklet for which each was last considered.
  std::vector<int> consideredFor_;
  std::vector<TimedDoubt> doubts_;
};

}  // namespace

std::vector<TimedDoubt> findDoubts(const Links& links, ChainSampler& sampler, const Linkage& linkage,
                                   const Progress& progress) {
  return DoubtFinder(links, sampler, linkage).find(progress);
}

}  // namespace permsphere
