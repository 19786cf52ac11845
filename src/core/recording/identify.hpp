#pragma once

#include "permsphere/naming/naming.hpp"
#include "permsphere/recording/resolve.hpp"

namespace permsphere {

/// Who was who, with the names that the answers refer to and the model that gave them.
struct Identification {
  Names names;
  Model model;
  /// Their confidence allows for doubt about a spelling.
  Answers answers;
};

/// The first half of `identify`.
std::pair<Naming, Model> findNamesAndModel(const Recording& recording, const KnownNames& knownNames,
                                           const std::optional<Model>& model, const Progress& progress = {});

/// Finds the names in a recording, fits a model unless one is given, and resolves it. Given the model that it fitted,
/// it gives the same result again.
Identification identify(const Recording& recording, const KnownNames& knownNames, const std::optional<Model>& model,
                        Mode mode = Mode::kSmoothed, const Progress& progress = {});

/// The same, but the answers are handed over a frame at a time and none is kept.
std::pair<Names, Model> identifyEach(const Recording& recording, const KnownNames& knownNames,
                                     const std::optional<Model>& model, Mode mode, const AnswerVisitor& visit,
                                     const Progress& progress = {});

}  // namespace permsphere
