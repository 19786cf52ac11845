#pragma once

namespace permsphere {

/// How a LinkReview weighs other ways to join the tracklets.
struct ReviewSettings {
  /// The power of the odds of a link.
  float power;
  /// The same for a link across a long gap, and the log odds that are then added to it.
  float returnPower;
  float returnOdds;
  /// Those rise by this many times the log odds that a visit is a return, as the linker found them in this recording.
  float returnSlope;
  /// A link whose log odds lead by more than this is not doubted, unless answers contradict it.
  float firmLead;
  /// An answer about an identity that has no name yet tells nothing until a second one does. It counts for this share.
  float unnamedShare;
  /// A segment changes identity only if the new one leads by this share of the samples.
  float margin;
  /// The worth of a question is multiplied by this power of how easy its object is to see.
  float clarityPower;
  /// The confidence is the share of samples that agree, to this power.
  float confidencePower;
  /// The probability that a row which overlaps another is of that other object, though its track goes on rightly.
  float overlapDoubt;
};

/// All that `npm run learn -- review` learns. Motion alone can be sure of a wrong link, so it needs more doubt.
struct ReviewModel {
  ReviewSettings byMotion;
  ReviewSettings withAppearance;
};

// Its initialiser is constant, which the linter cannot see from here.
extern const ReviewModel kLearntReviewModel;  // NOLINT(bugprone-dynamic-static-initializers)

}  // namespace permsphere
