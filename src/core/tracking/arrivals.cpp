#include "permsphere/tracking/arrivals.hpp"

#include <algorithm>
#include <tuple>

#include "permsphere/common/reserve.hpp"

namespace permsphere {
namespace {

/// An arrival exchanges with no more lost objects than this, which keeps a step linear in the slots.
constexpr int kMostRivals = 24;
/// An exchange with a smaller share of the odds than this is not worth its cost.
constexpr double kLeastArrivalShare = 1e-6;

/// An arrival may be the object in a slot, with these odds.
struct Option {
  double odds;
  int arrival;
  int slot;
};

/// Leaves the likeliest options, the best first.
void keepLikeliest(std::vector<Option>& options, int most) {
  std::sort(options.begin(), options.end(), [](const Option& a, const Option& b) {
    return a.odds != b.odds ? a.odds > b.odds : std::tie(a.arrival, a.slot) < std::tie(b.arrival, b.slot);
  });
  options.resize(std::min(most, length(options)));
}

class ArrivalAssigner {
 public:
  ArrivalAssigner(const Frame& frame, const Model& model, Places& places, Plan& plan)
      : frame_(frame), constants_(*model.constants), places_(places), plan_(plan), taker_(places.slots.size(), kNone) {
    reserveAll(places.slots.size(), lost_, whereabouts_);
    for (int slot = 0; slot < length(places.slots); ++slot) {
      if (places.slots[slot].absent == 0) continue;
      lost_.push_back(slot);
      whereabouts_.emplace_back(places.slots[slot], places, model);
    }
    trust_ = model.links.trust;
    newcomer_ = model.newcomerOdds * constants_.newcomerOdds;
    for (int i = 0; i < length(frame.sightings); ++i) {
      if (plan.slots[i] == kNone && !frame.isFalse(i))
        arrivals_.push_back({i, SwapMetric(model).placeOf(frame.sightings[i])});
    }
    spare_ = places.room - length(places.slots);
    for (int arrival = 0; arrival < length(arrivals_); ++arrival) weigh(arrival);
  }

  void run() {
    choose();
    for (int arrival = 0; arrival < length(arrivals_); ++arrival) exchange(arrival);
    for (const Arrival& arrival : arrivals_) settle(arrival);
  }

 private:
  struct Arrival {
    int sighting;
    Place place;
    /// Its likeliest lost objects, the best first.
    std::vector<Option> options = {};
    int slot = kNone;
    /// Of the slot that it took.
    double odds = 0;
  };

  /// The odds of an object that has no slot, which are lower once every known one has its own.
  [[nodiscard]] double newcomerOdds(int spare) const { return newcomer_ * (spare > 0 ? 1 : constants_.crowdedFactor); }

  void weigh(int index) {
    Arrival& arrival = arrivals_[index];
    arrival.options.reserve(lost_.size());
    for (int k = 0; k < length(lost_); ++k) {
      const Place& lost = places_.slots[lost_[k]];
      const double near = whereabouts_[k].at(arrival.place);
      const double anywhere = constants_.anywhereOdds / (1 + std::pow(constants_.anywhereFrames / lost.absent, 2));
      const double odds = lost.track == arrival.place.track
                              ? (constants_.sameTrackFactor * near + constants_.sameTrackOdds) * trust_
                              : (near + anywhere) * (frame_.isSeenLater(lost.track) ? constants_.returningFactor : 1) /
                                    std::max(trust_, 1.0);
      arrival.options.push_back({odds, index, lost_[k]});
    }
    keepLikeliest(arrival.options, kMostRivals);
    arrival.options.shrink_to_fit();
  }

  /// The likeliest pairs first.
  void choose() {
    std::vector<Option> options;
    for (const Arrival& arrival : arrivals_)
      options.insert(options.end(), arrival.options.begin(), arrival.options.end());
    keepLikeliest(options, length(options));
    int unplaced = length(arrivals_);
    for (const auto& [odds, index, slot] : options) {
      Arrival& arrival = arrivals_[index];
      if (arrival.slot != kNone || taker_[slot] != kNone || odds < newcomerOdds(spare_ + 1 - unplaced)) continue;
      arrival.slot = slot;
      arrival.odds = odds;
      taker_[slot] = index;
      --unplaced;
    }
    for (Arrival& arrival : arrivals_) {
      if (arrival.slot != kNone) continue;
      arrival.slot = length(places_.slots) + plan_.opened++;
      arrival.odds = newcomerOdds(spare_--);
    }
  }

