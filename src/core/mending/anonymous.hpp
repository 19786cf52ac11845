#pragma once

#include "permsphere/mending/linked_recording.hpp"

namespace permsphere {

/// Gives an identity to each row that the filter left with kNone, numbered from `names` on in the order in which they
/// first appear, and returns how many there are. Rows that are nobody get kNone.
///
/// Each is the linker's object. But where a name moves from one object to another, the two were exchanged there, so
/// the anonymous identity moves the other way. The confidence is the filter's in having no name, times the linker's
/// among the objects that have none.
int addAnonymous(const LinkedRecording& linked, int names, Answers& answers);

}  // namespace permsphere
