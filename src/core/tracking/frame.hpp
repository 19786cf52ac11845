#pragma once

#include <optional>

#include "permsphere/common/types.hpp"

namespace permsphere {

/// How identities get lost, and how far readings can be trusted. Rates are probabilities a frame.
struct Model {
  /// The probability that a reading names a wrong identity.
  double misreadRate = 0.2;
  /// Two tracks at distance d swap with probability swapRate·exp(−d² / 2·swapDistance²).
  double swapRate = 0.1;
  double swapDistance = 1;
  /// The probability that a track slides onto an object that no track was following.
  double driftRate = 0.0005;
};

/// A track seen in a frame. One whose position is NaN is near no other.
struct Sighting {
  int track;
  double x;
  double y;
};

/// Evidence that a sighting carries an identity. Several in a row for one sighting are a classifier's scores.
struct Reading {
  int sighting;
  int identity;
  /// The probability that this is right: NaN for the model's 1 − misreadRate, and 1 for certain.
  double confidence = kNaN;
};

/// The probability that two sightings have exchanged identities since the frame before.
struct Swap {
  int first;
  int second;
  double probability;
};

/// What was seen at one moment. No track may be sighted twice.
struct Frame {
  std::span<const Sighting> sightings;
  std::span<const Reading> readings;
  /// The time since the frame before, in frames.
  double elapsed = 1;
  /// When given, these take the place of swaps by distance.
  std::optional<std::span<const Swap>> swaps = std::nullopt;
};

/// The identity of a sighting, kNone if unnamed, and the probability that this is right.
struct Answer {
  int identity;
  double confidence;
};

}  // namespace permsphere
