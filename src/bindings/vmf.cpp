#include "boundary.hpp"
#include "permsphere/vmf/sampler.hpp"

namespace permsphere::bindings {
namespace {

/// Samples are sent in pieces of about this many numbers, which stay in the cache and keep the heap small.
constexpr int kPiece = 3072;

VonMisesFisher vmf(Numbers mean, double kappa) { return {asVector(mean), kappa}; }

void describeVmf(Numbers mean, double kappa) {
  const VonMisesFisher distribution = vmf(mean, kappa);
  send(distribution.mean());
  send(distribution.logNormalizer());
  send(distribution.meanResultantLength());
  send(distribution.entropy());
}

double logDensity(Numbers mean, double kappa, Numbers point) { return vmf(mean, kappa).logDensity(asVector(point)); }

void cosineDensity(Numbers mean, double kappa, Numbers cosines) {
  send(vmf(mean, kappa).cosineDensity(asVector(cosines)));
}

void sampleVmf(Numbers mean, double kappa, int count, Seed seed, bool cosinesOnly) {
  const VonMisesFisherSampler sampler(vmf(mean, kappa));
  const int width = cosinesOnly ? 1 : length(mean);
  const int most = std::max(1, kPiece / width);
  Random random(seed.value);
  std::vector<double> piece;
  for (int done = 0; done < count; done += most) {
    piece.resize(static_cast<std::size_t>(std::min(most, count - done)) * width);
    if (cosinesOnly) {
      for (double& cosine : piece) cosine = sampler.sampleCosine(random);
    } else {
      sampler.sample(random, piece);
    }
    send(piece);
  }
}

void multiply(Numbers mean, double kappa, Numbers otherMean, double otherKappa) {
  send(vmf(mean, kappa).multiply(vmf(otherMean, otherKappa)));
}

double klDivergence(Numbers mean, double kappa, Numbers otherMean, double otherKappa) {
  return vmf(mean, kappa).klDivergence(vmf(otherMean, otherKappa));
}

void fitVmf(Numbers points, Numbers weights) {
  send(VonMisesFisher::fit(asMatrix(points, length(weights)), asVector(weights)));
}

double kappaFor(int dimension, double resultant) { return kappaForResultant(dimension, {resultant, 1 - resultant}); }

}  // namespace

EMSCRIPTEN_BINDINGS(vmf) {
  expose<describeVmf>("vmfDescribe");
  expose<logDensity>("vmfLogDensity");
  expose<cosineDensity>("vmfCosineDensity");
  expose<sampleVmf>("vmfSample");
  expose<multiply>("vmfMultiply");
  expose<convolveKappa>("vmfConvolveKappa");
  expose<klDivergence>("vmfKlDivergence");
  expose<fitVmf>("vmfFit");
  expose<kappaFor>("vmfKappaFor");
}

}  // namespace permsphere::bindings
