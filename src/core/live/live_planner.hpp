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

  /// How many boxes follow a track from the step before. Of those, how many miss it by more than is usual, and how many
  /// are close. Of the close ones, how many keep the user's id and how many change it.
  struct Misses {
    int count = 0;
    int larger = 0;
    int close = 0;
    int kept = 0;
    int changed = 0;
  };

  /// It also lists each miss along each axis.
  Misses missesOf(const Matcher::Problem& problem, Indices trackOf);
  [[nodiscard]] Shift findJerk(const Matcher::Problem& problem) const;
  Indices matchWithCamera(const Matcher::Problem& problem, LiveTracks& state);

  Matcher matcher_;
  std::vector<Spot> spots_;
  std::vector<double> across_;
  std::vector<double> down_;
};

}  // namespace permsphere
