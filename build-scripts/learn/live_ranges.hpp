#pragma once

#include "permsphere/live/settings.hpp"
#include "search.hpp"

/// Where the search for the LiveSettings starts. A setting with no spread is held still, as the clips say nothing of it.
namespace permsphere::learn {

using LiveRanges = std::vector<RangeIn<LiveSettings>>;

inline LiveRanges matchRanges() {
  using S = LiveSettings;
  return {positive<&S::match, &MatchSettings::placeNoise>(1.8, 0.5),
positive<&S::match, &MatchSettings::speedNoise>(0.012, 0.6),
positive<&S::match, &MatchSettings::firstSpeed>(1.7, 0.5),
positive<&S::match, &MatchSettings::coasting>(0.971, 0.012),
positive<&S::match, &MatchSettings::sizeGain>(0.36, 0.25),
positive<&S::match, &MatchSettings::cameraCarry>(0.84, 0.12),
anyNumber<&S::match, &MatchSettings::roundness>(0.15, 0.2),
positive<&S::match, &MatchSettings::leastVariance>(0.0078, 0.5),
positive<&S::match, &MatchSettings::missVariance>(2.1, 0.5),
positive<&S::match, &MatchSettings::freedom>(3.8, 0.3),
positive<&S::match, &MatchSettings::tailPower>(2.5, 0.2),
positive<&S::match, &MatchSettings::heightWeight>(3.4, 0.5),
positive<&S::match, &MatchSettings::widthWeight>(1.2, 0.5),
anyNumber<&S::match, &MatchSettings::matchOdds>(2.8, 0.8),
positive<&S::match, &MatchSettings::varianceWeight>(0.75, 0.25),
positive<&S::match, &MatchSettings::overlapWeight>(3.4, 0.4),
anyNumber<&S::match, &MatchSettings::lostCost>(1.9, 0.6),
anyNumber<&S::match, &MatchSettings::gapWeight>(0.18, 0.25),
positive<&S::match, &MatchSettings::ageWeight>(2.6, 0.4),
positive<&S::match, &MatchSettings::scoreWeight>(2, 0),
positive<&S::match, &MatchSettings::lostInsideWeight>(0.78, 0.4),
positive<&S::match, &MatchSettings::foundInsideWeight>(0.7, 0.4),
positive<&S::match, &MatchSettings::keepSteps>(79, 0.3),
positive<&S::match, &MatchSettings::keepPerRow>(3.5, 0.4),
positive<&S::returns, &ReturnSettings::odds>(0.47, 0.7),
positive<&S::returns, &ReturnSettings::newcomerPower>(1.7, 0.2),
positive<&S::returns, &ReturnSettings::distancePower>(0.97, 0.3),
positive<&S::returns, &ReturnSettings::fewRows>(15, 0.4)};
}

inline LiveRanges lookRanges() {
  using S = LiveSettings;
  return {positive<&S::match, &MatchSettings::rivalOdds>(0.51, 0.4),
positive<&S::match, &MatchSettings::rivalPower>(1.1, 0.2),
positive<&S::look, &LookSettings::whiteningPower>(0.56, 0.3),
positive<&S::look, &LookSettings::memoryViews>(150, 0.4),
positive<&S::look, &LookSettings::fewViews>(3.3, 0.5),
anyNumber<&S::look, &LookSettings::neutralShare>(0.52, 0.07),
anyNumber<&S::look, &LookSettings::absentShare>(-0.099, 0.07),
positive<&S::look, &LookSettings::robustScale>(14, 0.4),
positive<&S::look, &LookSettings::clearPower>(2.1, 0.3),
positive<&S::look, &LookSettings::behindShare>(0.17, 0.5),
positive<&S::look, &LookSettings::power>(0.13, 0.4),
positive<&S::look, &LookSettings::firstPower>(0.65, 0.3),
positive<&S::look, &LookSettings::matchPower>(1.7, 0.4),
positive<&S::look, &LookSettings::driftRate>(5.3e-06, 1.5),
positive<&S::look, &LookSettings::returnOdds>(0.2, 0.7),
positive<&S::look, &LookSettings::trialSteps>(17, 0.4),
positive<&S::look, &LookSettings::beliefPower>(3.4, 0.3)};
}

inline LiveRanges givenRanges() {
  using S = LiveSettings;
  return {positive<&S::given, &GivenIdSettings::keptOdds>(8, 0.2),
positive<&S::given, &GivenIdSettings::resumedOdds>(12, 0.2),
anyNumber<&S::given, &GivenIdSettings::changedCost>(1, 0.5),
positive<&S::given, &GivenIdSettings::doubtOdds>(60, 0.3),
positive<&S::given, &GivenIdSettings::sureShare>(0.2, 0)};
}

inline LiveRanges surenessRanges() {
  using S = LiveSettings;
  return {positive<&S::sureness, &SurenessSettings::blindPower>(0.52, 0.5),
positive<&S::sureness, &SurenessSettings::seenPower>(0.63, 0.5),
positive<&S::sureness, &SurenessSettings::blindNovelty>(0.025, 0.7),
positive<&S::sureness, &SurenessSettings::seenNovelty>(0.049, 0.7)};
}

}  // namespace permsphere::learn
