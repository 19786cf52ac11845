#pragma once

#include "permsphere/data/recording.hpp"
#include "permsphere/tracking/names.hpp"

namespace permsphere {

/// A field of a model on a scale where it may take any value: log odds, a logarithm, or itself.
double unbounded(const Model& model, double Model::*member);

/// The model with one field moved along that scale.
Model shifted(Model model, double Model::*member, double shift);

/// What to expect of the model of a recording, before its readings are weighed.
class Prior {
 public:
  /// A field that is fitted, and how far it usually is from the usual, on its unbounded scale.
  struct Field {
    double Model::*member;
    double width;
  };

  Prior(const Recording& recording, const Names& names);

  /// For points, where the plain model is known to hold. Its misread rate and its rule for swaps are left to be fitted.
  static Prior plain(const Recording& recording, const Names& names);

  /// Those that the readings of this recording can say something about.
  [[nodiscard]] const std::vector<Field>& readerFields() const { return readerFields_; }
  [[nodiscard]] const std::vector<Field>& trackerFields() const { return trackerFields_; }

  [[nodiscard]] const Model& usual() const { return usual_; }
  /// The misread rate of a reader that guesses.
  [[nodiscard]] double chanceMisread() const { return chanceMisread_; }

  /// The mean log odds of the confidences that the reader gives.
  [[nodiscard]] double usualLogOdds() const { return usualLogOdds_; }

  /// The model with each kind of reader: of text, good and poor independent ones, of tags, and one that hardly errs.
  [[nodiscard]] std::vector<Model> readers(const Model& model) const;

  /// The model with each kind of tracker: a real one that errs as often as this one seems to, one that swaps by the
  /// paper's rule, one that hardly ever errs.
  [[nodiscard]] std::array<Model, 3> trackers(const Model& model) const;

  /// The prior rules out a reader of text that mostly misreads it as other names. The readings would favour one, as its
  /// common misreads are among the names until those are found. This moves such a model to the edge of what is allowed.
  [[nodiscard]] Model nearestAllowed(Model model) const;

  /// A reader that repeats itself also errs, at least this often. The readings cannot show it, as a run of misreads
  /// looks just like two swaps.
  [[nodiscard]] double leastMisreadRate(double echoRate) const;

  /// Its tails are heavy: where the readings insist, a field may go far from the usual.
  [[nodiscard]] double logDensity(const Model& model) const;

 private:
  std::vector<Field> readerFields_;
  std::vector<Field> trackerFields_;
  Model usual_ = usualModel();
  double chanceMisread_;
  double usualLogOdds_ = 0;
  double fallibility_ = 1;
  bool isSparse_ = false;
  /// Of each kind of tracker.
  std::array<double, 3> logShares_{0, -3.5, -2};
};

}  // namespace permsphere
