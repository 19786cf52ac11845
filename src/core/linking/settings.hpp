#pragma once

#include "permsphere/appearance/appearance.hpp"
#include "permsphere/linking/link_network.hpp"

namespace permsphere {

/// The log of a confidence falls by these times each cause of doubt.
struct ConfidenceWeights {
  /// The share of the samples that give the row to another object. They share the model's mistakes, so it is above 1.
  float dissent;
  /// The logarithms of 1 plus each part of the Exposure of its object.
  float doubts;
  float blindMeetings;
};

/// How chains are sampled, and how the samples become a result.
struct SamplingSettings {
  /// The log odds that are added to a link which the tracker made itself.
  float trackerOdds;
  /// The errors that a usual tracker is found to make, for each time that a track begins or comes back.
  float usualErrorRate;
  /// Chains are drawn in proportion to their odds to the power of one over this.
  float temperature;
  /// A tracklet changes identity only if the new one leads by this share of the samples. Doubt alone moves no rows.
  float margin;
  ConfidenceWeights confidence;
};

/// How appearance is weighed against motion. Times are in frames.
struct AppearanceWeights {
  /// The rows of one track within this time count as one view of its object.
  float viewFrames;
  /// The dimension of the sphere on which appearance is taken to lie.
  float dimension;
  /// Over a long time an object's mean direction keeps all but this share, and half of that loss takes `fadeFrames`.
  float fadeShare;
  float fadeFrames;
  /// The power of the likelihood, as views are less independent than is assumed.
  float power;
  /// A log ratio against a link counts in full up to about this, and only by its logarithm beyond. An object that
  /// turns, or walks into shade, is not to be cut in two.
  float robustScale;
  /// The log odds that an object comes back where motion does not expect it. They fall by `newcomerSlope` times the
  /// logarithm of the objects that first appeared in its absence, so that a passer-by is not taken for an earlier one.
  float returnOdds;
  float newcomerSlope;
  /// They also fall by this times the logarithm of the distance from where it left.
  float distanceSlope;
  /// The sum of a chain's views is shortened to the length of so many as each is added, so that early ones fade.
  float overallViews;
  /// The share of that sum's resultant length that holds on another visit, and the power of the likelihood there.
  float overallShare;
  float overallPower;
  /// A few views share their pose and their background. With so many, the square of that share is halved.
  float fewViews;
  /// The weight of the overall means against the latest views, as odds, in a link from one frame to the next.
  float overallOdds;
};

/// All that `npm run learn -- linker` learns.
struct LinkModel {
  SamplingSettings byMotion;
  SamplingSettings withAppearance;
  AppearanceSettings appearance;
  AppearanceWeights weights;
  LinkNetwork network;
};

const LinkModel& learntLinkModel();

}  // namespace permsphere
