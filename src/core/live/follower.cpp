#include "permsphere/live/follower.hpp"

#include <numeric>

#include "permsphere/common/fast_math.hpp"
#include "permsphere/common/reserve.hpp"

namespace permsphere {
namespace {

/// So many identities that have no track are remembered, if they were seen for long enough.
constexpr int kRemembered = 64;
/// Columns are freed or added at least so many at a time, as that takes a pass over the belief.
constexpr int kBatch = 8;
/// An identity has lasted once it has so many rows.
constexpr double kLastingRows = 10;

/// The longer an identity was seen, the longer it is remembered. Its rows count up to a limit, so that all fade in
/// time. One that a person has named counts for far more.
double worthOf(const LiveIdentity& identity, double time) {
  constexpr double kRowsThatCount = 300;
  constexpr double kNamedRows = 1e6;
  return (identity.isConfirmed ? kNamedRows : std::min(identity.rows, kRowsThatCount)) / (1 + time - identity.time);
}

}  // namespace

Follower::Follower(State state, Gallery::State looks) : state_(std::move(state)) {
  const int columns = length(state_.identities);
  const auto& tracks = state_.motion.tracks;
  require(state_.belief.named() == columns && length(looks.views) == columns && state_.belief.slots() == length(tracks),
          "a follower's belief must have a row for each track and a column for each identity");
  require(looks.dimension >= 0 && looks.rows.size() == (columns + 2ULL) * looks.stride(),
          "a follower must have an appearance for each identity");
  for (const LiveTrack& track : tracks)
    require(track.identity >= kNone && track.identity < columns, "a track's identity must be one of the follower's");
  for (const int slot : state_.rows)
    require(slot >= 0 && slot < length(tracks) && tracks[slot].identity != kNone, "a sighting must have a track");
  gallery_.state = std::move(looks);
}

// Does all the parts of a step that can fail, and takes the memory that the rest needs.
void Follower::prepare(const Detections& detections) {
  const int count = length(detections.sightings);
  require(detections.elapsed > 0 && std::isfinite(detections.elapsed), "the time since the last frame must be above 0");
  require(detections.scores.empty() || length(detections.scores) == count, "there must be a score for each sighting");
  gallery_.look(detections, settings_->look);
  const auto byLook = [&](int sighting, int column) {
    if (column == kNone) return 0.0F;
    return settings_->look.matchPower * gallery_.clarity(sighting) *
           gallery_.logRatio(sighting, column, absenceOf(column));
  };
  next_ = state_.motion;
  steps_ = planner_.plan(detections, *settings_, gallery_.hasViews() ? std::cref(byLook) : LookOdds(), next_, plan_);

  const int before = length(state_.identities);
  const auto isSpare = [](const LiveIdentity& one) { return !one.isUsed; };
  const bool isShort = plan_.opened > 0 && before < plan_.count + kRemembered + kBatch &&
                       std::count_if(state_.identities.begin(), state_.identities.end(), isSpare) <= plan_.opened;
  // A belief's rows are padded to a multiple of eight cells, one of which is for the unnamed.
  const int columns = isShort ? (before + plan_.opened + kBatch) | 7 : before;
  reserveAll(columns, state_.identities, weights_, columns_);
  reserveAll(count + 1, state_.rows, answers_, evidence_.factors);
  reserveAll(gallery_.hasViews() ? static_cast<std::size_t>(count) * (columns + 1) : 1, evidence_.ratios);
  gallery_.reserve(columns);
  estimator_.reserve(count, columns);
  update_.reserve(columns + 8, plan_.count);
  if (columns == before) return state_.belief.reserve(plan_.count);
  state_.belief = state_.belief.widened(columns, plan_.count);
  state_.identities.resize(columns);
  gallery_.resize(columns);
}

// Forgets the identities of least worth that no track has, until so many columns are spare.
void Follower::freeColumns(int wanted) {
  auto& identities = state_.identities;
  columns_.assign(identities.size(), 0);
  for (const LiveTrack& track : state_.motion.tracks) {
    if (track.identity != kNone) columns_[track.identity] = kNone;
  }
  int spare = 0;
  int free = 0;
  for (int column = 0; column < length(identities); ++column) {
    spare += identities[column].isUsed ? 0 : 1;
    if (columns_[column] != kNone && identities[column].isUsed) columns_[free++] = column;
  }
  if (spare >= wanted) return;
  const auto isLess = [&](int a, int b) {
    return std::pair(worthOf(identities[a], state_.time), a) < std::pair(worthOf(identities[b], state_.time), b);
  };
  std::sort(columns_.begin(), columns_.begin() + free, isLess);
  columns_.resize(std::min(free, wanted - spare + kBatch));
  for (const int column : columns_) {
    identities[column] = {};
    gallery_.forget(column);
  }
  state_.belief.hide(columns_);
}

float Follower::absenceOf(int column) const {
  // After so many steps out of view, the light and the pose are half as different as they will be.
  constexpr double kHalfSteps = 15;
  const double steps = state_.time - state_.identities[column].time;
  return static_cast<float>(steps / (steps + kHalfSteps));
}

float Follower::returnOdds(const LiveIdentity& identity, const LiveTrack& track) const {
  const ReturnSettings& settings = settings_->returns;
  if (identity.rows == 0) return 0;
  const Spot& here = track.spot;
  const Spot& there = identity.spot;
  const double dx = here.x - there.x;
  const double dy = here.y - there.y;
  const auto sizes = static_cast<float>(std::sqrt((dx * dx + dy * dy) / (here.width * here.height)) +
                                        3 * std::abs(here.height - there.height) / (here.height + there.height));
  if (!std::isfinite(sizes)) return 0;
  const auto [comers, rows] = std::pair<float, float>(state_.comers - identity.comers, identity.rows);
  return (gallery_.hasViews() ? settings_->look.returnOdds : settings.odds) * rows / (rows + settings.fewRows) *
         fast::exp(-settings.newcomerPower * fast::log(1 + comers) - settings.distancePower * fast::log(1 + sizes));
}

// A new track is a new identity, or one that is out of view. That one may still have a track that is lost.
void Follower::open(int sighting) {
  Belief& belief = state_.belief;
  auto& identities = state_.identities;
  LiveTrack& track = state_.motion.tracks[plan_.slots[sighting]];
  const float power = settings_->look.firstPower * gallery_.clarity(sighting);
  weights_.resize(identities.size());
  double novelty = 0;
  for (int column = 0; column < length(identities); ++column) {
    const LiveIdentity& identity = identities[column];
    const bool isInView = identity.time == state_.time;
    weights_[column] = isInView ? 0 : returnOdds(identity, track);
    if (weights_[column] == 0) continue;
    if (power > 0) weights_[column] *= std::exp(power * gallery_.logRatio(sighting, column, absenceOf(column)));
    novelty += identity.rows / (identity.rows + track.rows + kLastingRows) / (1 + state_.comers - identity.comers);
  }
  const auto fresh =
      std::min_element(identities.begin(), identities.end(), [](auto& a, auto& b) { return a.isUsed < b.isUsed; });
  *fresh = {.time = state_.time, .novelty = novelty, .isUsed = true};
  weights_[fresh - identities.begin()] = 1;
  const int slot = belief.slots();
  float total = belief.openAmong(weights_);
  for (int other = 0; other < slot; ++other) {
    const LiveTrack& lost = state_.motion.tracks[other];
    if (lost.absent == 0 || lost.identity == kNone) continue;
    const float odds = weights_[lost.identity] * belief.row(other)[lost.identity];
    total += odds;
    // So faint a chance is not worth an exchange.
    constexpr float kLeastShare = 1e-5F;
    if (odds > kLeastShare * total) belief.mix(slot, other, odds / total);
  }
}

void Follower::weighLooks() {
  // An identity that is less likely than this is compared only while a track is on trial.
  constexpr float kLeastCompared = 1e-4F;
  const LookSettings& settings = settings_->look;
  evidence_.factors.clear();
  evidence_.ratios.clear();
  state_.belief.drift(std::min(1.0, settings.driftRate * steps_));
  for (int sighting = 0; sighting < length(plan_.slots); ++sighting) {
    const int slot = plan_.slots[sighting];
    const float power = settings.power * gallery_.clarity(sighting);
    if (power == 0) continue;
    const float least = state_.motion.tracks[slot].rows <= settings.trialSteps ? 0 : kLeastCompared;
    const float* cells = state_.belief.row(slot);
    const int begin = length(evidence_.ratios);
    for (int column = 0; column < state_.belief.named(); ++column) {
      if (cells[column] < least || !gallery_.knows(column)) continue;
      evidence_.ratios.push_back({column, std::exp(power * gallery_.logRatio(sighting, column, absenceOf(column)))});
    }
    evidence_.factors.push_back({slot, begin, length(evidence_.ratios), 1});
  }
  update_.observe(evidence_, state_.belief);
}

void Follower::answer() {
  auto& [motion, identities, belief, rows, time, shown, comers] = state_;
  columns_.clear();
  for (const int slot : rows) columns_.push_back(motion.tracks[slot].identity);
  const std::span estimates = estimator_.estimate(belief, rows, belief.named(), {}, columns_);
  answers_.assign(estimates.begin(), estimates.end());
  const SurenessSettings& sureness = settings_->sureness;
  const bool isSeen = gallery_.state.dimension > 0;
  // Objects that move erratically are also confused where no rival match shows it. People who walk miss by about this.
  constexpr double kWalkingMiss = 0.03;
  const auto erraticness = static_cast<float>(std::clamp(motion.feed.usualMiss / kWalkingMiss, 1.0, 10.0));
  for (int at = 0; at < length(rows); ++at) {
    auto& [column, confidence] = answers_[at];
    LiveTrack& track = motion.tracks[rows[at]];
    if (column == kNone) column = leftOver(rows[at]);
    LiveIdentity& identity = identities[track.identity = column];
    if (identity.number == 0) identity.number = ++shown;
    comers += ++identity.rows == kLastingRows ? 1 : 0;
    std::tie(identity.time, identity.spot, identity.comers, identity.isUsed) =
        std::tuple(time, track.spot, comers, true);
    const float share = std::min(belief.row(rows[at])[column], 1.0F);
    track.doubt = 1 - share;
    const float power = isSeen ? sureness.seenPower : sureness.blindPower * (track.given == kNone ? erraticness : 1);
    confidence = std::min(1.0F, fast::exp(power * fast::log(share))) /
                 (1 + identity.novelty * (isSeen ? sureness.seenNovelty : sureness.blindNovelty));
  }
}

// Where other tracks have taken all that a slot was likely to be, it gets the likeliest identity that is left.
int Follower::leftOver(int slot) const {
  const float* cells = state_.belief.row(slot);
  int best = kNone;
  for (int column = 0; column < state_.belief.named(); ++column) {
    const auto hasIt = [&](const Answer& one) { return one.identity == column; };
    if ((best == kNone || cells[column] > cells[best]) && std::none_of(answers_.begin(), answers_.end(), hasIt))
      best = column;
  }
  return best;
}

void Follower::learnLooks() {
  // A new identity that is this likely is not kept on trial.
  constexpr float kSure = 0.95F;
  const LookSettings& settings = settings_->look;
  const int count = length(answers_);
  for (int at = 0; at < count; ++at) {
    const int column = answers_[at].identity;
    const float share = state_.belief.row(state_.rows[at])[column];
    if (!gallery_.knows(column) && share < kSure && state_.identities[column].rows < settings.trialSteps) continue;
    // Each of the others is the rival in turn.
    const auto turn = static_cast<int>(std::fmod(state_.motion.feed.frames, std::max(count - 1, 1)));
    const int rival = count > 1 ? answers_[(at + 1 + turn) % count].identity : kNone;
    gallery_.learn(at, column, rival, gallery_.clarity(at) * std::pow(share, settings.beliefPower));
  }
}

std::span<const Answer> Follower::step(const Detections& detections) {
  prepare(detections);
  Belief& belief = state_.belief;
  std::swap(state_.motion, next_);
  state_.time += steps_;
  state_.rows = plan_.slots;
  for (const int slot : plan_.closed) belief.close(slot);
  if (plan_.opened > 0) {
    freeColumns(plan_.opened);
    for (const int slot : plan_.slots) {
      if (const int column = state_.motion.tracks[slot].identity; column != kNone)
        state_.identities[column].time = state_.time;
    }
  }
  for (int sighting = 0; sighting < length(plan_.slots); ++sighting) {
    if (plan_.slots[sighting] == belief.slots()) open(sighting);
  }
  for (const auto& [first, second, probability] : plan_.exchanges) belief.mix(first, second, probability);
  if (gallery_.hasViews()) weighLooks();
  answer();
  if (gallery_.hasViews()) learnLooks();
  return answers_;
}

void Follower::confirm(int sighting, int name) {
  const int column = trackOf(sighting).identity;
  evidence_.factors.assign(1, {state_.rows[sighting], 0, 1, 1, true});
  evidence_.ratios.assign(1, {column, 1});
  update_.observe(evidence_, state_.belief);
  for (int other = 0; other < length(state_.identities); ++other) {
    if (state_.identities[other].name == name) rename(other, kNone);
  }
  LiveIdentity& identity = state_.identities[column];
  std::tie(identity.novelty, identity.name, identity.isConfirmed) = std::tuple(0, name, true);
  answers_[sighting].confidence = 1;
}

void Follower::rename(int column, int name) {
  LiveIdentity& identity = state_.identities[column];
  identity.isConfirmed = std::exchange(identity.name, name) == name && identity.isConfirmed;
}

void Follower::revert(State& state, Gallery::State& looks) noexcept {
  std::swap(state_, state);
  std::swap(gallery_.state, looks);
}

}  // namespace permsphere
