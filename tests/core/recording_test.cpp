#include "permsphere/data/recording.hpp"

#include "support.hpp"

namespace permsphere::testing {

TEST_CASE("a recording that is given in parts puts each row in its frame, wherever the parts end") {
  const std::vector<double> time{1, 0, 1, 0, 2};
  const std::vector<int> track{1, 1, 0, 0, 1};
  const std::vector<int> order{3, 1, 2, 0, 4};
  // As `order` lists the rows.
  const std::vector<int> tracks{0, 1, 0, 1, 1};
  const std::vector<double> x{30, 10, 20, 0, 40};
  const std::vector<int> labels{kNone, 1, 0, kNone, 1};
  for (std::size_t size = 1; size <= order.size(); ++size) {
    Recording recording(time, track, 2);
    REQUIRE(std::vector(recording.rowsInOrder().begin(), recording.rowsInOrder().end()) == order);
    recording.reserve(3);
    for (std::size_t first = 0; first < order.size(); first += size) {
      CHECK_THROWS_AS(recording.finish({}), std::invalid_argument);
      const auto part = [&](const auto& all) {
        return std::span(all).subspan(first, std::min(size, all.size() - first));
      };
      recording.append({.time = {}, .track = part(tracks), .x = part(x), .y = part(x), .label = part(labels)});
    }
    CHECK_THROWS_AS(recording.append({.time = {}, .track = tracks, .x = x, .y = x}), std::invalid_argument);
    recording.finish({});

    std::vector<int> readRows;
    for (int index = 0; index < recording.frames(); ++index) {
      const Frame frame = recording.frame(index);
      const Indices rows = recording.rowsOf(index);
      for (int i = 0; i < length(rows); ++i) CHECK(frame.sightings[i].x == 10 * rows[i]);
      for (const Reading& reading : frame.readings) readRows.push_back(rows[reading.sighting]);
    }
    CHECK(readRows == std::vector{1, 2, 4});
  }
}

}  // namespace permsphere::testing
