#include "permsphere/linking/linkage.hpp"

#include <algorithm>
#include <cmath>

namespace permsphere {

std::vector<float> Linkage::confidences(const std::vector<bool>& isSettled) const {
  std::vector<float> agreeing(objectOfTracklet.size(), 1);
  std::vector<float> counted = agreeing;
  for (const auto& [tracklet, object, share] : dissent) {
    agreeing[tracklet] -= share;
    if (object != kNone && !isSettled.empty() && isSettled[object]) counted[tracklet] -= share;
  }
  // Below this, no sample is left to go by.
  constexpr float kLeastShare = 1e-3F;
  const auto open = static_cast<float>(
      objects - std::count(isSettled.begin(), isSettled.begin() + std::min(objects, length(isSettled)), true));
  const float openShare = std::max(0.0F, open - 1) / static_cast<float>(std::max(1, objects - 1));
  const float byChance = 1 / static_cast<float>(std::max(2, objects));
  std::vector<float> exposed(objects);
  for (int object = 0; object < length(exposures); ++object) {
    // The first blind meeting costs the most, as later ones can only spoil what it has left.
    constexpr float kFirstMeeting = 4;
    const Exposure& met = exposures[object];
    exposed[object] = openShare * (weights.doubts * std::log1p(met.doubts) +
                                   weights.blindMeetings * std::log1p(kFirstMeeting * met.blindMeetings));
  }
  for (int at = 0; at < length(agreeing); ++at) {
    const float share = std::max(agreeing[at], 0.0F) / std::max(counted[at], kLeastShare);
    const int object = objectOfTracklet[at];
    const float doubt = weights.dissent * std::max(0.0F, 1 - share) + (object < objects ? exposed[object] : 0);
    agreeing[at] = std::lerp(byChance, 1.0F, std::exp(-doubt));
  }
  return agreeing;
}

Linkage linkageOf(const Paths& paths, std::span<const Tracklet> tracklets, const Labelling& result,
                  std::span<const Labelling> samples) {
  Linkage linkage{.trackletOfRow = std::vector<int>(paths.points.size())};
  std::vector<int> objectOf(kFirstObject + 2 * tracklets.size(), kNone);
  for (const int identity : result) {
    if (identity != kNoObject && objectOf[identity] == kNone) objectOf[identity] = linkage.objects++;
  }
  std::map<int, int> falseTracks;
  for (int at = 0; at < length(tracklets); ++at) {
    const auto [first, last] = std::pair(tracklets[at].first, tracklets[at].last);
    for (int point = first; point <= last; ++point) linkage.trackletOfRow[paths.points[point].row] = at;
    linkage.objectOfTracklet.push_back(
        result[at] != kNoObject
            ? objectOf[result[at]]
            : linkage.objects + falseTracks.try_emplace(paths.points[first].track, length(falseTracks)).first->second);
  }
  std::vector<Labelling> renamed;
  for (const Labelling& sample : samples) renamed.push_back(aligned(tracklets, sample, result));
  for (int at = 0; at < length(tracklets); ++at) {
    std::map<int, int> votes;
    for (const Labelling& sample : renamed) {
      if (sample[at] != result[at]) ++votes[objectOf[sample[at]]];
    }
    for (const auto& [object, count] : votes) {
      linkage.dissent.push_back({at, object, static_cast<float>(count) / static_cast<float>(samples.size())});
    }
  }
  return linkage;
}

}  // namespace permsphere
