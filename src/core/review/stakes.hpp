#pragma once

#include "permsphere/mending/mender.hpp"
#include "permsphere/review/slot_paths.hpp"

namespace permsphere {

/// What is in doubt about each row, as far as an answer could settle it.
struct Stakes {
  /// `wantsNames` is whether an anonymous row counts as wholly in doubt.
  Stakes(const LinkedRecording& linked, const SlotPaths& slotPaths, const Mender::State& state, bool wantsNames);

  /// The root of the probability that the row is wrong.
  std::vector<float> doubt;
  /// The probability that it is the same object as the row before it in its slot path.
  std::vector<float> link;
  /// The rows elsewhere that an answer about this one would help to mend, as they may belong to its object.
  std::vector<float> elsewhere;
};

}  // namespace permsphere
