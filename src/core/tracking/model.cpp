#include "permsphere/tracking/model.hpp"

#include <algorithm>
#include <cmath>

namespace permsphere {

void checkModel(const Model& model) {
  for (const auto& [member, domain] : kModelFields) {
    const double value = model.*member;
    require(std::isfinite(value), "the fields of a model must be finite");
    require(domain != Domain::kProbability || (value >= 0 && value <= 1), "the rates of a model must be from 0 to 1");
    require(domain != Domain::kPositive || value > 0, "the scales of a model, such as swapDistance, must be above 0");
    require(domain == Domain::kAny || value >= 0, "only the confidenceOffset of a model may be negative");
  }
}

bool haveSameGeometry(const Model& a, const Model& b) {
  const auto geometry = [](const Model& m) {
    return std::array{m.boxSwapRate, m.swapRate,  m.swapDistance, m.driftRate,   m.boxSwapDistance,
                      m.joltPower,   m.slideRate, m.lostSpread,   m.newcomerOdds};
  };
  return geometry(a) == geometry(b) && a.links == b.links;
}

Model usualModel(const PlannerConstants& constants) {
  return {.driftRate = constants.driftRate,
          .boxSwapRate = constants.boxSwapRate,
          .boxSwapDistance = constants.boxSwapDistance,
          .joltPower = constants.joltPower,
          .slideRate = constants.slideRate,
          .echoRate = 0.27,
          .echoFrames = 4.5,
          .lastingShare = 0.025,
          .nearMissShare = 0.72,
          .strayShare = 0.8,
          .confidenceSlope = 0.7,
          .confidenceOffset = 0.3,
          .groupEchoRate = 0.8,
          .constants = &constants};
}

Model completeModel(Model given) {
  Model usual = usualModel();
  usual.swapDistance = kNaN;
  for (const ModelField& field : kModelFields) {
    if (std::isnan(given.*field.member)) given.*field.member = usual.*field.member;
  }
  return given;
}

}  // namespace permsphere
