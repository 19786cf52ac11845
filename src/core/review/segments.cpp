#include "permsphere/review/segments.hpp"

#include <set>

#include "permsphere/common/permutation.hpp"

namespace permsphere {
namespace {

/// So many links are opened between two claims that clash, each with its rivals whose log odds by motion are above
/// this.
constexpr int kMostOpened = 5;
constexpr float kPlausible = -8;

/// What was said of a piece.
struct Claim {
  int piece;
  int frame;
  int identity;
  bool isRuledOut;
};

/// The chains of pieces, and which of their links are open to doubt.
class Cutter {
 public:
  Cutter(const Segments& segments, const LinkOdds& odds, float firmLead)
      : pieces_(segments.pieces),
        trackletOf_(segments.trackletOfPiece),
        pieceOfPoint_(segments.pieceOfPoint),
        odds_(odds),
        previous_(pieces_.size(), kNone),
        next_(previous_),
        isOpen_(pieces_.size()) {
    for (int at = 0; at < length(pieces_); ++at) {
      const int before = odds.previous(trackletOf_[at]);
      if (!startsTracklet(at)) {
        previous_[at] = at - 1;
      } else if (before != kNone) {
        previous_[at] = pieceOfPoint_[tracklet(before).last];
      }
      if (previous_[at] != kNone) next_[previous_[at]] = at;
      isOpen_[at] = previous_[at] == kNone || (startsTracklet(at) && odds.lead(trackletOf_[at]) <= firmLead);
    }
  }

  [[nodiscard]] bool startsSegment(int piece) const { return isOpen_[piece]; }
  [[nodiscard]] int nextInSegment(int piece) const {
    return next_[piece] == kNone || isOpen_[next_[piece]] ? kNone : next_[piece];
  }

  /// Opens the links between any two claims that cannot both hold: on one segment, or of one name on two at once.
  void separate(std::vector<Claim> claims) {
    std::stable_sort(claims.begin(), claims.end(), [](const Claim& a, const Claim& b) { return a.frame < b.frame; });
    std::vector<std::pair<int, int>> ends;
    ends.reserve(claims.size());
    for (const Claim& claim : claims) ends.push_back(endsOfSegment(claim.piece));
    std::map<int, int> lastOnSegment;
    std::map<int, int> lastOfName;
    for (int at = 0; at < length(claims); ++at) {
      const Claim& claim = claims[at];
      if (claim.isRuledOut) continue;
      const int onSegment = std::exchange(lastOnSegment.try_emplace(ends[at].first, at).first->second, at);
      if (claims[onSegment].identity != claim.identity) openBetween(claims[onSegment], claim);
      const int ofName = std::exchange(lastOfName.try_emplace(claim.identity, at).first->second, at);
      const bool isAtOnce = pieces_[ends[ofName].second].lastFrame >= pieces_[ends[at].first].firstFrame;
      if (claim.identity != kNone && ends[ofName] != ends[at] && isAtOnce) openBetween(claims[ofName], claim);
    }
    for (int denial = 0; denial < length(claims); ++denial) {
      for (int at = 0; claims[denial].isRuledOut && at < length(claims); ++at) {
        if (claims[at].isRuledOut || claims[at].identity != claims[denial].identity || ends[at] != ends[denial])
          continue;
        openBetween(claims[std::min(at, denial)], claims[std::max(at, denial)]);
      }
    }
  }

 private:
  [[nodiscard]] const Tracklet& tracklet(int index) const { return odds_.links().tracklets[index]; }
  [[nodiscard]] bool startsTracklet(int piece) const {
    return pieces_[piece].first == tracklet(trackletOf_[piece]).first;
  }

  [[nodiscard]] std::pair<int, int> endsOfSegment(int piece) const {
    std::pair ends(piece, piece);
    while (!isOpen_[ends.first]) ends.first = previous_[ends.first];
    while (nextInSegment(ends.second) != kNone) ends.second = next_[ends.second];
    return ends;
  }

  // If a link was a swap, then so was that of the other object.
  void open(int piece) {
    isOpen_[piece] = true;
    if (!startsTracklet(piece)) return;
    for (const Links::Link& link : odds_.links().into(trackletOf_[piece])) {
      const int rival = odds_.next(link.earlier);
      if (rival != kNone && link.logOdds > kPlausible) isOpen_[pieceOfPoint_[tracklet(rival).first]] = true;
    }
  }

  // The weakest links are where the error most likely is. Those next to the claims make sure that both can hold.
  void openBetween(const Claim& earlier, const Claim& later) {
    std::vector<int> links;
    for (int at = earlier.piece; next_[at] != kNone && pieces_[at].lastFrame < later.frame; at = next_[at]) {
      links.push_back(next_[at]);
    }
    openWeakest(links);
    links.clear();
    for (int at = later.piece; previous_[at] != kNone && pieces_[at].firstFrame > earlier.frame; at = previous_[at]) {
      links.push_back(at);
    }
    openWeakest(links);
  }

