#pragma once

#include "permsphere/linking/link_odds.hpp"
#include "permsphere/review/feedback.hpp"

namespace permsphere {

/// A run of pieces that is taken to be one object for certain. It may pass from one track to another.
struct Segment {
  int firstPiece;
  int lastPiece;
  /// The linker gave it no identity.
  bool isNobody;
  /// The identity that a person gave it, as in a Correction, if they did.
  std::optional<int> given = {};
  std::vector<int> ruledOut = {};
  ClassRatios labels = {};
};

/// A Linkage cut into segments, at the links that are in doubt and wherever answers call for a cut.
///
/// A piece is a tracklet, or a part of one that has an answer: each row that was answered is a piece of its own.
struct Segments {
  Segments(const Paths& paths, const Linkage& linkage, const LinkOdds& odds, const Feedback& feedback, float firmLead);

  [[nodiscard]] int count() const { return length(all); }

  std::vector<Tracklet> pieces;
  std::vector<int> trackletOfPiece;
  std::vector<int> segmentOfPiece;
  std::vector<int> pieceOfPoint;
  /// In the order of their first frames.
  std::vector<Segment> all;
  /// The frames and the number of rows of each, as a tracklet has them. One that is false is nobody unless it is named.
  std::vector<Tracklet> spans;
};

}  // namespace permsphere
