#include "permsphere/live/matcher.hpp"

#include "permsphere/common/fast_math.hpp"

namespace permsphere {
namespace {

/// A pair with lower log odds than these is not even a rival.
constexpr float kLeastRivalLogOdds = -3;
/// Those of a box with no position, and the track that has its id.
constexpr float kUnplacedLogOdds = 10;
/// An exchange with lower odds than these is not worth its cost.
constexpr float kLeastExchangeOdds = 1e-3F;

/// Their intersection over their union.
float overlapOf(const Spot& a, const Spot& b) {
  const auto shared = [](double apart, double first, double second) {
    return simd::max(0.0, simd::min((first + second) / 2 - std::abs(apart), simd::min(first, second)));
  };
  const double both = shared(a.x - b.x, a.width, b.width) * shared(a.y - b.y, a.height, b.height);
  return static_cast<float>(both / (a.width * a.height + b.width * b.height - both));
}

}  // namespace

void Matcher::forecast(const Problem& problem) {
  // A track with so many rows has half of the weight of age.
  constexpr float kYoungRows = 4;
  // Overlap and appearance seldom add more than this to a pair that is far apart.
  constexpr float kSlack = 1;
  const MatchSettings& settings = problem.settings.match;
  const int count = length(problem.tracks);
  forecasts_.resize(count);
  gates_.assign((count + 3) / 4, Gates{});
  origin_ = {problem.feed.left, problem.feed.top, 0, 0};
  const auto usual = static_cast<float>(problem.feed.usualMiss * problem.feed.usualMiss);
  for (int at = 0; at < count; ++at) {
    const LiveTrack& track = problem.tracks[at];
    const auto [width, height] = std::pair<float, float>(track.spot.width, track.spot.height);
    const float across = width + settings.roundness * (height - width) / 2;
    const float down = height + settings.roundness * (width - height) / 2;
    const float variance =
        settings.leastVariance + settings.missVariance * usual * static_cast<float>(track.placeVariance + 1);
    const auto rows = static_cast<float>(track.rows);
    const bool isLost = track.absent > problem.steps;
    float logOdds = settings.matchOdds - settings.varianceWeight * fast::log(variance) +
                    settings.ageWeight * rows / (rows + kYoungRows);
    if (isLost) {
      logOdds += settings.lostInsideWeight * problem.feed.inside(track.spot) - settings.lostCost -
                 settings.gapWeight * fast::log(static_cast<float>(track.absent));
    }
    const float perMiss = 1 / (variance * settings.freedom);
    forecasts_[at] = {logOdds, isLost};
    const float most = logOdds + (isLost ? settings.foundInsideWeight : 0) + kSlack - kLeastRivalLogOdds;
    auto& [x, y, perAcross, perDown, limit, given] = gates_[at / 4];
    x[at % 4] = static_cast<float>(track.spot.x - origin_.x);
    y[at % 4] = static_cast<float>(track.spot.y - origin_.y);
    perAcross[at % 4] = perMiss / (across * across);
    perDown[at % 4] = perMiss / (down * down);
    limit[at % 4] = track.given != kNone && track.isStale(settings) ? 0 : fast::exp(most / settings.tailPower) - 1;
    given[at % 4] = track.given + 1;
  }
  perSize_ = 1 / ((settings.leastVariance + settings.missVariance * usual) * settings.freedom);
}

float Matcher::logOddsOf(const Problem& problem, int sighting, int track, float miss) const {
  if (std::isnan(miss)) return kUnplacedLogOdds;
  const MatchSettings& settings = problem.settings.match;
  const Spot& seen = problem.spots[sighting];
  const Spot& expected = problem.tracks[track].spot;
  const auto& [own, isLost] = forecasts_[track];
  const auto taller = static_cast<float>((seen.height - expected.height) / (seen.height + expected.height));
  const auto wider = static_cast<float>((seen.width - expected.width) / (seen.width + expected.width));
  const float resized = settings.heightWeight * taller * taller + settings.widthWeight * wider * wider;
  const float logOdds = own - settings.tailPower * fast::log(1 + miss + resized * perSize_) +
                        settings.overlapWeight * overlapOf(seen, expected);
  return isLost ? logOdds + settings.foundInsideWeight * problem.feed.inside(seen) : logOdds;
}

void Matcher::addPair(const Problem& problem, int sighting, int track, float logOdds) {
  const GivenIdSettings& ids = problem.settings.given;
  const LiveTrack& followed = problem.tracks[track];
  const int given = problem.detections.sightings[sighting].track;
  float byIds = 0;
  float byDoubt = 0;
  if (given != kNone && given == followed.given) {
    // However far a box has leapt, its id keeps it a candidate.
    logOdds = std::fmax(logOdds, kLeastRivalLogOdds);
    byIds = givenWorth_ * (forecasts_[track].isLost ? ids.resumedOdds : ids.keptOdds);
    byDoubt = givenWorth_ * ids.doubtOdds * static_cast<float>(followed.doubt);
  } else if (!(logOdds > kLeastRivalLogOdds)) {
    return;
  } else if (given != kNone && followed.given != kNone) {
    byIds = -givenWorth_ * ids.changedCost;
  }
  if (problem.lookOdds) logOdds += problem.lookOdds(sighting, followed.identity);
  pairs_.push_back({track, logOdds + byIds + byDoubt, logOdds + ids.sureShare * byIds});
}

void Matcher::listPairs(const Problem& problem, int sighting) {
  const auto across = static_cast<float>(problem.spots[sighting].x - origin_.x);
  const auto down = static_cast<float>(problem.spots[sighting].y - origin_.y);
  const int id = problem.detections.sightings[sighting].track;
  const int wanted = id == kNone ? kNone : id + 1;
  const float strength = problem.feed.strengthOf(problem.detections, sighting);
  const float byScore = strength < 1 ? problem.settings.match.scoreWeight * fast::log(strength) : 0;
  for (int first = 0; const auto& [x, y, perAcross, perDown, limit, given] : gates_) {
    const simd::Floats dx = simd::load(x.data()) - across;
    const simd::Floats dy = simd::load(y.data()) - down;
    const simd::Floats misses = dx * dx * simd::load(perAcross.data()) + dy * dy * simd::load(perDown.data());
    const simd::FloatMask hasId = __builtin_bit_cast(simd::FloatMask, given) == wanted;
    for (unsigned found = simd::bits((misses < simd::load(limit.data())) | hasId); found != 0; found &= found - 1) {
      const int lane = __builtin_ctz(found);
      addPair(problem, sighting, first + lane, logOddsOf(problem, sighting, first + lane, misses[lane]) + byScore);
    }
    first += 4;
  }
}

std::span<const Matcher::Pair> Matcher::pairsOf(int sighting) const {
  return std::span(pairs_).subspan(firstPair_[sighting], firstPair_[sighting + 1] - firstPair_[sighting]);
}

float Matcher::waryLogOddsOf(int sighting, int track) const {
  for (const Pair& pair : pairsOf(sighting)) {
    if (pair.track == track) return pair.waryLogOdds;
  }
  return 0;
}

// After the tracks comes a column for each sighting, which stands for a new track. Most sightings get their best one,
// and only those that want the same need a search.
void Matcher::assign(int tracks) {
  const int count = length(firstPair_) - 1;
  matching_.reset(count, tracks + count);
  for (int sighting = 0; sighting < count; ++sighting) {
    Pair best{tracks + sighting, 0};
    for (const Pair& pair : pairsOf(sighting)) best = pair.logOdds > best.logOdds ? pair : best;
    if (matching_.rowOfColumn()[best.track] == kNone) matching_.match(sighting, best.track);
  }
  const auto costsOf = [&](int sighting) {
    costs_.assign(tracks + count, kInfinity);
    costs_[tracks + sighting] = 0;
    for (const Pair& pair : pairsOf(sighting)) costs_[pair.track] = -pair.logOdds;
    return costs_.data();
  };
  matching_.complete(std::cref(costsOf));
}

Indices Matcher::match(const Problem& problem) {
  // Ids that are kept in only this share of the close matches are worth nothing.
  constexpr double kWorthlessShare = 0.5;
  const int count = length(problem.spots);
  const int tracks = length(problem.tracks);
  givenWorth_ = static_cast<float>(std::max(0.0, (problem.feed.keptShare - kWorthlessShare) / (1 - kWorthlessShare)));
  forecast(problem);
  pairs_.clear();
  firstPair_.resize(count + 1);
  for (int sighting = 0; sighting < count; ++sighting) {
    listPairs(problem, sighting);
    firstPair_[sighting + 1] = length(pairs_);
  }
  assign(tracks);
  trackOf_.resize(count);
  held_.resize(count);
  for (int sighting = 0; sighting < count; ++sighting) {
    const int track = matching_.columnOfRow()[sighting];
    trackOf_[sighting] = track < tracks ? track : kNone;
    held_[sighting] = waryLogOddsOf(sighting, track);
  }
  return trackOf_;
}

void Matcher::addExchanges(Indices slots, const MatchSettings& settings, std::vector<Exchange>& exchanges) const {
  const float mostLead = fast::log(settings.rivalOdds / kLeastExchangeOdds) / settings.rivalPower;
  const auto add = [&](int first, int second, float lead) {
    if (lead > mostLead) return;
    const float odds = std::min(1.0F, settings.rivalOdds * fast::exp(-settings.rivalPower * lead));
    exchanges.push_back({first, second, odds / (1 + odds)});
  };
  for (int sighting = 0; sighting < length(trackOf_); ++sighting) {
    const int own = trackOf_[sighting];
    if (own != kNone) add(own, kHiddenSlot, held_[sighting]);
    for (const auto& [track, _, logOdds] : pairsOf(sighting)) {
      const int other = matching_.rowOfColumn()[track];
      if (other == kNone) {
        add(slots[sighting], track, held_[sighting] - logOdds);
      } else if (other != sighting) {
        // Where each is the other's rival, the first of the two adds the exchange.
        const float traded = std::max(waryLogOddsOf(other, own), 0.0F);
        if (traded > 0 && logOdds > 0 && other < sighting) continue;
        add(slots[sighting], track, held_[sighting] + held_[other] - logOdds - traded);
      }
    }
  }
}

}  // namespace permsphere
