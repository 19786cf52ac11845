#include "permsphere/review/stakes.hpp"

#include <algorithm>
#include <cmath>

namespace permsphere {
namespace {

/// The rows of a tracklet or of an object.
struct TrackletTally {
  float rows = 0;
  float named = 0;
  /// The sum of the probabilities of its exchanges.
  float exchanges = 0;
  /// For a tracklet, the share of samples that agree, and the probability that it is wrong as far as that is open.
  float agreement = 1;
  float doubt = 0;
  /// For an object, the rows of others that may be its own.
  float claimed = 0;

  [[nodiscard]] bool isNamed() const { return 2 * named > rows; }
};

/// Where samples give a tracklet to a rival object, that is open until both have names. The filter then decides.
void addDissent(const Linkage& linkage, std::vector<TrackletTally>& tracklets, std::vector<TrackletTally>& objects) {
  const DoubtSettings& settings = linkage.settings;
  for (const Linkage::Dissent& one : linkage.dissent) tracklets[one.tracklet].agreement -= one.share;
  for (const auto& [index, object, share] : linkage.dissent) {
    TrackletTally& tracklet = tracklets[index];
    // To tell whether it is an object of its own, it is compared with the rest of its object.
    TrackletTally& rival = objects[object == kNone ? linkage.objectOfTracklet[index] : object];
    const float agreement = std::max(tracklet.agreement, 0.0F);
    const float doubt = share / (1 - agreement) * (1 - std::pow(agreement, settings.agreementPower));
    tracklet.doubt += doubt * (rival.isNamed() ? 1 : settings.firstAnswerShare);
    rival.claimed += tracklet.rows * doubt * (tracklet.isNamed() ? 1 : settings.firstAnswerShare);
  }
}

/// The least chance that two rows are of different objects, given only the likeliest identity of each.
float leastChange(const Answers& answers, int row, int other) {
  const auto& [identity, confidence] = answers;
  return static_cast<float>(identity[row] == identity[other] ? std::abs(confidence[row] - confidence[other])
                                                             : std::max(0.0, confidence[row] + confidence[other] - 1));
}

}  // namespace

Stakes::Stakes(const LinkedRecording& linked, const SlotPaths& slotPaths, const Mender::State& state, bool wantsNames)
    : doubt(linked.recording.rows()), link(slotPaths.kept), elsewhere(doubt) {
  // A row that is taken for nobody is mostly a duplicate or a blur, about which a person often cannot tell.
  constexpr float kNobodyShare = 0.3F;
  const Linkage& linkage = linked.linkage;
  const Answers& answers = state.answers;
  const auto isNamed = [&](int row) {
    return answers.identity[row] >= 0 && answers.identity[row] < state.names.count();
  };
  std::vector<TrackletTally> tracklets(linkage.objectOfTracklet.size());
  std::vector<TrackletTally> objects(linked.recording.tracks());
  for (int row = 0; row < length(doubt); ++row) {
    for (TrackletTally* tally : {&tracklets[linkage.trackletOfRow[row]], &objects[linkage.objectOf(row)]}) {
      tally->rows += 1;
      tally->named += isNamed(row) ? 1 : 0;
      tally->exchanges += 1 - slotPaths.kept[row];
    }
  }
  addDissent(linkage, tracklets, objects);
  for (int row = 0; row < length(doubt); ++row) {
    const TrackletTally& tracklet = tracklets[linkage.trackletOfRow[row]];
    const TrackletTally& object = objects[linkage.objectOf(row)];
    auto wrong = static_cast<float>(1 - answers.confidence[row]);
    if (isNamed(row)) {
      if (slotPaths.previous[row] != kNone) link[row] *= 1 - leastChange(answers, row, slotPaths.previous[row]);
    } else if (state.filtered.identity[row] == kNobody || linkage.objectOf(row) >= linkage.objects) {
      wrong *= kNobodyShare;
    } else {
      wrong = wantsNames ? 1 : 1 - static_cast<float>(state.filtered.confidence[row]) * (1 - tracklet.doubt);
      const float alongPath = linkage.settings.pathShare * object.rows * std::min(object.exchanges, 1.0F);
      elsewhere[row] = (object.claimed + alongPath) * tracklet.agreement * tracklet.agreement;
    }
    doubt[row] = std::sqrt(std::max(wrong, 0.0F));
  }
}

}  // namespace permsphere
