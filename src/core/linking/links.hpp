#pragma once

#include "permsphere/linking/kinematics.hpp"
#include "permsphere/linking/settings.hpp"

namespace permsphere {

/// Tracklets, with what motion says of which follows which.
struct Links {
  /// Links with lower log odds than this are dropped, and none has higher than its negative.
  static constexpr float kNegligible = -16;

  struct Link {
    int earlier;
    float logOdds;
  };

  Links(const Survey& survey, std::vector<Tracklet> cut, const LinkNetwork& network, PointEvidence evidence = {},
        const Progress& progress = {});

  /// The plausible links into a tracklet.
  [[nodiscard]] std::span<const Link> into(int later) const {
    return std::span(links_).subspan(firstLink_[later], firstLink_[later + 1] - firstLink_[later]);
  }

  /// The tracklets that plausibly follow one.
  [[nodiscard]] Indices after(int earlier) const {
    return Indices(followers_).subspan(firstFollower_[earlier], firstFollower_[earlier + 1] - firstFollower_[earlier]);
  }

  /// Whether the tracker itself made this link.
  [[nodiscard]] bool isTrackers(int earlier, int later) const { return previousInTrack[later] == earlier; }

  /// The log ratio of the evidence for any link. A plausible link has it in its odds already.
  [[nodiscard]] float logRatio(int earlier, int later) const {
    return evidence_ ? evidence_(tracklets[earlier].last, tracklets[later].first) : 0;
  }

  /// From the end of one tracklet to the start of another, in sizes of the object. It is 0 if either has no position.
  [[nodiscard]] float distance(int earlier, int later) const;

  std::vector<Tracklet> tracklets;
  std::vector<int> previousInTrack;

 private:
  /// Where a tracklet begins or ends, less the camera's movement, and the size of its object there.
  struct End {
    Offset position;
    float size;
  };

  PointEvidence evidence_;
  std::vector<End> starts_;
  std::vector<End> ends_;
  std::vector<Link> links_;
  std::vector<int> firstLink_;
  std::vector<int> followers_;
  std::vector<int> firstFollower_;
};

}  // namespace permsphere
