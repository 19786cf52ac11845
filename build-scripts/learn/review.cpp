/// Learns the DoubtModel from the clips of footage and trackers, writes it as C++, and prints the scores.
#include <iomanip>
#include <sstream>

#include "permsphere/review/proofreader.hpp"
#include "search.hpp"

namespace permsphere::learn {
namespace {

/// The error is taken after each of these numbers of questions.
constexpr std::array kCounts{10, 20, 30, 53};
/// A wrong expectation of the error counts for this share of an error of that size.
constexpr double kCalibrationWeight = 0.3;

struct Errors {
  std::array<double, kCounts.size()> errors{};
  std::array<double, kCounts.size()> expected{};
};

/// Answers from the truth, and skips where there is none. The review itself never sees the truth.
Errors review(const Trial& trial, const DoubtSettings& settings) {
  const std::vector<Row>& rows = trial.clip->rows;
  const DoubtModel model{settings, settings};
  Proofreader review(recordingOf(rows), {.cues = trial.clip->cuesFrom(trial.source), .doubting = &model});
  Feedback feedback;
  std::map<double, int> nameOf;
  Errors outcome;
  for (int asked = 0, at = 0; at < length(kCounts); ++at) {
    for (; asked < kCounts[at]; ++asked) {
      const int row = review.question().row;
      if (row == kNone) break;
      if (rows[row].truth < 0) {
        feedback.skipped.push_back(row);
      } else {
        feedback.given.push_back({row, nameOf.try_emplace(rows[row].truth, length(nameOf)).first->second});
        if (feedback.names.size() < nameOf.size()) {
          feedback.names.push_back({length(feedback.labels)});
          feedback.labels.emplace_back(1, static_cast<char32_t>('A' + nameOf.size()));
        }
      }
      review.applyFeedback(feedback);
    }
    outcome.errors[at] = 1 - idf1Of(rows, review.answers().identity);
    outcome.expected[at] = review.expectedErrors() / length(rows);
  }
  return outcome;
}

/// The mean outcome for each kind of trial.
std::map<std::string, Errors> meansOf(std::span<const Trial> trials, const DoubtSettings& settings) {
  std::vector<Errors> outcomes(trials.size());
  inParallel(length(trials), [&](int at) { outcomes[at] = review(trials[at], settings); });
  std::map<std::string, Errors> means;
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
double lossOf(const std::map<std::string, Errors>& means) {
  double loss = 0;
  for (const auto& [kind, mean] : means) {
    for (int k = 0; k < length(kCounts); ++k) {
      loss += std::log(mean.errors[k]) + kCalibrationWeight * std::abs(std::log(mean.expected[k] / mean.errors[k]));
    }
  }
  return loss;
}

using S = DoubtSettings;
template <float S::*kMember>
float* field(S& settings) {
  return &(settings.*kMember);
}

/// Searches from these settings, prints the scores, and writes the settings in the order of their fields.
void learnFrom(std::span<const Trial> trials, const S& start, std::ostream& out) {
  constexpr int kGenerations = 3;
  // One review's error is noisy, so the best quarter must be large enough to average that out.
  constexpr int kPopulation = 20;
  const std::vector<RangeIn<S>> ranges{{field<&S::power>, true, start.power, 0.15},
                                       {field<&S::returnPower>, true, start.returnPower, 0.2},
                                       {field<&S::returnOdds>, false, start.returnOdds, 0.7},
                                       {field<&S::returnSlope>, false, start.returnSlope, 0.25},
                                       {field<&S::breakOdds>, false, start.breakOdds, 1.5},
                                       {field<&S::trust>, true, start.trust, 0.7},
                                       {field<&S::agreementPower>, true, start.agreementPower, 0.3},
                                       {field<&S::firstAnswerShare>, true, start.firstAnswerShare, 0.4},
                                       {field<&S::pathShare>, true, start.pathShare, 0.7},
                                       {field<&S::clarityPower>, true, start.clarityPower, 0.4}};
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
  constexpr S kMotionStart{.power = 1,
                           .returnPower = 1,
                           .returnOdds = 2.2F,
                           .returnSlope = 0.75F,
                           .breakOdds = -5.5F,
                           .trust = 1e3F,
                           .agreementPower = 1.3F,
                           .firstAnswerShare = 0.4F,
                           .pathShare = 0.02F,
                           .clarityPower = 1};
  // Appearance has already weighed the joins that the planner would make, and is too sure of its own.
  S appearanceStart = kMotionStart;
  appearanceStart.trust = 1e5F;
  appearanceStart.power = appearanceStart.returnPower = 0.65F;
  appearanceStart.returnOdds = 0.8F;
  appearanceStart.returnSlope = 0.4F;
  appearanceStart.firstAnswerShare = 0.25F;
  const std::vector<Clip> clips = readClips(folder);
  std::vector<Trial> byMotion;
  std::vector<Trial> withAppearance;
  for (const Clip& clip : clips) {
    if (clip.isTrue || (clip.folder != "footage" && clip.folder != "trackers")) continue;
    byMotion.push_back({&clip, ""});
    for (const std::string& source : clip.offlineSources()) withAppearance.push_back({&clip, source});
  }
  std::cout << "The mean error after 10, 20, 30 and 53 questions, and in brackets what the review expects.\n";
  std::ostringstream settings;
  learnFrom(byMotion, kMotionStart, settings);
  learnFrom(withAppearance, appearanceStart, settings);
  std::ofstream(output) << "// Generated by `npm run learn -- review`; do not edit.\n"
                        << "#include \"permsphere/linking/doubt_settings.hpp\"\n\n"
                        << "// clang-format off\nconst permsphere::DoubtModel permsphere::kLearntDoubtModel = {\n"
                        << settings.str() << "};\n";
}

}  // namespace
}  // namespace permsphere::learn

int main(int count, char** arguments) {
  return permsphere::learn::runLearner(count, arguments, permsphere::learn::learn);
}
