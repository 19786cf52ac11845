#include "permsphere/review/segment_sampler.hpp"

#include <bit>

namespace permsphere {
namespace {

/// No factor goes beyond e to this power either way, so that products stay within the range of a double.
constexpr double kMostLogWeight = 40;
/// The log odds of the link between two parts of one tracklet, and of another link in the middle of one.
constexpr double kWithinTracklet = -2.0 * Links::kNegligible;
constexpr double kAcrossTracklets = Links::kNegligible;
/// The log odds against each further segment being nobody, as false tracks are mostly short.
constexpr double kNobodyCost = 1;
/// The factor for each identity beyond the number of objects.
constexpr double kExcessFactor = 1e-15;
/// A pair of identities keeps this many states for each side. More arise only where one is absent for long.
constexpr int kMostStates = 12;

/// A power of two, with room for every link unless there are very many.
std::size_t cacheSizeFor(std::size_t segments) {
  constexpr std::size_t kMostInFull = 1024;
  const std::size_t side = std::min(segments, kMostInFull);
  return std::bit_ceil(std::max(side * side, segments));
}

double boundedExp(double logWeight) { return std::exp(std::clamp(logWeight, -kMostLogWeight, kMostLogWeight)); }

std::array<int, 2> ascending(int a, int b) { return {std::min(a, b), std::max(a, b)}; }

}  // namespace

SegmentSampler::SegmentSampler(const Segments& segments, LinkOdds& odds, const ReviewSettings& settings, Counts counts)
    : segments_(segments),
      odds_(odds),
      settings_(settings),
      counts_(counts),
      returnOdds_(settings.returnOdds + settings.returnSlope * odds.logReturnOdds()),
      firstAnonymous_(counts.names),
      identity_(segments.all.size(), kNone),
      pinned_(identity_),
      cache_(cacheSizeFor(segments.all.size())) {
  for (int at = 0; at < segments.count(); ++at) {
    const std::optional<int> given = segments.all[at].given;
    if (given && !segments.spans[at].isFalse) pinned_[at] = *given == kNone ? firstAnonymous_++ : *given;
  }
}

void SegmentSampler::claim(Occupancy& occupancy, int segment, int identity) {
  if (identity_[segment] != kNone || !occupancy.isFree(identity, segments_.spans[segment])) return;
  if (pinned_[segment] == kNone && ownWeight(segment, identity) == 0) return;
  occupancy.take(identity, segments_.spans[segment]);
  identity_[segment] = identity;
}

void SegmentSampler::restart(Indices linked) {
  const auto linkedOf = [&](int at) {
    const Segment& segment = segments_.all[at];
    return segment.isNobody ? kNone : linked[segments_.trackletOfPiece[segment.firstPiece]];
  };
  std::map<int, std::vector<int>> namedOn;
  Occupancy occupancy;
  std::fill(identity_.begin(), identity_.end(), kNone);
  members_.assign(firstAnonymous_, {});
  empty_.clear();
  inUse_ = 0;
  for (int at = 0; at < segments_.count(); ++at) {
    if (pinned_[at] != kNone) claim(occupancy, at, pinned_[at]);
    if (pinned_[at] != kNone && !isNobody(pinned_[at])) namedOn[linkedOf(at)].push_back(at);
  }
  for (int at = 0; at < segments_.count(); ++at) {
    if (linkedOf(at) == kNone || !namedOn.contains(linkedOf(at))) continue;
    const auto distance = [&](int other) {
      return std::abs(segments_.spans[other].firstFrame - segments_.spans[at].firstFrame);
    };
    const std::vector<int>& named = namedOn[linkedOf(at)];
    claim(occupancy, at, pinned_[*std::min_element(named.begin(), named.end(), [&](int a, int b) {
            return distance(a) < distance(b);
          })]);
  }
  std::map<int, int> anonymous;
  for (int at = 0; at < segments_.count(); ++at) {
    if (segments_.spans[at].isFalse) continue;
    if (linkedOf(at) != kNone && linkedOf(at) < counts_.found) claim(occupancy, at, linkedOf(at));
    if (identity_[at] == kNone) {
      identity_[at] = anonymous.try_emplace(linkedOf(at), length(members_)).first->second;
      members_.resize(std::max(length(members_), identity_[at] + 1));
    }
    members_[identity_[at]].push_back(at);
  }
  for (int identity = 0; identity < length(members_); ++identity) inUse_ += isCounted(identity) ? 1 : 0;
}

int SegmentSampler::updateOdds() {
  std::vector<int> identities(odds_.links().tracklets.size());
  for (int piece = 0; piece < length(segments_.pieces); ++piece) {
    identities[segments_.trackletOfPiece[piece]] = identity_[segments_.segmentOfPiece[piece]];
  }
  odds_.adopt(identities);
  std::fill(cache_.begin(), cache_.end(), CachedLink{});
  return length(identities) + findAnchors();
}

int SegmentSampler::findAnchors() {
  // Of the segments that ended last before one began, the few that it could best follow are its rivals.
  constexpr int kLookedAt = 100;
  constexpr int kMostRivals = 5;
  const std::span spans = segments_.spans;
  const std::vector<int> byEnd = inOrderOfEnding(spans);
  std::vector<int> next(spans.size(), kNone);
  for (const std::vector<int>& members : members_) {
    for (int at = 1; at < length(members); ++at) next[members[at - 1]] = members[at];
  }
  anchors_.clear();
  firstAnchor_.clear();
  int weighed = 0;
  std::vector<int> open;
  std::vector<std::pair<double, int>> ranked;
  for (int later = 0, ended = 0; later < length(spans); ++later) {
    for (; spans[byEnd[ended]].lastFrame < spans[later].firstFrame; ++ended) open.push_back(byEnd[ended]);
    std::erase_if(open, [&](int one) {
      return spans[one].isFalse || (next[one] != kNone && spans[next[one]].lastFrame < spans[later].firstFrame);
    });
    open.erase(open.begin(), open.end() - std::min(length(open), kLookedAt));
    firstAnchor_.push_back(length(anchors_));
    if (spans[later].isFalse) continue;
    anchors_.push_back({later});
    for (const auto& [name, logRatio] : segments_.all[later].labels.entries()) {
      if (name < counts_.found && logRatio > 0) anchors_.push_back({.segment = later, .name = name});
    }
    ranked.clear();
    for (const int earlier : open) ranked.emplace_back(-linkWeight(earlier, later), earlier);
    weighed += length(ranked);
    const int rivals = std::min(length(ranked), kMostRivals);
    std::partial_sort(ranked.begin(), ranked.begin() + rivals, ranked.end());
    for (int at = 0; at < rivals; ++at) anchors_.push_back({later, ranked[at].second});
  }
  firstAnchor_.push_back(length(anchors_));
  return weighed;
}

SegmentSampler::Pair SegmentSampler::canonical(Pair pair) const {
  for (int& identity : pair) {
    if (identity >= firstAnonymous_ && members_[identity].empty()) identity = kNone;
  }
  return ascending(pair[0], pair[1]);
}

SegmentSampler::Pair SegmentSampler::pairOf(const Anchor& anchor) const {
  return ascending(identity_[anchor.segment], anchor.rival == kNone ? anchor.name : identity_[anchor.rival]);
}

// The search goes backwards, as the anchors of one pair mostly lie close together.
bool SegmentSampler::hasAnchorBefore(Pair pair, int end) const {
  for (const int identity : pair) {
    if (identity == kNone) continue;
    const std::vector<int>& members = members_[identity];
    auto member =
        std::partition_point(members.begin(), members.end(), [&](int one) { return firstAnchor_[one] < end; });
    while (member != members.begin()) {
      const int segment = *--member;
      for (int at = firstAnchor_[segment]; at < std::min(end, firstAnchor_[segment + 1]); ++at) {
        if (pairOf(anchors_[at]) == pair) return true;
      }
    }
  }
  return false;
}

int SegmentSampler::emptyIdentity() {
  while (!empty_.empty() && !members_[empty_.back()].empty()) empty_.pop_back();
  if (empty_.empty()) {
    empty_.push_back(length(members_));
    members_.emplace_back();
  }
  return empty_.back();
}

// The factor is odd and the cache has a place for each segment at least, so a place and `earlier` settle `later`.
double SegmentSampler::linkWeight(int earlier, int later) {
  const std::size_t place = static_cast<std::size_t>(later) * (identity_.size() | 1U) + earlier;
  CachedLink& cached = cache_[place & (cache_.size() - 1)];
  if (cached.earlier != earlier) cached = {earlier, static_cast<float>(uncachedLinkWeight(earlier, later))};
  return cached.weight;
}

double SegmentSampler::uncachedLinkWeight(int earlier, int later) const {
  if (segments_.spans[earlier].lastFrame >= segments_.spans[later].firstFrame) return 0;
  const int lastPiece = segments_.all[earlier].lastPiece;
  const int firstPiece = segments_.all[later].firstPiece;
  const int from = segments_.trackletOfPiece[lastPiece];
  const int to = segments_.trackletOfPiece[firstPiece];
  const auto& tracklets = odds_.links().tracklets;
  double logWeight = settings_.power * (from == to && lastPiece + 1 == firstPiece ? kWithinTracklet : kAcrossTracklets);
  if (tracklets[from].lastFrame < tracklets[to].firstFrame) {
    const double odds = odds_.between(from, to);
    logWeight = std::lerp(settings_.power * odds, settings_.returnPower * odds + returnOdds_,
                          double{odds_.returnShare(from, to)});
  }
  return boundedExp(logWeight);
}

double SegmentSampler::ownWeight(int segment, int identity) const {
  if (pinned_[segment] != kNone) return pinned_[segment] == identity ? 1 : 0;
  const Segment& one = segments_.all[segment];
  if (std::find(one.ruledOut.begin(), one.ruledOut.end(), identity) != one.ruledOut.end()) return 0;
  if (one.labels.entries().empty()) return isNobody(identity) ? std::exp(-kNobodyCost) : 1;
  return boundedExp(one.labels.logRatioOf(std::min(identity, counts_.found)) - (isNobody(identity) ? kNobodyCost : 0));
}

double SegmentSampler::stepWeight(int earlier, int later, int identity) {
  if (earlier != kNone) return linkWeight(earlier, later);
  return identity < counts_.found ? 1.0 / (counts_.found + 1) : 1;
}

void SegmentSampler::addStates(int at, int side, int identity) {
  const int segment = merged_[at];
  const int last = at == 0 ? kNone : merged_[at - 1];
  const double own = ownWeight(segment, identity);
  if (own == 0) return;
  const double onward = own * stepWeight(last, segment, identity);
  const int first = length(states_);
  double crossing = 0;
  for (int from = firstState_[at]; from < firstState_[at + 1]; ++from) {
    const State state = states_[from];
    if (state.side != side) {
      crossing += state.weight * stepWeight(state.other, segment, identity);
    } else if (onward > 0) {
      states_.push_back({side, state.other, state.weight * onward});
    }
  }
  if (length(states_) - first >= kMostStates) {
    // The first state may be the only one that a later answer allows.
    states_.erase(std::min_element(states_.begin() + first + 1, states_.end(),
                                   [](const State& a, const State& b) { return a.weight < b.weight; }));
  }
  if (crossing > 0) states_.push_back({side, last, crossing * own});
}

bool SegmentSampler::filter(Pair pair) {
  states_.assign({{0, kNone, 1}});
  firstState_.assign({0, 1});
  for (int at = 0; at < length(merged_); ++at) {
    double total = 0;
    for (const int side : {0, 1}) addStates(at, side, pair[side]);
    for (const State& state : std::span(states_).subspan(firstState_.back())) total += state.weight;
    if (!(total > 0)) return false;
    for (State& state : std::span(states_).subspan(firstState_.back())) state.weight /= total;
    firstState_.push_back(length(states_));
  }
  return true;
}

void SegmentSampler::drawBackwards(Pair pair, Random& random) {
  const int others = inUse_ - (isCounted(pair[0]) ? 1 : 0) - (isCounted(pair[1]) ? 1 : 0);
  const auto drawFrom = [&](int step, const auto& factorOf) {
    State drawn{};
    double total = 0;
    for (int at = firstState_[step]; at < firstState_[step + 1]; ++at) {
      const double weight = states_[at].weight * factorOf(states_[at]);
      if (weight > 0 && (total == 0 || random.uniform() * (total + weight) < weight)) drawn = states_[at];
      total += weight;
    }
    return drawn;
  };
  State state = drawFrom(length(merged_), [&](const State& one) {
    const int used = (isNobody(pair[one.side]) ? 0 : 1) + (one.other == kNone || isNobody(pair[1 - one.side]) ? 0 : 1);
    return counts_.objects == kNone ? 1 : std::pow(kExcessFactor, std::clamp(others + used - counts_.objects, 0, used));
  });
  for (int at = length(merged_) - 1; at >= 0; --at) {
    const int identity = identity_[merged_[at]] = pair[state.side];
    if (at == 0 || state.other != merged_[at - 1]) continue;
    state = drawFrom(at, [&, side = state.side](const State& one) {
      return one.side == side ? 0 : stepWeight(one.other, merged_[at], identity);
    });
  }
}

void SegmentSampler::regroup(Pair pair) {
  for (const int identity : pair) {
    inUse_ -= isCounted(identity) ? 1 : 0;
    members_[identity].clear();
  }
  for (const int segment : merged_) members_[identity_[segment]].push_back(segment);
  for (const int identity : pair) {
    inUse_ += isCounted(identity) ? 1 : 0;
    if (identity >= firstAnonymous_ && members_[identity].empty() && (empty_.empty() || empty_.back() != identity)) {
      empty_.push_back(identity);
    }
  }
}

void SegmentSampler::step(Pair pair, Random& random) {
  merged_.clear();
  std::merge(members_[pair[0]].begin(), members_[pair[0]].end(), members_[pair[1]].begin(), members_[pair[1]].end(),
             std::back_inserter(merged_));
  if (!filter(pair)) return;
  formerIdentity_.clear();
  for (const int segment : merged_) formerIdentity_.push_back(identity_[segment]);
  drawBackwards(pair, random);
  regroup(pair);
  if (hasAnchorBefore(canonical(pair), length(anchors_))) return;
  for (int at = 0; at < length(merged_); ++at) identity_[merged_[at]] = formerIdentity_[at];
  regroup(pair);
}

// A pair steps only when its first anchor is drawn, so its rate does not depend on how many it has.
int SegmentSampler::sweep(Random& random) {
  int work = length(anchors_);
  for (int draw = 0; draw < length(anchors_); ++draw) {
    const int anchor = random.below(length(anchors_));
    const auto [one, other] = pairOf(anchors_[anchor]);
    if (one == other || hasAnchorBefore({one, other}, anchor)) continue;
    step({one == kNone ? emptyIdentity() : one, other}, random);
    work += length(merged_);
  }
  return work;
}

Labelling SegmentSampler::labelling() const {
  Labelling labelling = identity_;
  for (int& identity : labelling) {
    if (identity == kNone || isNobody(identity)) {
      identity = counts_.names;
    } else if (identity >= firstAnonymous_) {
      identity = counts_.names + 1 + members_[identity][0];
    }
  }
  return labelling;
}

}  // namespace permsphere
