#include "permsphere/linking/object_count.hpp"

namespace permsphere {

std::vector<int> rankIdentities(std::span<const Tracklet> tracklets, const Labelling& labelling, Indices certain,
                                int names, int nobody) {
  struct Support {
    bool isCertain = false;
    bool isName = false;
    int rows = 0;

    [[nodiscard]] auto key() const { return std::tie(isCertain, isName, rows); }
  };
  std::map<int, Support> supportOf;
  for (int at = 0; at < length(tracklets); ++at) {
    if (labelling[at] == nobody) continue;
    Support& support = supportOf[labelling[at]];
    support.isCertain = support.isCertain || (!certain.empty() && certain[at] != kNone);
    support.isName = labelling[at] < names;
    support.rows += tracklets[at].rows();
  }
  std::vector<int> ranked;
  ranked.reserve(supportOf.size());
  for (const auto& [identity, _] : supportOf) ranked.push_back(identity);
  std::stable_sort(ranked.begin(), ranked.end(), [&](int a, int b) { return supportOf[a].key() > supportOf[b].key(); });
  return ranked;
}

std::vector<bool> surplusPoints(const Recording& recording, const Paths& paths, std::span<const Tracklet> tracklets,
                                const Labelling& labelling, Indices ranked, int objects) {
  std::map<int, std::vector<Tracklet>> trackletsOf;
  for (int at = 0; at < length(tracklets); ++at) trackletsOf[labelling[at]].push_back(tracklets[at]);
  std::vector<bool> isSurplus(paths.points.size(), true);
  std::vector<int> taken(recording.frames());
  for (const int identity : ranked) {
    std::vector<int> fitting;
    int rows = 0;
    for (const Tracklet& tracklet : trackletsOf[identity]) {
      rows += tracklet.rows();
      for (int point = tracklet.first; point <= tracklet.last; ++point) {
        if (taken[paths.points[point].frame] < objects) fitting.push_back(point);
      }
    }
    if (2 * length(fitting) < rows) continue;
    for (const int point : fitting) {
      isSurplus[point] = false;
      ++taken[paths.points[point].frame];
    }
  }
  return isSurplus;
}

}  // namespace permsphere
