#pragma once

#include "permsphere/live/gallery.hpp"
#include "permsphere/live/live_planner.hpp"
#include "permsphere/tracking/estimator.hpp"
#include "permsphere/tracking/update.hpp"

namespace permsphere {

/// An identity that a live feed has shown, or may yet show. Times are in usual steps.
struct LiveIdentity {
  /// Identities are numbered from 1 as they are first given to a box. Until then it is 0.
  double number = 0;
  double rows = 0;
  /// When it was last seen, or for one that has not been, when it was first considered.
  double time = 0;
  /// Where that was, and how many objects had come by then.
  Spot spot{};
  double comers = 0;
  /// The odds that it is an earlier object, beyond what the belief says.
  double novelty = 0;
  /// Otherwise its column is spare.
  bool isUsed = false;
  /// The name that it last had, or kNone, and whether a person gave it.
  int name = kNone;
  bool isConfirmed = false;
};

/// Finds who there is in a live feed, from the past alone.
///
/// The LivePlanner follows the boxes, and its near misses are the filter's exchanges. The belief has a column for each
/// identity, and appearance is its evidence. The identities that have been gone longest give up their columns.
class Follower {
 public:
  /// With the gallery's, this is all that a follower knows.
  struct State {
    LiveTracks motion;
    std::vector<LiveIdentity> identities;
    Belief belief;
    /// The slot of each sighting in the last frame.
    std::vector<int> rows;
    double time = 0;
    /// How many identities have been given to a box, and how many of those have lasted.
    double shown = 0;
    double comers = 0;
  };

  explicit Follower(const LiveSettings& settings = kLearntLiveSettings) : settings_(&settings) {}
  Follower(State state, Gallery::State looks);

  /// For each sighting, the column of its identity and the confidence. They are valid until the next step. A step that
  /// is refused, or runs out of memory, changes nothing.
  std::span<const Answer> step(const Detections& detections);

  /// A person has said who a sighting of the last frame is, so its identity is no longer in doubt.
  void confirm(int sighting, int name);
  void rename(int column, int name);

  /// Goes back to what it knew before, which it takes over. This allocates nothing.
  void revert(State& state, Gallery::State& looks) noexcept;

  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] const Gallery::State& looks() const { return gallery_.state; }
  /// Those of the last step.
  [[nodiscard]] std::span<const Exchange> exchanges() const { return plan_.exchanges; }
  [[nodiscard]] const LiveTrack& trackOf(int sighting) const { return state_.motion.tracks[state_.rows[sighting]]; }

 private:
  void prepare(const Detections& detections);
  void freeColumns(int wanted);
  [[nodiscard]] float returnOdds(const LiveIdentity& identity, const LiveTrack& track) const;
  [[nodiscard]] float absenceOf(int column) const;
  void open(int sighting);
  void weighLooks();
  void answer();
  [[nodiscard]] int leftOver(int slot) const;
  void learnLooks();

  const LiveSettings* settings_ = &kLearntLiveSettings;
  State state_;
  Gallery gallery_;

  LivePlanner planner_;
  LiveTracks next_;
  double steps_ = 0;
  Plan plan_;
  Evidence evidence_;
  Update update_;
  Estimator estimator_;
  std::vector<float> weights_;
  std::vector<int> columns_;
  std::vector<Answer> answers_;
};

}  // namespace permsphere
