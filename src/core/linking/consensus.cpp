#include "permsphere/linking/consensus.hpp"

#include "permsphere/common/pair_weights.hpp"

namespace permsphere {
namespace {

/// Gives each tracklet the identity that most samples give it, of those that are free. That of `reference` starts
/// ahead by the margin, and wins a tie.
Labelling voted(std::span<const Tracklet> tracklets, std::span<const Labelling> samples, const Labelling& reference,
                int names, float margin) {
  const int count = length(tracklets);
  std::vector<Labelling> renamed;
  for (const Labelling& sample : samples) renamed.push_back(aligned(tracklets, sample, reference, names));
  PairWeights votes;
  for (int at = 0; at < count; ++at) {
    votes.add(at, reference[at], 0.5 + margin * static_cast<float>(samples.size()));
    for (const Labelling& sample : renamed) votes.add(at, sample[at], 1);
  }
  Labelling chosen(count, kNone);
  Occupancy occupancy;
  for (const auto& [at, identity] : votes.ranked()) {
    if (chosen[at] != kNone || !occupancy.isFree(identity, tracklets[at])) continue;
    chosen[at] = identity;
    if (identity != names - 1) occupancy.take(identity, tracklets[at]);
  }
  std::vector<int> firstOf(names + 2 * count, kNone);
  for (int at = 0; at < count; ++at) {
    int& identity = chosen[at];
    if (identity >= names && firstOf[identity] == kNone) firstOf[identity] = at;
    if (identity == kNone || identity >= names) identity = names + (identity == kNone ? at : firstOf[identity]);
  }
  return chosen;
}

}  // namespace

bool Occupancy::isFree(int identity, const Tracklet& tracklet) const {
  auto before = spans_.upper_bound({identity, tracklet.lastFrame});
  return before == spans_.begin() || (--before)->first.first != identity || before->second < tracklet.firstFrame;
}

void Occupancy::take(int identity, const Tracklet& tracklet) {
  spans_[{identity, tracklet.firstFrame}] = tracklet.lastFrame;
}

Labelling aligned(std::span<const Tracklet> tracklets, Labelling labelling, const Labelling& reference, int names) {
  const int count = length(tracklets);
  PairWeights shared;
  for (int at = 0; at < count; ++at) {
    if (std::min(labelling[at], reference[at]) >= names) shared.add(labelling[at], reference[at], tracklets[at].rows());
  }
  std::vector<int> partner(names + count, kNone);
  std::vector<bool> isTaken(names + count);
  for (const auto& [own, other] : shared.ranked()) {
    if (partner[own] != kNone || isTaken[other]) continue;
    partner[own] = other;
    isTaken[other] = true;
  }
  for (int& identity : labelling) {
    if (identity >= names) identity = partner[identity] == kNone ? identity + count : partner[identity];
  }
  return labelling;
}

const Labelling& nearestSample(std::span<const Tracklet> tracklets, std::span<const Labelling> samples,
                               const Labelling& reference, int names) {
  std::vector<int> agreeing;
  for (const Labelling& sample : samples) {
    const Labelling renamed = aligned(tracklets, sample, reference, names);
    int& rows = agreeing.emplace_back();
    for (int at = 0; at < length(tracklets); ++at) rows += renamed[at] == reference[at] ? tracklets[at].rows() : 0;
  }
  return samples[std::max_element(agreeing.begin(), agreeing.end()) - agreeing.begin()];
}

void improveByVoting(std::span<const Tracklet> tracklets, std::span<const Labelling> samples, int names, float margin,
                     Labelling& labelling) {
  // The first round joins each stretch to the longest of its object, and the second what that has brought within reach.
  constexpr int kRounds = 2;
  for (int round = 0; round < kRounds; ++round) labelling = voted(tracklets, samples, labelling, names, margin);
}

}  // namespace permsphere
