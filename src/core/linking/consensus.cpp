#include "permsphere/linking/consensus.hpp"

#include <algorithm>
#include <numeric>

#include "permsphere/common/pair_weights.hpp"

namespace permsphere {
namespace {

struct VoteResult {
  Labelling labelling;
  /// The votes for the identities that were chosen, each counted for every row of its tracklet.
  double support = 0;
};

/// Gives each tracklet the identity that most samples give it, of those that are free, once all are aligned with
/// `reference`. That of `given` starts ahead by the margin, and wins a tie.
VoteResult voted(std::span<const Tracklet> tracklets, std::span<const Labelling> samples, const Labelling& given,
                 const Labelling& reference, float margin) {
  const int count = length(tracklets);
  const Labelling ahead = aligned(tracklets, given, reference);
  std::vector<Labelling> renamed;
  for (const Labelling& sample : samples) renamed.push_back(aligned(tracklets, sample, reference));
  PairWeights votes;
  for (int at = 0; at < count; ++at) {
    votes.add(at, ahead[at], 0.5 + margin * static_cast<float>(samples.size()));
    for (const Labelling& sample : renamed) votes.add(at, sample[at], 1);
  }
  Labelling chosen(count, kNone);
  double support = 0;
  Occupancy occupancy;
  for (const auto& [at, identity, weight] : votes.ranked()) {
    if (chosen[at] != kNone || !occupancy.isFree(identity, tracklets[at])) continue;
    chosen[at] = identity;
    support += weight * tracklets[at].rows();
    if (identity != kNoObject) occupancy.take(identity, tracklets[at]);
  }
  std::vector<int> firstOf(kFirstObject + 2 * count, kNone);
  for (int at = 0; at < count; ++at) {
    int& identity = chosen[at];
    if (identity >= kFirstObject && firstOf[identity] == kNone) firstOf[identity] = at;
    if (identity == kNone || identity >= kFirstObject)
      identity = kFirstObject + (identity == kNone ? at : firstOf[identity]);
  }
  return {std::move(chosen), support};
}

}  // namespace

Labelling labellingOf(std::span<const Tracklet> tracklets, Indices previous) {
  Labelling labelling(previous.size());
  for (int at = 0; at < length(previous); ++at) {
    labelling[at] = previous[at] == kNone ? kFirstObject + at : labelling[previous[at]];
    if (tracklets[at].isFalse) labelling[at] = kNoObject;
  }
  return labelling;
}

double shareBeyond(int count, std::span<const Tracklet> tracklets, const Labelling& labelling) {
  std::vector<int> rows(kFirstObject + tracklets.size());
  for (int at = 0; at < length(tracklets); ++at)
    rows[labelling[at]] += labelling[at] == kNoObject ? 0 : tracklets[at].rows();
  std::sort(rows.begin(), rows.end(), std::greater());
  const double all = std::accumulate(rows.begin(), rows.end(), 1.0);
  return std::accumulate(rows.begin() + std::min(count, length(rows)), rows.end(), 0.0) / all;
}

bool Occupancy::isFree(int identity, const Tracklet& tracklet) const {
  auto before = spans_.upper_bound({identity, tracklet.lastFrame});
  return before == spans_.begin() || (--before)->first.first != identity || before->second < tracklet.firstFrame;
}

void Occupancy::take(int identity, const Tracklet& tracklet) {
  spans_[{identity, tracklet.firstFrame}] = tracklet.lastFrame;
}

Labelling aligned(std::span<const Tracklet> tracklets, Labelling labelling, const Labelling& reference) {
  const int count = length(tracklets);
  PairWeights shared;
  for (int at = 0; at < count; ++at) {
    if (std::min(labelling[at], reference[at]) >= kFirstObject)
      shared.add(labelling[at], reference[at], tracklets[at].rows());
  }
  std::vector<int> partner(kFirstObject + count, kNone);
  std::vector<bool> isTaken(kFirstObject + count);
  for (const auto& [own, other, _] : shared.ranked()) {
    if (partner[own] != kNone || isTaken[other]) continue;
    partner[own] = other;
    isTaken[other] = true;
  }
  for (int& identity : labelling) {
    if (identity >= kFirstObject) identity = partner[identity] == kNone ? identity + count : partner[identity];
  }
  return labelling;
}

// How the samples are renamed depends on the start. If a swap is in the middle of two tracks, half of them may be
// renamed each way, and no vote from the tracks then mends it. A start from a sample has no such tie.
void improveByVoting(std::span<const Tracklet> tracklets, std::span<const Labelling> samples, float margin,
                     Labelling& labelling, int otherStarts) {
  // The first round joins each stretch to the longest of its object, and the second what that has brought within reach.
  const auto from = [&](const Labelling& start) {
    const VoteResult first = voted(tracklets, samples, labelling, start, margin);
    return voted(tracklets, samples, labelling, first.labelling, margin);
  };
  VoteResult best = from(labelling);
  for (int start = 0; start < otherStarts; ++start) {
    VoteResult other = from(samples[start * length(samples) / otherStarts]);
    if (other.support > best.support) best = std::move(other);
  }
  labelling = std::move(best.labelling);
}

void dropUnlikelyJoins(Indices previousInTrack, std::span<const Labelling> samples, Labelling& labelling) {
  // The tracklets next to a join are often the least sure, so it is judged by so many on either side.
  constexpr int kReach = 8;
  std::map<int, std::vector<int>> chains;
  for (int at = 0; at < length(labelling); ++at) {
    if (labelling[at] != kNoObject) chains[labelling[at]].push_back(at);
  }
  const auto isLikely = [&](int earlier, int later) {
    const auto joins = [&](const Labelling& sample) { return sample[earlier] == sample[later]; };
    return 2 * std::count_if(samples.begin(), samples.end(), joins) >= length(samples);
  };
  for (const auto& [identity, chain] : chains) {
    for (int place = 0, first = 0; place < length(chain); ++place) {
      bool isKept = place == 0 || previousInTrack[chain[place]] != kNone;
      for (int before = place - 1; !isKept && before >= std::max(first, place - kReach); --before) {
        for (int after = place; !isKept && after < std::min(length(chain), place + kReach); ++after)
          isKept = isLikely(chain[before], chain[after]);
      }
      if (!isKept) first = place;
      labelling[chain[place]] = kFirstObject + chain[first];
    }
  }
}

void dropJoinsAcrossCuts(std::span<const Tracklet> tracklets, Indices previousInTrack, float usualInView,
                         Labelling& labelling) {
  // How many more tracks, and joins, lead into each frame than into the one before.
  std::map<int, std::pair<int, int>> changes;
  std::vector<int> last(kFirstObject + tracklets.size(), kNone);
  std::vector<int> previous(tracklets.size(), kNone);
  for (int at = 0; at < length(tracklets); ++at) {
    const Tracklet& own = tracklets[at];
    if (labelling[at] == kNoObject) continue;
    ++changes[1 + (previousInTrack[at] == kNone ? own.firstFrame : tracklets[previousInTrack[at]].lastFrame)].first;
    --changes[1 + own.lastFrame].first;
    previous[at] = std::exchange(last[labelling[at]], at);
    if (previous[at] == kNone) continue;
    ++changes[1 + tracklets[previous[at]].lastFrame].second;
    --changes[1 + own.firstFrame].second;
  }
  std::vector<int> cuts;
  int tracks = 0;
  int joins = 0;
  for (const auto& [frame, change] : changes) {
    tracks += change.first;
    joins += change.second;
    if (tracks == 0 && static_cast<float>(2 * joins) < usualInView) cuts.push_back(frame);
  }
  const auto shotOf = [&](int frame) { return std::upper_bound(cuts.begin(), cuts.end(), frame); };
  for (int at = 0; at < length(tracklets); ++at) {
    if (labelling[at] == kNoObject) continue;
    const bool goesOn =
        previous[at] != kNone && shotOf(tracklets[previous[at]].lastFrame) == shotOf(tracklets[at].firstFrame);
    labelling[at] = goesOn ? labelling[previous[at]] : kFirstObject + at;
  }
}

}  // namespace permsphere
