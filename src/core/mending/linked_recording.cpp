#include "permsphere/mending/linked_recording.hpp"

#include <cmath>

#include "permsphere/common/pair_weights.hpp"
#include "permsphere/data/retracking.hpp"
#include "permsphere/linking/linker.hpp"
#include "permsphere/mending/trust.hpp"
#include "permsphere/recording/identify.hpp"

namespace permsphere {
namespace {

std::vector<int> namesMostRead(const Recording& recording, const Names& names) {
  PairWeights counts;
  for (int index = 0; index < recording.frames(); ++index) {
    const Frame frame = recording.frame(index);
    for (const Reading& reading : frame.readings) {
      const Indices wearers = names.wearersOf(reading.label);
      if (!wearers.empty()) counts.add(frame.sightings[reading.sighting].track, wearers[0], 1);
    }
  }
  return counts.heaviestOfEach(recording.tracks());
}

}  // namespace

LinkedRecording::LinkedRecording(Recording given, const MendOptions& options, const Progress& progress)
    : recording(std::move(given)),
      objectCount(options.objectCount),
      anonymous(options.anonymous),
      hasRoster(options.names.complete) {
  if (!options.model || !options.model->neverSwaps()) retrack(recording, progress.workOnly());
  const double share = recording.readings().empty() ? 0.02 : 0.5;
  std::tie(naming, model) = findNamesAndModel(recording, options.names, options.model, progress.stage(0, share));
  linkage = link(recording, model, options.cues, objectCount, progress.stage(share, 0.95), learntLinkModel(),
                 *options.doubting);
  recording.relink([&](int row) { return linkage.objectOf(row); }, linkage.objects, std::exchange(linkage.doubts, {}));
  nameRead_ = namesMostRead(recording, naming.names);
  Model start = model;
  start.links.namelessOdds = namelessOdds({});
  fitted_ = fitTrust(recording, naming.names, linkage, start, progress.stage(0.95, 1));
}

// This is Good and Turing's estimate. An object with no name is someone new about as often as a named one is the only
// object that has its name.
double LinkedRecording::namelessOdds(std::span<const Correction> given) const {
  // These are the odds where all the objects seem to have names, as they are for a live tracker.
  constexpr double kLeastOdds = 1.0 / 32;
  // A roster or a count that leaves no room for others makes them rarer still.
  constexpr double kListedOdds = 1.0 / 128;
  const int names = naming.names.count();
  const bool mayListAll = hasRoster && naming.names.outsiders().empty() && 2 * names > recording.mostVisible();
  if (mayListAll || (objectCount != kNone && names >= objectCount)) return kListedOdds;
  std::vector<int> nameOf = nameRead_;
  for (const auto& [row, identity] : given) nameOf[linkage.objectOf(row)] = identity;
  std::map<int, int> objectsOf;
  double named = 1;
  double alone = 1;
  for (const int name : nameOf) {
    if (name == kNone) continue;
    const int before = objectsOf[name]++;
    named += 1;
    alone += before == 0 ? 1 : (before == 1 ? -1 : 0);
  }
  // The ratio is squared, as an object that is never read is more often a brief piece of a named one.
  // A power of two seldom changes, so an answer seldom makes a long recording stale.
  return std::max(kLeastOdds, std::exp2(std::round(2 * std::log2(alone / named))));
}

Model LinkedRecording::filterModel(std::span<const Correction> given) const {
  Model made = fitted_;
  made.links.namelessOdds = namelessOdds(given);
  return made;
}

}  // namespace permsphere
