#pragma once

#include "permsphere/common/progress.hpp"
#include "permsphere/tracking/echoes.hpp"
#include "permsphere/tracking/evidence.hpp"
#include "permsphere/tracking/frame.hpp"
#include "permsphere/tracking/names.hpp"
#include "permsphere/tracking/plan.hpp"

namespace permsphere {

/// All that the reader remembers between frames.
struct ReaderState {
  /// Frames since the first.
  double time = 0;
  Echoes labels = {};
  Echoes groups = {};

  /// Whether one of the regular removals of faded urns falls in the next so many frames.
  [[nodiscard]] bool isDueWithin(double frames) const;
};

/// The log odds of a confidence. One beyond 0.01 or 0.99 says no more than those do.
double logOddsOf(double confidence);

/// The probability that a fresh label is right, given the reader's confidence in it or NaN.
double chanceOfRight(double confidence, const Model& model);

/// Turns readings into likelihoods. It never sees a position.
///
/// A fresh reading of identity j is label l with probability C(l | j): its own label, a near miss, another name, or
/// any text. With e the odds of an echo, P(l | j) = (C(l | j) + e·same) / (1 + e·all); see Echoes.
class Reader {
 public:
  explicit Reader(Names names) : names_(std::move(names)), resemblances_(names_.labels().size()) {}

  [[nodiscard]] const Names& names() const { return names_; }

  /// Moves `recollection` on to this frame, and writes the likelihood of its readings for the slots of `plan`.
  void read(const Frame& frame, const Plan& plan, const Model& model, ReaderState& readerState, Evidence& evidence,
            const Progress& progress = {});

 private:
  class Pass;

  Names names_;
  /// Of each label, worked out when it is first read.
  std::vector<std::optional<Names::Resemblance>> resemblances_;
};

}  // namespace permsphere
