#include "episode.hpp"
#include "permsphere/recording/resolve.hpp"

namespace permsphere::testing {
namespace {

/// The forward-backward algorithm over all 720 permutations of six objects.
class ExactBayes {
 public:
  static constexpr int kSize = 6;

  ExactBayes() : all_(allPermutations(kSize)) {
    for (int a = 0; a < kSize; ++a) {
      for (int b = 0; b < a; ++b) {
        pairs_.push_back({a, b, {}});
        for (Permutation p : all_) {
          std::swap(p[a], p[b]);
          pairs_.back().swapped.push_back(std::lower_bound(all_.begin(), all_.end(), p) - all_.begin());
        }
      }
    }
  }

  /// The errors of the exact filter and the exact smoother.
  [[nodiscard]] Eigen::Vector2d errors(const Table& table, const Model& model) const {
    const int frames = length(table.time) / kSize;
    std::vector<Vector> forward;
    Vector belief = Vector::Ones(length(all_));
    for (int frame = 0; frame < frames; ++frame) {
      for (const Pair& pair : pairs_) swap(pair, table, frame, model, belief);
      read(table, frame, model, belief);
      forward.push_back(belief);
    }
    Eigen::Vector2d wrong(0, 0);
    belief.setOnes();
    for (int frame = frames - 1; frame >= 0; --frame) {
      const Indices truth = Indices(table.episode.truth).subspan(std::size_t(frame) * kSize, kSize);
      wrong[0] += shareDifferent(fewestWrong(forward[frame]), truth);
      wrong[1] += shareDifferent(fewestWrong(forward[frame].cwiseProduct(belief)), truth);
      read(table, frame, model, belief);
      for (int pair = length(pairs_) - 1; pair >= 0; --pair) swap(pairs_[pair], table, frame, model, belief);
    }
    return wrong / frames;
  }

 private:
  struct Pair {
    int a;
    int b;
    std::vector<Eigen::Index> swapped;
  };

  static void swap(const Pair& pair, const Table& table, int frame, const Model& model, Vector& belief) {
    const int a = frame * kSize + pair.a;
    const int b = frame * kSize + pair.b;
    const double apart = std::hypot(table.x[a] - table.x[b], table.y[a] - table.y[b]) / model.swapDistance;
    const double chance = model.swapRate * std::exp(-apart * apart / 2);
    if (chance > 1e-12) belief = ((1 - chance) * belief + chance * belief(pair.swapped)).eval();
  }

  void read(const Table& table, int frame, const Model& model, Vector& belief) const {
    for (int i = 0; i < kSize; ++i) {
      const int label = table.episode.label[frame * kSize + i];
      for (int p = 0; label != kNone && p < length(all_); ++p) {
        belief[p] *= all_[p][i] == label ? 1 - model.misreadRate : model.misreadRate / (kSize - 1);
      }
    }
    belief /= belief.sum();
  }

  [[nodiscard]] const Permutation& fewestWrong(const Vector& belief) const {
    std::array<std::array<double, kSize>, kSize> marginals{};
    std::vector<double> right(all_.size());
    for (int p = 0; p < length(all_); ++p) {
      for (int i = 0; i < kSize; ++i) marginals[i][all_[p][i]] += belief[p];
    }
    for (int p = 0; p < length(all_); ++p) {
      for (int i = 0; i < kSize; ++i) right[p] += marginals[i][all_[p][i]];
    }
    return all_[std::max_element(right.begin(), right.end()) - right.begin()];
  }

  std::vector<Permutation> all_;
  std::vector<Pair> pairs_;
};

}  // namespace

TEST_CASE("for six objects the filter and the smoother are within 0.01 of exact Bayes") {
  constexpr int kRuns = 12;
  const ExactBayes exact;
  for (const auto& rates : {std::pair(0.1, 0.2), std::pair(0.3, 0.4), std::pair(0.5, 0.6), std::pair(0.3, 0.9)}) {
    const Model model{.misreadRate = rates.first, .swapRate = 0.1, .swapDistance = 0.1, .driftRate = 0};
    Eigen::Vector2d best(0, 0);
    Eigen::Vector2d ours(0, 0);
    for (int run = 0; run < kRuns; ++run) {
      Random random(1, run);
      Table table(simulateFlights(ExactBayes::kSize, 300, random), {model, rates.second}, random);
      // Identities start in order, which a tie broken in order would get right for free.
      const Permutation renamed = randomPermutation(ExactBayes::kSize, random);
      for (int& identity : table.episode.truth) identity = renamed[identity];
      for (int& label : table.episode.label) label = label == kNone ? kNone : renamed[label];
      best += exact.errors(table, model) / kRuns;
      ours[0] += table.error(resolveLive(table.recording(), model)) / kRuns;
      ours[1] += table.error(resolveSmoothed(table.recording(), model)) / kRuns;
    }
    MESSAGE(rates.first, " wrong, ", rates.second, " missing: live ", ours[0], " (exact ", best[0], "), smoothed ",
            ours[1], " (exact ", best[1], ")");
    CHECK((ours - best).cwiseAbs().maxCoeff() < 0.01);
  }
}

}  // namespace permsphere::testing
