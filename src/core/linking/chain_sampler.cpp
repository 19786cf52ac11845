#include "permsphere/linking/chain_sampler.hpp"

#include <numeric>

#include "permsphere/linking/consensus.hpp"

namespace permsphere {
namespace {

/// The log odds of a link that cannot be.
constexpr float kImpossible = -1e6F;
/// A link with lower log odds than this is not tried, as leaving both its ends loose is far better.
constexpr float kHopeless = -6;
/// Neither end of a link with these log odds is offered a link that motion does not make plausible.
constexpr float kFirm = 12;
/// Evidence can bring back this many objects that are out of view. Those seen longest and most lately are kept.
constexpr int kMostRemembered = 96;
/// A chain of this many rows counts as an object, and a shorter one in proportion.
constexpr float kObjectRows = 25;
/// With this bonus the least likely link is still far better than a new chain.
constexpr float kGreatestBonus = -1.5F * Links::kNegligible;

}  // namespace

ChainSampler::ChainSampler(const Links& links, std::vector<ChainEvidence*> evidence, const SamplingSettings& settings,
                           Returns returns)
    : links_(links),
      tracklets_(links.tracklets),
      evidence_(std::move(evidence)),
      settings_(settings),
      returns_(returns),
      byEnd_(inOrderOfEnding(tracklets_)),
      held_(tracklets_.size()),
      rowsSoFar_(tracklets_.size()),
      newcomersBefore_(tracklets_.empty() ? 0 : tracklets_[byEnd_.back()].lastFrame + 2),
      remembered_(kMostRemembered) {}

float ChainSampler::returnOdds(int earlier, int later) const {
  // An object needs time to come back in another place.
  constexpr float kLeapCost = 6;
  // An object often comes back by the way that it left. The odds are as given at the usual distance, and rise no
  // further within the near one. Beyond the far one it came by another way, and one is as likely as the next. All
  // three are in sizes of the object.
  constexpr float kNearSizes = 2;
  constexpr float kUsualSizes = 3.5F;
  constexpr float kFarSizes = 9;
  const float distance = std::min(kFarSizes, links_.distance(earlier, later));
  const float farness = std::log((kNearSizes + distance) / (kNearSizes + kUsualSizes));
  const int left = tracklets_[earlier].lastFrame;
  const int back = tracklets_[later].firstFrame;
  const float newcomers = std::max(0.0F, newcomersBefore_[back] - newcomersBefore_[left + 1]);
  return returns_.logOdds - returns_.newcomerSlope * std::log(1 + newcomers) - returns_.distanceSlope * farness -
         kLeapCost * returns_.leapFrames / (returns_.leapFrames + static_cast<float>(back - left));
}

float ChainSampler::motionOdds(int earlier, int later) const {
  for (const Links::Link& link : links_.into(later)) {
    if (link.earlier == earlier) return link.logOdds;
  }
  return kImpossible;
}

float ChainSampler::linkOdds(int earlier, int later, float byMotion) const {
  const bool isTrackers = links_.isTrackers(earlier, later);
  if (isTrackers) byMotion += settings_.trackerOdds;
  const float trust = isTrackers ? trust_ : (links_.previousInTrack[later] == kNone ? -trust_ : 0);
  if (!hasFarLinks()) return byMotion + trust;
  float byReturn = evidence_.empty() ? Links::kNegligible : returnOdds(earlier, later);
  // Comparing two poses takes long, so it is left out where it cannot matter.
  if (byReturn > std::max(byMotion, kHopeless - bonus_)) byReturn += links_.logRatio(earlier, later);
  float logOdds = bonus_ + trust + std::max(byMotion, byReturn);
  for (const ChainEvidence* kind : evidence_) logOdds += kind->logRatio(earlier, later);
  return logOdds;
}

float ChainSampler::linkOdds(int earlier, int later) const {
  return earlier == kNone || later == kNone ? 0 : linkOdds(earlier, later, motionOdds(earlier, later));
}

float ChainSampler::oddsWithReturns(int earlier, int later) const {
  const float byMotion = motionOdds(earlier, later);
  return linkOdds(earlier, later, evidence_.empty() ? std::max(byMotion, returnOdds(earlier, later)) : byMotion) -
         bonus_;
}

bool ChainSampler::isFirm(int earlier) const { return earlier != kNone && held_[earlier] - bonus_ > kFirm; }

void ChainSampler::countNewcomers() {
  beginnings_.clear();
  std::fill(newcomersBefore_.begin(), newcomersBefore_.end(), 0);
  for (int first = 0; first < length(tracklets_); ++first) {
    if (previous_[first] != kNone || tracklets_[first].isFalse) continue;
    beginnings_.push_back(first);
    float rows = 0;
    for (int at = first; at != kNone && rows < kObjectRows; at = next_[at])
      rows += static_cast<float>(tracklets_[at].rows());
    newcomersBefore_[tracklets_[first].firstFrame + 1] += std::min(1.0F, rows / kObjectRows);
  }
  std::partial_sum(newcomersBefore_.begin(), newcomersBefore_.end(), newcomersBefore_.begin());
}

void ChainSampler::link(int earlier, int later) {
  if (later != kNone) previous_[later] = earlier;
  if (earlier == kNone) return;
  next_[earlier] = later;
  held_[earlier] = linkOdds(earlier, later);
}

void ChainSampler::reopen(int frame, int& ended) {
  const auto isTaken = [&](int one) {
    return tracklets_[one].isFalse || (next_[one] != kNone && tracklets_[next_[one]].firstFrame < frame);
  };
  for (; tracklets_[byEnd_[ended]].lastFrame < frame; ++ended) open_.push_back(byEnd_[ended]);
  std::erase_if(open_, isTaken);
  // The longer an object was seen, the longer it is remembered. Its rows count up to so many times its absence.
  constexpr int kRowsThatCount = 8;
  const auto worth = [&](int one) {
    const double absence = frame - tracklets_[one].lastFrame;
    return std::min<double>(rowsSoFar_[one], absence * kRowsThatCount) / (absence * absence);
  };
  while (length(open_) > remembered_) {
    open_.erase(std::min_element(open_.begin(), open_.end(), [&](int a, int b) { return worth(a) < worth(b); }));
  }
}

void ChainSampler::consider(int earlier, int later, float byMotion) {
  const int rest = next_[earlier];
  if (std::exchange(consideredFor_[earlier], listing_) == listing_ || rest == later) return;
  if (rest != kNone && tracklets_[rest].firstFrame < tracklets_[later].firstFrame) return;
  const float logOdds = linkOdds(earlier, later, byMotion);
  if (logOdds < kHopeless) return;
  moves_.push_back({earlier, kNone, logOdds - held_[earlier]});
  if (rest == kNone || previous_[later] == kNone) return;
  moves_.push_back({earlier, rest, logOdds - held_[earlier] + linkOdds(previous_[later], rest)});
}

// A tracklet may take its predecessor from a later one, so it must be able to hand it to a later one too. Otherwise
// the earliest of two rivals would win far more often than its odds say.
void ChainSampler::considerLeaving(int later) {
  // Evidence may hand it to one of the next so many chains to begin.
  constexpr int kMostBeginnings = 24;
  const int former = previous_[later];
  const Indices plausible = links_.after(former);
  const auto offer = [&](int other) {
    if (previous_[other] != kNone || tracklets_[other].firstFrame < tracklets_[later].firstFrame) return;
    moves_.push_back({kNone, other, linkOdds(former, other)});
  };
  for (const int other : plausible) offer(other);
  if (!hasFarLinks() || isFirm(former)) return;
  const auto first = std::upper_bound(beginnings_.begin(), beginnings_.end(), later);
  for (auto at = first; at != beginnings_.end() && at - first < kMostBeginnings; ++at) {
    if (std::find(plausible.begin(), plausible.end(), *at) == plausible.end()) offer(*at);
  }
}

float ChainSampler::listMoves(int later) {
  const int former = previous_[later];
  ++listing_;
  moves_.clear();
  moves_.push_back({kNone, kNone, 0});
  if (former != kNone) moves_.push_back({former, kNone, held_[former]});
  if (former != kNone) considerLeaving(later);
  for (const Links::Link& link : links_.into(later)) consider(link.earlier, later, link.logOdds);
  if (hasFarLinks() && !isFirm(former)) {
    for (const int earlier : open_) consider(earlier, later, kImpossible);
  }

  float most = kImpossible;
  for (const Move& move : moves_) most = std::max(most, move.logOdds);
  std::erase_if(moves_, [&](const Move& move) { return move.logOdds < most + 2 * kHopeless; });
  float total = 0;
  for (const Move& move : moves_) total += std::exp((move.logOdds - most) / settings_.temperature);
  return std::log(total) + (most - (former == kNone ? 0 : held_[former])) / settings_.temperature;
}

void ChainSampler::apply(int later, const Move& move) {
  const int former = previous_[later];
  link(kNone, move.earlier == kNone ? kNone : next_[move.earlier]);
  link(former, move.successor);
  link(move.earlier, later);
}

// The greatest log odds plus Gumbel noise is a draw in proportion to the odds. The noise depends on the rows that a
// move joins and not on its turn, so a change in one part of a recording leaves the draws elsewhere as they were.
void ChainSampler::choose(int later, std::uint64_t seed) {
  const int former = previous_[later];
  const float logTotal = listMoves(later);
  const auto noiseOf = [&](const Move& move) {
    const std::uint64_t from = move.earlier == kNone ? 0 : tracklets_[move.earlier].last + 1;
    const std::uint64_t to = move.successor == kNone ? 0 : tracklets_[move.successor].first + 1;
    return Random(seed + from + (to << 32U), tracklets_[later].first);
  };
  Move chosen = moves_[0];
  double best = -kInfinity;
  for (const Move& move : moves_) {
    const double drawn = move.logOdds / settings_.temperature - std::log(-std::log(noiseOf(move).uniform()));
    if (drawn > best) std::tie(best, chosen) = std::pair(drawn, move);
  }
  if (chosen.earlier == former) return;
  const int rest = chosen.earlier == kNone ? kNone : next_[chosen.earlier];
  const float gain = (chosen.logOdds - (former == kNone ? 0 : held_[former])) / settings_.temperature;
  apply(later, chosen);
  if (isSettling_) return;
  // Metropolis and Hastings's correction, as the moves on offer afterwards are not those that were on offer before.
  if (std::log(Random(~seed, tracklets_[later].first).uniform()) < logTotal - gain - listMoves(later)) return;
  link(kNone, chosen.successor);
  link(chosen.earlier, rest);
  link(former, later);
}

void ChainSampler::sweep(Random& random, const Progress& progress) {
  constexpr double kTrackletCost = 200;
  const int count = length(tracklets_);
  const std::uint64_t seed = random.bits();
  countNewcomers();
  for (ChainEvidence* kind : evidence_) {
    for (int at = count - 1; at >= 0; --at) kind->passBackward(at, next_[at]);
  }
  consideredFor_.assign(count, kNone);
  listing_ = 0;
  open_.clear();
  for (int begin = 0, end = 0, ended = 0; begin < count; begin = end) {
    const int frame = tracklets_[begin].firstFrame;
    if (hasFarLinks()) reopen(frame, ended);
    for (; end < count && tracklets_[end].firstFrame == frame; ++end) {
      if (!tracklets_[end].isFalse) choose(end, seed);
    }
    for (int at = begin; at < end; ++at) {
      for (ChainEvidence* kind : evidence_) kind->passForward(at, previous_[at]);
      rowsSoFar_[at] = tracklets_[at].rows() + (previous_[at] == kNone ? 0 : rowsSoFar_[previous_[at]]);
      held_[at] = linkOdds(at, next_[at]);
    }
    progress.spend(kTrackletCost * (end - begin));
  }
}

// A tracker mostly errs where a track begins or comes back, so those are what its errors are counted against.
bool ChainSampler::learnTrust() {
  // Before any is seen, it is as if so many of them had been, with errors at the usual rate.
  constexpr float kPriorArrivals = 5;
  constexpr float kWorthRepeating = 0.3F;
  float errors = kPriorArrivals * settings_.usualErrorRate;
  float arrivals = kPriorArrivals;
  for (int at = 0; at < length(tracklets_); ++at) {
    const int own = links_.previousInTrack[at];
    if (tracklets_[at].isFalse) continue;
    errors += previous_[at] == own ? 0 : 1;
    arrivals += own == kNone || tracklets_[at].isAfterGap ? 1 : 0;
  }
  const float usualErrors = settings_.usualErrorRate * arrivals;
  const float trust = std::log(usualErrors / errors);
  // If a usual tracker would make less than one error in this recording, finding none says nothing about this one.
  if (usualErrors < 1 || trust < trust_ + kWorthRepeating) return false;
  trust_ = trust;
  return true;
}

void ChainSampler::expectChains(int count, bool isGradual, const Progress& progress) {
  constexpr int kHalvings = 6;
  constexpr int kSweepsEach = 4;
  // A bonus also makes wrong joins, which cost more than the short chains that they remove. So each unit of it must be
  // called for by this share of the rows lying beyond the count.
  constexpr double kSharePerBonus = 0.04;
  float enough = kGreatestBonus;
  float tooLittle = 0;
  remembered_ = std::max(remembered_, count);
  risingSweeps_ = isGradual ? kSweepsEach : 0;
  Random random(0);
  for (int done = 0; done < kHalvings; ++done) {
    bonus_ = (tooLittle + enough) / 2;
    restart(kSweepsEach, random, progress);
    const double beyond = shareBeyond(count, tracklets_, labellingOf(tracklets_, previous_));
    (beyond > kSharePerBonus * bonus_ ? tooLittle : enough) = bonus_;
  }
  bonus_ = enough;
}

void ChainSampler::expectNoNewcomers() {
  // Such a tracker must guess after every gap, where another would begin a new track. So it usually errs this often,
  // and its own links get no head start.
  constexpr float kGuessingErrorRate = 0.3F;
  bonus_ = kGreatestBonus;
  settings_.usualErrorRate = kGuessingErrorRate;
  settings_.trackerOdds = 0;
}

void ChainSampler::setChains(Indices previous) {
  previous_.assign(previous.begin(), previous.end());
  next_.assign(tracklets_.size(), kNone);
  for (int at = 0; at < length(tracklets_); ++at) {
    if (previous_[at] != kNone) next_[previous_[at]] = at;
  }
}

void ChainSampler::adopt(Indices previous) {
  setChains(previous);
  countNewcomers();
  for (ChainEvidence* kind : evidence_) {
    for (int at = 0; at < length(tracklets_); ++at) kind->passForward(at, previous_[at]);
    for (int at = length(tracklets_) - 1; at >= 0; --at) kind->passBackward(at, next_[at]);
  }
}

void ChainSampler::restart(int sweeps, Random& random, const Progress& progress) {
  // The first sweep compares little more than neighbouring views, which puts a swap at its very frame.
  constexpr float kFirstMemory = 0.002F;
  setChains(links_.previousInTrack);
  isSettling_ = true;
  const float bonus = bonus_;
  if (risingSweeps_ > 0) bonus_ = 0;
  for (int done = 1; done <= sweeps; ++done) {
    const float memory = std::pow(kFirstMemory, 1 - static_cast<float>(done) / static_cast<float>(sweeps));
    for (ChainEvidence* kind : evidence_) kind->setMemory(memory);
    sweep(random, progress);
  }
  for (int done = 1; done <= risingSweeps_; ++done) {
    bonus_ = bonus * static_cast<float>(done) / static_cast<float>(risingSweeps_);
    sweep(random, progress);
  }
  isSettling_ = false;
}

}  // namespace permsphere
