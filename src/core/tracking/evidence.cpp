#include "permsphere/tracking/evidence.hpp"

#include <cmath>

namespace permsphere {
namespace {

/// Short of certainty, a reading is never taken to be wrong less often than this.
constexpr double kLeastMisread = 1e-4;

}  // namespace

Evidence::Evidence(std::span<const Reading>& readings, int named, double misreadRate) : usualScore_(1 - misreadRate) {
  int count = 0;
  double total = 0;
  double lowest = kInfinity;
  for (; count < length(readings) && readings[count].sighting == readings[0].sighting; ++count) {
    total += score(readings[count]);
    lowest = std::min(lowest, score(readings[count]));
  }
  readings_ = readings.first(count);
  readings = readings.subspan(count);
  scale_ = 1 / std::max(total, 1.0);
  unlisted_ = std::max(1 - total, kLeastMisread) / std::max(named - count, 1);
  // With every name listed, only the unnamed are left, and they are taken to be as likely as the worst name.
  if (count == named && count > 1) unlisted_ = std::max(lowest * scale_, kLeastMisread / named);
}

double Evidence::score(const Reading& reading) const {
  return std::isnan(reading.confidence) ? usualScore_ : reading.confidence * scale_;
}

// A lone label no better than chance says nothing; it is not evidence against that name.
double Evidence::ratio(const Reading& reading) const {
  return std::max(score(reading) / unlisted_, readings_.size() == 1 ? 1 : kLeastMisread);
}

double Evidence::probability(const float* row) const {
  double relative = 1;
  for (const Reading& reading : readings_) relative += row[reading.identity] * (ratio(reading) - 1);
  return unlisted_ * std::max(relative, kLeastMisread);
}

}  // namespace permsphere
