#include "permsphere/mending/mend.hpp"
#include "permsphere/review/proofreader.hpp"
#include "support.hpp"

namespace permsphere::testing {
namespace {

/// Four tracks that weave through one another, with nothing read.
Recording weaving(int frames) {
  std::vector<double> time;
  std::vector<int> track;
  std::vector<double> x;
  std::vector<double> y;
  for (int row = 0; row < 4 * frames; ++row) {
    const int frame = row / 4;
    time.push_back(frame);
    track.push_back(row % 4);
    x.push_back(10 * std::sin(0.01 * frame * (1 + 0.3 * track.back()) + track.back()));
    y.push_back(track.back());
  }
  return {Columns{time, track, x, y}, 0};
}

}  // namespace

TEST_CASE("following a change stretch by stretch gives what smoothing anew gives") {
  const Model model{.swapRate = 0.01, .swapDistance = 1, .driftRate = 1e-5};
  Proofreader anew(weaving(1000), {}, model);
  Proofreader followed(weaving(1000), {.model = model, .budget = 1});
  const std::vector<Feedback> steps{
      {{{0}}, {U"A"}, {{2000, 0}}},
      {{{0}, {1}}, {U"A", U"B"}, {{2000, 0}, {41, 1}, {3902, kNone}, {3000, 1}}},
      {{{0}}, {U"B"}, {{41, 0}, {3902, kNone}}},
  };
  const auto difference = [&] {
    double total = 0;
    for (int row = 0; row < 4000; ++row)
      total += std::abs(anew.answers().confidence[row] - followed.answers().confidence[row]);
    return total / 4000;
  };
  for (const Feedback& feedback : steps) {
    anew.applyFeedback(feedback);
    followed.applyFeedback(feedback);
    CHECK(difference() > 0.02);
    followed.settle();
    CHECK(difference() < 0.005);
    const int identity = anew.answers().identity[41];
    if (identity != kNone)
      CHECK(followed.chances(41)[identity] == doctest::Approx(anew.answers().confidence[41]).epsilon(0.01));
  }
}

TEST_CASE("a proofreader that is given no answer has the result of mend, and one answer moves no row") {
  const Mending mended = mend(weaving(400));
  Proofreader proofreader(weaving(400));
  CHECK(proofreader.answers().identity == mended.answers.identity);
  CHECK(proofreader.answers().confidence == mended.answers.confidence);
  proofreader.applyFeedback({{{0}}, {U"A"}, {{801, 0}}});
  for (int row = 0; row < 1600; ++row) {
    const bool isTogether = mended.answers.identity[row] == mended.answers.identity[801];
    REQUIRE((proofreader.answers().identity[row] == 0) == isTogether);
  }
}

}  // namespace permsphere::testing
