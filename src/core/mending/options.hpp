#pragma once

#include "permsphere/linking/cues.hpp"
#include "permsphere/linking/doubt_settings.hpp"
#include "permsphere/naming/naming.hpp"

namespace permsphere {

/// All that is known about a recording besides its own rows. Each part is evidence, and none switches another off.
struct MendOptions {
  /// The texts of the labels, and any roster.
  KnownNames names = {};
  /// Of the tracker and the reader. By default it is fitted to the readings.
  std::optional<Model> model = std::nullopt;
  /// These are used only while the mending starts.
  Cues cues = {};
  /// The result has at most so many identities, unless this is kNone. Rows beyond those are nobody.
  int objectCount = kNone;
  /// Whether objects that have no name get identities too.
  bool anonymous = true;
  /// How far an answer is followed at once, in cells of the belief. This takes about a tenth of a second.
  double budget = 1.2e7;
  /// Only the program that learns these has cause to point elsewhere.
  const DoubtModel* doubting = &kLearntDoubtModel;
};

}  // namespace permsphere
