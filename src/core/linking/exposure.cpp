#include "permsphere/linking/exposure.hpp"

namespace permsphere {
namespace {

/// The log odds of a link by its positions, velocities and poses alone, whatever the tracker made of it.
float blindOdds(const Survey& survey, const Links& links, int earlier, int later) {
  const auto& [paths, kinematics] = std::tie(survey.paths, survey.kinematics);
  const auto [from, to] = std::pair(links.tracklets[earlier].last, links.tracklets[later].first);
  const auto [reach, error] = kinematics.forecast(paths.timeOf(to) - paths.timeOf(from));
  const Offset moved = kinematics.position(to) - kinematics.position(from);
  const float miss =
      (moved - kinematics.velocity(from, -1) * reach).norm() + (moved - kinematics.velocity(to, 1) * reach).norm();
  return links.logRatio(earlier, later) - miss / (2 * error * paths.points[to].size());
}

void addBlindMeetings(const Survey& survey, const Links& links, const Linkage& linkage,
                      std::span<Linkage::Exposure> exposures) {
  const std::vector<int>& objectOf = linkage.objectOfTracklet;
  std::vector<int> previous(objectOf.size(), kNone);
  std::vector<int> next = previous;
  std::vector<int> last(linkage.objects, kNone);
  for (int at = 0; at < length(objectOf); ++at) {
    if (objectOf[at] < linkage.objects) previous[at] = std::exchange(last[objectOf[at]], at);
    if (previous[at] != kNone) next[previous[at]] = at;
  }
  for (int later = 0; later < length(objectOf); ++later) {
    const int former = previous[later];
    const Tracklet& own = links.tracklets[later];
    const bool isMeeting = own.isAfterGap || survey.paths.points[own.first].isTouching();
    if (former == kNone || !isMeeting) continue;
    for (const Links::Link& link : links.into(later)) {
      const int rest = next[link.earlier];
      if (rest <= later) continue;
      const float swapped = blindOdds(survey, links, link.earlier, later) + blindOdds(survey, links, former, rest);
      const float kept = blindOdds(survey, links, former, later) + blindOdds(survey, links, link.earlier, rest);
      if (std::isnan(swapped - kept)) continue;
      for (const int one : {later, rest})
        exposures[objectOf[one]].blindMeetings += std::exp(std::min(0.0F, swapped - kept));
    }
  }
}

}  // namespace

std::vector<Linkage::Exposure> exposuresOf(const Survey& survey, const Links& links, const Linkage& linkage,
                                           float trust) {
  std::vector<Linkage::Exposure> exposures(linkage.objects);
  addBlindMeetings(survey, links, linkage, exposures);
  if (!survey.census.isArena()) return exposures;
  for (const auto& [frame, doubt] : linkage.doubts) {
    if (doubt.second == kNone) continue;
    // An exchange departs from two tracks. The root allows for odds that were learnt on other animals.
    const float odds = std::sqrt(doubt.odds) * std::exp(trust);
    for (const int object : {doubt.first, doubt.second}) exposures[object].doubts += odds / (1 + odds);
  }
  return exposures;
}

}  // namespace permsphere
