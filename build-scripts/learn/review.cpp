/// Learns the ReviewModel from the clips of footage and scenes, writes it as C++, and prints the scores.
#include <iomanip>
#include <sstream>

#include "permsphere/review/link_review.hpp"
#include "search.hpp"

namespace permsphere::learn {
namespace {

/// The error is taken after each of these numbers of questions.
constexpr std::array kCounts{5, 10, 20, 30};
/// A wrong expectation of the error counts for this share of an error of that size.
constexpr double kCalibrationWeight = 0.3;

struct Outcome {
  std::array<double, kCounts.size()> errors{};
  std::array<double, kCounts.size()> expected{};
};

/// Answers from the truth, and skips where there is none. The review itself never sees the truth.
Outcome review(const Trial& trial, const ReviewSettings& settings) {
  const std::vector<Row>& rows = trial.clip->rows;
  LinkReview review(recordingOf(rows), {}, {}, trial.clip->embeddingsFrom(trial.source), {}, kNone,
                    {settings, settings});
  Feedback feedback;
  std::map<double, int> nameOf;
  Outcome outcome;
  for (int asked = 0, at = 0; at < length(kCounts); ++at) {
    for (; asked < kCounts[at]; ++asked) {
      const int row = review.question().row;
      if (row == kNone) break;
      if (rows[row].truth < 0) {
        feedback.skipped.push_back(row);
      } else {
        feedback.given.push_back({row, nameOf.try_emplace(rows[row].truth, length(nameOf)).first->second});
        feedback.names.resize(nameOf.size());
      }
      review.applyFeedback(feedback);
    }
    outcome.errors[at] = 1 - scoreOf(rows, review.answers()).idf1;
    outcome.expected[at] = review.expectedErrors() / length(rows);
  }
  return outcome;
}

/// The mean outcome for each kind of trial.
std::map<std::string, Outcome> meansOf(std::span<const Trial> trials, const ReviewSettings& settings) {
  std::vector<Outcome> outcomes(trials.size());
  inParallel(length(trials), [&](int at) { outcomes[at] = review(trials[at], settings); });
  std::map<std::string, Outcome> means;
  for (int at = 0; at < length(trials); ++at) {
    const auto isAlike = [&](const Trial& other) { return other.kind() == trials[at].kind(); };
    const auto count = static_cast<double>(std::count_if(trials.begin(), trials.end(), isAlike));
    for (int k = 0; k < length(kCounts); ++k) {
      means[trials[at].kind()].errors[k] += outcomes[at].errors[k] / count;
      means[trials[at].kind()].expected[k] += outcomes[at].expected[k] / count;
    }
  }
  return means;
}

/// Errors count by their logarithms, so that the kind that leaves the most does not decide for all.
double lossOf(const std::map<std::string, Outcome>& means) {
  double loss = 0;
  for (const auto& [kind, mean] : means) {
    for (int k = 0; k < length(kCounts); ++k) {
      loss += std::log(mean.errors[k]) + kCalibrationWeight * std::abs(std::log(mean.expected[k] / mean.errors[k]));
    }
  }
  return loss;
}

using S = ReviewSettings;
template <float S::*kMember>
float* field(S& settings) {
  return &(settings.*kMember);
}

/// Searches from this power of the odds, prints the scores, and writes the settings in the order of their fields.
void learnFrom(std::span<const Trial> trials, double power, std::ostream& out) {
  constexpr int kGenerations = 3;
  // One review's error is noisy, so the best quarter must be large enough to average that out.
  constexpr int kPopulation = 20;
  const std::vector<RangeIn<S>> ranges{
      {field<&S::power>, true, power, 0.15},        {field<&S::returnPower>, true, 0.75, 0.12},
      {field<&S::returnOdds>, false, 2.8, 0.5},     {field<&S::returnSlope>, false, 0.75, 0.25},
      {field<&S::firmLead>, true, 4.4, 0.1},        {field<&S::unnamedShare>, true, 0.3, 0.3},
      {field<&S::margin>, true, 0.22, 0.3},         {field<&S::clarityPower>, true, 0.7, 0.3},
      {field<&S::confidencePower>, true, 1.2, 0.2}, {field<&S::overlapDoubt>, true, 0.03, 0.3}};
  S settings{};
  minimise(ranges, kGenerations, kPopulation, settings, [&](const auto&) { return lossOf(meansOf(trials, settings)); });
  out << "    {" << std::setprecision(3);
  for (const RangeIn<S>& range : ranges) out << *range.in(settings) << ", ";
  out << "},\n";
  for (const auto& [kind, mean] : meansOf(trials, settings)) {
    std::cout << kind << ':' << std::fixed << std::setprecision(3);
    for (int k = 0; k < length(kCounts); ++k) std::cout << ' ' << mean.errors[k] << " (" << mean.expected[k] << ')';
    std::cout << '\n';
  }
}

void learn(const std::filesystem::path& folder, const std::filesystem::path& output) {
  constexpr double kMotionPower = 1;
  constexpr double kAppearancePower = 1.5;
  const std::vector<Clip> clips = readClips(folder);
  std::vector<Trial> byMotion;
  std::vector<Trial> withAppearance;
  for (const Clip& clip : clips) {
    if (clip.folder != "footage" && clip.folder != "scenes") continue;
    byMotion.push_back({&clip, ""});
    for (const auto& [source, vectors] : clip.vectors) withAppearance.push_back({&clip, source});
  }
  std::cout << "The mean error after 5, 10, 20 and 30 questions, and in brackets what the review expects.\n";
  std::ostringstream settings;
  learnFrom(byMotion, kMotionPower, settings);
  learnFrom(withAppearance, kAppearancePower, settings);
  std::ofstream(output) << "// Generated by `npm run learn -- review`; do not edit.\n"
                        << "#include \"permsphere/review/review_settings.hpp\"\n\n"
                        << "// clang-format off\nconst permsphere::ReviewModel permsphere::kLearntReviewModel = {\n"
                        << settings.str() << "};\n";
}

}  // namespace
}  // namespace permsphere::learn

int main(int count, char** arguments) {
  return permsphere::learn::runLearner(count, arguments, permsphere::learn::learn);
}
