#include "permsphere/live/gallery.hpp"

#include <numeric>

#include "permsphere/common/reserve.hpp"
#include "permsphere/common/simd.hpp"

namespace permsphere {
namespace {

constexpr int kMeanRow = -2;
constexpr int kVarianceRow = -1;
/// What holds for the whole feed fades over so many views.
constexpr double kFeedViews = 5000;
/// An identity with so many views shows what is usual.
constexpr float kSettledViews = 5;
/// It keeps a divisor above 0.
constexpr float kLeastDivisor = 1e-12F;

/// Returns false for a vector that is all zeros or has a NaN.
bool toUnitLength(float* vector, int stride) {
  const float norm = std::sqrt(simd::dot(vector, vector, stride));
  const bool isSound = norm > 0 && std::isfinite(norm);
  for (int at = 0; at < stride; at += 4)
    simd::store(vector + at, isSound ? simd::load(vector + at) * (1 / norm) : simd::Floats{});
  return isSound;
}

void moveTowards(float* mean, const float* vector, float share, int stride) {
  for (int at = 0; at < stride; at += 4)
    simd::store(mean + at, simd::load(mean + at) + share * (simd::load(vector + at) - simd::load(mean + at)));
}

}  // namespace

void Gallery::Moments::add(double value, double weight) {
  count = std::min(count + weight, kFeedViews);
  const double share = weight / count;
  const double miss = value - mean;
  mean += share * miss;
  variance = (1 - share) * (variance + share * miss * miss);
}

void Gallery::look(const Detections& detections, const LookSettings& settings) {
  const int count = length(detections.sightings);
  settings_ = &settings;
  clarities_.clear();
  if (detections.looks.empty()) return;
  const int dimension = length(detections.looks) / std::max(count, 1);
  require(dimension * count == length(detections.looks), "there must be an appearance for each sighting, or for none");
  require(state.dimension == 0 || state.dimension == dimension, "every appearance must have the same length");
  const int stride = (dimension + 3) / 4 * 4;
  state.rows.resize((state.views.size() + 2) * stride);
  state.dimension = dimension;
  given_.assign(static_cast<std::size_t>(count) * stride, 0);
  projected_.resize(given_.size());
  templates_.resize(state.rows.size());
  isProjected_.assign(state.views.size(), false);
  findAxes();
  findClarities(detections.sightings);
  for (int at = 0; at < count; ++at) {
    const std::span look = detections.looks.subspan(static_cast<std::size_t>(at) * dimension, dimension);
    // A box with no pixel in the picture has a vector whose entries are all equal.
    const bool isFlat = std::adjacent_find(look.begin(), look.end(), std::not_equal_to()) == look.end();
    std::copy(look.begin(), look.end(), rowIn(given_, at));
    if (!toUnitLength(rowIn(given_, at), stride) || isFlat) clarities_[at] = 0;
    project(rowIn(given_, at), rowIn(projected_, at));
  }
}

void Gallery::findAxes() {
  // The variances have this share of their mean added, as a dimension that is hardly used is mostly noise.
  constexpr float kRidge = 0.5F;
  const int stride = state.stride();
  // The mean of a few objects is largely their own, so it is shrunk as if there were one more, at the origin.
  const auto objects = static_cast<float>(
      std::count_if(state.views.begin(), state.views.end(), [](float views) { return views > kSettledViews; }));
  centre_.assign(stride, 0);
  simd::addScaled(centre_.data(), row(kMeanRow), objects / (objects + 1), stride);
  const float* variances = row(kVarianceRow);
  const float usual = std::accumulate(variances, variances + stride, kLeastDivisor) / static_cast<float>(stride);
  scales_.resize(stride);
  for (int at = 0; at < stride; ++at)
    scales_[at] = std::pow(kRidge + variances[at] / usual, -settings_->whiteningPower);
}

void Gallery::findClarities(std::span<const Sighting> sightings) {
  clarities_.assign(sightings.size(), 1);
  for (int at = 0; at < length(sightings); ++at) {
    const Sighting& own = sightings[at];
    double covered = 0;
    for (const Sighting& other : sightings) {
      const double across = (own.width + other.width) / 2 - std::abs(own.x - other.x);
      if (&other == &own || !(across > 0 && hasBox(own))) continue;
      const double down = std::min(own.y, other.y) - std::max(own.y - own.height, other.y - other.height);
      const double share = std::min<double>({across, own.width, other.width}) * down / (own.width * own.height);
      covered = std::max(covered, share * (other.y > own.y ? 1 : settings_->behindShare));
    }
    clarities_[at] = std::pow(static_cast<float>(1 - std::min(covered, 1.0)), settings_->clearPower);
  }
}

void Gallery::reserve(int identities) {
  reserveAll(identities, state.views, isProjected_);
  reserveAll(static_cast<std::size_t>(identities + 2) * state.stride(), state.rows, templates_);
}

void Gallery::resize(int identities) {
  state.views.resize(identities);
  isProjected_.resize(identities);
  state.rows.resize(static_cast<std::size_t>(identities + 2) * state.stride());
  templates_.resize(state.rows.size());
}

void Gallery::project(const float* from, float* to) const {
  for (int at = 0, stride = state.stride(); at < stride; at += 4)
    simd::store(to + at, (simd::load(from + at) - simd::load(&centre_[at])) * simd::load(&scales_[at]));
  toUnitLength(to, state.stride());
}

float Gallery::cosine(int sighting, int identity) {
  if (!isProjected_[identity]) project(row(identity), rowIn(templates_, identity));
  isProjected_[identity] = true;
  return simd::dot(rowIn(projected_, sighting), rowIn(templates_, identity), state.stride());
}

float Gallery::logRatio(int sighting, int identity, float absence) {
  // Made-up pictures have no noise, but no likeness is taken to be surer than this variance allows.
  constexpr double kLeastVariance = 0.005;
  if (!knows(identity)) return 0;
  const auto& [same, other] = std::tie(state.same, state.other);
  const double gap = std::max(0.0, same.mean - other.mean);
  const double neutral = other.mean + gap * (settings_->neutralShare - settings_->absentShare * absence);
  const double slope = gap / ((same.variance + other.variance) / 2 + kLeastVariance);
  const float views = state.views[identity];
  const auto ratio =
      static_cast<float>(slope * (cosine(sighting, identity) - neutral)) * views / (views + settings_->fewViews);
  return std::copysign(settings_->robustScale * std::log(1 + std::abs(ratio) / settings_->robustScale), ratio);
}

void Gallery::learn(int sighting, int identity, int rival, float weight) {
  // A view with less weight than this is not worth the time.
  constexpr float kLeastWeight = 0.01F;
  if (weight < kLeastWeight) return;
  const int stride = state.stride();
  const float* view = rowIn(given_, sighting);
  state.allViews = std::min(state.allViews + weight, kFeedViews);
  const auto share = static_cast<float>(weight / state.allViews);
  moveTowards(row(kMeanRow), view, share, stride);
  float& views = state.views[identity];
  if (views > kSettledViews) {
    state.same.add(cosine(sighting, identity), weight);
    if (rival != kNone && state.views[rival] > kSettledViews) state.other.add(cosine(sighting, rival), weight);
    float* variances = row(kVarianceRow);
    for (int at = 0; at < stride; at += 4) {
      const simd::Floats miss = simd::load(view + at) - simd::load(row(identity) + at);
      simd::store(variances + at, simd::load(variances + at) + share * (miss * miss - simd::load(variances + at)));
    }
  }
  views = std::min(views + weight, settings_->memoryViews);
  moveTowards(row(identity), view, weight / views, stride);
}

}  // namespace permsphere
