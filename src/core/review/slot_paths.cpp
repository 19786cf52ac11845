#include "permsphere/review/slot_paths.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "permsphere/common/permutation.hpp"
#include "permsphere/tracking/planner.hpp"

namespace permsphere {
namespace {

/// From 0 to 1, how far one sighting is in the way of another: by overlap for boxes, and else by distance.
float obstruction(const Sighting& seen, const Sighting& other, double swapDistance) {
  const double dx = std::abs(seen.x - other.x);
  if (!(seen.width > 0 && other.width > 0)) {
    const double squared = (dx * dx + (seen.y - other.y) * (seen.y - other.y)) / (swapDistance * swapDistance);
    return squared < 9 ? static_cast<float>(1 - squared / 9) : 0;
  }
  const auto across = std::min<double>({(seen.width + other.width) / 2 - dx, seen.width, other.width});
  const double along = std::min(seen.y, other.y) - std::max(seen.y - seen.height, other.y - other.height);
  return across > 0 && along > 0 ? static_cast<float>(across * along / seen.width / seen.height) : 0;
}

/// For each sighting, the most that another is in its way.
std::vector<float> obstructions(std::span<const Sighting> all, double swapDistance) {
  std::vector<int> order;
  std::vector<double> lefts(all.size());
  const auto reachOf = [&](int i) { return all[i].width > 0 ? all[i].width / 2 : 1.5 * swapDistance; };
  for (int i = 0; i < length(all); ++i) {
    lefts[i] = all[i].x - reachOf(i);
    if (!std::isnan(all[i].x + all[i].y)) order.push_back(i);
  }
  sortBy(order, lefts);
  std::vector<float> most(all.size());
  for (int k = 0; k < length(order); ++k) {
    const int i = order[k];
    for (int next = k + 1; next < length(order) && lefts[order[next]] < all[i].x + reachOf(i); ++next) {
      const int j = order[next];
      most[i] = std::max(most[i], obstruction(all[i], all[j], swapDistance));
      most[j] = std::max(most[j], obstruction(all[j], all[i], swapDistance));
    }
  }
  return most;
}

float clarityOf(const Sighting& seen, float hidden) {
  constexpr float kUnplaced = 0.01F;
  return std::isnan(seen.x + seen.y) ? kUnplaced : 1 - hidden / 2;
}

/// Lowers the clarity near each end of a stretch in view. A box there is often partly on a neighbour, and an answer
/// about it would then mislead about the rest of its object.
void fadeNearGaps(SlotPaths& paths, Indices order) {
  constexpr float kSettlingRows = 4;
  // The rows since the stretch began, and in the pass backwards those until it ends.
  std::vector<int> run(order.size());
  for (const int row : order) {
    const int before = paths.previous[row];
    run[row] = before == kNone || paths.isAfterGap[row] ? 1 : 1 + run[before];
  }
  for (int k = length(order) - 1; k >= 0; --k) {
    const int row = order[k];
    const int after = paths.next[row];
    const int since = std::exchange(run[row], after == kNone || paths.isAfterGap[after] ? 1 : 1 + run[after]);
    const auto margin = static_cast<float>(std::min(since, run[row]));
    paths.clarity[row] *= margin / (margin + kSettlingRows);
  }
}

}  // namespace

SlotPaths::SlotPaths(const Recording& recording, const Model& model, Places places, const Progress& progress)
    : previous(recording.rows(), kNone),
      next(previous),
      kept(recording.rows()),
      isAfterGap(recording.rows()),
      clarity(recording.rows()) {
  struct End {
    int row = kNone;
    int frame = kNone;
    double kept = 1;
  };
  std::vector<End> ends;
  Planner planner;
  Plan plan;
  for (int index = 0; index < recording.frames(); ++index) {
    progress.step(index, recording.frames());
    const Frame frame = recording.frame(index);
    planner.plan(frame, model, places, plan);
    progress.spend(plan.cost());
    for (const int slot : plan.closed) {
      ends[slot] = ends.back();
      ends.pop_back();
    }
    ends.resize(plan.count);
    for (const auto& [first, second, probability] : plan.exchanges) {
      ends[first].kept *= 1 - probability;
      if (second != kHiddenSlot) ends[second].kept *= 1 - probability;
    }
    const std::vector<float> hidden = obstructions(frame.sightings, model.swapDistance);
    const Indices rows = recording.rowsOf(index);
    for (int i = 0; i < length(rows); ++i) {
      const End end = std::exchange(ends[plan.slots[i]], {rows[i], index});
      if (end.row != kNone) next[end.row] = rows[i];
      previous[rows[i]] = end.row;
      kept[rows[i]] = static_cast<float>(end.kept * (1 - plan.drift));
      isAfterGap[rows[i]] = end.frame + 1 < index;
      clarity[rows[i]] = clarityOf(frame.sightings[i], hidden[i]);
    }
  }
  fadeNearGaps(*this, recording.rowsInOrder());
}

}  // namespace permsphere
