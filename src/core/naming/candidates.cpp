#include "permsphere/naming/candidates.hpp"

#include <algorithm>
#include <cmath>

#include "permsphere/tracking/spelling.hpp"

namespace permsphere {
namespace {

/// A label is short if a random text would be it with more than this chance, as one or two characters are.
constexpr double kShortLabelChance = 1e-3;
/// A short label is proposed after this many readings. Fewer are often repeated misreads.
constexpr int kReadsOfShortLabel = 3;

struct Vote {
  double time;
  int choice;
  bool certain = false;
};

/// The choice with the most weight around one vote, where votes fade by e over so many frames, either way in time.
/// kNone if it has neither a second vote nor a third of the weight, as then all the votes differ. It is quickest where
/// `guess` has most of the weight.
int leaderAt(std::span<const Vote> votes, int at, double frames, int guess) {
  constexpr int kMostEachWay = 16;
  const int first = std::max(0, at - kMostEachWay);
  const auto near = votes.subspan(first, std::min(length(votes), at + kMostEachWay + 1) - first);
  std::array<double, 2 * kMostEachWay + 1> weights;  // NOLINT(*-member-init): each is written before it is read.
  double total = 0;
  double ofGuess = 0;
  for (int k = 0; k < length(near); ++k) {
    const double apart = std::abs(near[k].time - votes[at].time) * (1 / frames);
    total += weights[k] = 1 / (1 + apart * (1 + apart * (0.5 + apart * 0.25)));  // Near enough to exp(−apart).
    ofGuess += weights[k] * static_cast<int>(near[k].choice == guess);
  }
  if (2 * ofGuess > total) return guess;

  struct Tally {
    int choice;
    int votes;
    double weight;
  };
  std::array<Tally, weights.size()> tallies;  // NOLINT(*-member-init): likewise.
  int count = 0;
  for (int k = 0; k < length(near); ++k) {
    int place = 0;
    while (place < count && tallies[place].choice != near[k].choice) ++place;
    if (place == count) tallies[count++] = {near[k].choice, 0, 0};
    ++tallies[place].votes;
    tallies[place].weight += weights[k];
  }
  const Tally& best = *std::max_element(tallies.begin(), tallies.begin() + count,
                                        [](const Tally& a, const Tally& b) { return a.weight < b.weight; });
  const bool isMiddle = at == length(votes) / 2;  // So each track that has a reading proposes at least one name.
  return best.votes > 1 || 3 * best.weight > total || isMiddle ? best.choice : kNone;
}

/// The readings on one track.
struct Votes {
  std::vector<Vote> labels;
  std::vector<Vote> groups;
};

class CandidateCounter {
 public:
  explicit CandidateCounter(std::size_t labels) : ofLabel_(labels), isCertain_(labels) {}

  void count(const Votes& votes) {
    constexpr double kLabelFrames = 10;
    constexpr double kGroupFrames = 30;
    const std::vector<Vote>& groups = votes.groups;
    int leader = kNone;
    int group = kNone;
    for (int at = 0, near = 0; at < length(votes.labels); ++at) {
      const auto [time, label, certain] = votes.labels[at];
      while (near + 1 < length(groups) && groups[near].time < time) ++near;
      const bool isGroupCertain = certain && !groups.empty() && groups[near].time == time;
      if (!groups.empty()) group = isGroupCertain ? groups[near].choice : leaderAt(groups, near, kGroupFrames, group);
      leader = certain ? label : leaderAt(votes.labels, at, kLabelFrames, leader);
      Candidate& candidate = candidateFor({label, group});
      ++candidate.reads;
      candidate.leads += static_cast<int>(leader == label);
      candidate.certain = candidate.certain || isGroupCertain;
      isCertain_[label] = isCertain_[label] || certain;
    }
  }

  /// A short label is likely enough to be someone's that a few readings of it will do, even if it never leads.
  std::vector<Candidate> candidates(std::span<const std::u32string> texts) {
    std::vector<Candidate> all;
    for (int label = 0; label < length(texts); ++label) {
      std::vector<Candidate>& own = ofLabel_[label];
      // A certain reading of a label with no group refers to the most read object with that label.
      const auto isWeaker = [](auto& a, auto& b) {
        return std::pair(a.certain, a.leads) < std::pair(b.certain, b.leads);
      };
      if (isCertain_[label]) std::max_element(own.begin(), own.end(), isWeaker)->certain = true;
      const bool isShort = strayProbability(texts[label]) > kShortLabelChance;
      for (const Candidate& one : own) {
        // A track whose group was never read does not count as a second object with this label.
        const bool isWearer = one.name.group != kNone || own.size() == 1 || one.certain;
        if (isWearer && (one.leads > 0 || (isShort && one.reads >= kReadsOfShortLabel))) all.push_back(one);
      }
    }
    return all;
  }

 private:
  Candidate& candidateFor(Name name) {
    std::vector<Candidate>& own = ofLabel_[name.label];
    const auto found = std::find_if(own.begin(), own.end(), [&](const Candidate& one) { return one.name == name; });
    return found == own.end() ? own.emplace_back(Candidate{name}) : *found;
  }

  std::vector<std::vector<Candidate>> ofLabel_;
  std::vector<bool> isCertain_;
};

/// The votes on so many tracks, from `first` on.
std::vector<Votes> votesOn(const Recording& recording, int first, int count) {
  std::vector<Votes> tracks(count);
  double time = 0;
  for (int index = 0; index < recording.frames(); ++index) {
    const Frame frame = recording.frame(index);
    const auto add = [&](int sighting, std::vector<Vote> Votes::*list, const Vote& vote) {
      const int at = frame.sightings[sighting].track - first;
      if (at >= 0 && at < count) (tracks[at].*list).push_back(vote);
    };
    time += frame.elapsed;
    for (const Reading& one : frame.readings) add(one.sighting, &Votes::labels, {time, one.label, one.confidence == 1});
    for (const auto& [sighting, group] : frame.groups) add(sighting, &Votes::groups, {time, group});
  }
  return tracks;
}

}  // namespace

std::vector<Candidate> findCandidates(const Recording& recording, std::span<const std::u32string> texts) {
  // A large recording is counted in a few parts, to spare memory.
  const int parts = std::min(4, length(recording.readings()) / 100000 + 1);
  const int count = recording.tracks() / parts + 1;
  CandidateCounter counter(texts.size());
  for (int first = 0; first < recording.tracks(); first += count) {
    for (const Votes& votes : votesOn(recording, first, count)) counter.count(votes);
  }
  return counter.candidates(texts);
}

}  // namespace permsphere
