#include "permsphere/live/follow_recording.hpp"

#include "permsphere/live/live_tracker.hpp"

namespace permsphere {
namespace {

/// Leaves `looks` empty if none of the rows has a vector.
void gatherLooks(const Embeddings& appearance, Indices entryOfRow, Indices rows, std::vector<float>& looks) {
  looks.clear();
  if (entryOfRow.empty()) return;
  const std::ptrdiff_t dimension = length(appearance.values) / length(appearance.rows);
  for (int at = 0; at < length(rows); ++at) {
    const int entry = entryOfRow[rows[at]];
    if (entry == kNone) continue;
    looks.resize(dimension * length(rows), NAN);
    std::copy_n(appearance.values.begin() + entry * dimension, dimension, looks.begin() + at * dimension);
  }
}

}  // namespace

Answers followRecording(const Recording& recording, Indices isUntracked, const Embeddings& appearance,
                        const LiveSettings& settings, const Progress& progress) {
  require(isUntracked.empty() || length(isUntracked) >= recording.tracks(), "there must be a flag for each track");
  std::vector<int> entryOfRow(appearance.rows.empty() ? 0 : recording.rows(), kNone);
  for (int entry = 0; const int row : appearance.rows) {
    recording.checkRow(row);
    entryOfRow[row] = entry++;
  }
  Follower follower(settings);
  Answers answers(recording.rows());
  std::vector<Sighting> room;
  std::vector<Sighting> sightings;
  std::vector<float> looks;
  for (int index = 0; index < recording.frames(); ++index) {
    progress.step(index, recording.frames());
    progress.spend(follower.state().belief.cells());
    const Frame frame = recording.frameAsSeen(index, room);
    const Indices rows = recording.rowsOf(index);
    sightings.assign(frame.sightings.begin(), frame.sightings.end());
    for (Sighting& seen : sightings)
      seen.track = !isUntracked.empty() && isUntracked[seen.track] != 0 ? kNone : seen.track;
    gatherLooks(appearance, entryOfRow, rows, looks);
    answers.set(rows, follower.step({sightings, frame.elapsed, {}, looks}));
    for (const int row : rows)
      answers.identity[row] = static_cast<int>(follower.state().identities[answers.identity[row]].number) - 1;
  }
  return answers;
}

std::pair<Identification, int> identifyLive(Recording recording, const KnownNames& knownNames,
                                            const std::optional<Model>& model, Indices isUntracked,
                                            const Embeddings& appearance, bool anonymous, const Progress& progress) {
  const bool namesFollowObjects = !appearance.rows.empty() || std::count(isUntracked.begin(), isUntracked.end(), 1) > 0;
  if (!anonymous && !namesFollowObjects) return {identify(recording, knownNames, model, Mode::kLive, progress), 0};
  const double share = recording.readings().empty() ? 0.7 : 0.1;
  const Answers objects =
      followRecording(recording, isUntracked, appearance, kLearntLiveSettings, progress.stage(0, share));
  if (namesFollowObjects) recording.retrack(objects.identity);
  Identification found = identify(recording, knownNames, model, Mode::kLive, progress.stage(share, 1));
  if (!anonymous) return {std::move(found), 0};
  EarnedNames earned{std::vector<int>(found.names.count())};
  // The place of each object among those that have needed a number.
  std::vector<int> numbers;
  int numbered = 0;
  std::vector<Answer> named;
  auto& [identity, confidence] = found.answers;
  for (int index = 0; index < recording.frames(); ++index) {
    named.clear();
    for (const int row : recording.rowsOf(index)) named.push_back({identity[row], confidence[row]});
    earned.note(recording.frame(index).readings, named);
    for (const int row : recording.rowsOf(index)) {
      if (earned.has(identity[row])) continue;
      numbers.resize(std::max(length(numbers), objects.identity[row] + 1), kNone);
      int& number = numbers[objects.identity[row]];
      if (number == kNone) number = numbered++;
      identity[row] = found.names.count() + number;
      confidence[row] = objects.confidence[row];
    }
  }
  return {std::move(found), numbered};
}

}  // namespace permsphere
