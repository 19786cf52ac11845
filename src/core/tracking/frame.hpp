#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "permsphere/tracking/model.hpp"

namespace permsphere {

// A recording holds millions of the next two. WebAssembly loads from any address, so there they go without padding.
#ifdef __wasm__
#pragma pack(push, 4)
#endif

/// A track seen in a frame. One whose position is NaN is near no other.
struct Sighting {
  int track;
  double x;
  double y;
  /// Of its box, if both are above 0. The position is then the middle of the bottom edge, with y downwards.
  float width = 0;
  float height = 0;
};

/// Evidence that a sighting carries an identity. Several in a row for one sighting are a classifier's scores.
struct Reading {
  int sighting;
  int identity;
  /// The reader's confidence: NaN for none, and 1 for certain.
  double confidence = kNaN;
  /// In place of the identity, the text that was read: an index into the labels of the tracker's Names, and past
  /// those into the frame's `strays`.
  int label = kNone;
};

#ifdef __wasm__
#pragma pack(pop)
#endif

/// Evidence that a sighting is in a group.
struct GroupReading {
  int sighting;
  int group;
};

/// The probability that two sightings have exchanged identities since the frame before.
struct Swap {
  int first;
  int second;
  double probability;
};

/// A place where the linker may have gone wrong: from this frame on, each of two tracks may follow the other's object.
/// Either may be out of view, and the second is kNone for an object that has no track.
struct Doubt {
  int first;
  int second;
  /// Against the tracks being right.
  float odds;
};

/// The confidence that a false detection is nobody. Nine in ten of those found in real trackers' output are.
inline constexpr double kFalseDetectionConfidence = 0.9;

/// What was seen at one moment. No track may be sighted twice, and readings follow the order of the sightings.
struct Frame {
  std::span<const Sighting> sightings;
  std::span<const Reading> readings;
  /// The time since the frame before, in frames.
  double elapsed = 1;
  /// When given, these take the place of swaps by distance.
  std::optional<std::span<const Swap>> swaps = std::nullopt;
  std::span<const GroupReading> groups = {};
  /// Texts that were read, and are not among the tracker's labels.
  std::span<const std::u32string> strays = {};
  /// The sightings that are of no object, such as a duplicate of another, in rising order. None of them has a reading.
  Indices falseDetections = {};
  /// In a recording, the last frame of each track, and the index of this one. A live tracker cannot know them.
  Indices lastFrames = {};
  int index = 0;
  /// Set if each track is an object that the linker found. These say what else may have happened. Those of one `first`
  /// track come together, and are rivals of one another.
  std::optional<std::span<const Doubt>> doubts = std::nullopt;

  [[nodiscard]] bool isSeenLater(int track) const { return !lastFrames.empty() && lastFrames[track] > index; }

  [[nodiscard]] bool isFalse(int sighting) const {
    return std::binary_search(falseDetections.begin(), falseDetections.end(), sighting);
  }
};

/// The identity of a sighting, kNone if unnamed, and the probability that this is right.
struct Answer {
  int identity;
  double confidence;
};

}  // namespace permsphere
