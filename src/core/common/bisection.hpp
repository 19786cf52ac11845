#pragma once

namespace permsphere {

/// The point of [low, high] at which `isBelow` turns from true to false, to `steps` binary digits.
template <class Predicate>
double bisect(double low, double high, int steps, const Predicate& isBelow) {
  for (int step = 0; step < steps; ++step) {
    const double middle = (low + high) / 2;
    (isBelow(middle) ? low : high) = middle;
  }
  return (low + high) / 2;
}

}  // namespace permsphere
