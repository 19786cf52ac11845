#pragma once

#include "permsphere/review/stakes.hpp"

namespace permsphere {

/// A row to ask about, or kNone if none is worth it, and the rows that its answer is expected to mend.
struct Question {
  int row = kNone;
  double worth = 0;
};

/// Chooses the row whose answer should mend the most rows.
///
/// An answer reaches along its slot path for as long as the object is likely to be the same, and mends a row there as
/// far as both are in doubt. That is weighed by how easy the object is to see. A row that was skipped lowers the
/// worth of those that it reaches, and most of all of those near it in time. One that was answered is not asked
/// again.
Question bestQuestion(const LinkedRecording& linked, const SlotPaths& slotPaths, const Stakes& stakes,
                      const Feedback& feedback);

}  // namespace permsphere
