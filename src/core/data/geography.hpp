#pragma once

#include <span>

namespace permsphere {

/// Turns degrees into metres east and north of the points' centre, in place: `x` holds longitudes and `y` latitudes.
/// The projection is stereographic, on a spherical Earth. It keeps shapes, is within 1% of true scale up to 1,200 km
/// from the centre, and has no trouble at the poles or the date line. A point with a NaN stays NaN.
void projectToMetres(std::span<double> x, std::span<double> y);

}  // namespace permsphere
