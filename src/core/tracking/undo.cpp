#include "permsphere/tracking/undo.hpp"

namespace permsphere {

template <class Readings>
void Undo::Urns::keep(const Echoes& echoes, const Frame& frame, Readings readings) {
  shared_ = echoes.shared;
  count_ = 0;
  int last = kNone;
  for (const auto& reading : readings) {
    if (std::exchange(last, reading.sighting) == reading.sighting) continue;
    if (count_ == length(kept_)) kept_.emplace_back();
    Kept& kept = kept_[count_++];
    kept.track = frame.sightings[reading.sighting].track;
    const auto found = echoes.urns.find(kept.track);
    kept.existed = found != echoes.urns.end();
    if (kept.existed) kept.urn = found->second;
  }
}

void Undo::Urns::restore(Echoes& echoes) noexcept {
  echoes.shared = std::move(shared_);
  for (auto& [track, existed, urn] : std::span(kept_).first(count_)) {
    if (existed) {
      echoes.urns.find(track)->second = std::move(urn);
    } else {
      echoes.urns.erase(track);
    }
  }
}

void Undo::keep(const FilterState& filterState, const Frame& frame) {
  const ReaderState& readerState = filterState.readerState;
  places_ = filterState.places;
  whole_.reset();
  if (readerState.isDueWithin(frame.elapsed)) {
    whole_ = readerState;
    return;
  }
  time_ = readerState.time;
  labels_.keep(readerState.labels, frame, frame.readings);
  groups_.keep(readerState.groups, frame, frame.groups);
}

void Undo::restore(FilterState& filterState) noexcept {
  ReaderState& readerState = filterState.readerState;
  filterState.places = std::move(places_);
  if (whole_) {
    readerState = std::move(*whole_);
    return;
  }
  readerState.time = time_;
  labels_.restore(readerState.labels);
  groups_.restore(readerState.groups);
}

}  // namespace permsphere
