#pragma once

#include "permsphere/linking/consensus.hpp"

namespace permsphere {

/// The most samples that `worthOfAsking` takes. A set of them is one 64-bit word.
constexpr int kMostQuestionSamples = 64;

/// For each segment, the rows that learning its identity is expected to mend.
///
/// An answer parts the samples by what they say of that segment. A row is worth the rise that this brings in the chance
/// that two samples agree on it. A new name says nothing at once, so `unnamedShare` of what it would say beside a
/// second answer is added.
///
/// `samples` are aligned with `result`. Of their `names`, those below `found` were read.
/// The others only stand for an object, so a row counts as right if it is with the right object under any name.
std::vector<double> worthOfAsking(std::span<const Tracklet> spans, std::span<const Labelling> samples,
                                  const Labelling& result, int found, int names, double unnamedShare);

}  // namespace permsphere
