#pragma once

#include <array>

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
    float logOdds;
    bool isLost;
  };

  /// For four tracks: where each is expected, from `origin_`, the weights of a squared miss along each axis, the
  /// weighted miss below which it may be matched, and 1 more than the user's id for it.
  struct Gates {
    std::array<float, 4> x;
    std::array<float, 4> y;
    std::array<float, 4> perAcross;
    std::array<float, 4> perDown;
    std::array<float, 4> limit;
    std::array<int, 4> given;
  };

  struct Pair {
    int track;
    float logOdds;
    /// The same with less trust in the user's ids, for the exchanges.
    float waryLogOdds = 0;
  };

  void forecast(const Problem& problem);
  void listPairs(const Problem& problem, int sighting);
  [[nodiscard]] float logOddsOf(const Problem& problem, int sighting, int track, float miss) const;
  void addPair(const Problem& problem, int sighting, int track, float logOdds);
  void assign(int tracks);
  [[nodiscard]] std::span<const Pair> pairsOf(int sighting) const;
  /// It is 0 if there is no such pair.
  [[nodiscard]] float waryLogOddsOf(int sighting, int track) const;

  std::vector<Forecast> forecasts_;
  std::vector<Gates> gates_;
  Spot origin_{};
  /// The weight of a squared change in size.
  float perSize_ = 0;
  /// The log odds of the user's ids are multiplied by this.
  float givenWorth_ = 1;

  std::vector<Pair> pairs_;
  std::vector<int> firstPair_;
  Matching matching_;
  std::vector<double> costs_;
  std::vector<int> trackOf_;
  std::vector<float> held_;
};

}  // namespace permsphere
