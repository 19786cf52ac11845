#include <map>

#include "permsphere/embedding/embedding.hpp"
#include "permsphere/permutations/hamming_mallows.hpp"
#include "permsphere/permutations/rounded_von_mises_fisher.hpp"
#include "support.hpp"

namespace permsphere::testing {

TEST_CASE("Hamming-Mallows is the von Mises-Fisher density, normalised over the permutations") {
  Random random(1);
  for (int n = 2; n <= 6; ++n) {
    for (const double kappa : {0.0, 1e-8, 3.0, 40.0}) {
      const Permutation center = randomPermutation(n, random);
      const HammingMallows mallows(center, kappa);
      const auto weight = [&](const Permutation& p) { return std::exp(kappa * embed(center).dot(embed(p))); };
      Permutation partial = randomPermutation(n, random);
      partial[0] = partial[n - 1] = partial[n / 2] = kNone;
      double total = 0;
      double wrong = 0;
      double completing = 0;
      for (const Permutation& p : allPermutations(n)) {
        total += weight(p);
        wrong += weight(p) * shareDifferent(p, center);
        if (agreements(p, partial) + std::count(partial.begin(), partial.end(), kNone) == n) completing += weight(p);
      }
      const Permutation any = randomPermutation(n, random);
      CHECK(isClose(std::exp(mallows.logProbability(any)), weight(any) / total, 1e-12));
      CHECK(isClose(std::exp(mallows.logProbability(partial)), completing / total, 1e-12));
      CHECK(isClose(mallows.wrongShare(), wrong / total, 1e-12));
    }
  }
}

TEST_CASE("Hamming-Mallows samples pass a chi-squared test against its probabilities") {
  Random random(2);
  const HammingMallows mallows(Permutation{2, 0, 3, 1}, 2.5);
  constexpr int kCount = 30000;
  std::map<Permutation, int> counts;
  for (int i = 0; i < kCount; ++i) ++counts[mallows.sample(random)];
  double chiSquared = 0;
  for (const Permutation& p : allPermutations(4)) {
    const double expected = kCount * std::exp(mallows.logProbability(p));
    chiSquared += std::pow(counts[p] - expected, 2) / expected;
  }
  CHECK(chiSquared < 49.7);  // The 99.9th percentile, for 23 degrees of freedom.
}

TEST_CASE("a fit to partial permutations finds the centre and the likeliest kappa") {
  Random random(3);
  const HammingMallows truth(randomPermutation(9, random), 14);
  std::vector<int> entries;
  for (int i = 0; i < 500; ++i) {
    for (const int entry : truth.sample(random)) entries.push_back(random.chance(0.5) ? kNone : entry);
  }
  const HammingMallows fitted = HammingMallows::fit(entries, 9);
  const auto likelihood = [&](double kappa) {
    double total = 0;
    for (int at = 0; at < length(entries); at += 9) {
      total += HammingMallows(fitted.mode(), kappa).logProbability(Indices(entries).subspan(at, 9));
    }
    return total;
  };
  CHECK(fitted.mode() == truth.mode());
  CHECK(isClose(fitted.kappa(), 14, 0.1));
  CHECK(likelihood(fitted.kappa()) > likelihood(fitted.kappa() * 1.001));
  CHECK(likelihood(fitted.kappa()) > likelihood(fitted.kappa() * 0.999));
}

TEST_CASE("kappaFor gives the share of wrong entries that it was asked for") {
  Random random(4);
  for (const int n : {2, 3, 10}) {
    const Permutation center = randomPermutation(n, random);
    CHECK(isClose(HammingMallows(center, HammingMallows::kappaFor(n, 0.3)).wrongShare(), 0.3, 1e-12));
    const RoundedVonMisesFisher rounded(center, RoundedVonMisesFisher::kappaFor(n, 0.3, 0));
    double wrong = 0;
    for (int i = 0; i < 4000; ++i) wrong += shareDifferent(rounded.sample(random), center) / 4000;
    CHECK(std::abs(wrong - 0.3) < 0.025);
  }
}

}  // namespace permsphere::testing
