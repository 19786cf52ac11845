#include "permsphere/linking/group_evidence.hpp"

#include <cmath>

#include "permsphere/common/permutation.hpp"
#include "permsphere/tracking/reader.hpp"

namespace permsphere {

std::vector<ClassRatios> groupRatios(const Recording& recording, const Paths& paths,
                                     std::span<const Tracklet> tracklets, const Model& model,
                                     const Progress& progress) {
  const std::vector<int> trackletOf = trackletOfPoints(tracklets);
  std::vector<ClassRatios> sums(tracklets.size());
  Reader reader(Names(0, recording.groups()));
  ReaderState readerState;
  Evidence evidence;
  const Plan plan{.slots = identityPermutation(recording.mostVisible())};
  for (int index = 0; index < recording.frames(); ++index) {
    progress.step(index, recording.frames());
    Frame frame = recording.frame(index);
    frame.readings = {};
    reader.read(frame, plan, model, readerState, evidence, progress);
    for (int k = 0; k < length(frame.groups); ++k) {
      const auto [sighting, group] = frame.groups[k];
      // The first identity that the factor lists is a member of the group.
      const float ratio = evidence.ratiosOf(evidence.factors[k])[0].value;
      sums[trackletOf[paths.pointOfRow[recording.rowsOf(index)[sighting]]]].add(group, std::log(ratio));
    }
  }
  return sums;
}

}  // namespace permsphere
