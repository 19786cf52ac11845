#pragma once

namespace permsphere {

/// How the linker's doubts are weighed, by the filter and in choosing questions.
struct DoubtSettings {
  /// The power of the odds of a link.
  float power;
  /// The same for a link across a long gap, and the log odds that are then added to it.
  float returnPower;
  float returnOdds;
  /// Those rise by this many times the log odds that a visit is a return, as the linker found them in this recording.
  float returnSlope;
  /// The log odds that are added for a track passing to an object that has no other.
  float breakOdds;
  /// As in LinkTrust, unless the readings say otherwise.
  float trust;

  /// In choosing questions, the share of the samples that agree is raised to this power.
  float agreementPower;
  /// A doubt between two anonymous objects takes two answers to settle, so the first counts for this share of it.
  float firstAnswerShare;
  /// Naming an anonymous object whose path has doubts is worth this share of its rows, though no sample dissents.
  float pathShare;
  /// The worth of a question is multiplied by this power of how easy its object is to see.
  float clarityPower;
};

/// All that `npm run learn -- review` learns.
struct DoubtModel {
  DoubtSettings byMotion;
  DoubtSettings withAppearance;
};

// Its initialiser is constant, which the linter cannot see from here.
extern const DoubtModel kLearntDoubtModel;  // NOLINT(bugprone-dynamic-static-initializers)

}  // namespace permsphere
