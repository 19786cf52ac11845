#include "permsphere/linking/tracklet_readings.hpp"

#include "permsphere/common/permutation.hpp"
#include "permsphere/tracking/reader.hpp"

namespace permsphere {
namespace {

/// The log ratio of a certain reading. It outweighs any link.
constexpr float kCertainRatio = 100;
/// No two objects have one name, so two chains that share one are far likelier to be one object than independent
/// names would make them. The prior of each name is lowered by this factor to say so.
constexpr float kUniqueness = 20;

/// The tracklets of each chain.
std::vector<std::vector<int>> chainsOf(Indices previous) {
  std::vector<std::vector<int>> chains;
  std::vector<int> chainOf(previous.size());
  for (int at = 0; at < length(previous); ++at) {
    chainOf[at] = previous[at] == kNone ? length(chains) : chainOf[previous[at]];
    if (previous[at] == kNone) chains.emplace_back();
    chains[chainOf[at]].push_back(at);
  }
  return chains;
}

ClassRatios sumOver(Indices chain, std::span<const ClassRatios> ratios) {
  ClassRatios sum;
  if (ratios.empty()) return sum;
  for (const int at : chain) sum.add(ratios[at]);
  return sum;
}

void addGroup(const Names& names, int group, std::span<const Evidence::Ratio> ratios, ClassRatios& sum) {
  const auto isMember = [&](const Evidence::Ratio& ratio) { return names.groupOf(ratio.identity) == group; };
  const auto member = std::find_if(ratios.begin(), ratios.end(), isMember);
  if (member != ratios.end()) sum.add(group, std::log(member->value));
}

void addLabel(const Window& window, int nameless, std::span<const Evidence::Ratio> ratios, ClassRatios& sum) {
  for (const auto& [column, ratio] : ratios) {
    if (column < window.names.count()) sum.add(window.inWhole(column), std::log(ratio));
    if (column == window.names.columns()) sum.add(nameless, std::log(ratio));
  }
}

}  // namespace

TrackletReadings::TrackletReadings(const Recording& recording, const Paths& paths, std::span<const Tracklet> tracklets,
                                   Names names, const Model& model, std::span<const NamedRow> given,
                                   const Progress& progress)
    : tracklets_(tracklets), names_(std::move(names)), trackletOf_(trackletOfPoints(tracklets)) {
  const auto objects = static_cast<float>(std::max(names_.count(), recording.mostVisible()) + 1);
  priors_.assign(classes(), 1 / (objects * kUniqueness));
  priors_[nameless()] = priors_[nobody()] = 1 / objects / 2;
  if (!recording.readings().empty() || !given.empty()) {
    labels_.resize(tracklets.size());
    certain_.assign(tracklets.size(), kNone);
  }
  if (recording.groups() > 1) groups_.resize(tracklets.size());
  if (!recording.readings().empty() || !groups_.empty()) {
    const Windows windows(recording, names_);
    for (int at = 0; at < windows.count(); ++at)
      read(recording, windows.at(at), paths, model, progress.part(at, windows.count()));
  }
  for (const auto& [row, identity] : given) pin(recording, paths, row, identity == kNone ? nobody() : identity);
}

void TrackletReadings::pin(const Recording& recording, const Paths& paths, int row, int index) {
  for (const int other : recording.rowsOf(paths.points[paths.pointOfRow[row]].frame)) {
    const int at = trackletOf_[paths.pointOfRow[other]];
    if (other == row) {
      certain_[at] = index;
      labels_[at] = {};
      labels_[at].add(index, kCertainRatio);
    } else if (index != nobody()) {
      if (certain_[at] == index) std::tie(certain_[at], labels_[at]) = std::pair(kNone, ClassRatios());
      if (certain_[at] == kNone && labels_[at].logRatioOf(index) > -kCertainRatio)
        labels_[at].add(index, -kCertainRatio);
    }
  }
}

void TrackletReadings::read(const Recording& recording, const Window& window, const Paths& paths, const Model& model,
                            const Progress& progress) {
  const Names& names = window.names;
  Reader reader(names);
  ReaderState readerState;
  Evidence evidence;
  Plan plan{.slots = identityPermutation(recording.mostVisible())};
  for (int index = 0; index < window.end; ++index) {
    progress.step(index, window.end);
    const Frame frame = window.recording->frame(index);
    reader.read(frame, plan, model, readerState, evidence, progress);
    if (!window.answersFor(index)) continue;
    const Indices rows = recording.rowsOf(window.offset + index);
    // The factors of the groups come last, in the order of their readings.
    const int labelled = length(evidence.factors) - (names.groups() > 1 ? length(frame.groups) : 0);
    for (int k = 0; k < length(evidence.factors); ++k) {
      const Evidence::Factor& factor = evidence.factors[k];
      const int at = trackletOf_[paths.pointOfRow[rows[factor.slot]]];
      const auto ratios = evidence.ratiosOf(factor);
      if (factor.certain) {
        pin(recording, paths, rows[factor.slot], window.inWhole(ratios[0].identity));
      } else if (k >= labelled) {
        addGroup(names, frame.groups[k - labelled].group, ratios, groups_[at]);
      } else if (certain_[at] == kNone) {
        addLabel(window, nameless(), ratios, labels_[at]);
      }
    }
  }
}

std::vector<ClassEvidence> TrackletReadings::evidence(bool withLabels) const {
  std::vector<ClassEvidence> kinds;
  if (withLabels && !labels_.empty()) kinds.emplace_back(labels_, priors_);
  if (!groups_.empty())
    kinds.emplace_back(groups_, std::vector(names_.groups(), 1 / static_cast<float>(names_.groups())));
  return kinds;
}

int TrackletReadings::drawName(Indices chain, const Occupancy& occupancy, Random& random) const {
  const ClassRatios labels = sumOver(chain, labels_);
  const ClassRatios groups = sumOver(chain, groups_);
  const float anyGroup = groups.logMean(std::vector(names_.groups(), 1 / static_cast<float>(names_.groups())));
  // The greatest log odds plus Gumbel noise is a draw in proportion to the odds.
  const auto noise = [&] { return -std::log(-std::log(random.uniform())); };
  int drawn = nameless();
  double best = labels.logRatioOf(nameless()) + noise();
  for (const auto& [index, logRatio] : labels.entries()) {
    if (index == nameless() || logRatio <= 0) continue;
    int rows = 0;
    int clashes = 0;
    for (const int at : chain) {
      rows += tracklets_[at].rows();
      clashes += occupancy.isFree(index, tracklets_[at]) ? 0 : tracklets_[at].rows();
    }
    const int group = index == nobody() ? kNone : names_.groupOf(index);
    const double logOdds = std::log(priors_[index] * kUniqueness) + logRatio + noise() +
                           (group == kNone ? 0 : groups.logRatioOf(group) - anyGroup);
    if (2 * clashes < rows && logOdds > best) std::tie(best, drawn) = std::pair(logOdds, index);
  }
  return drawn;
}

Labelling TrackletReadings::label(Indices previous, Random& random) const {
  Labelling labelling(previous.size());
  for (int at = 0; at < length(previous); ++at) {
    labelling[at] = previous[at] == kNone ? classes() + at : labelling[previous[at]];
    if (tracklets_[at].isFalse) labelling[at] = nobody();
  }
  if (labels_.empty()) return labelling;
  const auto chains = chainsOf(previous);
  std::vector<double> doubts;
  doubts.reserve(chains.size());
  for (const auto& chain : chains) doubts.push_back(-sumOver(chain, labels_).logMean(priors_));
  std::vector<int> order = identityPermutation(length(chains));
  sortBy(order, doubts);
  Occupancy occupancy;
  for (const int index : order) {
    const int name = drawName(chains[index], occupancy, random);
    if (name == nameless() || tracklets_[chains[index][0]].isFalse) continue;
    for (const int at : chains[index]) {
      if (!occupancy.isFree(name, tracklets_[at])) continue;
      labelling[at] = name;
      if (name != nobody()) occupancy.take(name, tracklets_[at]);
    }
  }
  enforce(labelling);
  return labelling;
}

void TrackletReadings::enforce(Labelling& labelling) const {
  Occupancy occupancy;
  const auto claim = [&](int at, int name) {
    const bool isFree = occupancy.isFree(name, tracklets_[at]);
    if (isFree && name != nobody()) occupancy.take(name, tracklets_[at]);
    labelling[at] = isFree ? name : classes() + at;
  };
  for (int at = 0; at < length(certain_); ++at) {
    if (certain_[at] != kNone && !tracklets_[at].isFalse) claim(at, certain_[at]);
  }
  for (int at = 0; at < length(certain_); ++at) {
    if (certain_[at] == kNone && labelling[at] < classes()) claim(at, labelling[at]);
  }
}

}  // namespace permsphere
