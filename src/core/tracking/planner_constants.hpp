#pragma once

namespace permsphere {

/// What real trackers have in common. `npm run learn -- tracker` learns these, and no recording's fit changes them.
/// Times are in frames, lengths in swap distances, and odds on the scale of LostObjectDensity.
struct PlannerConstants {
  /// The usual values of the Model's fields of these names.
  double driftRate;
  double boxSwapRate;
  double boxSwapDistance;
  double joltPower;
  double slideRate;

  /// How much of a box's height counts as its width does, and the weight of a relative difference in height.
  double aspect;
  double depthWeight;
  /// The share of an unexpected step that goes into the velocity.
  double velocityGain;
  /// What is added to the jolts of a pair, in usual jolts, so that calm tracks may swap too.
  double calmJolts;
  /// The weight of a track's own jolt when it slides onto a lost object.
  double slideJoltWeight;

  /// A lost object coasts to a halt within this many frames' travel.
  double coastFrames;
  /// The variance of its place just after the loss.
  double blur;
  /// That grows with the square of the absence, by a squared speed: this much, and these shares of the usual and its
  /// own.
  double restingSpeed;
  double usualSpeedWeight;
  double ownSpeedWeight;
  /// After this long the variance grows only as a random walk's does.
  double wanderFrames;
  /// The variance of its depth doubles in this time.
  double depthFrames;
  /// The odds that it returns at all fall as 1 + absence / `fadeFrames`, to the power of −`fadePower`.
  double fadeFrames;
  double fadePower;

  /// The odds of an object that has no slot, and the factor on them once every known object has its own.
  double newcomerOdds;
  double crowdedFactor;
  /// The odds of a lost object however far away, half of which it has after `anywhereFrames`.
  double anywhereOdds;
  double anywhereFrames;
  /// A track that returns favours the object that it left: by this factor, and with these odds at any distance.
  double sameTrackFactor;
  double sameTrackOdds;
  /// The factor on the odds that another track takes up a lost object whose own track is known to come back.
  double returningFactor;
};

// An object, so that a Model can be constexpr. Its initialiser is constant, which the linter cannot see from here.
extern const PlannerConstants kLearntPlannerConstants;  // NOLINT(bugprone-dynamic-static-initializers)

}  // namespace permsphere
