#pragma once

#include "permsphere/mending/feedback.hpp"
#include "permsphere/mending/options.hpp"

namespace permsphere {

/// Who was who.
struct Mending {
  /// An identity below their count is one of these names. After them come so many anonymous identities.
  Names names;
  int anonymous;
  /// An entry for each row. The identity is kNone for nobody.
  Answers answers;
  /// Of the tracks as they were given. Given back, it gives the same result.
  Model model;
  /// Whether the appearance was found to tell the objects apart at all.
  bool usesAppearance;
};

/// Mends a recording, with whatever else is known of it. This is the one way in; the rest of the core is its parts.
///
///     const Mending mended = mend(Recording(columns, 0), {.objectCount = 4});
///
/// To take answers one by one, and to be asked questions, use a Proofreader.
Mending mend(Recording recording, const MendOptions& options = {}, const Feedback& feedback = {},
             const Progress& progress = {});

}  // namespace permsphere
