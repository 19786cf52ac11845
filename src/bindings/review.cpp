#include "model.hpp"
#include "permsphere/review/link_review.hpp"
#include "permsphere/review/proofreader.hpp"

namespace permsphere::bindings {
namespace {

/// Takes the recording over. An empty model is to be fitted.
std::unique_ptr<Proofreader> createReview(Recording& recording, Indices labels, int groups, Indices known,
                                          bool isComplete, Numbers model) {
  const auto given = givenModel(recording, model);
  return std::make_unique<Proofreader>(
      std::move(recording), KnownNames{asTexts(labels), groups, asNames(known), isComplete}, given, hostProgress());
}

std::unique_ptr<LinkReview> createLinked(Recording& recording, Indices labels, int groups, Indices known,
                                         bool isComplete, Numbers model, Indices rows, std::span<const float> values,
                                         int objects) {
  const auto given = givenModel(recording, model);
  return std::make_unique<LinkReview>(std::move(recording),
                                      KnownNames{asTexts(labels), groups, asNames(known), isComplete}, given,
                                      Embeddings{rows, values}, hostProgress(), objects);
}

/// What the two kinds of review have in common.
template <class Review>
struct Common {
  using State = typename Review::State;

  static void names(const Review& review) { send(review.names()); }

  /// `given` and `ruledOut` hold a row and an identity for each correction.
  static void applyFeedback(Review& review, Indices added, Indices labels, Indices given, Indices skipped,
                            Indices ruledOut) {
    Feedback feedback{asNames(added), asTexts(labels), {}, {skipped.begin(), skipped.end()}};
    for (; !given.empty(); given = given.subspan(2)) feedback.given.push_back({given[0], given[1]});
    for (; !ruledOut.empty(); ruledOut = ruledOut.subspan(2)) feedback.ruledOut.push_back({ruledOut[0], ruledOut[1]});
    review.applyFeedback(feedback);
  }

  static std::unique_ptr<State> mark(const Review& review) { return std::make_unique<State>(review.state()); }
  static void revert(Review& review, State& marked) { review.revert(std::move(marked)); }

  static void question(Review& review) {
    const auto [row, worth] = review.question();
    send(std::array{static_cast<double>(row), worth});
  }

  static void chances(Review& review, int row) { send(review.chances(row)); }
  static double expectedErrors(const Review& review) { return review.expectedErrors(); }

  static void sendResult(const Review& review) {
    const Answers& answers = review.answers();
    send(answers.identity);
    send(answers.confidence);
    send(review.model());
  }

  static void exposeAs(const std::string& kind) {
    const emscripten::class_<Review> handle((kind + "Handle").c_str());
    const emscripten::class_<State> markHandle((kind + "State").c_str());
    expose<names>((kind + "Names").c_str());
    expose<applyFeedback>((kind + "ApplyFeedback").c_str());
    expose<mark>((kind + "Mark").c_str());
    expose<revert>((kind + "Revert").c_str());
    expose<question>((kind + "Question").c_str());
    expose<chances>((kind + "Chances").c_str());
    expose<expectedErrors>((kind + "ExpectedErrors").c_str());
  }
};

void result(Proofreader& proofreader, bool isDraft) {
  if (!isDraft) proofreader.settle(hostProgress());
  Common<Proofreader>::sendResult(proofreader);
}

/// Returns the number of anonymous identities.
int linkedResult(const LinkReview& review) {
  Common<LinkReview>::sendResult(review);
  return review.state().linkage.anonymous;
}

void examples(LinkReview& review, int row) { send(review.examples(row)); }
bool usesAppearance(const LinkReview& review) { return review.usesAppearance(); }

}  // namespace

EMSCRIPTEN_BINDINGS(review) {
  Common<Proofreader>::exposeAs("review");
  expose<createReview>("reviewCreate");
  expose<result>("reviewResult");
  Common<LinkReview>::exposeAs("linkReview");
  expose<createLinked>("linkReviewCreate");
  expose<linkedResult>("linkReviewResult");
  expose<examples>("linkReviewExamples");
  expose<usesAppearance>("linkReviewUsesAppearance");
}

}  // namespace permsphere::bindings
