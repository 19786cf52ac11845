#include "permsphere/mending/anonymous.hpp"

#include <numeric>

#include "permsphere/smoothing/window_smoother.hpp"

namespace permsphere {
namespace {

/// Which identity each object holds. No two hold the same one, so none is ever in two places at once.
class Holdings {
 public:
  Holdings(int objects, int names) : names_(names), held_(objects, kNone), shelved_(held_), holder_(names, kNone) {}

  void giveName(int object, int name) {
    const int displaced = held_[object];
    if (displaced == name) return;
    const int other = holder_[name];
    if (displaced != kNone) holder_[displaced] = kNone;
    if (other != kNone) hold(other, displaced);
    if (other == kNone && displaced >= names_) shelved_[object] = displaced;
    hold(object, name);
  }

  /// The anonymous identity of an object, which gives up any name. It is the one that it had before, or else a new one.
  int anonymousOf(int object) {
    if (held_[object] >= names_) return held_[object];
    if (held_[object] != kNone) holder_[held_[object]] = kNone;
    const int former = std::exchange(shelved_[object], kNone);
    if (former == kNone) holder_.push_back(kNone);
    hold(object, former == kNone ? length(holder_) - 1 : former);
    return held_[object];
  }

  [[nodiscard]] int anonymous() const { return length(holder_) - names_; }

 private:
  void hold(int object, int identity) {
    held_[object] = identity;
    if (identity != kNone) holder_[identity] = object;
  }

  int names_;
  std::vector<int> held_;
  /// The anonymous identity that each object gave up for a name, if no other took it.
  std::vector<int> shelved_;
  std::vector<int> holder_;
};

/// Whether most rows of each object have a name, or are nobody.
std::vector<bool> settledObjects(const Linkage& linkage, int tracks, const Answers& answers) {
  std::vector<int> balance(tracks);
  for (int row = 0; row < length(answers.identity); ++row)
    balance[linkage.objectOf(row)] += answers.identity[row] == kNone ? -1 : 1;
  std::vector<bool> isSettled;
  isSettled.reserve(balance.size());
  for (const int one : balance) isSettled.push_back(one > 0);
  return isSettled;
}

}  // namespace

int addAnonymous(const LinkedRecording& linked, int names, Answers& answers) {
  const auto& [recording, linkage] = std::tie(linked.recording, linked.linkage);
  const std::vector<float> confidences = linkage.confidences(settledObjects(linkage, recording.tracks(), answers));
  Holdings holdings(recording.tracks(), names);
  for (int index = 0; index < recording.frames(); ++index) {
    for (const int row : recording.rowsOf(index)) {
      const int object = linkage.objectOf(row);
      if (answers.identity[row] >= 0 && object < linkage.objects) holdings.giveName(object, answers.identity[row]);
    }
    for (const int row : recording.rowsOf(index)) {
      int& identity = answers.identity[row];
      if (identity == kNone) answers.confidence[row] *= confidences[linkage.trackletOfRow[row]];
      if (identity >= 0) continue;
      identity = identity == kNobody ? kNone : holdings.anonymousOf(linkage.objectOf(row));
    }
  }
  return holdings.anonymous();
}

}  // namespace permsphere
