#include "permsphere/review/question_worth.hpp"

#include <array>
#include <bit>

namespace permsphere {
namespace {

/// The samples in which a segment has one identity, as bits.
struct Part {
  int identity;
  std::uint64_t samples;
};
using Partition = std::vector<Part>;

/// An answer is weighed for so many segments on either side of its own, in each identity that it may have.
constexpr int kNeighbours = 40;

void add(Partition& partition, int identity, int sample) {
  auto part =
      std::find_if(partition.begin(), partition.end(), [&](const Part& one) { return one.identity == identity; });
  if (part == partition.end()) part = partition.insert(part, {identity, 0});
  part->samples |= std::uint64_t{1} << static_cast<unsigned>(sample);
}

/// The share of the pairs of these samples that are in one part.
double agreement(const Partition& partition, std::uint64_t samples) {
  const auto pairsOf = [](std::uint64_t some) { return std::popcount(some) * (std::popcount(some) - 1); };
  int pairs = 0;
  for (const Part& part : partition) pairs += pairsOf(part.samples & samples);
  return 1.0 * pairs / pairsOf(samples);
}

std::uint64_t samplesWith(const Partition& partition, int identity) {
  for (const Part& part : partition) {
    if (part.identity == identity) return part.samples;
  }
  return 0;
}

std::uint64_t allOf(int count) { return ~std::uint64_t{0} >> static_cast<unsigned>(kMostQuestionSamples - count); }

double gainInAgreement(std::span<const Part> answers, const Partition& identities, int count) {
  if (answers.size() < 2) return 0;
  const double before = agreement(identities, allOf(count));
  double gain = 0;
  for (const Part& answer : answers) {
    const int size = std::popcount(answer.samples);
    // An answer that one sample alone gives has no pair to go by, so it is taken to settle that sample's rarer rows.
    const auto isAlone = [&](const Part& one) { return one.samples == answer.samples; };
    const bool isSettled = size == 1 && std::any_of(identities.begin(), identities.end(), isAlone);
    if (size > 1 || isSettled) gain += size * ((isSettled ? 1 : agreement(identities, answer.samples)) - before);
  }
  return gain / count;
}

/// The samples in which two segments are one object. An object from `unmatched` on stands for several.
std::uint64_t samplesJoining(const Partition& one, const Partition& other, int unmatched) {
  std::uint64_t joining = 0;
  for (const Part& first : one) {
    for (const Part& second : other) {
      if (first.identity == second.identity && first.identity < unmatched) joining |= first.samples & second.samples;
    }
  }
  return joining;
}

/// Makes the names from `found` on anonymous. Nobody is then `found`.
Labelling withoutGivenNames(Labelling labelling, int found, int names) {
  std::map<int, int> firstOf;
  for (int at = 0; at < length(labelling); ++at) {
    int& identity = labelling[at];
    if (identity >= found)
      identity = identity == names ? found : found + 1 + firstOf.try_emplace(identity, at).first->second;
  }
  return labelling;
}

}  // namespace

std::vector<double> worthOfAsking(std::span<const Tracklet> spans, std::span<const Labelling> samples,
                                  const Labelling& result, int found, int names, double unnamedShare) {
  const int count = length(spans);
  // The object of each segment, which is to be learnt, and the answer that it would get now.
  std::vector<Partition> objects(count);
  std::vector<Partition> named(count);
  const Labelling reference = withoutGivenNames(result, found, names);
  for (int sample = 0; sample < length(samples); ++sample) {
    const Labelling own = aligned(spans, withoutGivenNames(samples[sample], found, names), reference, found + 1);
    for (int at = 0; at < count; ++at) {
      // Objects that match none of the result are all one to the score: they are wrong.
      add(objects[at], std::min(own[at], found + 1 + count), sample);
      add(named[at], std::min(samples[sample][at], names + 1), sample);
    }
  }
  const auto isListed = [&](int at, const Part& part) {
    return part.identity <= found + count && (part.identity == reference[at] || std::popcount(part.samples) > 1);
  };
  std::map<int, std::vector<int>> doubtedOf;
  for (int at = 0; at < count; ++at) {
    for (const Part& part : objects[at]) {
      if (objects[at].size() > 1 && isListed(at, part)) doubtedOf[part.identity].push_back(at);
    }
  }
  std::vector<double> worth(count);
  std::vector<int> countedFor(count, kNone);
  for (int at = 0; at < count; ++at) {
    const std::uint64_t unnamed = samplesWith(named[at], names + 1);
    for (const Part& part : objects[at]) {
      if (!isListed(at, part)) continue;
      const std::vector<int>& doubted = doubtedOf[part.identity];
      const int middle = static_cast<int>(std::lower_bound(doubted.begin(), doubted.end(), at) - doubted.begin());
      for (int place = std::max(0, middle - kNeighbours); place < std::min(length(doubted), middle + kNeighbours);
           ++place) {
        const int other = doubted[place];
        if (std::exchange(countedFor[other], at) == at) continue;
        const double now = gainInAgreement(named[at], objects[other], length(samples));
        // A new name pays once there are others to compare: those of the rival objects, or that of the other segment.
        const std::uint64_t joining = unnamed & samplesJoining(objects[at], objects[other], found + 1 + count);
        const std::array<Part, 2> comparison{{{0, joining}, {1, allOf(length(samples)) & ~joining}}};
        const double later = std::max(gainInAgreement(objects[at], objects[other], length(samples)),
                                      gainInAgreement(comparison, objects[other], length(samples)));
        worth[at] += spans[other].rows() * (now + unnamedShare * std::max(0.0, later - now));
      }
    }
  }
  return worth;
}

}  // namespace permsphere
