#pragma once

#include "permsphere/live/follower.hpp"
#include "permsphere/tracking/identity_tracker.hpp"

namespace permsphere {

/// Who a sighting is.
struct LiveAnswer {
  /// One of the names, or kNone.
  int name;
  /// The numbers of its identity and of its track, from 1. They are 0 if there was no need to follow it.
  double object;
  double track;
  double confidence;
};

/// The names that have been clearly likely for someone. No other is given, so that none is handed out at random.
struct EarnedNames {
  /// For each name, 1 or 0.
  std::vector<int> isEarned = {};

  /// Takes in what the filter says of a frame. A name is earned where it was read, or by elimination if no sighting is
  /// left without one.
  void note(std::span<const Reading> readings, std::span<const Answer> named);

  [[nodiscard]] bool has(int name) const { return name != kNone && isEarned[name] != 0; }
};

/// Says who is who in a live feed. The Follower finds who there is, and an IdentityTracker gives those their names.
///
///     LiveTracker tracker;
///     for (const LiveAnswer& answer : tracker.step({boxes})) …
///
/// Names go with the user's tracks while those are all that is known. Once a box has come with no track, or with an
/// appearance, they go with the follower's identities.
class LiveTracker {
 public:
  struct Options {
    /// Objects with no name are to have identities.
    bool anonymous = true;
    /// The names are those that happen to have been given, so none is found by elimination.
    bool isRosterOpen = true;
    bool namesFollowObjects = false;
    EarnedNames earned = {};
  };

  LiveTracker() : LiveTracker(IdentityTracker(0, usualModel()), {}) {}
  LiveTracker(IdentityTracker namer, Options options, Follower follower = Follower());

  /// An answer for each sighting, valid until the next step. A sighting's track may be kNone. `scores` and `looks` are
  /// as in Detections. A step that is refused, or runs out of memory, changes nothing.
  std::span<const LiveAnswer> step(const Frame& frame, std::span<const float> scores = {},
                                   std::span<const float> looks = {});

  /// Takes a longer list of names, which starts with the present ones.
  void addNames(Names names);

  /// The follower's belief about the identities that have been given to a box, which are listed in `columns` in the
  /// order of their numbers.
  [[nodiscard]] Belief objectBelief(std::vector<int>& columns) const;

  [[nodiscard]] const IdentityTracker& namer() const { return namer_; }
  [[nodiscard]] const Follower& follower() const { return follower_; }
  [[nodiscard]] const Options& options() const { return options_; }

 private:
  std::span<const Answer> nameObjects(const Frame& frame, std::span<const Answer> objects);
  [[nodiscard]] bool isRead() const { return !namer_.filterState().readerState.labels.urns.empty(); }
  void takeCorrections(const Frame& frame, std::span<const Answer> named);
  [[nodiscard]] LiveAnswer answerFor(int sighting, const Answer& object, const Answer& named);

  IdentityTracker namer_;
  Options options_;
  Follower follower_;
  /// What the follower knew before a step in which the names may yet fail.
  std::pair<Follower::State, Gallery::State> before_;
  std::vector<Sighting> sightings_;
  std::vector<int> sightingOfSlot_;
  std::vector<Swap> swaps_;
  std::vector<LiveAnswer> answers_;
};

}  // namespace permsphere
