#pragma once

#include "permsphere/naming/naming.hpp"
#include "permsphere/review/questions.hpp"
#include "permsphere/review/segment_sampler.hpp"

namespace permsphere {

/// What a Proofreader is to named identities, this is to anonymous ones. It starts from the Linker's result, cuts that
/// into segments where it is in doubt, and joins those anew after each change. Its identities are the names, and after
/// them the anonymous ones. A call that fails or is cancelled changes nothing.
class LinkReview {
 public:
  /// All that corrections change. A copy is a point to `revert` to.
  struct State {
    Feedback feedback;
    Segments segments;
    /// Of the segments. Its tracklets are their spans.
    Linkage linkage = {};
    /// The rows that an answer about each segment is expected to mend.
    std::vector<double> worth = {};
  };

  /// Finds the names and the model of the readings, if there are any, as `identify` does. `objects` is as in
  /// `Linker::link`.
  LinkReview(Recording recording, const KnownNames& knownNames, const std::optional<Model>& model,
             const Embeddings& embeddings, const Progress& progress = {}, int objects = kNone,
             const ReviewModel& learnt = kLearntReviewModel);

  /// The names before any correction.
  [[nodiscard]] const Names& names() const { return found_.first.names; }
  [[nodiscard]] const Model& model() const { return found_.second; }
  [[nodiscard]] bool usesAppearance() const { return linker_.usesAppearance(); }

  /// Replaces all earlier corrections.
  void applyFeedback(const Feedback& feedback);

  [[nodiscard]] const State& state() const { return state_; }
  void revert(State&& earlier) noexcept { state_ = std::move(earlier); }

  [[nodiscard]] Answers answers() const;
  [[nodiscard]] double expectedErrors() const;

  /// A clear row of the segment whose answer should mend the most rows. While a roster has names that nobody bears, it
  /// also asks who the anonymous objects are.
  [[nodiscard]] Question question();

  /// The probability that a row is each identity, then that it is nobody, and last that it is an object of its own.
  [[nodiscard]] std::vector<double> chances(int row);

  /// For each identity, a row that is surely it and is easy to see, or kNone. It is `row` itself if the identity has
  /// no other segment.
  [[nodiscard]] std::vector<int> examples(int row);

 private:
  [[nodiscard]] State stateFor(const Feedback& feedback, bool isSampled);
  /// Before any answer the result is the linker's, so the samples are drawn only once a question needs them.
  void sample();
  [[nodiscard]] int pieceOf(int row) const;
  [[nodiscard]] double confidenceOf(int piece) const;
  /// The middle row of a piece, and from 0 to 1 how easy its object is to see there.
  [[nodiscard]] std::pair<int, double> viewOf(int piece) const;

  /// For each identity, the rows that a name would mend. Only a roster with names to spare calls for that.
  [[nodiscard]] std::vector<double> rowsToName() const;

  Recording recording_;
  bool hasRoster_;
  int objects_;
  std::pair<Naming, Model> found_;
  Linker linker_;
  ReviewSettings settings_;
  /// The result before any correction, with the samples that runs start from.
  Linkage first_;
  LinkOdds odds_;
  State state_;
};

}  // namespace permsphere
