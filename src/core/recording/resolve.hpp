#pragma once

#include "permsphere/smoothing/smoother.hpp"

namespace permsphere {

enum class Mode { kSmoothed, kLive };

/// Takes the rows of a frame and their answers.
using AnswerVisitor = std::function<void(Indices, std::span<const Answer>)>;

/// Hands over the answers of `resolveSmoothed` or `resolveLive` a frame at a time, in any order, and keeps none.
void resolveEach(const Recording& recording, const Names& names, const Model& model, Mode mode,
                 const AnswerVisitor& visit, const Progress& progress = {}, double levelBytes = kLevelBytes);

/// What an IdentityTracker says of each row at the time, from the readings up to its frame.
Answers resolveLive(const Recording& recording, const Names& names, const Model& model, const Progress& progress = {});

/// What all the readings say of each row, the later ones too. It keeps checkpoints in levels of about `levelBytes`
/// each, so memory grows with the logarithm of the number of frames.
Answers resolveSmoothed(const Recording& recording, const Names& names, const Model& model,
                        const Progress& progress = {}, double levelBytes = kLevelBytes);

/// The same, with each label an identity.
Answers resolveLive(const Recording& recording, const Model& model, const Progress& progress = {});
Answers resolveSmoothed(const Recording& recording, const Model& model, const Progress& progress = {},
                        double levelBytes = kLevelBytes);

}  // namespace permsphere
