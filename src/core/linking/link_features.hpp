#pragma once

#include <functional>

#include "permsphere/common/progress.hpp"
#include "permsphere/linking/survey.hpp"
#include "permsphere/linking/tracklets.hpp"

namespace permsphere {

inline constexpr int kLinkFeatures = 52;

/// What geometry says of one tracklet following another. No feature has a unit of length or of time, and most are of
/// order 1.
using LinkFeatures = std::array<float, kLinkFeatures>;

/// Takes an earlier tracklet, a later one, and the features of the link between them.
using LinkVisitor = std::function<void(int, int, const LinkFeatures&)>;

/// Visits the links that geometry makes plausible, in the order of their later tracklets. Their number is in
/// proportion to that of the tracklets.
void forEachPlausibleLink(const Survey& survey, std::span<const Tracklet> tracklets, const LinkVisitor& visit,
                          const Progress& progress = {});

}  // namespace permsphere
