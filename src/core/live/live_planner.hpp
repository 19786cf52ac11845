#pragma once

#include "permsphere/live/matcher.hpp"

namespace permsphere {

/// All that the geometry of a live feed remembers between frames. Each track's slot in the belief is its index.
struct LiveTracks {
  Feed feed;
  std::vector<LiveTrack> tracks;
  double begun = 0;
};

/// Follows boxes that need have no track, and writes what that does to identities as a Plan. Reuses its memory.
class LivePlanner {
 public:
  /// Moves `state` on to this frame. Returns the usual steps since the last.
  double plan(const Detections& detections, const LiveSettings& settings, const LookOdds& lookOdds, LiveTracks& state,
              Plan& plan);

 private:
  struct Shift {
    double x = 0;
    double y = 0;
  };

  [[nodiscard]] Shift sharedMiss(const Matcher::Problem& problem, Indices trackOf);
  [[nodiscard]] Shift findJerk(const Matcher::Problem& problem, Indices trackOf) const;
  Indices matchWithCamera(const Matcher::Problem& problem, LiveTracks& state);

  Matcher matcher_;
  std::vector<Spot> spots_;
  std::vector<double> across_;
  std::vector<double> down_;
};

}  // namespace permsphere
