#include "tracker.hpp"

/// A follower's state as arrays; src/js/tracking/saved-follower.js is the other half, and names these fields in order.
namespace permsphere::bindings {
namespace {

auto fieldsOf(LiveTrack& one) {
  auto& [x, y, width, height] = one.spot;
  return std::tie(x, y, width, height, one.vx, one.vy, one.placeVariance, one.covariance, one.speedVariance, one.absent,
                  one.rows, one.doubt, one.number, one.identity, one.given);
}

auto fieldsOf(LiveIdentity& one) {
  auto& [x, y, width, height] = one.spot;
  return std::tie(x, y, width, height, one.number, one.rows, one.time, one.comers, one.novelty, one.isUsed, one.name,
                  one.isConfirmed);
}

/// All that a follower knows, and how its tracker names.
struct Saved {
  Follower::State state;
  Gallery::State looks;
  LiveTracker::Options options;
};

auto fieldsOf(Saved& saved) {
  auto& [state, looks, options] = saved;
  Feed& feed = state.motion.feed;
  return std::tie(options.namesFollowObjects, state.time, state.shown, state.comers, state.motion.begun, feed.frames,
                  feed.pace, feed.pointSize, feed.usualMiss, feed.matches, feed.usualScore, feed.keptShare,
                  feed.cameraX, feed.cameraY, feed.left, feed.right, feed.top, feed.bottom, looks.dimension,
                  looks.allViews, looks.same.count, looks.same.mean, looks.same.variance, looks.other.count,
                  looks.other.mean, looks.other.variance);
}

template <class Record>
void sendRecords(std::span<Record> records) {
  std::vector<double> values;
  for (Record& record : records)
    std::apply([&](auto... fields) { (values.push_back(static_cast<double>(fields)), ...); }, fieldsOf(record));
  send(values);
}

template <class Record>
std::vector<Record> asRecords(Numbers values) {
  std::vector<Record> records;
  const double* in = values.data();
  while (in < values.data() + values.size()) {
    std::apply([&](auto&... fields) { ((fields = static_cast<std::decay_t<decltype(fields)>>(*in++)), ...); },
               fieldsOf(records.emplace_back()));
  }
  return records;
}

void saveFollower(const Tracker& tracker) {
  const Follower& follower = tracker.core.follower();
  Saved saved{follower.state(), follower.looks(), tracker.core.options()};
  sendRecords(std::span(&saved, 1));
  sendRecords(std::span(saved.state.motion.tracks));
  sendRecords(std::span(saved.state.identities));
  send(saved.state.rows);
  send(saved.options.earned.isEarned);
  send(saved.looks.views);
  send(saved.looks.rows);
  const Belief& belief = saved.state.belief;
  for (int slot = kHiddenSlot; slot < belief.slots(); ++slot) send(belief.line(slot));
}

void restoreFollower(Tracker& tracker, Numbers scalars, Numbers tracks, Numbers identities, Indices rows,
                     Indices isEarned, std::span<const float> views, std::span<const float> looks,
                     std::span<const float> lines) {
  Saved saved = asRecords<Saved>(scalars)[0];
  saved.state.motion.tracks = asRecords<LiveTrack>(tracks);
  saved.state.identities = asRecords<LiveIdentity>(identities);
  saved.state.rows.assign(rows.begin(), rows.end());
  saved.state.belief = Belief::fromLines(length(saved.state.identities), 1, lines);
  saved.looks.views.assign(views.begin(), views.end());
  saved.looks.rows.assign(looks.begin(), looks.end());
  LiveTracker::Options options = tracker.core.options();
  options.namesFollowObjects = saved.options.namesFollowObjects;
  options.earned.isEarned.assign(isEarned.begin(), isEarned.end());
  tracker.core = LiveTracker(tracker.core.namer(), options, Follower(std::move(saved.state), std::move(saved.looks)));
}

}  // namespace

EMSCRIPTEN_BINDINGS(saved_follower) {
  expose<saveFollower>("followerSave");
  expose<restoreFollower>("followerRestore");
}

}  // namespace permsphere::bindings
