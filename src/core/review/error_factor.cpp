#include "permsphere/review/error_factor.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace permsphere {
namespace {

/// A slot path from one correction to the next: its hazard within tracks and between them, and whether they differ.
struct Span {
  double within = 0;
  double between = 0;
  bool differs = false;
};

std::vector<Span> spansOf(const SlotPaths& slotPaths, std::span<const Correction> feedback) {
  std::map<int, int> identityOf;
  std::vector<bool> isAnswered(slotPaths.previous.size());
  for (const auto& [row, identity] : feedback) {
    identityOf[row] = identity;
    isAnswered[row] = true;
  }
  std::vector<Span> spans;
  for (const auto& [last, identity] : identityOf) {
    Span span;
    int row = last;
    do {
      (slotPaths.isUnbroken[row] != 0 ? span.within : span.between) += slotPaths.hazard[row];
      row = slotPaths.previous[row];
    } while (row != kNone && !isAnswered[row]);
    span.differs = row != kNone && identityOf.at(row) != identity;
    if (row != kNone) spans.push_back(span);
  }
  return spans;
}

}  // namespace

float fitErrorFactor(const SlotPaths& slotPaths, std::span<const Correction> feedback, bool hasBoxes) {
  // After many exchanges an object may be back in its slot; and now and then a person errs.
  constexpr double kMostChange = 0.75;
  constexpr double kSlip = 0.003;
  // Trackers of boxes are much alike. Points may be anything. These are the widths of the prior on log₂ of the error
  // factor.
  const double usual = hasBoxes ? 0 : 1;
  const double width = hasBoxes ? 1 : 2;
  const std::vector<Span> spans = spansOf(slotPaths, feedback);
  float best = 1;
  double highest = -kInfinity;
  for (int power = -1; power <= 8; ++power) {
    const double errorFactor = std::ldexp(1, power);
    double score = -std::pow((power - usual) / width, 2) / 2;
    for (const auto& [within, between, differs] : spans) {
      const double change = kSlip - kMostChange * std::expm1(-(errorFactor * within + between) / kMostChange);
      score += std::log(differs ? change : 1 - change);
    }
    if (score > highest) best = static_cast<float>(errorFactor);
    highest = std::max(highest, score);
  }
  return best;
}

Model withErrorFactor(Model model, double errorFactor) {
  constexpr double kMostRate = 0.3;
  for (double Model::*rate : {&Model::swapRate, &Model::boxSwapRate, &Model::slideRate, &Model::driftRate}) {
    model.*rate = std::min(model.*rate * errorFactor, std::max(model.*rate, kMostRate));
  }
  return model;
}

}  // namespace permsphere
