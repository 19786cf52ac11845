#include "permsphere/live/matcher.hpp"

#include "permsphere/common/simd.hpp"

namespace permsphere {
namespace {

/// A pair with lower log odds than these is not even a rival.
constexpr float kLeastLogOdds = -3;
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
  const int padded = (count + 7) / 8 * 8;
  forecasts_.resize(count);
  xs_.resize(padded);
  ys_.resize(padded);
  reaches_.assign(padded, -1);
  givens_.assign(padded, kNone);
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
    float logOdds = settings.matchOdds - settings.varianceWeight * std::log(variance) +
                    settings.ageWeight * rows / (rows + kYoungRows);
    if (isLost) {
      logOdds += settings.lostInsideWeight * problem.feed.inside(track.spot) - settings.lostCost -
                 settings.gapWeight * std::log(static_cast<float>(track.absent));
    }
    const float perMiss = 1 / (variance * settings.freedom);
    forecasts_[at] = {perMiss / (across * across), perMiss / (down * down),
                      1 / ((settings.leastVariance + settings.missVariance * usual) * settings.freedom), logOdds, isLost};
    const float most = logOdds + (isLost ? settings.foundInsideWeight : 0) + kSlack - kLeastLogOdds;
    const float side = std::max(across, down);
    if (!track.isStale(settings) || track.given == kNone) reaches_[at] = (std::exp(most / settings.tailPower) - 1) * side * side / perMiss;
    xs_[at] = static_cast<float>(track.spot.x - origin_.x);
    ys_[at] = static_cast<float>(track.spot.y - origin_.y);
    givens_[at] = track.given;
  }
}

float Matcher::logOddsOf(const Problem& problem, int sighting, int track) const {
  const MatchSettings& settings = problem.settings.match;
  const Spot& seen = problem.spots[sighting];
  const Spot& expected = problem.tracks[track].spot;
  const Forecast& forecast = forecasts_[track];
  const auto [dx, dy] = std::pair<float, float>(seen.x - expected.x, seen.y - expected.y);
  const auto taller = static_cast<float>((seen.height - expected.height) / (seen.height + expected.height));
  const auto wider = static_cast<float>((seen.width - expected.width) / (seen.width + expected.width));
  const float resized = settings.heightWeight * taller * taller + settings.widthWeight * wider * wider;
  const float miss = dx * dx * forecast.perAcross + dy * dy * forecast.perDown + resized * forecast.perSize;
  const float logOdds =
      forecast.logOdds - settings.tailPower * std::log(1 + miss) + settings.overlapWeight * overlapOf(seen, expected);
  return forecast.isLost ? logOdds + settings.foundInsideWeight * problem.feed.inside(seen) : logOdds;
}

float Matcher::logOddsOfIds(const Problem& problem, int given, int track) const {
  const GivenIdSettings& ids = problem.settings.given;
  if (given == kNone || givens_[track] == kNone) return 0;
  if (given != givens_[track]) return -givenWorth_ * ids.changedCost;
  return givenWorth_ * (forecasts_[track].isLost ? ids.resumedOdds : ids.keptOdds);
}

void Matcher::listPairs(const Problem& problem, int sighting) {
  const auto x = static_cast<float>(problem.spots[sighting].x - origin_.x);
  const auto y = static_cast<float>(problem.spots[sighting].y - origin_.y);
  const int given = problem.detections.sightings[sighting].track;
  const GivenIdSettings& ids = problem.settings.given;
  const int wanted = given == kNone ? kNone - 1 : given;
  const auto isCandidate = [&](int at) {
    const simd::Floats dx = simd::load(&xs_[at]) - x;
    const simd::Floats dy = simd::load(&ys_[at]) - y;
    return (dx * dx + dy * dy < simd::load(&reaches_[at])) | (simd::load(&givens_[at]) == wanted);
  };
  const float strength = problem.feed.strengthOf(problem.detections, sighting);
  const float byScore = strength < 1 ? problem.settings.match.scoreWeight * std::log(strength) : 0;
  for (int at = 0; at < length(xs_); at += 8) {
    for (unsigned found = simd::bits(isCandidate(at), isCandidate(at + 4)); found != 0; found &= found - 1) {
      const int track = at + __builtin_ctz(found);
      float logOdds = logOddsOf(problem, sighting, track) + byScore;
      // However far a box has leapt, or if it has no place, its id keeps it a candidate.
      if (!(logOdds > kLeastLogOdds) && givens_[track] != wanted) continue;
      logOdds = logOdds > kLeastLogOdds ? logOdds : (std::isnan(logOdds) ? kUnplacedLogOdds : kLeastLogOdds);
      if (problem.lookOdds) logOdds += problem.lookOdds(sighting, problem.tracks[track].identity);
      const float byIds = logOddsOfIds(problem, given, track);
      const float byDoubt = givens_[track] == wanted ? ids.doubtOdds * static_cast<float>(problem.tracks[track].doubt) : 0;
      pairs_.push_back({track, logOdds + byIds + givenWorth_ * byDoubt, logOdds + ids.sureShare * byIds});
    }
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
  firstPair_.assign(count + 1, 0);
  for (int sighting = 0; sighting < count; ++sighting) {
    listPairs(problem, sighting);
    firstPair_[sighting + 1] = length(pairs_);
  }
  assign(tracks);
  trackOf_.assign(count, kNone);
  sightingOf_.assign(tracks, kNone);
  held_.assign(count, 0);
  for (int sighting = 0; sighting < count; ++sighting) {
    const int track = matching_.columnOfRow()[sighting];
    if (track >= tracks) continue;
    trackOf_[sighting] = track;
    sightingOf_[track] = sighting;
    held_[sighting] = waryLogOddsOf(sighting, track);
  }
  return trackOf_;
}

void Matcher::addExchanges(Indices slots, const MatchSettings& settings, std::vector<Exchange>& exchanges) const {
  const float mostLead = std::log(settings.rivalOdds / kLeastExchangeOdds) / settings.rivalPower;
  const auto add = [&](int first, int second, float lead) {
    if (lead > mostLead) return;
    const float odds = std::min(1.0F, settings.rivalOdds * std::exp(-settings.rivalPower * lead));
    exchanges.push_back({first, second, odds / (1 + odds)});
  };
  for (int sighting = 0; sighting < length(trackOf_); ++sighting) {
    const int own = trackOf_[sighting];
    if (own != kNone) add(own, kHiddenSlot, held_[sighting]);
    for (const auto& [track, _, logOdds] : pairsOf(sighting)) {
      const int other = sightingOf_[track];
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
