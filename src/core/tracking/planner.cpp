#include "permsphere/tracking/planner.hpp"

#include "permsphere/common/limits.hpp"
#include "permsphere/common/median.hpp"
#include "permsphere/tracking/arrivals.hpp"
#include "permsphere/tracking/trades.hpp"

namespace permsphere {
namespace {

/// A slide with a smaller chance than this is not worth an exchange.
constexpr double kLeastSlideChance = 1e-5;

struct Shift {
  double x = 0;
  double y = 0;
};

bool isMoving(const Place& place) { return place.absent == 0 && place.gap > 0; }

/// The median of `measure` over the places that took a step in view, or `otherwise` if they are fewer than `least`.
template <class Measure>
double medianOfMoving(const Places& places, std::vector<double>& scratch, int least, double otherwise,
                      const Measure& measure) {
  scratch.clear();
  for (const Place& place : places.slots) {
    if (isMoving(place)) scratch.push_back(measure(place));
  }
  return length(scratch) < least ? otherwise : median(scratch);
}

void close(int slot, Places& places, Plan& plan) {
  plan.closed.push_back(slot);
  places.slots[slot] = places.slots.back();
  places.slots.pop_back();
}

/// A false detection has a slot for its one frame. That has no position, and so exchanges with no other.
void openFalseDetections(const Frame& frame, Places& places, Plan& plan) {
  for (const int sighting : frame.falseDetections) {
    plan.slots[sighting] = length(places.slots);
    places.slots.push_back({.track = kNone, .x = kNaN, .y = kNaN, .isFalse = true});
    ++plan.opened;
  }
}

/// Closes the slots of the objects lost longest, beyond as many as are worth their cost.
void closeOldest(const Frame& frame, Places& places, Plan& plan) {
  constexpr int kLeastKept = 48;
  constexpr double kBlink = 10;  // So short a loss, even of everyone at once, costs no one their place.
  auto& slots = places.slots;
  const auto inView =
      static_cast<int>(std::count_if(slots.begin(), slots.end(), [](auto& p) { return p.absent == 0; }));
  // An object that the linker sees again counts as just lost.
  const auto ageOf = [&](const Place& one) { return frame.doubts && frame.isSeenLater(one.track) ? 0 : one.absent; };
  const auto isFresher = [&](const Place& a, const Place& b) { return ageOf(a) < ageOf(b); };
  while (length(slots) - inView > std::max(kLeastKept, inView)) {
    const auto oldest = std::max_element(slots.begin(), slots.end(), isFresher);
    if (oldest->absent == 0 || (ageOf(*oldest) < kBlink && length(slots) - inView <= kMostObjects)) break;
    close(static_cast<int>(oldest - slots.begin()), places, plan);
  }
}

int slotInView(const Places& places, int track, int guess) {
  const auto holds = [&](int slot) { return places.slots[slot].track == track && places.slots[slot].absent == 0; };
  if (guess >= 0 && guess < length(places.slots) && holds(guess)) return guess;
  for (int slot = 0; slot < length(places.slots); ++slot) {
    if (holds(slot)) return slot;
  }
  return kNone;
}

/// Moves the tracks that stay in view, and ages the rest. Returns whether any sighting is left without a slot.
bool followTracks(const Frame& frame, const SwapMetric& metric, Places& places, Plan& plan) {
  plan.slots.resize(frame.sightings.size(), kNone);
  for (int i = 0; i < length(plan.slots); ++i)
    plan.slots[i] = slotInView(places, frame.sightings[i].track, plan.slots[i]);
  for (Place& place : places.slots) {
    if (place.absent == 0) place.dx = place.dy = 0;
    place.absent += frame.elapsed;
  }
  bool arriving = false;
  for (int i = 0; i < length(plan.slots); ++i) {
    arriving = arriving || plan.slots[i] == kNone;
    if (plan.slots[i] == kNone) continue;
    Place& place = places.slots[plan.slots[i]];
    Place next = metric.placeOf(frame.sightings[i]);
    next.seen = place.seen + frame.elapsed;
    if (std::isfinite(next.x - place.x + next.y - place.y)) {
      next.vx = place.vx;
      next.vy = place.vy;
      next.dx = next.x - place.x;
      next.dy = next.y - place.y;
      next.gap = frame.elapsed;
      next.jolt = metric.squaredDepth(next, place);
    }
    place = next;
  }
  return arriving;
}

/// The step that most boxes share is taken for the motion of the camera.
Shift cameraShift(const Places& places, std::vector<double>& scratch) {
  constexpr int kLeastBoxes = 5;
  if (std::none_of(places.slots.begin(), places.slots.end(), [](const Place& p) { return p.width > 0; })) return {};
  return {medianOfMoving(places, scratch, kLeastBoxes, 0, [](const Place& place) { return place.dx; }),
          medianOfMoving(places, scratch, kLeastBoxes, 0, [](const Place& place) { return place.dy; })};
}

void measureMotion(Shift camera, double elapsed, const Model& model, Places& places, std::vector<double>& scratch) {
  constexpr double kUsualGain = 0.02;
  const SwapMetric metric(model);
  for (Place& place : places.slots) {
    if (!isMoving(place)) continue;
    place.dx -= camera.x;
    place.dy -= camera.y;
    const double offX = place.dx / elapsed - place.vx;
    const double offY = place.dy / elapsed - place.vy;
    place.offX = offX * elapsed;
    place.offY = offY * elapsed;
    place.jolt += metric.squared(place, place, offX, offY);
    const double gain = std::min(1.0, std::max(model.constants->velocityGain, elapsed / place.seen));
    place.vx += gain * offX;
    place.vy += gain * offY;
  }
  const auto follow = [&](double& usual, const auto& measure) {
    const double now = medianOfMoving(places, scratch, 1, usual, measure);
    if (std::isfinite(now)) usual += (now - usual) * (usual > 0 ? kUsualGain : 1);
  };
  follow(places.usualJolt, [](const Place& place) { return place.jolt; });
  follow(places.usualSpeed, [&](const Place& place) { return metric.squared(place, place, place.vx, place.vy); });
}

/// A lost object goes with the camera, and coasts to a halt within `coast` frames' travel.
void carryLost(Shift camera, double elapsed, double coast, Places& places) {
  for (Place& lost : places.slots) {
    if (lost.absent == 0) continue;
    const double frames = coast * coast * elapsed / ((coast + lost.absent) * (coast + lost.absent - elapsed));
    lost.dx += lost.vx * frames;
    lost.dy += lost.vy * frames;
    lost.x += camera.x + lost.vx * frames;
    lost.y += camera.y + lost.vy * frames;
  }
}

/// A track can slide onto a lost object that may be near it.
void addSlides(double elapsed, const Model& model, const Places& places, Plan& plan) {
  constexpr int kMostEach = 8;
  const double slideRate = model.slideRate / std::max(model.links.trust, 1.0);
  const double joltWeight = model.constants->slideJoltWeight;
  for (int slot = 0; slot < length(places.slots); ++slot) {
    if (places.slots[slot].absent == 0) continue;
    const LostObjectDensity density(places.slots[slot], places, model);
    const int first = length(plan.exchanges);
    for (const int other : plan.slots) {
      const double chance = slideRate * density.at(places.slots[other]);
      if (chance < kLeastSlideChance) continue;
      const double probability =
          std::min(0.5, chance * errorFactor(joltWeight * places.slots[other].jolt, places, model));
      plan.exchanges.push_back({other, slot, static_cast<float>(swapOver(elapsed, probability))});
      if (length(plan.exchanges) - first <= kMostEach) continue;
      const auto isFainter = [](const Exchange& a, const Exchange& b) { return a.probability < b.probability; };
      plan.exchanges.erase(std::min_element(plan.exchanges.begin() + first, plan.exchanges.end(), isFainter));
    }
  }
}

/// Each exchange has its share of the odds so far, so that rivals end up in proportion to their odds. A doubt about an
/// object that has no slot is passed over.
void addDoubts(std::span<const Doubt> doubts, double factor, const Places& places, Plan& plan) {
  // No rival is quite as likely as the linker's own result, so that doubt alone moves no name.
  constexpr double kMostOdds = 0.9;
  const auto slotOf = [&](int track) {
    const auto isOfTrack = [&](const Place& place) { return place.track == track; };
    return static_cast<int>(std::find_if(places.slots.begin(), places.slots.end(), isOfTrack) - places.slots.begin());
  };
  while (!doubts.empty()) {
    const int track = doubts[0].first;
    int count = 0;
    double highest = 0;
    for (; count < length(doubts) && doubts[count].first == track; ++count)
      highest = std::max<double>(highest, doubts[count].odds);
    const auto rivals = doubts.first(count);
    doubts = doubts.subspan(count);
    const double scale = std::min(factor, kMostOdds / highest);
    const int slot = slotOf(track);
    double total = 1;
    for (const auto& [first, second, odds] : rivals) {
      const int other = second == kNone ? kHiddenSlot : slotOf(second);
      if (other == length(places.slots)) continue;
      total += scale * odds;
      plan.exchanges.push_back({slot, other, static_cast<float>(scale * odds / total)});
    }
  }
}

}  // namespace

void Planner::plan(const Frame& frame, const Model& model, Places& places, Plan& plan) {
  const SwapMetric metric(model);
  plan.opened = 0;
  plan.exchanges.clear();
  plan.closed.clear();
  while (!places.slots.empty() && places.slots.back().isFalse) close(length(places.slots) - 1, places, plan);
  closeOldest(frame, places, plan);
  const bool arriving = followTracks(frame, metric, places, plan);
  const Shift camera = cameraShift(places, scratch_);
  measureMotion(camera, frame.elapsed, model, places, scratch_);
  carryLost(camera, frame.elapsed, model.constants->coastFrames, places);
  if (arriving) admitArrivals(frame, model, places, plan);
  openFalseDetections(frame, places, plan);

  if (frame.doubts) addDoubts(*frame.doubts, model.links.doubtOdds, places, plan);
  if (frame.swaps) {
    for (const auto& [first, second, probability] : *frame.swaps) {
      plan.exchanges.push_back({plan.slots[first], plan.slots[second], static_cast<float>(probability)});
    }
  } else {
    for (const auto& [first, second, probability] : proximity_.swaps(places, model, frame.elapsed)) {
      plan.exchanges.push_back({first, second, static_cast<float>(probability * model.links.missedShare)});
    }
    if (model.joltPower > 0) addTrades(model, places, plan);
    if (model.slideRate > 0) addSlides(frame.elapsed, model, places, plan);
  }
  plan.count = length(places.slots);
  plan.drift = frame.elapsed == 1 ? model.driftRate : 1 - std::pow(1 - model.driftRate, frame.elapsed);
}

}  // namespace permsphere
