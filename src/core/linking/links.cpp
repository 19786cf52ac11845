#include "permsphere/linking/links.hpp"

#include <numeric>

namespace permsphere {

Links::Links(const Paths& paths, const Kinematics& kinematics, std::vector<Tracklet> cut, const LinkNetwork& network,
             const Progress& progress)
    : tracklets(std::move(cut)),
      previousInTrack(tracklets.size(), kNone),
      firstLink_(tracklets.size() + 1),
      firstFollower_(firstLink_) {
  // The log odds that a track with no position at all keeps to its object.
  constexpr float kUnplacedOdds = 8;
  const auto add = [&](int earlier, int later, const LinkFeatures& features) {
    const bool isOwn = tracklets[earlier].last + 1 == tracklets[later].first && !paths.isFirst(tracklets[later].first);
    if (isOwn) previousInTrack[later] = earlier;
    float logOdds = network.logOdds(features);
    if (!std::isfinite(logOdds)) logOdds = isOwn ? kUnplacedOdds : kNegligible;
    if (logOdds <= kNegligible) return;
    links_.push_back({earlier, std::min(logOdds, -kNegligible)});
    ++firstLink_[later + 1];
    ++firstFollower_[earlier];
  };
  forEachPlausibleLink(paths, kinematics, tracklets, add, progress);
  std::partial_sum(firstLink_.begin(), firstLink_.end(), firstLink_.begin());
  std::partial_sum(firstFollower_.begin(), firstFollower_.end(), firstFollower_.begin());
  followers_.resize(links_.size());
  for (int later = 0; later < length(tracklets); ++later) {
    for (const Link& link : into(later)) followers_[--firstFollower_[link.earlier]] = later;
  }
  for (const Tracklet& tracklet : tracklets) {
    starts_.push_back({kinematics.position(tracklet.first), paths.points[tracklet.first].size()});
    ends_.push_back({kinematics.position(tracklet.last), paths.points[tracklet.last].size()});
  }
}

float Links::distance(int earlier, int later) const {
  const auto& [from, to] = std::tie(ends_[earlier], starts_[later]);
  const float sizes = (to.position - from.position).norm() * 2 / (from.size + to.size);
  return std::isfinite(sizes) ? sizes : 0;
}

}  // namespace permsphere
