#include "permsphere/fitting/prior.hpp"

#include <algorithm>
#include <cmath>

#include "permsphere/fitting/fallibility.hpp"
#include "permsphere/tracking/reader.hpp"

namespace permsphere {
namespace {

Domain domainOf(double Model::*member) {
  return std::find_if(kModelFields.begin(), kModelFields.end(), [&](auto field) { return field.member == member; })
      ->domain;
}

/// The model with a reader that hardly errs. Where readings are dense, its long runs would else pass for echoes.
Model steady(Model model) {
  model.misreadRate = 0.005;
  model.echoRate = 0.001;
  return model;
}

}  // namespace

double unbounded(const Model& model, double Model::*member) {
  const double value = model.*member;
  if (domainOf(member) == Domain::kAny) return value;
  return std::log(domainOf(member) == Domain::kProbability ? value / (1 - value) : value);
}

Model shifted(Model model, double Model::*member, double shift) {
  constexpr double kNearlySure = 9;
  double& value = model.*member;
  if (domainOf(member) == Domain::kProbability) {
    value = 1 / (1 + std::exp(-std::min(unbounded(model, member) + shift, kNearlySure)));
  } else {
    value = domainOf(member) == Domain::kAny ? value + shift : value * std::exp(shift);
  }
  return model;
}

Prior::Prior(const Recording& recording, const Names& names)
    : chanceMisread_(1 - 1.0 / std::max(names.distinctLabels(), 2)) {
  usual_.swapDistance = recording.typicalSwapDistance();
  // Readers of text misread about two readings in five. Readings that are far apart mostly come from a person, so they
  // are better and do not echo.
  constexpr int kFarApart = 100;
  isSparse_ = length(recording.readings()) < recording.rows() / kFarApart;
  usual_.misreadRate = isSparse_ ? 0.05 : 0.4;
  if (isSparse_) usual_.echoRate = 0.01;
  usual_.spillShare = 0.001;
  fallibility_ = estimateFallibility(recording, names, trackers(usual_)[0]);
  usual_ = trackers(usual_)[0];

  const auto readings = recording.readings();
  const auto anyReading = [&](const auto& holds) { return std::any_of(readings.begin(), readings.end(), holds); };
  const auto add = [&](std::initializer_list<Field> fields) { readerFields_.insert(readerFields_.end(), fields); };
  if (anyReading([](const Reading& one) { return std::isnan(one.confidence); }))
    add({{&Model::misreadRate, isSparse_ ? 1.0 : 2.0}});
  int rated = 0;
  for (const Reading& one : readings) {
    if (one.confidence < 1) usualLogOdds_ += (logOddsOf(one.confidence) - usualLogOdds_) / ++rated;
  }
  if (rated > 0) add({{&Model::confidenceOffset, 2}, {&Model::confidenceSlope, 1}});
  add({{&Model::echoRate, 3}, {&Model::echoFrames, 1}, {&Model::lastingShare, 1.5}, {&Model::spillShare, 3}});
  if (anyReading([&](const Reading& one) { return !names.labels()[one.label].empty(); })) {
    add({{&Model::nearMissShare, 2}, {&Model::strayShare, 2}});
  } else {
    usual_.nearMissShare = usual_.strayShare = 0;
  }
  if (names.groups() > 1) add({{&Model::groupMisreadRate, 1.5}, {&Model::groupEchoRate, 2}});

  // Trackers of boxes are much alike, once distance is in box sizes. Points may be anything.
  if (recording.hasBoxes()) {
    logShares_[1] = -2;
    trackerFields_ = {{&Model::boxSwapRate, 0.7},
                      {&Model::boxSwapDistance, 0.1},
                      {&Model::lostSpread, 0.25},
                      {&Model::newcomerOdds, 1.2}};
  } else {
    trackerFields_ = {
        {&Model::swapRate, 1.5}, {&Model::swapDistance, 0.7}, {&Model::lostSpread, 0.7}, {&Model::newcomerOdds, 2.5}};
  }
  trackerFields_.insert(trackerFields_.end(),
                        {{&Model::joltPower, 0.2}, {&Model::slideRate, 0.7}, {&Model::driftRate, 1}});
}

Prior Prior::plain(const Recording& recording, const Names& names) {
  Prior prior(recording, names);
  prior.usual_ = {.misreadRate = prior.usual_.misreadRate, .swapDistance = prior.usual_.swapDistance, .driftRate = 0};
  prior.readerFields_ = {{&Model::misreadRate, 2}};
  prior.trackerFields_.resize(2);
  return prior;
}

std::vector<Model> Prior::readers(const Model& model) const {
  struct Kind {
    /// The misread rate, as a share of that of guessing.
    double misreadShare;
    double echoRate;
    double echoFrames;
    /// The share of the misreads that are near misses, and that of the rest which are any text.
    double textShare;
  };
  const auto with = [&](const Kind& kind) {
    Model made = model;
    made.misreadRate = kind.misreadShare * chanceMisread_;
    if (usualLogOdds_ != 0) made.confidenceOffset = -logOddsOf(made.misreadRate) - made.confidenceSlope * usualLogOdds_;
    made.echoRate = kind.echoRate;
    made.echoFrames = kind.echoFrames;
    if (!misreadsAreNames(model)) made.nearMissShare = made.strayShare = kind.textShare;
    return made;
  };
  const double frames = model.echoFrames;
  const Model text = with({.misreadShare = 0.4, .echoRate = model.echoRate, .echoFrames = frames, .textShare = 0.75});
  const Model good = with({.misreadShare = 0.25, .echoRate = 0.002, .echoFrames = frames, .textShare = 0.05});
  const Model poor = with({.misreadShare = 0.75, .echoRate = 0.002, .echoFrames = frames, .textShare = 0.05});
  // An antenna reads one tag many times during a visit, and forgets it once the visit is over.
  Model tags = with({.misreadShare = 0.5, .echoRate = 0.85, .echoFrames = 2, .textShare = 0.05});
  tags.lastingShare = 0.002;
  std::vector<Model> kinds{text, good, poor, tags};
  if (!isSparse_) kinds.push_back(steady(model));
  return kinds;
}

std::array<Model, 3> Prior::trackers(const Model& model) const {
  const Model real = usualModel();
  const auto with = [&](double swapRate, double slides, double jolts) {
    Model made = model;
    made.swapRate = made.boxSwapRate = swapRate;
    made.slideRate = slides * real.slideRate;
    made.joltPower = jolts * real.joltPower;
    return made;
  };
  return {with(fallibility_ * real.boxSwapRate, fallibility_, 1), with(Model().swapRate, 0.3, 0.1),
          with(1e-5, 0.003, 0.3)};
}

Model Prior::nearestAllowed(Model model) const {
  // With more near misses than this among its misreads, a reader is one of text.
  constexpr double kTextShare = 0.4;
  if (model.nearMissShare > kTextShare) {
    model.nearMissShare = std::max(model.nearMissShare, usual_.nearMissShare);
    model.strayShare = std::max(model.strayShare, usual_.strayShare);
  }
  return model;
}

double Prior::leastMisreadRate(double echoRate) const {
  // The two real readers of number plates misread at about this many times echoRate·(1 − echoRate), or more.
  constexpr double kMisreadsPerEcho = 2;
  return kMisreadsPerEcho * echoRate * (1 - echoRate) * chanceMisread_;
}

double Prior::logDensity(const Model& model) const {
  constexpr double kTails = 12;
  const auto logDensityOf = [&](const std::vector<Field>& fields, const Model& centre) {
    double total = 0;
    for (const auto& [member, width] : fields) {
      const double off = (unbounded(model, member) - unbounded(centre, member)) / width;
      total -= kTails * (std::sqrt(1 + off * off / kTails) - 1);
    }
    return total;
  };
  const auto kinds = trackers(usual_);
  double highest = -kInfinity;
  for (int kind = 0; kind < length(kinds); ++kind) {
    highest = std::max(highest, logShares_[kind] + logDensityOf(trackerFields_, kinds[kind]));
  }
  const double usual = logDensityOf(readerFields_, usual_);
  return highest + (isSparse_ ? usual : std::max(usual, logDensityOf(readerFields_, steady(usual_))));
}

}  // namespace permsphere
