#include "tracker.hpp"

/// A tracker's state as arrays; src/js/tracking/saved-state.js is the other half.
namespace permsphere::bindings {
namespace {

/// A slot is a record of its track, these, and then its row.
constexpr std::array kPlaceFields{&Place::x,  &Place::y,      &Place::width, &Place::height, &Place::vx,
                                  &Place::vy, &Place::absent, &Place::seen,  &Place::dx,     &Place::dy};

/// An entry of an urn is its track, the urn's time, and its own three numbers.
void sendEchoes(const Echoes& echoes) {
  std::vector<double> entries;
  const auto add = [&](int track, const Echoes::Urn& urn) {
    for (const auto& [read, recent, lasting] : urn.entries) {
      entries.insert(entries.end(), {1.0 * track, urn.time, 1.0 * read, recent, lasting});
    }
  };
  for (const auto& [track, urn] : echoes.urns) add(track, urn);
  add(kNone, echoes.shared);
  send(entries);
}

Echoes asEchoes(Numbers entries) {
  Echoes echoes;
  for (; !entries.empty(); entries = entries.subspan(5)) {
    Echoes::Urn& urn = entries[0] == kNone ? echoes.shared : echoes.urns[whole(entries[0])];
    urn.time = entries[1];
    urn.entries.push_back({whole(entries[2]), entries[3], entries[4]});
  }
  return echoes;
}

void save(const Tracker& tracker) {
  const auto& [names, belief, places, readerState, rows] = tracker.core.namer().filterState();
  send(std::array<double, 6>{1.0 * tracker.core.namer().spacedFrames(), 1.0 * belief.unnamed(), 1.0 * places.room,
                             places.usualJolt, places.usualSpeed, readerState.time});
  send(rows);
  send(std::vector<double>(belief.line(kHiddenSlot).begin(), belief.line(kHiddenSlot).end()));
  sendEchoes(readerState.labels);
  sendEchoes(readerState.groups);
  for (int slot = 0; slot < belief.slots(); ++slot) {
    std::vector<double> record{1.0 * places.slots[slot].track};
    for (const auto field : kPlaceFields) record.push_back(places.slots[slot].*field);
    record.insert(record.end(), belief.line(slot).begin(), belief.line(slot).end());
    send(record);
  }
}

int columns(const Tracker& tracker) { return tracker.core.namer().filterState().belief.named() + 1; }

/// Replaces all but the names and the model. The records past the first `slots` are of lost objects whose rows are
/// still part of the hidden one, as format version 1 has them.
void restore(Tracker& tracker, Numbers scalars, Indices rows, Numbers hidden, Numbers labels, Numbers groups,
             Numbers records, int slots) {
  FilterState filterState(tracker.core.namer().filterState().names);
  filterState.places = {{}, whole(scalars[2]), scalars[3], scalars[4]};
  filterState.readerState = {scalars[5], asEchoes(labels), asEchoes(groups)};
  filterState.rows.assign(rows.begin(), rows.end());
  std::vector<float> lines(hidden.begin(), hidden.end());
  const auto next = [&](std::vector<float>& line) {
    Place place{whole(records[0]), 0, 0};
    for (int k = 0; k < length(kPlaceFields); ++k) place.*kPlaceFields[k] = records[k + 1];
    records = records.subspan(kPlaceFields.size() + 1);
    line.insert(line.end(), records.begin(), records.begin() + length(hidden));
    records = records.subspan(hidden.size());
    return place;
  };
  for (int slot = 0; slot < slots; ++slot) filterState.places.slots.push_back(next(lines));
  filterState.belief = Belief::fromLines(length(hidden) - 1, whole(scalars[1]), lines);
  while (!records.empty()) {
    std::vector<float> line;
    const Place place = next(line);
    if (filterState.belief.reclaim(line)) filterState.places.slots.push_back(place);
  }
  IdentityTracker namer({std::move(filterState), tracker.core.namer().model(), whole(scalars[0])});
  tracker.core = LiveTracker(std::move(namer), tracker.core.options());
}

}  // namespace

EMSCRIPTEN_BINDINGS(saved_tracker) {
  expose<save>("trackerSave");
  expose<columns>("trackerColumns");
  expose<restore>("trackerRestore");
}

}  // namespace permsphere::bindings
