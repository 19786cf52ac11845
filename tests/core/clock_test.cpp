#include "permsphere/data/clock.hpp"

#include "permsphere/common/median.hpp"
#include "support.hpp"

namespace permsphere::testing {

TEST_CASE("the median is the lower middle of the sorted values, among ties too") {
  Random random(5);
  CHECK(std::isnan(median({})));
  for (int count = 1; count < 300; ++count) {
    std::vector<double> values(count);
    for (double& value : values) value = std::floor(random.uniform() * (count % 3 == 0 ? 4 : 1000));
    std::vector<double> sorted = values;
    std::sort(sorted.begin(), sorted.end());
    CHECK(median(values) == sorted[(count - 1) / 2]);
  }
}

TEST_CASE("rows of one time keep their order") {
  CHECK(rowsInTime(std::vector<double>{3, -1, 3, 0.5, -1, 3}) == std::vector{1, 4, 3, 0, 2, 5});
}

TEST_CASE("the camera's step is found from rounded times with frames left out") {
  Random random(6);
  std::vector<double> time;
  std::vector<int> track;
  for (int row = 0; row < 6000; ++row) {
    const int frame = row / 3;
    if (random.uniform() < 0.3 || (frame > 500 && frame < 700)) continue;
    time.push_back(std::round(frame / 29.97 * 1000) / 1000);
    track.push_back(row % 3);
  }
  CHECK(std::abs(1 / cameraStep(time, track) - 29.97) < 1e-3);
  CHECK(std::abs(usualStep(time, track, rowsInTime(time)) - 1 / 29.97) < 1e-3);
}

TEST_CASE("times in hundredths give the frames of any usual camera, and dropped frames are not taken for rounding") {
  Random random(7);
  for (const double rate : {24.0, 30.0, 40.0, 48.0, 50.0, 59.94, 60.0, 75.0, 90.0, 100.0}) {
    // Only at the rates that rounding leaves clear can a dropped frame be told from a long step.
    const double dropped = rate <= 30 || rate == 60 || rate == 100 ? 0.2 : 0;
    std::vector<double> time;
    std::vector<int> frames;
    for (int frame = 0; frame < 400; ++frame) {
      if (frame > 0 && random.uniform() < dropped) continue;
      time.push_back(std::round(frame / rate * 100) / 100);
      frames.push_back(frame);
    }
    const double step = cameraStep(time, std::vector<int>(time.size(), 0));
    std::vector<int> found(time.size());
    std::transform(time.begin(), time.end(), found.begin(), [step](double one) { return std::lround(one / step); });
    CAPTURE(rate);
    CHECK(found == frames);
  }
}

}  // namespace permsphere::testing
