#pragma once

#include "permsphere/mending/linked_recording.hpp"

namespace permsphere {

/// Leaves no more identities in a result than there are objects, and returns how many anonymous ones are left.
///
/// It keeps those that a person named, then those with a name, and then those with the most rows. Each stretch of
/// another goes to a kept identity that is out of view meanwhile, or else is nobody.
int keepToCount(const LinkedRecording& linked, const Feedback& feedback, int names, int anonymous, Answers& answers);

}  // namespace permsphere
