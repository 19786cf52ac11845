#include "permsphere/linking/size_evidence.hpp"

#include "permsphere/common/median.hpp"
#include "permsphere/common/permutation.hpp"

namespace permsphere {
namespace {

/// The rows of a track within this many ticks count as one view, as a body keeps its bend for a while.
constexpr int kViewTicks = 40;
/// Medians are taken over about this many rows.
constexpr int kSizesSampled = 1000;

/// The pairs of the few parts that are found most often.
std::vector<std::pair<int, int>> bonesOf(const Poses& poses, int rows) {
  constexpr int kPartsMeasured = 4;
  std::vector<double> misses(poses.parts);
  for (int row = 0; row < rows; row += rows / kSizesSampled + 1) {
    for (int part = 0; part < poses.parts; ++part) misses[part] += std::isnan(poses.of(row)[2ULL * part]) ? 1 : 0;
  }
  std::vector<int> parts = identityPermutation(poses.parts);
  sortBy(parts, misses);
  std::vector<std::pair<int, int>> bones;
  for (int second = 0; second < std::min(kPartsMeasured, poses.parts); ++second) {
    for (int first = 0; first < second; ++first) bones.emplace_back(parts[first], parts[second]);
  }
  return bones;
}

/// The log of each point's size over the usual. It is NaN where a part is missing, or another body is in the way.
std::vector<float> sizesOf(const Paths& paths, const Poses& poses) {
  const auto bones = bonesOf(poses, length(paths.points));
  std::vector<float> sizes;
  std::vector<double> sampled;
  for (const PathPoint& point : paths.points) {
    const float* at = poses.of(point.row).data();
    float sum = 0;
    for (const auto& [a, b] : bones) sum += Offset{at[2 * a] - at[2 * b], at[2 * a + 1] - at[2 * b + 1]}.norm();
    sizes.push_back(sum > 0 && !point.isTouching() ? std::log(sum) : NAN);
    if (std::isfinite(sizes.back())) sampled.push_back(sizes.back());
  }
  const auto usual = static_cast<float>(median(sampled));
  for (float& size : sizes) size -= usual;
  return sizes;
}

/// The median of the sizes that are known, and their number.
std::pair<float, int> medianSize(std::span<const float> sizes) {
  std::vector<double> known;
  std::copy_if(sizes.begin(), sizes.end(), std::back_inserter(known), [](float size) { return std::isfinite(size); });
  return {static_cast<float>(median(known)), length(known)};
}

}  // namespace

SizeEvidence::SizeEvidence(const Recording& recording, const Paths& paths, std::span<const Tracklet> tracklets,
                           const Poses& poses)
    : forward_(tracklets.size()), backward_(tracklets.size()) {
  const std::vector<float> sizes = sizesOf(paths, poses);
  learnVariances(recording, paths, sizes);
  // A size that is beyond this many standard deviations of all is a fault of the pose.
  const float farthest = 2.5F * std::sqrt(within_ + std::max(between_, 0.0F));
  for (const Tracklet& tracklet : tracklets) {
    const auto [size, rows] = medianSize(std::span(sizes).subspan(tracklet.first, tracklet.rows()));
    const float views = static_cast<float>(rows) / static_cast<float>(paths.framesFor(kViewTicks));
    own_.push_back(rows == 0 ? Belief{} : Belief{std::clamp(size, -farthest, farthest), views});
  }
}

// Each pair is of two views that are a few views apart, on one track or on two that are seen together.
void SizeEvidence::learnVariances(const Recording& recording, const Paths& paths, std::span<const float> sizes) {
  constexpr int kViewsApart = 3;
  constexpr int kFewestViews = 20;
  // The median square of the difference of two normal values, over their variance.
  constexpr float kMedianSquare = 0.91F;
  const int view = paths.framesFor(kViewTicks);
  const auto viewFrom = [&](int at) {
    if (at == kNone) return NAN;
    const int rows = std::min(view, paths.firstOfTrack[paths.points[at].track + 1] - at);
    const auto [size, known] = medianSize(sizes.subspan(at, rows));
    return 4 * known < view ? NAN : size;
  };
  std::array<std::vector<double>, 2> squares;
  const int stride = std::max(length(sizes) / kSizesSampled, view / 2);
  for (int at = 0; at < length(sizes); at += stride) {
    const Indices rows = recording.rowsOf(paths.points[at].frame);
    const float size = viewFrom(at);
    for (const int start : {at, paths.pointOfRow[rows[(at / stride) % length(rows)]]}) {
      const int later = paths.pointFrom(paths.points[start].track, paths.timeOf(at) + kViewsApart * view);
      if (const float change = viewFrom(later) - size; std::isfinite(change))
        squares[start == at ? 0 : 1].push_back(change * change);
    }
  }
  if (std::min(length(squares[0]), length(squares[1])) < kFewestViews) return;
  // No pose is taken to measure a body better than to about a percent.
  constexpr float kLeastVariance = 1e-4F;
  within_ = std::max(static_cast<float>(median(squares[0])) / kMedianSquare, kLeastVariance);
  between_ = static_cast<float>(median(squares[1])) / kMedianSquare - within_;
}

bool SizeEvidence::tellsApart() const {
  // Below this share of the variance within a track, that between tracks may be chance.
  constexpr float kLeastShare = 0.5F;
  return between_ > kLeastShare * within_;
}

void SizeEvidence::pass(std::vector<Belief>& beliefs, int tracklet, int neighbour) const {
  // A belief holds at most this many views, so that early ones fade.
  constexpr float kMostViews = 30;
  const Belief own = own_[tracklet];
  const Belief before = neighbour == kNone ? Belief{} : beliefs[neighbour];
  const float views = own.views + std::min(before.views, kMostViews * memory_);
  beliefs[tracklet] = {views > 0 ? std::lerp(before.mean, own.mean, own.views / views) : 0, views};
}

float SizeEvidence::logRatio(int earlier, int later) const {
  // A body's size seems to change now and then, as when it rears up, so no ratio is below this.
  constexpr float kLeastRatio = 0.003F;
  const auto& [before, after] = std::tie(forward_[earlier], backward_[later]);
  if (before.views * after.views == 0) return 0;
  const float pull = between_ / (between_ + within_ / before.views);
  const float noise = within_ / after.views;
  const auto logDensity = [](float miss, float variance) { return -(miss * miss / variance + std::log(variance)) / 2; };
  const float ratio = logDensity(after.mean - pull * before.mean, (1 - pull) * between_ + noise) -
                      logDensity(after.mean, between_ + noise);
  return std::log(kLeastRatio + std::exp(std::min(ratio, -std::log(kLeastRatio))));
}

}  // namespace permsphere
