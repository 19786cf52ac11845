#include <iostream>
#include <permsphere/mending/mend.hpp>
#include <permsphere/tracking/identity_tracker.hpp>

int main() {
  permsphere::IdentityTracker tracker(2, {.misreadRate = 0.2, .swapDistance = 3});
  const std::vector<permsphere::Sighting> sightings{{.track = 10, .x = 1, .y = 2}, {.track = 11, .x = 4, .y = 2}};
  const std::vector<permsphere::Reading> readings{{.sighting = 0, .identity = 1}};
  for (const permsphere::Answer& answer : tracker.step({sightings, readings})) std::cout << answer.identity << '\n';

  // A whole recording: the frame, track, x and y of each row. Its one object changes track halfway.
  const std::vector<double> frame{0, 1, 2, 3};
  const std::vector<int> track{0, 0, 1, 1};
  const permsphere::Mending mended = permsphere::mend({{frame, track, frame, frame}, 0}, {.objectCount = 1});
  std::cout << mended.answers.identity[3] << '\n';
}
