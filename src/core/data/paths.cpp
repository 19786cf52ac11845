#include "permsphere/data/paths.hpp"

#include <array>
#include <cmath>
#include <numeric>

#include "permsphere/common/median.hpp"

namespace permsphere {
namespace {

/// Medians are taken over about this many points.
constexpr int kPointsSampled = 2000;
/// Coordinates are kept within this, so that their squares fit in a float.
constexpr double kFarthest = 1e12;

/// The first position of a recording, and the unit in which its lengths are to be kept.
struct LengthUnit {
  double x = kNaN;
  double y = kNaN;
  double unit = 0;
};

LengthUnit gaugeOf(const Recording& recording) {
  LengthUnit unit;
  std::vector<double> distances;
  const int step = recording.rows() / kPointsSampled + 1;
  for (int index = 0, seenSoFar = 0; index < recording.frames(); ++index) {
    for (const Sighting& seen : recording.frame(index).sightings) {
      if (std::isnan(seen.x + seen.y)) continue;
      if (std::isnan(unit.x)) unit = {seen.x, seen.y};
      const double distance = std::hypot(seen.x - unit.x, seen.y - unit.y) + seen.height;
      if (distance > 0 && seenSoFar++ % step == 0) distances.push_back(distance);
    }
  }
  unit.unit = distances.empty() ? 1 : median(distances);
  return unit;
}

/// The diagonal of the box around a row's body parts.
double extentOf(std::span<const float> pose) {
  std::array<float, 2> low{NAN, NAN};
  std::array<float, 2> high = low;
  for (int at = 0; at < length(pose); ++at) {
    low[at % 2] = std::fmin(low[at % 2], pose[at]);
    high[at % 2] = std::fmax(high[at % 2], pose[at]);
  }
  return std::hypot(high[0] - low[0], high[1] - low[1]);
}

/// The size of an object that has no box: the usual box if there are any, and else from the bodies or the spacing,
/// and from the steps.
float usualSize(const Recording& recording, const Paths& paths, const Poses& poses, const LengthUnit& gauge) {
  const auto [origin, unit] = std::pair(gauge.x, gauge.unit);
  constexpr double kStepsAcross = 3;  // An object is taken to be at least this many of its usual steps wide.
  std::vector<double> sizes;
  std::vector<double> steps;
  std::vector<double> bodies;
  for (int at = 0; at < length(paths.points); at += length(paths.points) / kPointsSampled + 1) {
    const PathPoint& point = paths.points[at];
    if (point.width > 0) sizes.push_back(point.size());
    // Parts that lie far from their row's position are in another unit.
    const std::span pose = poses.of(point.row);
    if (const double extent = extentOf(pose); extent > 0 && !(std::abs(pose[0] - origin - point.x * unit) > 2 * extent))
      bodies.push_back(extent / unit);
    if (!paths.isContinued(at)) continue;
    const double step = std::hypot(point.x - paths.points[at - 1].x, point.y - paths.points[at - 1].y);
    if (step > 0) steps.push_back(step);
  }
  if (!sizes.empty()) return static_cast<float>(median(sizes));
  const Spacing spacing = recording.spacing();
  const double bySpacing = std::isfinite(spacing.overall) ? spacing.swapDistance() / unit : 0;
  const double size =
      std::max(bodies.empty() ? bySpacing : median(bodies), steps.empty() ? 0 : kStepsAcross * median(steps));
  return static_cast<float>(size > 0 ? size : 0.1);
}

/// From the lag after which most objects have moved by a share of their size.
float tickOf(const Paths& paths) {
  constexpr double kMovedSizes = 0.5;
  constexpr double kTicksToMove = 12;
  // Beyond these, objects leap or rest, and their pace says little of how soon two may be confused.
  constexpr double kShortest = 0.25;
  constexpr double kLongest = 4;
  constexpr int kFewestMoves = 10;
  double frames = kTicksToMove;
  double before = 0;
  for (int lag = 1; lag < 2 * kLongest * kTicksToMove; lag *= 2) {
    std::vector<double> moves;
    for (int at = 0; at + lag < length(paths.points); at += length(paths.points) / kPointsSampled + 1) {
      const auto& [from, to] = std::tie(paths.points[at], paths.points[at + lag]);
      const double move = std::hypot(to.x - from.x, to.y - from.y) / from.size();
      if (from.track == to.track && move >= 0)
        moves.push_back(move * lag / (paths.timeOf(at + lag) - paths.timeOf(at)));
    }
    if (length(moves) < kFewestMoves) break;
    const double moved = median(moves);
    frames = lag * kMovedSizes / moved;
    if (moved >= kMovedSizes && lag > 1) frames = std::lerp(lag / 2.0, lag, (kMovedSizes - before) / (moved - before));
    if ((before = moved) >= kMovedSizes) break;
  }
  return static_cast<float>(std::clamp(frames / kTicksToMove, kShortest, kLongest));
}

/// Gives each row with no position the one before it in its track, or failing that the one after.
void fillPositions(std::span<PathPoint> track) {
  const auto fill = [](PathPoint& point, const PathPoint& from) {
    if (std::isnan(point.x + point.y)) std::tie(point.x, point.y) = std::pair(from.x, from.y);
  };
  for (int at = 1; at < length(track); ++at) fill(track[at], track[at - 1]);
  for (int at = length(track) - 2; at >= 0; --at) fill(track[at], track[at + 1]);
}

/// The share of `behind` that `front` covers.
float coveredShare(const PathPoint& behind, const PathPoint& front) {
  const auto shared = [](float apart, float one, float other) {
    return std::clamp((one + other) / 2 - std::abs(apart), 0.0F, std::min(one, other)) / one;
  };
  return shared(behind.x - front.x, behind.width, front.width) *
         shared(behind.y - front.y, behind.height, front.height);
}

/// Notes what two points of one frame are to each other. The box whose bottom edge is lower is in front.
void relate(Paths& paths, int first, int second) {
  PathPoint& a = paths.points[first];
  PathPoint& b = paths.points[second];
  const float apart =
      2 * std::max(std::abs(a.x - b.x) / (a.width + b.width), std::abs(a.y - b.y) / (a.height + b.height));
  if (apart < a.clearance) std::tie(a.clearance, a.nearest) = std::pair(apart, second);
  if (apart < b.clearance) std::tie(b.clearance, b.nearest) = std::pair(apart, first);
  if (apart >= 1) return;
  const float lower = (a.y + a.height / 2) - (b.y + b.height / 2);
  if (lower <= 0) a.visible *= 1 - coveredShare(a, b);
  if (lower >= 0) b.visible *= 1 - coveredShare(b, a);
}

void findNeighbours(Paths& paths, Indices rows) {
  constexpr float kReach = 3;  // Points that are more than this many widths apart have no bearing on each other.
  std::vector<int> order;
  float widest = 0;
  for (const int row : rows) {
    const PathPoint& point = paths.points[paths.pointOfRow[row]];
    if (!std::isnan(point.x + point.y) && !point.isFalse) order.push_back(paths.pointOfRow[row]);
    widest = std::max(widest, point.width);
  }
  const auto xOf = [&](int point) { return paths.points[point].x; };
  std::sort(order.begin(), order.end(), [&](int a, int b) { return std::pair(xOf(a), a) < std::pair(xOf(b), b); });
  for (int i = 0; i < length(order); ++i) {
    for (int j = i + 1; j < length(order) && xOf(order[j]) - xOf(order[i]) < kReach * widest; ++j) {
      relate(paths, order[i], order[j]);
    }
  }
}

}  // namespace

Paths::Paths(const Recording& recording, const Poses& poses)
    : points(recording.rows()),
      pointOfRow(recording.rows()),
      firstOfTrack(recording.tracks() + 1),
      hasBoxes(recording.hasBoxes()) {
  for (int index = 0; index < recording.frames(); ++index) {
    const Frame frame = recording.frame(index);
    frameTime.push_back(index == 0 ? 0 : frameTime.back() + frame.elapsed);
    for (const Sighting& seen : frame.sightings) ++firstOfTrack[seen.track + 1];
  }
  std::partial_sum(firstOfTrack.begin(), firstOfTrack.end(), firstOfTrack.begin());

  const LengthUnit unit = gaugeOf(recording);
  const auto scaled = [&](double value) {
    return static_cast<float>(std::clamp(value / unit.unit, -kFarthest, kFarthest));
  };
  std::vector<int> next = firstOfTrack;
  for (int index = 0; index < recording.frames(); ++index) {
    const Indices rows = recording.rowsOf(index);
    const auto sightings = recording.frame(index).sightings;
    for (int i = 0; i < length(rows); ++i) {
      const auto& [track, x, y, width, height] = sightings[i];
      pointOfRow[rows[i]] = next[track];
      points[next[track]++] = {rows[i],       index,         track, scaled(x - unit.x), scaled(y - height / 2 - unit.y),
                               scaled(width), scaled(height)};
    }
    for (const int sighting : recording.frame(index).falseDetections) points[pointOfRow[rows[sighting]]].isFalse = true;
  }

  const float size = usualSize(recording, *this, poses, unit);
  for (PathPoint& point : points) {
    if (!(point.size() > 0)) point.width = point.height = size;
  }
  for (int track = 0; track < tracks(); ++track) {
    fillPositions(std::span(points).subspan(firstOfTrack[track], firstOfTrack[track + 1] - firstOfTrack[track]));
  }
  for (int index = 0; index < recording.frames(); ++index) findNeighbours(*this, recording.rowsOf(index));
  tick = tickOf(*this);
}

int Paths::pointFrom(int track, double time) const {
  const auto end = points.begin() + firstOfTrack[track + 1];
  const auto isEarlier = [&](const PathPoint& point) { return frameTime[point.frame] < time; };
  const auto found = std::partition_point(points.begin() + firstOfTrack[track], end, isEarlier);
  return found == end ? kNone : static_cast<int>(found - points.begin());
}

}  // namespace permsphere
