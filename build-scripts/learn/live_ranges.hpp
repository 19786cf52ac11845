#pragma once

#include "permsphere/live/settings.hpp"
#include "search.hpp"

/// Where the search for the LiveSettings starts. A setting with no spread is held still, as the clips say nothing of
/// it.
namespace permsphere::learn {

using LiveRanges = std::vector<RangeIn<LiveSettings>>;

inline LiveRanges matchRanges() {
  using S = LiveSettings;
  return {positive<&S::match, &MatchSettings::placeNoise>(1.8, 0.2),
          positive<&S::match, &MatchSettings::speedNoise>(0.012, 0.24),
          positive<&S::match, &MatchSettings::firstSpeed>(1.7, 0.2),
          positive<&S::match, &MatchSettings::coasting>(0.971, 0.0048),
          positive<&S::match, &MatchSettings::sizeGain>(0.36, 0.1),
          positive<&S::match, &MatchSettings::cameraCarry>(0.84, 0.048),
          anyNumber<&S::match, &MatchSettings::roundness>(0.15, 0.08),
          positive<&S::match, &MatchSettings::leastVariance>(0.0078, 0.2),
          positive<&S::match, &MatchSettings::missVariance>(2.1, 0.2),
          positive<&S::match, &MatchSettings::freedom>(3.8, 0.12),
          positive<&S::match, &MatchSettings::tailPower>(2.5, 0.08),
          positive<&S::match, &MatchSettings::heightWeight>(3.4, 0.2),
          positive<&S::match, &MatchSettings::widthWeight>(1.2, 0.2),
          anyNumber<&S::match, &MatchSettings::matchOdds>(2.8, 0.32),
          positive<&S::match, &MatchSettings::varianceWeight>(0.75, 0.1),
          positive<&S::match, &MatchSettings::overlapWeight>(3.4, 0.16),
          anyNumber<&S::match, &MatchSettings::lostCost>(1.9, 0.24),
          anyNumber<&S::match, &MatchSettings::gapWeight>(0.18, 0.1),
          positive<&S::match, &MatchSettings::ageWeight>(2.6, 0.16),
          positive<&S::match, &MatchSettings::scoreWeight>(2, 0),
          positive<&S::match, &MatchSettings::lostInsideWeight>(0.78, 0.16),
          positive<&S::match, &MatchSettings::foundInsideWeight>(0.7, 0.16),
          positive<&S::match, &MatchSettings::keepSteps>(79, 0.12),
          positive<&S::match, &MatchSettings::keepPerRow>(3.5, 0.16),
          positive<&S::returns, &ReturnSettings::odds>(0.47, 0.28),
          positive<&S::returns, &ReturnSettings::newcomerPower>(1.7, 0.08),
          positive<&S::returns, &ReturnSettings::distancePower>(0.97, 0.12),
          positive<&S::returns, &ReturnSettings::fewRows>(15, 0.16)};
}

inline LiveRanges lookRanges() {
  using S = LiveSettings;
  return {positive<&S::match, &MatchSettings::rivalOdds>(0.51, 0.16),
          positive<&S::match, &MatchSettings::rivalPower>(1.1, 0.08),
          positive<&S::look, &LookSettings::whiteningPower>(0.56, 0.12),
          positive<&S::look, &LookSettings::memoryViews>(150, 0.16),
          positive<&S::look, &LookSettings::fewViews>(3.3, 0.2),
          anyNumber<&S::look, &LookSettings::neutralShare>(0.52, 0.028),
          anyNumber<&S::look, &LookSettings::absentShare>(-0.099, 0.028),
          positive<&S::look, &LookSettings::robustScale>(14, 0.16),
          positive<&S::look, &LookSettings::clearPower>(2.1, 0.12),
          positive<&S::look, &LookSettings::behindShare>(0.17, 0.2),
          positive<&S::look, &LookSettings::power>(0.13, 0.16),
          positive<&S::look, &LookSettings::firstPower>(0.65, 0.12),
          positive<&S::look, &LookSettings::matchPower>(1.7, 0.16),
          positive<&S::look, &LookSettings::driftRate>(5.3e-06, 0.6),
          positive<&S::look, &LookSettings::returnOdds>(0.2, 0.28),
          positive<&S::look, &LookSettings::trialSteps>(17, 0.16),
          positive<&S::look, &LookSettings::beliefPower>(3.4, 0.12)};
}

inline LiveRanges givenRanges() {
  using S = LiveSettings;
  return {positive<&S::given, &GivenIdSettings::keptOdds>(8, 0.08),
          positive<&S::given, &GivenIdSettings::resumedOdds>(12, 0.08),
          anyNumber<&S::given, &GivenIdSettings::changedCost>(1, 0.2),
          positive<&S::given, &GivenIdSettings::doubtOdds>(60, 0.12)};
}

inline LiveRanges surenessRanges() {
  using S = LiveSettings;
  return {positive<&S::sureness, &SurenessSettings::blindPower>(0.52, 0.5),
          positive<&S::sureness, &SurenessSettings::seenPower>(0.63, 0.5),
          positive<&S::sureness, &SurenessSettings::blindNovelty>(0.025, 0.7),
          positive<&S::sureness, &SurenessSettings::seenNovelty>(0.049, 0.7),
          positive<&S::given, &GivenIdSettings::sureShare>(0.08, 0.4)};
}

}  // namespace permsphere::learn
