#include "boundary.hpp"
#include "permsphere/permutations/hamming_mallows.hpp"
#include "permsphere/permutations/rounded_von_mises_fisher.hpp"

namespace permsphere::bindings {
namespace {

template <class Distribution>
void sample(Indices center, double kappa, int count, Seed seed) {
  const Distribution distribution(center, kappa);
  Random random(seed.value);
  std::vector<int> piece;
  for (int done = 1; done <= count; ++done) {
    const Permutation drawn = distribution.sample(random);
    piece.insert(piece.end(), drawn.begin(), drawn.end());
    if (length(piece) < 4096 && done < count) continue;
    send(piece);
    piece.clear();
  }
}

double wrongShare(Indices center, double kappa) { return HammingMallows(center, kappa).wrongShare(); }

double logProbability(Indices center, double kappa, Indices permutation) {
  return HammingMallows(center, kappa).logProbability(permutation);
}

double fit(Indices permutations, int size) {
  const HammingMallows fitted = HammingMallows::fit(permutations, size);
  send(fitted.mode());
  return fitted.kappa();
}

double roundedKappaFor(int size, double share, Seed seed) {
  return RoundedVonMisesFisher::kappaFor(size, share, seed.value);
}

}  // namespace

EMSCRIPTEN_BINDINGS(permutations) {
  expose<sample<HammingMallows>>("mallowsSample");
  expose<wrongShare>("mallowsWrongShare");
  expose<logProbability>("mallowsLogProbability");
  expose<fit>("mallowsFit");
  expose<HammingMallows::kappaFor>("mallowsKappaFor");
  expose<sample<RoundedVonMisesFisher>>("roundedSample");
  expose<roundedKappaFor>("roundedKappaFor");
}

}  // namespace permsphere::bindings
