#include "permsphere/naming/name_evidence.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "permsphere/smoothing/smoother.hpp"
#include "permsphere/tracking/reader.hpp"

namespace permsphere {
namespace {

/// A name with less belief than this could never stand in for another, so it is not listed.
constexpr float kLeastRivalShare = 1e-5F;

void countReading(int label, double weight, std::span<const float> row, std::vector<NameEvidence>& found) {
  constexpr float kLeastShare = 0.02F;
  for (int name = 0; name < length(row); ++name) {
    if (row[name] > kLeastShare) found[name].labels[label] += row[name] * weight;
  }
}

/// Keeps the belief at a reading of a name's own label, if the other names explain it less than any so far.
void keepIfClearest(int name, std::span<const float> row, NameEvidence& evidence) {
  const double others = std::accumulate(row.begin(), row.end(), 0.0) - row[name];
  if (evidence.own > 0 && !(others * evidence.own < evidence.others * row[name])) return;
  evidence.own = row[name];
  evidence.others = others;
  evidence.rivals.clear();
  for (int rival = 0; rival < length(row); ++rival) {
    if (rival != name && row[rival] > kLeastRivalShare) evidence.rivals.emplace_back(rival, row[rival]);
  }
}

}  // namespace

double countOf(const LabelCounts& counts, int label) {
  const auto found = counts.find(label);
  return found == counts.end() ? 0 : found->second;
}

double totalOf(const LabelCounts& counts) {
  double total = 0;
  for (const auto& [_, count] : counts) total += count;
  return total;
}

std::vector<NameEvidence> gatherNameEvidence(const Recording& recording, const Names& names, const Model& model,
                                             const Progress& progress) {
  std::vector<NameEvidence> found(names.count());
  const auto visit = [&](int index, const Belief& belief, Indices slots) {
    const Frame frame = recording.frame(index);
    const auto rowOf = [&](int sighting) { return std::span(belief.row(slots[sighting]), found.size()); };
    for (const Reading& reading : frame.readings) {
      const double weight = std::isnan(reading.confidence) ? 1 : 2 * chanceOfRight(reading.confidence, model);
      countReading(reading.label, weight, rowOf(reading.sighting), found);
      for (const int name : names.wearersOf(reading.label)) keepIfClearest(name, rowOf(reading.sighting), found[name]);
    }
    for (int i = 0; i < length(slots); ++i) {
      const auto row = rowOf(i);
      const auto sure = std::find_if(row.begin(), row.end(), [](float share) { return share > 0.5F; });
      if (sure == row.end() || frame.isFalse(i)) continue;
      found[sure - row.begin()].frames.push_back(index);
      found[sure - row.begin()].tracks.insert(frame.sightings[i].track);
    }
  };
  smooth(recording, names, model, visit, progress);
  return found;
}

}  // namespace permsphere
