#include "permsphere/linking/links.hpp"

#include <numeric>

namespace permsphere {

Links::Links(const Survey& survey, std::vector<Tracklet> cut, const LinkNetwork& network, PointEvidence evidence,
             const Progress& progress)
    : tracklets(std::move(cut)),
      previousInTrack(tracklets.size(), kNone),
      evidence_(std::move(evidence)),
      firstLink_(tracklets.size() + 1),
      firstFollower_(firstLink_) {
  // The log odds that a track with no position at all keeps to its object.
  constexpr float kUnplacedOdds = 8;
  const Paths& paths = survey.paths;
  const auto add = [&](int earlier, int later, const LinkFeatures& features) {
    const bool isOwn = tracklets[earlier].last + 1 == tracklets[later].first && !paths.isFirst(tracklets[later].first);
    if (isOwn) previousInTrack[later] = earlier;
    float logOdds = network.logOdds(features) + logRatio(earlier, later);
    if (!std::isfinite(logOdds)) logOdds = isOwn ? kUnplacedOdds : kNegligible;
    if (logOdds <= kNegligible) return;
    links_.push_back({earlier, std::min(logOdds, -kNegligible)});
    ++firstLink_[later + 1];
    ++firstFollower_[earlier];
  };
  forEachPlausibleLink(survey, tracklets, add, progress);
  std::partial_sum(firstLink_.begin(), firstLink_.end(), firstLink_.begin());
  std::partial_sum(firstFollower_.begin(), firstFollower_.end(), firstFollower_.begin());
  followers_.resize(links_.size());
  for (int later = 0; later < length(tracklets); ++later) {
    for (const Link& link : into(later)) followers_[--firstFollower_[link.earlier]] = later;
  }
  for (const Tracklet& tracklet : tracklets) {
    starts_.push_back({survey.kinematics.position(tracklet.first), paths.points[tracklet.first].size()});
    ends_.push_back({survey.kinematics.position(tracklet.last), paths.points[tracklet.last].size()});
  }
}

float Links::distance(int earlier, int later) const {
  const auto& [from, to] = std::tie(ends_[earlier], starts_[later]);
  const float sizes = (to.position - from.position).norm() * 2 / (from.size + to.size);
  return std::isfinite(sizes) ? sizes : 0;
}

}  // namespace permsphere
