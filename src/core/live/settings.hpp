#pragma once

namespace permsphere {

/// How boxes are matched to tracks. Lengths are in sizes of the object, and times in usual steps of the feed.
struct MatchSettings {
  /// The Kalman filter's variances, over that of a measurement: of a step's change in place and in velocity, and of a
  /// new track's velocity.
  float placeNoise;
  float speedNoise;
  float firstSpeed;
  /// The share of its velocity that a lost track keeps in each step.
  float coasting;
  /// The share of a change in a box's size that its track follows.
  float sizeGain;
  /// The share of the movement that all boxes have in common which is expected again in the next step.
  float cameraCarry;
  /// A miss is measured against the box's own width and height at 0, and against their mean at 1.
  float roundness;

  /// A miss has Student's distribution. Its variance is the first of these, plus the second times the square of the
  /// feed's usual miss, times the filter's variance.
  float leastVariance;
  float missVariance;
  float freedom;
  float tailPower;
  /// The weights of a change in height and in width, beside a miss in place.
  float heightWeight;
  float widthWeight;
  /// The log odds of a match, against a new track, start from `matchOdds`. The others weigh: the log of the variance,
  /// the boxes' overlap, having been lost, the log of the time lost, the track's age, and the log of the box's score.
  float matchOdds;
  float varianceWeight;
  float overlapWeight;
  float lostCost;
  float gapWeight;
  float ageWeight;
  float scoreWeight;
  /// For a lost track, these weigh how far inside the scene it was lost and the box is found.
  float lostInsideWeight;
  float foundInsideWeight;
  /// A lost track is kept for so many steps, or for `keepPerRow` for each row that it had.
  float keepSteps;
  float keepPerRow;
  /// A rival match becomes an exchange with odds of `rivalOdds` times its own, to this power.
  float rivalOdds;
  float rivalPower;
};

/// What the user's own track ids are worth, as log odds.
struct GivenIdSettings {
  /// For a box with the id that a track had in the last step, or before it was lost, and against one with another.
  float keptOdds;
  float resumedOdds;
  float changedCost;
  /// The first two grow by this times the doubt about the track. A tracker that knows its objects by sight puts its
  /// ids right after a meeting, which looks like a swap.
  float doubtOdds;
  /// A tracker guesses where its objects meet, so only this share of those counts against an exchange.
  float sureShare;
};

/// How appearance is weighed.
struct LookSettings {
  /// Each dimension is divided by its variance along a track, to this power.
  float whiteningPower;
  /// The views over which an identity's appearance fades, and with how many it counts for half.
  float memoryViews;
  float fewViews;
  /// A cosine says nothing at this share of the way from that of two objects to that of one. The share falls by
  /// `absentShare` for an identity that has been out of view for long.
  float neutralShare;
  float absentShare;
  /// A log ratio counts in full up to about this, and only by its logarithm beyond.
  float robustScale;
  /// A view counts by the share of its box that no other covers, to this power. A box that is further back covers
  /// `behindShare` as much as one in front.
  float clearPower;
  float behindShare;
  /// The power of the likelihood ratio in the filter, in the first view of a track, and in matching.
  float power;
  float firstPower;
  float matchPower;
  /// The probability that a track slides onto an object that is out of view, in each step.
  float driftRate;
  /// The odds of a return, where appearance can then confirm it.
  float returnOdds;
  /// A new identity learns no appearance for so many steps, while it may yet prove to be an old one.
  float trialSteps;
  /// An identity learns from a view in proportion to this power of the belief in it.
  float beliefPower;
};

/// Who a new track may be.
struct ReturnSettings {
  /// The odds of an identity that is out of view, against a new one.
  float odds;
  /// They fall by these powers of the objects that have come since, and of the distance from where it left.
  float newcomerPower;
  float distancePower;
  /// An identity with so many rows has half of those odds.
  float fewRows;
};

/// How a belief becomes a confidence.
struct SurenessSettings {
  /// The powers of the belief in the identity, without appearance and with it.
  float blindPower;
  float seenPower;
  /// An identity that begins while others are out of view may be one of them. These weigh that, likewise.
  float blindNovelty;
  float seenNovelty;
};

/// All that `npm run learn -- live` learns.
struct LiveSettings {
  MatchSettings match;
  GivenIdSettings given;
  LookSettings look;
  ReturnSettings returns;
  SurenessSettings sureness;
};

// Its initialiser is constant, which the linter cannot see from here.
extern const LiveSettings kLearntLiveSettings;  // NOLINT(bugprone-dynamic-static-initializers)

}  // namespace permsphere
