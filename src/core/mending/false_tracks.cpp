#include "permsphere/mending/false_tracks.hpp"

#include <algorithm>

#include "permsphere/smoothing/window_smoother.hpp"

namespace permsphere {
namespace {

/// Which of two rows a person last gave a name to, or kNone.
int lastNamed(const Feedback& feedback, int row, int other, int name) {
  const auto isOfEither = [&](const Correction& one) {
    return one.identity == name && (one.row == row || one.row == other);
  };
  const auto last = std::find_if(feedback.given.rbegin(), feedback.given.rend(), isOfEither);
  return last == feedback.given.rend() ? kNone : last->row;
}

}  // namespace

void decideFalseTracks(const LinkedRecording& linked, const Feedback& feedback, Answers& answers) {
  const Recording& recording = linked.recording;
  std::map<int, int> saidOfTrack;
  for (const auto& [row, identity] : feedback.given) saidOfTrack[linked.linkage.objectOf(row)] = identity;
  for (int index = 0; index < recording.frames(); ++index) {
    const Frame frame = recording.frame(index);
    const Indices rows = recording.rowsOf(index);
    for (const int sighting : frame.falseDetections) {
      const auto said = saidOfTrack.find(frame.sightings[sighting].track);
      const int name = said == saidOfTrack.end() ? kNone : said->second;
      const int row = rows[sighting];
      answers.identity[row] = kNobody;
      answers.confidence[row] = said == saidOfTrack.end() ? kFalseDetectionConfidence : 1;
      if (name == kNone) continue;
      const auto rival = std::find_if(rows.begin(), rows.end(), [&](int one) { return answers.identity[one] == name; });
      if (rival != rows.end() && lastNamed(feedback, row, *rival, name) != row) continue;
      if (rival != rows.end()) answers.identity[*rival] = kNobody;
      answers.identity[row] = name;
    }
  }
}

}  // namespace permsphere
