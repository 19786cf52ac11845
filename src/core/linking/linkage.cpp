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
  for (int at = 0; at < length(agreeing); ++at) {
    const float share = std::max(agreeing[at], 0.0F) / std::max(counted[at], kLeastShare);
    agreeing[at] = std::pow(std::min(share, 1.0F), confidencePower);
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
    const auto& [first, last, firstFrame, lastFrame, isFalse] = tracklets[at];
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
