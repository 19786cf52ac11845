#pragma once

#include <array>

#include "permsphere/common/types.hpp"
#include "permsphere/tracking/planner_constants.hpp"

namespace permsphere {

/// How a filter is to take tracks that are the linker's objects. It belongs to one mending, and is no part of a saved
/// model.
struct LinkTrust {
  /// A track that comes back is this many times likelier to be its own object than the planner would think, and any
  /// track is this many times less likely to take up another or to slide onto it.
  double trust = 1;
  /// The share of the swaps between close tracks that the linker is taken to have missed.
  double missedShare = 1;
  /// Scales the odds of the linker's doubts.
  double doubtOdds = 1;
  /// The odds that an object which comes into view is a given one with no name, against a given one with a name.
  double namelessOdds = 1;

  bool operator==(const LinkTrust&) const = default;
};

/// How identities get lost, and how far readings can be trusted. Rates are probabilities a frame or a reading.
///
/// The first four fields alone are the plain model: the paper's rule for swaps, and misreads that are independent and
/// fall on all the other names alike. The rest describe real trackers and readers, and are neutral by default.
struct Model {
  /// The probability that a fresh reading is wrong.
  double misreadRate = 0.2;
  /// Two tracks at distance d swap with probability swapRate·exp(−d² / 2·swapDistance²).
  double swapRate = 0.1;
  double swapDistance = 1;
  /// The probability that a track slides onto an object that was never seen.
  double driftRate = 0.0005;

  /// The same rule for tracks with boxes, with the distance as a share of their size. At 0, boxes are passed over.
  double boxSwapRate = 0;
  double boxSwapDistance = 0;
  /// A swap is likelier after a step that a track's velocity did not predict, by the size of that to this power.
  double joltPower = 0;
  /// The probability that a track slides onto an object that was just lost in the same place.
  double slideRate = 0;
  /// Scales how far a lost object may be from where it is expected.
  double lostSpread = 1;
  /// Scales the odds that a new track is an object never seen before, and not a lost one.
  double newcomerOdds = 1;

  /// The probability that a reading which comes right after a track's first one merely repeats it.
  double echoRate = 0;
  /// The frames over which a reading's echo fades by a factor of e.
  double echoFrames = 30;
  /// The share of an echo that lasts for hundreds of frames, as when one shirt is always misread in the same ways.
  double lastingShare = 0;
  /// The share of an echo that falls on every track, as when a tag is read and given to the wrong neighbour.
  double spillShare = 0;
  /// The share of misreads that are near in spelling to the right name.
  double nearMissShare = 0;
  /// The share of the other misreads that are any text at all, and not another name.
  double strayShare = 0;
  /// A label given with confidence c is right with log odds confidenceOffset + confidenceSlope·log(c / (1 − c)).
  double confidenceSlope = 1;
  double confidenceOffset = 0;
  /// As `misreadRate` and `echoRate`, for readings of the group.
  double groupMisreadRate = 0.05;
  double groupEchoRate = 0;

  LinkTrust links = {};

  /// Only the program that learns these has cause to point elsewhere.
  const PlannerConstants* constants = &kLearntPlannerConstants;

  /// Whether the tracks are said to be right, as they are once a person has checked them.
  [[nodiscard]] bool neverSwaps() const { return swapRate == 0 && boxSwapRate == 0 && slideRate == 0; }
};

/// The values that a field of a model may take. None may be infinite.
enum class Domain { kProbability, kPositive, kNonNegative, kAny };

struct ModelField {
  double Model::*member;
  Domain domain;
};

/// Every field that is a number, in order.
inline constexpr std::array<ModelField, 20> kModelFields{{
    {&Model::misreadRate, Domain::kProbability},      {&Model::swapRate, Domain::kProbability},
    {&Model::swapDistance, Domain::kPositive},        {&Model::driftRate, Domain::kProbability},
    {&Model::boxSwapRate, Domain::kProbability},      {&Model::boxSwapDistance, Domain::kNonNegative},
    {&Model::joltPower, Domain::kNonNegative},        {&Model::slideRate, Domain::kProbability},
    {&Model::lostSpread, Domain::kPositive},          {&Model::newcomerOdds, Domain::kPositive},
    {&Model::echoRate, Domain::kProbability},         {&Model::echoFrames, Domain::kPositive},
    {&Model::lastingShare, Domain::kProbability},     {&Model::spillShare, Domain::kProbability},
    {&Model::nearMissShare, Domain::kProbability},    {&Model::strayShare, Domain::kProbability},
    {&Model::confidenceSlope, Domain::kNonNegative},  {&Model::confidenceOffset, Domain::kAny},
    {&Model::groupMisreadRate, Domain::kProbability}, {&Model::groupEchoRate, Domain::kProbability},
}};

/// Refuses a field outside its domain.
void checkModel(const Model& model);

/// What is usual of real trackers and real readers. Its swap distance is 1, for the caller to set.
Model usualModel(const PlannerConstants& constants = kLearntPlannerConstants);

/// Gives the fields that are NaN their usual values, but for the swap distance.
Model completeModel(Model given);

/// Whether two models turn positions into the same exchanges.
bool haveSameGeometry(const Model& a, const Model& b);

/// The share of misreads that are another name.
inline double nameShare(const Model& model) { return (1 - model.nearMissShare) * (1 - model.strayShare); }

/// Whether every misread is taken to be another name. Each label is then a name, and any other text says nothing.
inline bool misreadsAreNames(const Model& model) { return model.nearMissShare == 0 && model.strayShare == 0; }

}  // namespace permsphere
