#include "permsphere/mending/pins.hpp"

#include <algorithm>
#include <set>

#include "permsphere/data/detection_errors.hpp"

namespace permsphere {
namespace {

int indexOf(Indices list, int wanted) {
  const auto found = std::find(list.begin(), list.end(), wanted);
  return found == list.end() ? kNone : static_cast<int>(found - list.begin());
}

/// The index of a value in a list, which it joins if it is new.
int indexAdding(std::vector<int>& list, int value) {
  if (indexOf(list, value) == kNone) list.push_back(value);
  return indexOf(list, value);
}

/// A window's own names, and after them the others of these identities.
Names namesFor(const Window& window, const Names& all, Indices identities, int nobodies) {
  std::vector<int> labels = window.labels;
  std::vector<Name> worn = window.names.identities();
  for (const int identity : identities.subspan(worn.size())) {
    const auto [label, group] = all.identities()[identity];
    worn.push_back({indexAdding(labels, label), group});
  }
  std::vector<std::u32string> texts;
  texts.reserve(labels.size());
  for (const int label : labels) texts.push_back(all.labels()[label]);
  return {std::move(texts), std::move(worn), all.groups(), nobodies, window.names.outsiders()};
}

}  // namespace

void checkFeedback(const Feedback& feedback, const Recording& recording, int found) {
  for (const int row : feedback.skipped) recording.checkRow(row);
  for (const auto* said : {&feedback.given, &feedback.ruledOut}) {
    for (const auto& [row, identity] : *said) {
      recording.checkRow(row);
      require(identity >= kNone && identity < found + length(feedback.names),
              "a correction must name an identity, or none");
    }
  }
}

Claims::Claims(const Recording& recording, const Feedback& feedback) {
  std::set<int> answered;
  std::set<std::pair<int, int>> taken;
  const auto add = [&](const Correction& one, bool isRuledOut) {
    const auto [frame, sighting] = recording.placeOf(one.row);
    if (recording.frame(frame).isFalse(sighting)) return;
    if (isRuledOut || one.identity == kNone || taken.emplace(frame, one.identity).second)
      claims_.push_back({frame, recording.frame(frame).sightings[sighting].track, one.identity, isRuledOut});
  };
  // The latest answer about a row is the one that holds.
  for (int at = length(feedback.given) - 1; at >= 0; --at) {
    if (answered.insert(feedback.given[at].row).second) add(feedback.given[at], false);
  }
  for (const Correction& one : feedback.ruledOut) {
    if (one.identity != kNone && !answered.contains(one.row)) add(one, true);
  }
  std::stable_sort(claims_.begin(), claims_.end(), [](const Claim& a, const Claim& b) {
    return std::pair(a.frame, a.track) < std::pair(b.frame, b.track);
  });
}

WindowSmoother::Setting Claims::settingFor(const Window& window, const Names& names, const Model& model) const {
  // Of the claims that are moved to an edge, the nearest holds.
  std::vector<Claim> own;
  for (const Claim& claim : claims_) {
    const int frame = std::clamp(claim.frame - window.offset, 0, window.recording->frames() - 1);
    if (sightingOf(claim.track, window.recording->frame(frame).sightings) == kNone) continue;
    const auto clashes = [&](const Claim& other) {
      const bool isOfOneName = claim.identity != kNone && other.identity == claim.identity;
      return other.frame == frame && !other.isRuledOut && !claim.isRuledOut &&
             (other.track == claim.track || isOfOneName);
    };
    if (claim.frame - window.offset > frame && std::any_of(own.begin(), own.end(), clashes)) continue;
    std::erase_if(own, clashes);
    own.push_back({frame, claim.track, claim.identity, claim.isRuledOut});
  }
  WindowSmoother::Setting setting{Names(), window.identities, model};
  for (const Claim& claim : own) {
    claim.identity == kNone ? indexAdding(setting.nobodies, claim.track)
                            : indexAdding(setting.identities, claim.identity);
  }
  setting.names = namesFor(window, names, setting.identities, length(setting.nobodies));
  for (const auto& [frame, track, identity, isRuledOut] : own) {
    const int column = identity == kNone ? setting.names.firstNobody() + indexOf(setting.nobodies, track)
                                         : indexOf(setting.identities, identity);
    setting.pins.push_back({frame, sightingOf(track, window.recording->frame(frame).sightings), column, isRuledOut});
  }
  return setting;
}

std::vector<int> laterIdentities(const Names& before, const Names& after, int found) {
  std::vector<int> later(before.count(), kNone);
  for (int identity = 0; identity < before.count(); ++identity) {
    if (identity < found) later[identity] = identity;
    const auto [label, group] = before.identities()[identity];
    for (int other = found; later[identity] == kNone && other < after.count(); ++other) {
      const Name& name = after.identities()[other];
      const bool isSame = name.group == group && after.labels()[name.label] == before.labels()[label];
      if (isSame && indexOf(Indices(later).subspan(found), other) == kNone) later[identity] = other;
    }
  }
  return later;
}

std::vector<int> formerColumns(const WindowSmoother::Setting& before, const WindowSmoother::Setting& after,
                               Indices renamed) {
  std::map<int, int> columnOf;
  for (int column = 0; column < before.names.count(); ++column) columnOf[renamed[before.identities[column]]] = column;
  std::vector<int> former;
  for (const int identity : after.identities) former.push_back(columnOf.try_emplace(identity, kNone).first->second);
  for (int blank = before.names.count(); blank < before.names.firstNobody(); ++blank) former.push_back(blank);
  for (const int track : after.nobodies) {
    const int old = indexOf(before.nobodies, track);
    former.push_back(old == kNone ? kNone : before.names.firstNobody() + old);
  }
  return former;
}

}  // namespace permsphere
