#pragma once

#include "permsphere/assignment/matching.hpp"
#include "permsphere/live/live_track.hpp"
#include "permsphere/tracking/plan.hpp"

namespace permsphere {

/// The log odds that appearance adds to a sighting being an identity. It may be empty.
using LookOdds = std::function<float(int sighting, int identity)>;

/// Matches the boxes of one frame to tracks, and keeps the odds of the matches that nearly won. Reuses its memory.
class Matcher {
 public:
  struct Problem {
    const Detections& detections;
    std::span<const Spot> spots;
    std::span<const LiveTrack> tracks;
    const Feed& feed;
    /// The usual steps since the last frame. A track that has been absent for longer is lost.
    double steps;
    const LiveSettings& settings;
    const LookOdds& lookOdds;
  };

  /// The track of each sighting, or kNone. It is valid until the next call.
  Indices match(const Problem& problem);

  /// Adds an exchange for each rival of the last matching. `slots` has a slot for every sighting, and each track's
  /// slot is its index.
  void addExchanges(Indices slots, const MatchSettings& settings, std::vector<Exchange>& exchanges) const;

 private:
  /// What all the pairs of one track have in common.
  struct Forecast {
    /// One over the variance of a miss along each axis, and of a change in size.
    float perAcross;
    float perDown;
    float perSize;
    float logOdds;
    bool isLost;
  };

  struct Pair {
    int track;
    float logOdds;
    /// The same with less trust in the user's ids, for the exchanges.
    float waryLogOdds = 0;
  };

  void forecast(const Problem& problem);
  void listPairs(const Problem& problem, int sighting);
  [[nodiscard]] float logOddsOf(const Problem& problem, int sighting, int track) const;
  [[nodiscard]] float logOddsOfIds(const Problem& problem, int given, int track) const;
  void assign(int tracks);
  [[nodiscard]] std::span<const Pair> pairsOf(int sighting) const;
  /// It is 0 if there is no such pair.
  [[nodiscard]] float waryLogOddsOf(int sighting, int track) const;

  std::vector<Forecast> forecasts_;
  /// Where each track is expected, from `origin_`, and the square of how far from there it may be matched. They are
  /// padded to whole vectors.
  std::vector<float> xs_;
  std::vector<float> ys_;
  std::vector<float> reaches_;
  Spot origin_{};
  std::vector<int> givens_;
  /// The log odds of the user's ids are multiplied by this.
  float givenWorth_ = 1;

  std::vector<Pair> pairs_;
  std::vector<int> firstPair_;
  Matching matching_;
  std::vector<double> costs_;
  std::vector<int> trackOf_;
  std::vector<int> sightingOf_;
  std::vector<float> held_;
};

}  // namespace permsphere
