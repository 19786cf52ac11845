#include "permsphere/live/live_tracker.hpp"

#include "permsphere/common/reserve.hpp"

namespace permsphere {
namespace {

/// The track by which the filter of names knows an identity. It is below kNone, and so is none of the user's.
int trackOfObject(double number) {
  constexpr double kMostNumbers = 1 << 30;
  return kNone - 1 - static_cast<int>(std::fmod(number, kMostNumbers));
}

}  // namespace

void EarnedNames::note(std::span<const Reading> readings, std::span<const Answer> named) {
  // Two who might each have a name are about half likely to, so this is a little more.
  constexpr double kClearlyLikely = 0.6;
  const auto earn = [&](const Answer& one) {
    if (one.identity != kNone && one.confidence > kClearlyLikely) isEarned[one.identity] = 1;
  };
  for (const Reading& reading : readings) earn(named[reading.sighting]);
  if (std::none_of(named.begin(), named.end(), [](const Answer& one) { return one.identity == kNone; }))
    std::for_each(named.begin(), named.end(), earn);
}

LiveTracker::LiveTracker(IdentityTracker namer, Options options, Follower follower)
    : namer_(std::move(namer)), options_(std::move(options)), follower_(std::move(follower)) {
  options_.earned.isEarned.resize(namer_.filterState().names.count());
  for (const LiveIdentity& identity : follower_.state().identities)
    require(identity.name >= kNone && identity.name < namer_.filterState().names.count(),
            "a name must be the tracker's");
}

void LiveTracker::addNames(Names names) {
  options_.earned.isEarned.resize(std::max(length(options_.earned.isEarned), names.count()));
  namer_.addNames(std::move(names));
}

// The follower has settled most meetings, so the names are in doubt only by a share of its near misses, and only while
// there are readings that could settle them again.
std::span<const Answer> LiveTracker::nameObjects(const Frame& frame, std::span<const Answer> objects) {
  constexpr double kMissedShare = 0.5;
  constexpr double kTrustWhileRead = 10;
  constexpr double kTrust = 1e5;
  const Follower::State& state = follower_.state();
  sightings_.assign(frame.sightings.begin(), frame.sightings.end());
  sightingOfSlot_.assign(state.motion.tracks.size(), kNone);
  for (int at = 0; at < length(objects); ++at) {
    sightings_[at].track = trackOfObject(state.identities[objects[at].identity].number);
    sightingOfSlot_[state.rows[at]] = at;
  }
  swaps_.clear();
  for (const auto& [first, second, probability] : follower_.exchanges()) {
    if (isRead() && second != kHiddenSlot && sightingOfSlot_[second] != kNone)
      swaps_.push_back({sightingOfSlot_[first], sightingOfSlot_[second], kMissedShare * probability});
  }
  Frame own = frame;
  own.sightings = sightings_;
  own.swaps = frame.swaps.value_or(swaps_);
  // In the frame in which the names pass from the user's tracks to the objects, they find those by their places.
  namer_.trustTracks(options_.namesFollowObjects ? (isRead() ? kTrustWhileRead : kTrust) : 1);
  return namer_.step(own);
}

void LiveTracker::takeCorrections(const Frame& frame, std::span<const Answer> named) {
  constexpr double kCertain = 0.99;
  for (const Reading& reading : frame.readings) {
    const auto& [name, confidence] = named[reading.sighting];
    if (reading.confidence == 1 && name != kNone && confidence > kCertain) follower_.confirm(reading.sighting, name);
  }
}

LiveAnswer LiveTracker::answerFor(int sighting, const Answer& object, const Answer& named) {
  const auto& identities = follower_.state().identities;
  const LiveIdentity& identity = identities[object.identity];
  LiveAnswer answer{kNone, identity.number, follower_.trackOf(sighting).number, object.confidence};
  // With no readings to say otherwise, a name that a person gave stays with its identity.
  const bool isPinned = options_.namesFollowObjects && !isRead();
  if (isPinned && identity.isConfirmed) {
    answer.name = identity.name;
    return answer;
  }
  const auto holdsIt = [&](const LiveIdentity& other) { return other.isConfirmed && other.name == named.identity; };
  const bool isBarred =
      isPinned && (options_.isRosterOpen || std::any_of(identities.begin(), identities.end(), holdsIt));
  if (!isBarred && (options_.earned.has(named.identity) || !options_.anonymous))
    std::tie(answer.name, answer.confidence) = std::pair(named.identity, named.confidence);
  follower_.rename(object.identity, answer.name);
  return answer;
}

std::span<const LiveAnswer> LiveTracker::step(const Frame& frame, std::span<const float> scores,
                                              std::span<const float> looks) {
  const auto isUntracked = [](const Sighting& seen) { return seen.track == kNone; };
  const bool followsObjects = options_.namesFollowObjects || !looks.empty() ||
                              std::any_of(frame.sightings.begin(), frame.sightings.end(), isUntracked);
  const int count = length(frame.sightings);
  reserveAll(count, answers_);
  answers_.clear();
  if (!followsObjects && !options_.anonymous) {
    for (const auto& [name, confidence] : namer_.step(frame)) answers_.push_back({name, 0, 0, confidence});
    return answers_;
  }
  const bool hasNames = namer_.filterState().names.count() > 0;
  if (hasNames) std::tie(before_.first, before_.second) = std::tie(follower_.state(), follower_.looks());
  const std::span objects = follower_.step({frame.sightings, frame.elapsed, scores, looks});
  std::span<const Answer> named;
  try {
    if (hasNames) named = followsObjects ? nameObjects(frame, objects) : namer_.step(frame);
  } catch (...) {
    follower_.revert(before_.first, before_.second);
    throw;
  }
  options_.namesFollowObjects = followsObjects;
  if (hasNames) {
    takeCorrections(frame, named);
    options_.earned.note(frame.readings, named);
  }
  for (int at = 0; at < count; ++at)
    answers_.push_back(answerFor(at, objects[at], hasNames ? named[at] : Answer{kNone, 0}));
  return answers_;
}

Belief LiveTracker::objectBelief(std::vector<int>& columns) const {
  const auto& identities = follower_.state().identities;
  columns.clear();
  for (int column = 0; column < length(identities); ++column) {
    if (identities[column].number > 0) columns.push_back(column);
  }
  std::sort(columns.begin(), columns.end(), [&](int a, int b) { return identities[a].number < identities[b].number; });
  return follower_.state().belief.renamed(columns);
}

}  // namespace permsphere
