// Times the tracker natively, for tracker.js. Its input is the numbers of runs, objects and frames, the model, and
// then x, y and the reading of each object in each frame. It prints the milliseconds a step, then the last answers.
#include <chrono>
#include <iostream>

#include "permsphere/tracking/identity_tracker.hpp"

namespace {

using namespace permsphere;

void timeTracker(int runs) {
  int count = 0;
  int frames = 0;
  Model model;
  std::cin >> count >> frames >> model.misreadRate >> model.swapRate >> model.swapDistance;
  std::vector<std::vector<Sighting>> sightings(frames);
  std::vector<std::vector<Reading>> readings(frames);
  for (int row = 0; row < count * frames; ++row) {
    Sighting sighting{row % count, 0, 0};
    int identity = kNone;
    std::cin >> sighting.x >> sighting.y >> identity;
    sightings[row / count].push_back(sighting);
    if (identity != kNone) readings[row / count].push_back({sighting.track, identity});
  }

  std::vector<Answer> last;
  const auto start = std::chrono::steady_clock::now();
  for (int run = 0; run < runs; ++run) {
    IdentityTracker tracker(count, model);
    std::span<const Answer> answers;
    for (int frame = 0; frame < frames; ++frame) answers = tracker.step({sightings[frame], readings[frame]});
    last.assign(answers.begin(), answers.end());
  }
  const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
  std::cout << elapsed.count() / runs / frames;
  for (const Answer& answer : last) std::cout << ' ' << answer.identity;
}

}  // namespace

int main() {
  try {
    int runs = 0;
    std::cin >> runs;
    timeTracker(runs);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
