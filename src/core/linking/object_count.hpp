#pragma once

#include "permsphere/linking/consensus.hpp"

/// What it takes to keep a result to a known number of objects.
namespace permsphere {

/// The identities of a labelling, the likeliest to be real first: those that are certain somewhere, then names, and
/// then by their rows. Those below `names` are names, and `nobody` is left out.
std::vector<int> rankIdentities(std::span<const Tracklet> tracklets, const Labelling& labelling, Indices certain,
                                int names, int nobody);

/// For each point, whether it must be nobody if there are only so many objects. A frame with more keeps those that come
/// first in `ranked`, and an identity that loses most of its rows in that way loses all.
std::vector<bool> surplusPoints(const Recording& recording, const Paths& paths, std::span<const Tracklet> tracklets,
                                const Labelling& labelling, Indices ranked, int objects);

}  // namespace permsphere
