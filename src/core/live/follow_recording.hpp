#pragma once

#include "permsphere/appearance/whitening.hpp"
#include "permsphere/live/settings.hpp"
#include "permsphere/recording/identify.hpp"

namespace permsphere {

/// What a Follower says of each row at the time. Its identities are numbered from 0. `isUntracked` has an entry for
/// each track, or none, and is not 0 for a track that only stands for a row with no id.
Answers followRecording(const Recording& recording, Indices isUntracked, const Embeddings& appearance,
                        const LiveSettings& settings = kLearntLiveSettings, const Progress& progress = {});

/// As `identify` in the live mode, but the rows that earn no name have their follower's identities, which are
/// numbered after the names. Returns how many of those there are too.
std::pair<Identification, int> identifyLive(Recording recording, const KnownNames& knownNames,
                                            const std::optional<Model>& model, Indices isUntracked,
                                            const Embeddings& appearance, bool anonymous,
                                            const Progress& progress = {});

}  // namespace permsphere
