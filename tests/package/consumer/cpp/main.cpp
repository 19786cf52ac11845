#include <iostream>
#include <permsphere/tracking/identity_tracker.hpp>

int main() {
  permsphere::IdentityTracker tracker(2, {.misreadRate = 0.2, .swapDistance = 3});
  const std::vector<permsphere::Sighting> sightings{{.track = 10, .x = 1, .y = 2}, {.track = 11, .x = 4, .y = 2}};
  const std::vector<permsphere::Reading> readings{{.sighting = 0, .identity = 1}};
  for (const permsphere::Answer& answer : tracker.step({sightings, readings})) std::cout << answer.identity << '\n';
}
