#include "permsphere/simulation/readings.hpp"

#include "permsphere/common/permutation.hpp"
#include "permsphere/tracking/proximity.hpp"

namespace permsphere {

std::vector<Swap> simulateSwaps(std::span<const Sighting> sightings, const Model& model, Random& random,
                                std::span<int> identityOfTrack) {
  Proximity proximity;
  std::vector<Swap> happened;
  for (const Swap& swap : proximity.swaps(sightings, model)) {
    if (!random.chance(swap.probability)) continue;
    std::swap(identityOfTrack[sightings[swap.first].track], identityOfTrack[sightings[swap.second].track]);
    happened.push_back(swap);
  }
  return happened;
}

// Always three draws, so that changing one rate leaves the other readings of a seeded run as they were.
int simulateReading(int identity, int identities, const Noise& noise, Random& random) {
  const bool missing = random.chance(noise.missingRate);
  const bool wrong = random.chance(noise.model.misreadRate);
  const int other = (identity + 1 + random.below(identities - 1)) % identities;
  if (missing) return kNone;
  return wrong ? other : identity;
}

Episode simulateEpisode(const Recording& recording, const Noise& noise, Random& random) {
  Episode episode{std::vector<int>(recording.rows()), std::vector<int>(recording.rows())};
  Permutation identityOfTrack = identityPermutation(recording.tracks());
  for (int index = 0; index < recording.frames(); ++index) {
    const auto sightings = recording.frame(index).sightings;
    const Indices rows = recording.rowsOf(index);
    simulateSwaps(sightings, noise.model, random, identityOfTrack);
    for (int i = 0; i < length(rows); ++i) {
      episode.truth[rows[i]] = identityOfTrack[sightings[i].track];
      episode.label[rows[i]] = simulateReading(episode.truth[rows[i]], recording.tracks(), noise, random);
    }
  }
  return episode;
}

}  // namespace permsphere
