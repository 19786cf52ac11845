#include "model.hpp"
#include "permsphere/mending/mend.hpp"
#include "permsphere/review/proofreader.hpp"

namespace permsphere::bindings {
namespace {

/// Makes a Result with a function of the options, which src/js/recording/pipeline.js lays out. An empty model is to be
/// fitted. It takes the recording over.
template <class Result, Result (*kStart)(Recording, const MendOptions&)>
Result withOptions(Recording& recording, Indices labels, int groups, Indices known, bool isComplete, Numbers model,
                   Indices rows, std::span<const float> values, int parts, std::span<const float> points,
                   Indices classes, int objectCount, bool anonymous) {
  const MendOptions options{.names = {asTexts(labels), groups, asNames(known), isComplete},
                            .model = givenModel(recording, model),
                            .cues = {{rows, values}, {parts, points}, classes},
                            .objectCount = objectCount,
                            .anonymous = anonymous};
  return kStart(std::move(recording), options);
}

void sendResult(const Answers& answers, const Model& model, int anonymous, bool usesAppearance) {
  send(answers.identity);
  send(answers.confidence);
  send(model);
  send(std::array{anonymous, static_cast<int>(usesAppearance)});
}

void mendOnce(Recording recording, const MendOptions& options) {
  const Mending mended = mend(std::move(recording), options, {}, hostProgress());
  send(mended.names);
  sendResult(mended.answers, mended.model, mended.anonymous, mended.usesAppearance);
}

std::unique_ptr<Proofreader> createReview(Recording recording, const MendOptions& options) {
  return std::make_unique<Proofreader>(std::move(recording), options, hostProgress());
}

void names(const Proofreader& review) { send(review.names()); }

/// `given` and `ruledOut` hold a row and an identity for each correction.
void applyFeedback(Proofreader& review, Indices added, Indices labels, Indices given, Indices skipped,
                   Indices ruledOut) {
  Feedback feedback{asNames(added), asTexts(labels), {}, {skipped.begin(), skipped.end()}};
  for (; !given.empty(); given = given.subspan(2)) feedback.given.push_back({given[0], given[1]});
  for (; !ruledOut.empty(); ruledOut = ruledOut.subspan(2)) feedback.ruledOut.push_back({ruledOut[0], ruledOut[1]});
  review.applyFeedback(feedback);
}

std::unique_ptr<Mender::State> mark(const Proofreader& review) {
  return std::make_unique<Mender::State>(review.state());
}

void revert(Proofreader& review, Mender::State& marked) { review.revert(std::move(marked)); }

void question(const Proofreader& review) {
  const auto [row, worth] = review.question();
  send(std::array{static_cast<double>(row), worth});
}

void chances(const Proofreader& review, int row) { send(review.chances(row)); }
void examples(const Proofreader& review, int row) { send(review.examples(row)); }
double expectedErrors(const Proofreader& review) { return review.expectedErrors(); }
bool settle(Proofreader& review) { return review.settle(hostProgress()); }

/// Returns the number of anonymous identities.
int identities(const Proofreader& review) {
  send(review.answers().identity);
  return review.anonymous();
}

void result(const Proofreader& review) {
  sendResult(review.answers(), review.model(), review.anonymous(), review.usesAppearance());
}

}  // namespace

EMSCRIPTEN_BINDINGS(mending) {
  const emscripten::class_<Proofreader> handle("Review");
  const emscripten::class_<Mender::State> markHandle("ReviewState");
  expose<withOptions<void, mendOnce>>("mend");
  expose<withOptions<std::unique_ptr<Proofreader>, createReview>>("reviewCreate");
  expose<names>("reviewNames");
  expose<applyFeedback>("reviewApplyFeedback");
  expose<mark>("reviewMark");
  expose<revert>("reviewRevert");
  expose<question>("reviewQuestion");
  expose<chances>("reviewChances");
  expose<examples>("reviewExamples");
  expose<expectedErrors>("reviewExpectedErrors");
  expose<settle>("reviewSettle");
  expose<identities>("reviewIdentities");
  expose<result>("reviewResult");
}

}  // namespace permsphere::bindings
