#include "permsphere/tracking/echoes.hpp"

#include <cmath>

namespace permsphere {
namespace {

constexpr double kLastingFrames = 500;
/// An urn is dropped after this many of its fading times.
constexpr double kLifetime = 6;
constexpr int kMostInUrn = 48;
/// An echo this faint becomes 0, as arithmetic on denormal numbers is slow.
constexpr double kFadedEcho = 1e-9;
/// An entry this faint has no effect, so a new label may take its place.
constexpr double kReplaceableEcho = 1e-4;

Echoes::Recall addTo(Echoes::Urn& urn, int read, double time, const Echoes::Reach& reach) {
  const double age = time - std::exchange(urn.time, time);
  const double recent = age > 0 ? std::exp(-age / reach.frames) : 1;
  const double lasting = age > 0 && reach.lastingShare > 0 ? std::exp(-age / kLastingFrames) : 1;
  Echoes::Recall recall;
  Echoes::Entry* found = nullptr;
  Echoes::Entry* faintest = nullptr;
  double least = kInfinity;
  for (Echoes::Entry& entry : urn.entries) {
    entry.recent = entry.recent > kFadedEcho ? entry.recent * recent : 0;
    entry.lasting *= lasting;
    const double weight = entry.recent + reach.lastingShare * (entry.lasting - entry.recent);
    recall.all += weight;
    if (entry.read == read) {
      found = &entry;
      recall.same = weight;
    }
    if (weight < least) {
      faintest = &entry;
      least = weight;
    }
  }
  if (found != nullptr) {
    *found = {read, found->recent + 1, found->lasting + 1};
  } else if (faintest != nullptr && (length(urn.entries) >= kMostInUrn || least < kReplaceableEcho)) {
    *faintest = {read, 1, 1};
  } else {
    urn.entries.push_back({read, 1, 1});
  }
  return recall;
}

}  // namespace

Echoes::Recall Echoes::add(int track, int read, double time, const Reach& reach) {
  const Recall own = addTo(urns[track], read, time, reach);
  if (reach.spillShare == 0) return own;
  const Recall any = addTo(shared, read, time, reach);
  return {own.same + reach.spillShare * (any.same - own.same), own.all + reach.spillShare * (any.all - own.all)};
}

void Echoes::forget(double time, double frames) {
  constexpr int kManyTracks = 4096;  // Past these, lasting echoes are not worth their memory.
  const double lifetime = kLifetime * std::max(frames, length(urns) > kManyTracks ? 0 : kLastingFrames);
  std::erase_if(urns, [&](const auto& entry) { return time - entry.second.time > lifetime; });
}

}  // namespace permsphere