  [[nodiscard]] bool isOpened(int slot) const { return slot >= length(taker_); }

  /// The odds that an arrival would have for another's slot.
  [[nodiscard]] double oddsFor(const Arrival& bidder, const Arrival& holder) const {
    if (isOpened(holder.slot)) return holder.odds;
    for (const Option& option : bidder.options) {
      if (option.slot == holder.slot) return option.odds;
    }
    return 0;
  }

  // Each exchange has its share of the odds so far. The new track then has each slot with a probability in proportion
  // to that slot's odds.
  void exchange(int index) {
    const Arrival& arrival = arrivals_[index];
    double total = arrival.odds;
    const auto add = [&](int slot, double odds) {
      total += odds;
      if (odds > kLeastArrivalShare * total)
        plan_.exchanges.push_back({arrival.slot, slot, static_cast<float>(odds / total)});
    };
    for (const auto& [odds, _, slot] : arrival.options) {
      if (slot == arrival.slot) continue;
      if (taker_[slot] == kNone) {
        add(slot, odds);
      } else if (const Arrival& rival = arrivals_[taker_[slot]]; isOpened(arrival.slot) || taker_[slot] < index) {
        // Two arrivals can only trade slots, which is weighed once for both.
        add(slot, odds * oddsFor(rival, arrival) / rival.odds);
      }
    }
    if (!isOpened(arrival.slot)) add(kHiddenSlot, newcomerOdds(spare_));
  }

  void settle(const Arrival& arrival) {
    places_.slots.resize(std::max(length(places_.slots), arrival.slot + 1));
    Place& place = places_.slots[arrival.slot];
    Place next = arrival.place;
    if (!isOpened(arrival.slot) && place.track == next.track && std::isfinite(next.x + next.y + place.x + place.y)) {
      next.gap = place.absent;
      next.dx = place.dx + next.x - place.x;
      next.dy = place.dy + next.y - place.y;
    }
    place = next;
    plan_.slots[arrival.sighting] = arrival.slot;
    places_.room = std::max(places_.room, length(places_.slots));
  }

  const Frame& frame_;
  const PlannerConstants& constants_;
  Places& places_;
  Plan& plan_;
  std::vector<int> lost_;
  std::vector<LostObjectDensity> whereabouts_;
  std::vector<Arrival> arrivals_;
  /// The arrival that took each slot, or kNone.
  std::vector<int> taker_;
  double newcomer_;
  double trust_;
  int spare_;
};

}  // namespace

// The spread grows as the object's speed would take it, and after a while only as a random walk's does.
LostObjectDensity::LostObjectDensity(const Place& lost, const Places& places, const Model& model)
    : lost_(lost), metric_(model) {
  const PlannerConstants& learnt = *model.constants;
  const double age = lost.absent;
  // The position of a box is noisy by a share of its size. A point has no size, so its noise is that seen in points so
  // far.
  const double unsteadiness = lost.width > 0 ? 1 : std::min(1.0, 0.02 + 30 * (places.usualJolt + places.usualSpeed));
  const double speed = learnt.restingSpeed * unsteadiness + learnt.usualSpeedWeight * places.usualSpeed +
                       learnt.ownSpeedWeight * metric_.squared(lost, lost, lost.vx, lost.vy);
  const double variance = model.lostSpread * model.lostSpread *
                          (learnt.blur * unsteadiness + speed * age * age / (1 + age / learnt.wanderFrames));
  narrowness_ = 1 / (4 * variance);
  depthNarrowness_ = 1 / (4 * (1 + age / learnt.depthFrames));
  peak_ = learnt.blur / variance / std::pow(1 + age / learnt.fadeFrames, learnt.fadePower);
}

void admitArrivals(const Frame& frame, const Model& model, Places& places, Plan& plan) {
  ArrivalAssigner(frame, model, places, plan).run();
}

}  // namespace permsphere
