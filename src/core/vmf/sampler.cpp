#include "permsphere/vmf/sampler.hpp"

#include <array>
#include <cmath>

#include "permsphere/common/simd.hpp"

namespace permsphere {

VonMisesFisherSampler::VonMisesFisherSampler(const VonMisesFisher& distribution)
    : mean_(distribution.mean()),
      kappa_(distribution.kappa()),
      halfFreedom_((distribution.dimension() - 1) / 2.0),
      envelope_(halfFreedom_ / (kappa_ + std::hypot(kappa_, halfFreedom_))),
      massIn3D_(-std::expm1(-2 * kappa_)) {}

// In three dimensions the drop is exponential, cut off at 2, and its distribution function inverts.
double VonMisesFisherSampler::dropIn3D(double uniform) const {
  if (kappa_ < kEpsilon) return 2 * uniform;
  const double mass = uniform * massIn3D_;
  return std::min(2.0, -(kappa_ < 0.01 ? std::log1p(-mass) : std::log(1 - mass)) / kappa_);
}

// Wood's rejection method (1994), rewritten in the drop so that nothing cancels at either end of κ.
double VonMisesFisherSampler::sampleDrop(Random& random) const {
  if (mean_.size() == 1) return random.chance(meanResultant(1, kappa_).shortfall / 2) ? 2 : 0;
  if (mean_.size() == 3) return dropIn3D(random.uniform());
  const double b = envelope_;
  const double modeDrop = 2 * b / (1 + b);
  while (true) {
    const double away = random.gamma(halfFreedom_);
    const double toward = random.gamma(halfFreedom_);
    const double excess = (away - toward) / (toward + b * away);
    const double logRatio = 2 * halfFreedom_ * std::log1p(excess * (1 - b) / 2) - kappa_ * modeDrop * excess;
    if (std::log(random.uniform()) <= logRatio) return std::min(2.0, 2 * b * away / (toward + b * away));
  }
}

// `point` comes in with a direction at right angles to the first axis. A Householder reflection takes that axis to
// ±μ, with the sign chosen so that its divisor is at least 1, and so takes the direction to one at right angles to μ.
void VonMisesFisherSampler::placeAroundMean(double drop, std::span<double> point) const {
  const int dimension = length(point);
  const double* mean = mean_.data();
  point[0] = 0;
  simd::Doubles squares{};
  simd::Doubles overlaps{};
  for (int i = dimension % 2; i < dimension; i += 2) {
    const simd::Doubles lanes = simd::load(&point[i]);
    squares += lanes * lanes;
    overlaps += lanes * simd::load(mean + i);
  }
  const double sine = dimension > 1 ? std::sqrt(drop * (2 - drop) / simd::sum(squares)) : 0;
  const double overlap = sine * simd::sum(overlaps);
  const double along = 1 - drop - overlap / (1 + std::abs(mean[0]));
  for (int i = 1; i < dimension; ++i) point[i] = sine * point[i] + along * mean[i];
  point[0] = (1 - drop) * mean[0] - std::copysign(1.0, mean[0]) * overlap;
}

// Squaring a random point of the unit disc, as a complex number, gives a uniform angle with no sine or cosine. Its
// squared radius is uniform too, and independent of the angle, so one random word a try is all a sample needs.
void VonMisesFisherSampler::sampleIn3D(Random& random, std::span<double> points) const {
  std::array<double, 3> east{0, 1, 0};
  std::array<double, 3> north{0, 0, 1};
  placeAroundMean(1, east);
  placeAroundMean(1, north);
  const std::array<double, 3> mean{mean_[0], mean_[1], mean_[2]};
  Random local = random;
  for (std::size_t at = 0; at < points.size();) {
    const std::uint64_t word = local.bits();
    const double x = (static_cast<std::int32_t>(word) + 0.5) * 0x1p-31;
    const double y = (static_cast<std::int32_t>(word >> 32U) + 0.5) * 0x1p-31;
    points[at] = x;
    points[at + 1] = y;
    at += 3 * static_cast<std::size_t>(x * x + y * y < 1);
  }
  random = local;
  for (std::size_t at = 0; at < points.size(); at += 3) {
    points[at + 2] = dropIn3D(points[at] * points[at] + points[at + 1] * points[at + 1]);
  }
  for (std::size_t at = 0; at < points.size(); at += 3) {
    const double x = points[at];
    const double y = points[at + 1];
    const double drop = points[at + 2];
    const double sine = std::sqrt(drop * (2 - drop)) / (x * x + y * y);
    const double eastward = sine * (x * x - y * y);
    const double northward = sine * 2 * x * y;
    for (int i = 0; i < 3; ++i) points[at + i] = (1 - drop) * mean[i] + eastward * east[i] + northward * north[i];
  }
}

void VonMisesFisherSampler::sample(Random& random, std::span<double> points) const {
  const auto dimension = static_cast<std::size_t>(mean_.size());
  require(points.size() % dimension == 0, "points must have room for a whole number of samples");
  if (dimension == 3) return sampleIn3D(random, points);
  for (std::size_t at = 0; at < points.size(); at += dimension) {
    const std::span<double> point = points.subspan(at, dimension);
    random.fillNormal(point.subspan(1));
    placeAroundMean(sampleDrop(random), point);
  }
}

}  // namespace permsphere
