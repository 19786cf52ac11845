#include "permsphere/data/geography.hpp"

#include <cmath>
#include <numbers>

#include "permsphere/common/types.hpp"

namespace permsphere {
namespace {

constexpr double kEarthRadius = 6371008.8;
constexpr double kDegree = std::numbers::pi / 180;

Eigen::Vector3d direction(double longitude, double latitude) {
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude), std::sin(latitude)};
}

/// To a hundredth of a degree, so that the order in which the points were summed does not show in the result.
double rounded(double angle) { return std::round(angle / kDegree * 100) / 100 * kDegree; }

}  // namespace

void projectToMetres(std::span<double> x, std::span<double> y) {
  require(x.size() == y.size(), "there must be a latitude for each longitude");
  Eigen::Vector3d sum = Eigen::Vector3d::Zero();
  for (int i = 0; i < length(x); ++i) {
    if (std::isfinite(x[i] + y[i])) sum += direction(x[i] * kDegree, y[i] * kDegree);
  }
  const double longitude = rounded(std::atan2(sum.y(), sum.x()));
  const double latitude = rounded(std::atan2(sum.z(), std::hypot(sum.x(), sum.y())));
  const Eigen::Vector3d up = direction(longitude, latitude);
  const Eigen::Vector3d east = direction(longitude + 90 * kDegree, 0);
  const Eigen::Vector3d north = direction(longitude, latitude + 90 * kDegree);
  for (int i = 0; i < length(x); ++i) {
    const Eigen::Vector3d point = direction(x[i] * kDegree, y[i] * kDegree);
    const double scale = 2 * kEarthRadius / std::max(1 + point.dot(up), 1e-12);
    x[i] = scale * point.dot(east);
    y[i] = scale * point.dot(north);
  }
}

}  // namespace permsphere
