#pragma once

#include "permsphere/mending/linked_recording.hpp"

namespace permsphere {

/// Gives kNobody to the rows of false detections, which the filter passes over. A person who names a row of one knows
/// better, and its track then has that name in each frame in which no other row does. In the frame of the answer, such
/// a row is taken for the duplicate.
void decideFalseTracks(const LinkedRecording& linked, const Feedback& feedback, Answers& answers);

}  // namespace permsphere
