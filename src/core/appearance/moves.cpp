#include "permsphere/appearance/moves.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace permsphere {
namespace {

/// More moves would take longer to check, and would hardly change a verdict.
constexpr int kMostMoves = 200;
/// The lengths of moves, in boxes. A brief track has only short ones, and long ones tell an object from ground that
/// slides past a moving camera.
constexpr std::array kLengths{0.5, 1.0, 2.0};
/// Points must travel so many times as far.
constexpr double kPointFactor = 2;
/// A move is steady if no step is more than this share of it, so two equal steps are enough.
constexpr double kLongestStep = 0.6;
/// A track that has gone far enough has so many steps in all to show that it went steadily.
constexpr int kStepsToSteady = 3;
/// The next move starts when one part in so many of the last has passed.
constexpr int kOverlappingMoves = 3;
/// A box has a place if it is within so many boxes of it. At more, a crowd would have no free place.
constexpr double kTakenWithin = 0.4;

/// The distance between the middles of two boxes, in their own width or height. They overlap if it is under 1.
double boxesApart(const Box& one, const Box& other) {
  const double across = std::abs(2 * (one.left - other.left) + one.width - other.width) / (one.width + other.width);
  const double down = std::abs(2 * (one.top - other.top) + one.height - other.height) / (one.height + other.height);
  return std::max(across, down);
}

/// Adds the steady moves of a length along the rows of one track.
void addMoves(Indices rows, std::span<const Box> boxes, double distance, std::vector<Move>& moves) {
  double longestStep = 0;
  for (int from = 0, to = 1; to < length(rows); ++to) {
    longestStep = std::max(longestStep, boxesApart(boxes[rows[to - 1]], boxes[rows[to]]));
    const double travelled = boxesApart(boxes[rows[from]], boxes[rows[to]]);
    const bool isSteady = longestStep <= kLongestStep * travelled;
    if (travelled < distance || (!isSteady && to - from < kStepsToSteady)) continue;
    if (isSteady) moves.push_back({rows[from], rows[to]});
    from += (to - from + kOverlappingMoves - 1) / kOverlappingMoves;
    to = from;
    longestStep = 0;
  }
}

}  // namespace

std::vector<Move> findMoves(Indices pictureOfRow, Indices trackOfRow, std::span<const Box> boxes, bool arePoints) {
  require(pictureOfRow.size() == boxes.size() && trackOfRow.size() == boxes.size(),
          "each row must have a picture, a track and a box");
  require(std::is_sorted(pictureOfRow.begin(), pictureOfRow.end()), "the rows must be in the order of their pictures");
  std::vector<int> rows(boxes.size());
  std::iota(rows.begin(), rows.end(), 0);
  std::stable_sort(rows.begin(), rows.end(), [&](int one, int other) { return trackOfRow[one] < trackOfRow[other]; });
  std::vector<Move> moves;
  for (auto start = rows.begin(), end = start; start != rows.end(); start = end) {
    end = std::find_if(start, rows.end(), [&](int row) { return trackOfRow[row] != trackOfRow[*start]; });
    for (const double distance : kLengths) {
      addMoves(Indices(&*start, end - start), boxes, arePoints ? kPointFactor * distance : distance, moves);
    }
  }

  const auto isTaken = [&](int place, int when) {
    const auto [first, last] = std::equal_range(pictureOfRow.begin(), pictureOfRow.end(), pictureOfRow[when]);
    const auto inPicture = boxes.subspan(first - pictureOfRow.begin(), last - first);
    return std::any_of(inPicture.begin(), inPicture.end(),
                       [&](const Box& box) { return boxesApart(box, boxes[place]) < kTakenWithin; });
  };
  std::erase_if(moves, [&](const Move& move) { return isTaken(move.from, move.to) || isTaken(move.to, move.from); });
  std::stable_sort(moves.begin(), moves.end(),
                   [](const Move& one, const Move& other) { return one.from < other.from; });
  std::vector<Move> spread(std::min(length(moves), kMostMoves));
  for (std::size_t at = 0; at < spread.size(); ++at) spread[at] = moves[at * moves.size() / spread.size()];
  return spread;
}

}  // namespace permsphere
