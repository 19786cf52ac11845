#include "permsphere/naming/spellings.hpp"

#include <algorithm>
#include <cmath>

#include "permsphere/common/permutation.hpp"
#include "permsphere/tracking/spelling.hpp"

namespace permsphere {
namespace {

/// Where spelling is left aside, a misread is taken to be one of this many texts.
constexpr double kMisspellings = 10;
/// No label has a lower probability than this under any spelling, which bounds the weight of one odd reading.
constexpr double kRarestMisread = 1e-3;
/// A label with less weight than this part of one reading was most likely read on another object.
constexpr double kLeastSpellingWeight = 0.3;

/// The commonest of `held` and the free labels, down to a share of the very commonest. Without that bound, the many
/// kinds of misread in a long recording would by chance outweigh any majority.
std::vector<int> optionsIn(const LabelCounts& read, int held, const std::function<bool(int)>& isFree, double share) {
  constexpr int kMost = 12;
  std::vector<int> labels{held};
  std::vector<double> lacks{-countOf(read, held)};
  for (const auto& [label, count] : read) {
    if (label == held || count < kLeastSpellingWeight || !isFree(label)) continue;
    labels.push_back(label);
    lacks.push_back(-count);
  }
  std::vector<int> order = identityPermutation(length(labels));
  sortBy(order, lacks);
  std::vector<int> options;
  for (const int k : order) {
    if (length(options) < kMost && lacks[k] <= share * lacks[order[0]]) options.push_back(labels[k]);
  }
  return options;
}

}  // namespace

// It is estimated by the method of moments. A prior of one object with average variety steadies it where objects are
// few.
Spellings::Spellings(const Names& names, std::span<const NameEvidence> evidence, const Model& model)
    : names_(names), model_(model) {
  for (const Name& name : names.identities()) {
    const std::u32string& text = names.labels()[name.label];
    for (int place = 0; place < length(text); ++place) ++characters_[{place, text[place]}];
  }
  const auto hitsOf = [&](int name) { return countOf(evidence[name].labels, names.identities()[name].label); };
  double hits = 1;
  double all = 1.25;
  for (int name = 0; name < length(evidence); ++name) {
    hits += hitsOf(name);
    all += totalOf(evidence[name].labels);
  }
  right_ = std::max(hits / all, 2 / kMisspellings);
  double excess = 0.1;
  double objects = 1;
  for (int name = 0; name < length(evidence); ++name) {
    const double total = totalOf(evidence[name].labels);
    if (total < 2) continue;
    const double weight = total / (total + 10);
    const double off = hitsOf(name) / total - right_;
    excess += weight * (off * off / (right_ * (1 - right_)) - 1 / total) / (1 - 1 / total);
    objects += weight;
  }
  // Mistakes of the smoother add to the variety that is seen, so only a part of it is put down to the reader.
  concentration_ = 1.5 * (1 / std::clamp(excess / objects, 1e-3, 0.5) - 1);
  // A reader that echoes must also vary from object to object, even if these objects happen to be read alike.
  concentration_ = std::min(concentration_, 3 / model.echoRate);
}

double Spellings::coincidence(int name) const {
  const std::u32string& text = names_.labels()[names_.identities()[name].label];
  double expected = names_.count();
  for (int place = 0; place < length(text); ++place) {
    // Leave out the name itself, and one that it may be a misread of.
    const int others = std::max(0, characters_.at({place, text[place]}) - 2);
    expected *= (others + 2 * strayProbability(text.substr(place, 1))) / std::max(names_.count() - 1, 1);
  }
  return std::max(expected, names_.count() * strayProbability(text));
}

// A fraction of a reading counts as that fraction of a whole one.
double Spellings::logWeight(double share, double count) const {
  const double prior = concentration_ * share;
  return count < 1 ? count * std::log(prior) : std::lgamma(prior + count) - std::lgamma(prior);
}

double Spellings::logLikelihood(const LabelCounts& read, int spelling) const {
  double total = -logWeight(1, totalOf(read));
  for (const auto& [label, count] : read) {
    const std::u32string& text = names_.labels()[label];
    const double near = model_.nearMissShare * nearMissProbability(text, names_.labels()[spelling]);
    const double far = (1.01 - model_.nearMissShare) * std::max(strayProbability(text), kRarestMisread);
    total += logWeight(label == spelling ? right_ : (1 - right_) * (near + far), count);
  }
  return total;
}

double Spellings::logOddsOfShare(double count) const {
  return logWeight(right_, count) - logWeight((1 - right_) / kMisspellings, count);
}

// The misreads of one object resemble each other more than the model knows, so they count as a few kinds at most.
int Spellings::best(const LabelCounts& read, int held, const std::function<bool(int)>& isFree) const {
  constexpr double kMostKinds = 5;
  double kinds = 0;
  for (const auto& [_, count] : read) kinds += std::min(count, 1.0);
  const double temper = kMostKinds / std::max(kinds, kMostKinds);
  int best = held;
  double highest = -kInfinity;
  for (const int label : optionsIn(read, held, isFree, 0.25)) {
    const double score = temper * logLikelihood(read, label) + (1 - temper) * logOddsOfShare(countOf(read, label));
    if (score > highest) best = label;
    highest = std::max(highest, score);
  }
  return best;
}

// Two models have equal prior odds. One goes by each label's share alone. The other goes by how the misreads resemble
// it too, but is tempered, as the misreads of one object resemble each other more than the model knows.
double Spellings::confidence(const LabelCounts& read, int held, const std::function<bool(int)>& isFree) const {
  constexpr double kTemper = 0.3;
  const double ownShare = logOddsOfShare(countOf(read, held));
  const double own = logLikelihood(read, held);
  const double unread = (1 - nameShare(model_)) * kMisspellings * std::exp(-ownShare);
  double shares = 1 + unread;
  double likenesses = 1 + unread;
  for (const int label : optionsIn(read, held, isFree, 0.1)) {
    if (label == held) continue;
    shares += std::exp(logOddsOfShare(countOf(read, label)) - ownShare);
    likenesses += std::exp(kTemper * (logLikelihood(read, label) - own));
  }
  return (1 / shares + 1 / likenesses) / 2;
}

}  // namespace permsphere
