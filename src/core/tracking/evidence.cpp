#include "permsphere/tracking/evidence.hpp"

#include <algorithm>
#include <cmath>

namespace permsphere {
namespace {

/// Short of certainty, a reading is never taken to be wrong less often than this.
constexpr double kLeastMisread = 1e-4;
/// Scores are capped here, so that their sum is finite.
constexpr double kHighestScore = 1e300;

}  // namespace

Evidence::Evidence(std::span<const Reading> ofFrame, int first, int named, double misreadRate)
    : usualScore_(1 - misreadRate) {
  const Reading& head = ofFrame[first];
  int count = 0;
  double total = 0;
  double lowest = kInfinity;
  for (; first + count < length(ofFrame) && ofFrame[first + count].sighting == head.sighting; ++count) {
    total += score(ofFrame[first + count]);
    lowest = std::min(lowest, score(ofFrame[first + count]));
  }
  readings_ = ofFrame.subspan(first, count);
  scale_ = 1 / std::max(total, 1.0);
  unlisted_ = std::max(1 - total, kLeastMisread) / std::max(named - count, 1);
  // With every name listed, only the unnamed are left, and they are taken to be as likely as the worst name.
  if (count == named && count > 1) unlisted_ = std::max(lowest * scale_, kLeastMisread / named);
  // Only some scores among others can speak against a name. A lone label no better than chance says nothing, and
  // neither do scores that are all zero.
  if (count > 1 && count < named && total > 0) leastRatio_ = kLeastMisread;

  const auto isSureOfIt = [&](const Reading& other) {
    return other.confidence == 1 && other.identity == head.identity;
  };
  certain_ = count == 1 && head.confidence == 1 && std::count_if(ofFrame.begin(), ofFrame.end(), isSureOfIt) == 1;
}

double Evidence::score(const Reading& reading) const {
  return std::isnan(reading.confidence) ? usualScore_ : std::min(reading.confidence, kHighestScore) * scale_;
}

double Evidence::ratio(const Reading& reading) const { return std::max(score(reading) / unlisted_, leastRatio_); }

double Evidence::probability(const float* row) const {
  double relative = 1;
  for (const Reading& reading : readings_) relative += row[reading.identity] * (ratio(reading) - 1);
  return unlisted_ * std::max(relative, kLeastMisread);
}

}  // namespace permsphere
