#include "permsphere/tracking/roster.hpp"

#include <cmath>

namespace permsphere {
namespace {

double distance(const Sighting& a, const Sighting& b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/// The probability that a returning track follows the object that it left. Trackers reuse names, so doubt grows with
/// the absence, up to 0.1.
double returnLikeness(const Absent& absent, const Model& model) {
  return std::pow(1 - model.driftRate, absent.frames) * (1 - 0.1 * absent.frames / (absent.frames + 20));
}

/// The probability that a new track follows the object of an absent one: at most even odds, falling with the time and
/// with the distance, of which the object's own speed explains a part.
double handoverLikeness(const Absent& absent, const Sighting& sighting, const Model& model) {
  const double reach = std::hypot(model.swapDistance, absent.trace.speed * absent.frames);
  const double apart = distance(absent.trace.last, sighting) / reach;
  return 0.5 * std::exp(-apart * apart / 2) / (1 + absent.frames * absent.frames / 100);
}

int findRow(const Roster& roster, int track, int guess) {
  if (guess >= 0 && guess < length(roster.traces) && roster.traces[guess].last.track == track) return guess;
  for (int row = 0; row < length(roster.traces); ++row) {
    if (roster.traces[row].last.track == track) return row;
  }
  return kNone;
}

/// Removes the rows that no sighting holds.
void dismissUnseen(Roster& roster, double elapsed) {
  std::vector<int> holders(roster.traces.size(), kNone);
  for (int i = 0; i < length(roster.rows); ++i) {
    if (roster.rows[i] != kNone) holders[roster.rows[i]] = i;
  }
  for (int row = length(holders) - 1; row >= 0; --row) {
    if (holders[row] != kNone) continue;
    const float* cells = roster.belief.row(row);
    auto kept = std::make_shared<const std::vector<float>>(cells, cells + roster.belief.named() + 1);
    roster.absent.push_back({roster.traces[row], elapsed, std::move(kept)});
    roster.belief.removeRow(row);
    roster.traces[row] = roster.traces.back();
    roster.traces.pop_back();
    holders[row] = holders.back();
    holders.pop_back();
    if (row < length(holders)) roster.rows[holders[row]] = row;
  }
}

/// Gives a sighting a row, from the absent track `source` if there is one.
int addRow(Roster& roster, const Sighting& sighting, int source, double likeness) {
  if (source == kNone) {
    roster.belief.addRow();
    roster.traces.push_back({sighting});
  } else {
    roster.belief.addRow(*roster.absent[source].row, likeness);
    roster.traces.push_back({sighting, roster.absent[source].trace.speed});
    roster.absent.erase(roster.absent.begin() + source);
  }
  return length(roster.traces) - 1;
}

void admitReturns(Roster& roster, std::span<const Sighting> sightings, const Model& model) {
  for (int i = 0; i < length(sightings); ++i) {
    for (int source = 0; roster.rows[i] == kNone && source < length(roster.absent); ++source) {
      if (roster.absent[source].trace.last.track != sightings[i].track) continue;
      roster.rows[i] = addRow(roster, sightings[i], source, returnLikeness(roster.absent[source], model));
    }
  }
}

void admitNewcomers(Roster& roster, std::span<const Sighting> sightings, const Model& model) {
  constexpr double kLeastLikeness = 0.01;
  constexpr double kLongestHandover = 70;  // Later than this the likeness is too small at any distance.
  for (int i = 0; i < length(sightings); ++i) {
    if (roster.rows[i] != kNone) continue;
    int best = kNone;
    double bestLikeness = kLeastLikeness;
    for (int source = length(roster.absent) - 1; source >= 0; --source) {
      if (roster.absent[source].frames > kLongestHandover) break;
      const double likeness = handoverLikeness(roster.absent[source], sightings[i], model);
      if (likeness > bestLikeness) {
        best = source;
        bestLikeness = likeness;
      }
    }
    roster.rows[i] = addRow(roster, sightings[i], best, bestLikeness);
  }
}

}  // namespace

void Roster::admit(std::span<const Sighting> sightings, double elapsed, const Model& model) {
  for (Absent& track : absent) track.frames += elapsed;
  rows.resize(sightings.size(), kNone);
  int staying = 0;
  for (int i = 0; i < length(sightings); ++i) {
    rows[i] = findRow(*this, sightings[i].track, rows[i]);
    if (rows[i] == kNone) continue;
    ++staying;
    Trace& trace = traces[rows[i]];
    const double speed = distance(trace.last, sightings[i]) / elapsed;
    if (std::isfinite(speed)) trace.speed += (speed - trace.speed) / 4;
    trace.last = sightings[i];
  }
  if (staying < length(traces)) dismissUnseen(*this, elapsed);
  if (staying < length(sightings)) {
    belief.makeRoom(length(sightings));
    admitReturns(*this, sightings, model);
    admitNewcomers(*this, sightings, model);
  }
  const int excess = length(absent) - std::max(64, belief.named() + belief.unnamed());
  if (excess > 0) absent.erase(absent.begin(), absent.begin() + excess);
}

}  // namespace permsphere
