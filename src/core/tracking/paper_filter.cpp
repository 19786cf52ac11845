#include "permsphere/tracking/paper_filter.hpp"

#include <cmath>

#include "permsphere/common/permutation.hpp"
#include "permsphere/embedding/embedding.hpp"

namespace permsphere {
namespace {

/// Below this the scale is folded into the matrix, well before a number could overflow.
constexpr double kLeastScale = 1e-30;

}  // namespace

PaperFilter::PaperFilter(int size, double observationKappa, double transitionKappa)
    : readingWeight_(observationKappa / std::max(size - 1, 1)), transitionKappa_(transitionKappa) {
  require(size >= 1, "size must be at least 1");
  require(observationKappa >= 0 && observationKappa <= 1e100, "observationKappa must be from 0 to 1e100");
  require(transitionKappa >= 0, "transitionKappa must be at least 0");
  costs_.setZero(size, size);
  restart();
}

double PaperFilter::observationKappaFor(int size, double misreadRate) {
  require(misreadRate > 0 && misreadRate <= 1, "misreadRate must be above 0 and at most 1");
  return (size - 1) * std::log(std::max(1.0, (1 - misreadRate) * (size - 1) / misreadRate));
}

double PaperFilter::transitionKappaFor(int size, double retention) {
  require(retention >= 0 && retention <= 1, "retention must be from 0 to 1");
  if (size == 1 || retention == 1) return kInfinity;
  return kappaForResultant((size - 1) * (size - 1), {retention, 1 - retention});
}

// Folds the scale into the matrix, and recomputes all that is derived from it.
void PaperFilter::restart() {
  costs_ *= scale_;
  scale_ = 1;
  rowSums_ = costs_.rowwise().sum();
  columnSums_ = costs_.colwise().sum();
  squares_ = costs_.squaredNorm() - (rowSums_.squaredNorm() + columnSums_.squaredNorm()) / size();
  total_ = rowSums_.sum();
  matching_.reset(size(), size());
}

// κ = √(n−1)·‖Θ with its row and column means taken out‖.
double PaperFilter::kappa() const {
  const double mean = total_ / size();
  return scale_ * std::sqrt((size() - 1) * std::max(0.0, squares_ + mean * mean));
}

void PaperFilter::predict() {
  const double before = kappa();
  if (before == 0) return;
  scale_ *= convolveKappa((size() - 1) * (size() - 1), before, transitionKappa_) / before;
  if (scale_ < kLeastScale) restart();
}

// A row keeps its column, and the prices stay valid, unless the change has made another column its best.
void PaperFilter::add(int track, int identity, double change) {
  squares_ +=
      change * (2 * costs_(track, identity) + change - 2 * (rowSums_[track] + columnSums_[identity] + change) / size());
  costs_(track, identity) += change;
  rowSums_[track] += change;
  columnSums_[identity] += change;
  total_ += change;
  const int held = matching_.columnOfRow()[track];
  const auto reduced = [&](int column) { return costs_(track, column) - matching_.prices()[column]; };
  if (held != kNone && (change > 0 || reduced(identity) < reduced(held))) matching_.release(track);
}

void PaperFilter::update(Indices identityReadOnTrack) {
  require(length(identityReadOnTrack) == size(), "there must be one reading, or none, for each track");
  for (const int identity : identityReadOnTrack) {
    require(identity >= kNone && identity < size(), "a reading must name an identity");
  }
  for (int track = 0; track < size(); ++track) {
    if (identityReadOnTrack[track] != kNone) add(track, identityReadOnTrack[track], -readingWeight_ / scale_);
  }
}

void PaperFilter::forget(int track) {
  require(track >= 0 && track < size(), "track must be below the size");
  for (int identity = 0; identity < size(); ++identity) add(track, identity, -costs_(track, identity));
}

void PaperFilter::move(Indices newTrackOfTrack) {
  require(length(newTrackOfTrack) == size() && isPermutation(newTrackOfTrack), "a move must permute the tracks");
  const Matrix before = costs_;
  for (int track = 0; track < size(); ++track) costs_.row(newTrackOfTrack[track]) = before.row(track);
  restart();
}

const Permutation& PaperFilter::estimate(const Progress& progress) {
  matching_.complete([this](int track) { return &costs_(track, 0); }, progress);
  return matching_.columnOfRow();
}

VonMisesFisher PaperFilter::belief() const {
  return VonMisesFisher::fromNatural(embedMatrix(costs_) * (-scale_ * (size() - 1)));
}

}  // namespace permsphere
