#include "permsphere/linking/link_odds.hpp"

namespace permsphere {
namespace {

std::vector<int> previousOfSameIdentity(Indices identities) {
  std::map<int, int> last;
  std::vector<int> previous(identities.size(), kNone);
  for (int at = 0; at < length(identities); ++at) {
    if (identities[at] != kNone)
      previous[at] = std::exchange(last.try_emplace(identities[at], kNone).first->second, at);
  }
  return previous;
}

}  // namespace

LinkOdds::LinkOdds(const Linker& linker, const Linkage& linkage, const Names& names, const Model& model,
                   const Progress& progress)
    : links_(linker.linksOf(linkage.tracklets, progress.stage(0, 0.1))),
      readings_(linker.recording_, linker.paths_, links_->tracklets, names, model, {}, progress.stage(0.1, 0.9)),
      sources_(linker, links_->tracklets, readings_.evidence(/*withLabels=*/false)),
      sampler_(*links_, sources_.all, linker.settings(), sources_.returns),
      previous_(previousOfSameIdentity(linkage.identity)),
      next_(previous_.size(), kNone) {
  sampler_.adopt(previous_);
  sampler_.learnTrust();
  std::vector<bool> isDisputed(previous_.size());
  for (const std::vector<int>& sample : linkage.samples) {
    const std::vector<int> previous = previousOfSameIdentity(sample);
    for (int at = 0; at < length(previous); ++at) isDisputed[at] = isDisputed[at] || previous[at] != previous_[at];
    progress.spend(length(previous));
  }
  const std::vector<int> trackletOf = trackletOfPoints(links_->tracklets);
  for (int at = 0; at < length(previous_); ++at) {
    const int first = links_->tracklets[at].first;
    if (linkage.identity[at] == kNone && !linker.paths_.isFirst(first)) {
      previous_[at] = linkage.identity[trackletOf[first - 1]] == kNone ? trackletOf[first - 1] : kNone;
    }
    if (previous_[at] != kNone) next_[previous_[at]] = at;
  }
  float returns = 1;
  float newcomers = 1;
  for (int at = 0; at < length(previous_); ++at) {
    const bool isNobody = linkage.identity[at] == kNone;
    leads_.push_back(isNobody ? -Links::kNegligible : (isDisputed[at] ? 0 : leadOf(at)));
    if (isNobody) continue;
    newcomers += previous_[at] == kNone ? 1 : 0;
    returns += previous_[at] == kNone ? 0 : std::pow(returnShare(previous_[at], at), 4.0F);
  }
  logReturnOdds_ = std::log(returns / newcomers);
}

void LinkOdds::adopt(Indices identities) { sampler_.adopt(previousOfSameIdentity(identities)); }

float LinkOdds::returnShare(int earlier, int later) const {
  // A link across a gap of this many frames counts half as a return.
  constexpr float kReturnFrames = 10;
  const auto gap = static_cast<float>(links_->tracklets[later].firstFrame - links_->tracklets[earlier].lastFrame - 1);
  return gap / (gap + kReturnFrames);
}

float LinkOdds::between(int earlier, int later) const {
  return earlier == kNone || later == kNone ? 0 : sampler_.oddsWithReturns(earlier, later);
}

float LinkOdds::leadOf(int later) const {
  const int own = previous_[later];
  if (own == kNone) return 0;
  const auto& tracklets = links_->tracklets;
  float rival = 0;
  for (const Links::Link& link : links_->into(later)) {
    const int rest = next_[link.earlier];
    if (link.earlier == own || (rest != kNone && tracklets[rest].firstFrame <= tracklets[own].lastFrame)) continue;
    rival = std::max(rival,
                     between(link.earlier, later) + std::max(0.0F, between(own, rest)) - between(link.earlier, rest));
  }
  for (const int other : links_->after(own)) {
    if (previous_[other] == kNone) rival = std::max(rival, between(own, other));
  }
  return between(own, later) - rival;
}

}  // namespace permsphere
