#pragma once

#include "permsphere/simulation/motion.hpp"
#include "permsphere/simulation/readings.hpp"
#include "support.hpp"

namespace permsphere::testing {

/// Simulated motion, swaps and readings, as columns that a test may alter. Rows run frame after frame.
struct Table {
  std::vector<double> time;
  std::vector<int> track;
  std::vector<double> x;
  std::vector<double> y;
  Episode episode;
  int named;

  Table(const Motion& motion, const Noise& noise, Random& random) : named(motion.count) {
    for (std::size_t at = 0; at < motion.positions.size(); at += 2) {
      const int frame = length(time) / motion.count;
      track.push_back(length(time) % motion.count);
      time.push_back(frame);
      x.push_back(motion.positions[at]);
      y.push_back(motion.positions[at + 1]);
    }
    episode = simulateEpisode(recording(), noise, random);
  }

  [[nodiscard]] Recording recording() const { return {{time, track, x, y, episode.label}, named}; }
  [[nodiscard]] double error(const Answers& answers) const { return shareDifferent(answers.identity, episode.truth); }
};

}  // namespace permsphere::testing