  void openWeakest(std::vector<int> links) {
    if (links.empty()) return;
    isOpen_[links[0]] = true;
    std::erase_if(links, [&](int piece) { return !startsTracklet(piece); });
    const auto leadOf = [&](int piece) { return odds_.lead(trackletOf_[piece]); };
    std::stable_sort(links.begin(), links.end(), [&](int a, int b) { return leadOf(a) < leadOf(b); });
    for (int at = 0; at < std::min(length(links), kMostOpened); ++at) open(links[at]);
  }

  std::span<const Tracklet> pieces_;
  Indices trackletOf_;
  Indices pieceOfPoint_;
  const LinkOdds& odds_;
  std::vector<int> previous_;
  std::vector<int> next_;
  std::vector<bool> isOpen_;
};

void cutPieces(const Paths& paths, const Linkage& linkage, const Feedback& feedback, Segments& segments) {
  std::set<int> starts;
  for (const auto* said : {&feedback.given, &feedback.ruledOut}) {
    for (const Correction& one : *said) starts.insert({paths.pointOfRow[one.row], paths.pointOfRow[one.row] + 1});
  }
  for (int at = 0; at < length(linkage.tracklets); ++at) {
    const Tracklet& whole = linkage.tracklets[at];
    for (int first = whole.first; first <= whole.last; first = segments.pieces.back().last + 1) {
      const auto cut = starts.upper_bound(first);
      const int last = cut == starts.end() ? whole.last : std::min(whole.last, *cut - 1);
      segments.pieces.push_back({first, last, paths.points[first].frame, paths.points[last].frame});
      segments.trackletOfPiece.push_back(at);
    }
  }
  segments.pieceOfPoint = trackletOfPoints(segments.pieces);
}

/// Of two corrections on one row, or on one name in one frame, the later holds.
std::vector<Claim> claimsOf(const Paths& paths, const Feedback& feedback, Indices pieceOfPoint) {
  std::vector<Claim> claims;
  std::map<int, int> identityOfRow;
  std::set<std::pair<int, int>> taken;
  const auto add = [&](const Correction& one, bool isRuledOut) {
    const int point = paths.pointOfRow[one.row];
    claims.push_back({pieceOfPoint[point], paths.points[point].frame, one.identity, isRuledOut});
  };
  for (int at = length(feedback.given) - 1; at >= 0; --at) {
    const Correction& one = feedback.given[at];
    const int frame = paths.points[paths.pointOfRow[one.row]].frame;
    if (!identityOfRow.try_emplace(one.row, one.identity).second) continue;
    if (one.identity == kNone || taken.emplace(frame, one.identity).second) add(one, false);
  }
  for (const Correction& one : feedback.ruledOut) {
    if (!identityOfRow.contains(one.row)) add(one, true);
  }
  return claims;
}

}  // namespace

Segments::Segments(const Paths& paths, const Linkage& linkage, const LinkOdds& odds, const Feedback& feedback,
                   float firmLead) {
  cutPieces(paths, linkage, feedback, *this);
  const std::vector<Claim> claims = claimsOf(paths, feedback, pieceOfPoint);
  Cutter cutter(*this, odds, firmLead);
  cutter.separate(claims);

  std::vector<int> firsts;
  for (int at = 0; at < length(pieces); ++at) {
    if (cutter.startsSegment(at)) firsts.push_back(at);
  }
  std::stable_sort(firsts.begin(), firsts.end(),
                   [&](int a, int b) { return pieces[a].firstFrame < pieces[b].firstFrame; });
  segmentOfPiece.resize(pieces.size());
  for (const int first : firsts) {
    Segment segment{first, first, linkage.identity[trackletOfPiece[first]] == kNone};
    int rows = 0;
    for (int at = first; at != kNone; at = cutter.nextInSegment(at)) {
      segmentOfPiece[at] = count();
      segment.lastPiece = at;
      rows += pieces[at].rows();
      const bool startsTracklet = at == 0 || trackletOfPiece[at - 1] != trackletOfPiece[at];
      if (startsTracklet) segment.labels.add(odds.readings().labelsOf(trackletOfPiece[at]));
    }
    const int offset = spans.empty() ? 0 : spans.back().last + 1;
    spans.push_back(
        {offset, offset + rows - 1, pieces[first].firstFrame, pieces[segment.lastPiece].lastFrame, segment.isNobody});
    all.push_back(std::move(segment));
  }
  for (const Claim& claim : claims) {
    const int at = segmentOfPiece[claim.piece];
    if (claim.isRuledOut) {
      all[at].ruledOut.push_back(claim.identity);
    } else {
      all[at].given = claim.identity;
      spans[at].isFalse = spans[at].isFalse && claim.identity == kNone;
    }
  }
}

}  // namespace permsphere
