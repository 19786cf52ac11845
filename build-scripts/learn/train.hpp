#pragma once

#include "examples.hpp"
#include "permsphere/common/permutation.hpp"

/// Fits the network by pseudo-likelihood: each right choice is to be as likely as it can be, given all the others.
namespace permsphere::learn {

inline constexpr int kEpochs = 10;
/// The networks whose mean is taken.
inline constexpr int kMembers = 3;
/// Each feature gets uniform noise of up to this, so that the network cannot know a clip by its own values.
inline constexpr float kBlur = 0.1F;
inline constexpr int kBatch = 256;
inline constexpr float kLearningRate = 0.01F;
/// Each step shrinks the weights by this times the learning rate, which keeps the network smooth between examples.
inline constexpr float kWeightDecay = 0.03F;
/// Most choices are easy. One that was this nearly certain last time is looked at only so often, and then counts more.
inline constexpr float kEasyLoss = 0.02F;
inline constexpr float kEasyShare = 0.05F;

/// The rectified units of one member of the ensemble are every so many rows of a network, and it has the linear part.
template <class Visit>
void forEachRowOf(int member, const Visit& visit) {
  for (int row = member; row < LinkNetwork::kUnits; row += kMembers) visit(row, false);
  visit(LinkNetwork::kUnits, true);
}

inline float logOddsBy(const LinkNetwork& network, int member, const LinkFeatures& features) {
  float sum = 0;
  forEachRowOf(member, [&](int row, bool isLinear) {
    const float activation = network.activation(row, features);
    sum += isLinear ? activation : network.rows[row][LinkNetwork::kOutput] * std::max(activation, 0.0F);
  });
  return sum;
}

inline void addGradient(const LinkNetwork& network, int member, const LinkFeatures& features, float slope,
                        LinkNetwork& gradient) {
  forEachRowOf(member, [&](int row, bool isLinear) {
    const float activation = network.activation(row, features);
    if (!isLinear && activation <= 0) return;
    const float inner = slope * (isLinear ? 1 : network.rows[row][LinkNetwork::kOutput]);
    simd::addScaled(gradient.rows[row].data(), features.data(), inner, kLinkFeatures);
    gradient.rows[row][LinkNetwork::kBias] += inner;
    if (!isLinear) gradient.rows[row][LinkNetwork::kOutput] += slope * activation;
  });
}

/// Adds the gradient of a choice's loss, and returns the loss.
inline float addGradient(const LinkNetwork& network, int member, const Choice& choice, float weight,
                         LinkNetwork& gradient) {
  // Index 0 stands for no link.
  std::vector<float> logOdds{0};
  for (const LinkFeatures& features : choice.features) logOdds.push_back(logOddsBy(network, member, features));
  std::vector<float> odds;
  for (const auto& [made, alsoMade, broken] : choice.options) {
    odds.push_back(logOdds[made + 1] + logOdds[alsoMade + 1] - logOdds[broken + 1]);
  }
  const float most = *std::max_element(odds.begin(), odds.end());
  const float right = odds[0] - most;
  float total = 0;
  for (float& one : odds) total += one = std::exp(one - most);
  std::vector<float> slopes(logOdds.size());
  for (int k = 0; k < length(odds); ++k) {
    const float slope = weight * (odds[k] / total - (k == 0 ? 1.0F : 0));
    slopes[choice.options[k].made + 1] += slope;
    slopes[choice.options[k].alsoMade + 1] += slope;
    slopes[choice.options[k].broken + 1] -= slope;
  }
  for (int k = 0; k < length(choice.features); ++k) {
    if (std::abs(slopes[k + 1]) > 1e-4F) addGradient(network, member, choice.features[k], slopes[k + 1], gradient);
  }
  return std::log(total) - right;
}

/// Adam, with weight decay apart from the gradient (Loshchilov and Hutter).
struct Optimiser {
  LinkNetwork mean{};
  LinkNetwork square{};
  float seen = 0;

  void step(LinkNetwork& network, const LinkNetwork& gradient, float rate) {
    seen += 0.002F * (1 - seen);
    for (int row = 0; row < length(network.rows); ++row) {
      for (int k = 0; k < length(network.rows[row]); ++k) {
        const float slope = gradient.rows[row][k];
        mean.rows[row][k] += 0.1F * (slope - mean.rows[row][k]);
        square.rows[row][k] += 0.002F * (slope * slope - square.rows[row][k]);
        const float decay = k == LinkNetwork::kBias ? 0 : kWeightDecay * network.rows[row][k];
        network.rows[row][k] -= rate * (mean.rows[row][k] / (std::sqrt(square.rows[row][k] / seen) + 1e-6F) + decay);
      }
    }
  }
};

/// Trains one member of the ensemble. The units of the other members start at zero, and so stay there.
inline LinkNetwork trainMember(std::span<const Choice* const> choices, int member) {
  Random random(member);
  LinkNetwork network{};
  for (int unit = member; unit < LinkNetwork::kUnits; unit += kMembers) {
    for (float& weight : network.rows[unit]) weight = static_cast<float>(0.1 * random.normal());
  }
  // Drawing new noise for each feature would take most of the time.
  constexpr int kNoises = 1 << 12;
  std::vector<float> noise(kNoises);
  for (float& value : noise) value = static_cast<float>(random.uniform(-kBlur, kBlur));
  Optimiser optimiser;
  std::vector<float> losses(choices.size(), 1);
  for (int epoch = 0; epoch < kEpochs; ++epoch) {
    const float rate = kLearningRate * static_cast<float>(kEpochs - epoch) / kEpochs;
    LinkNetwork gradient{};
    int batched = 0;
    for (const int at : randomPermutation(length(choices), random)) {
      const float share = std::clamp(losses[at] / kEasyLoss, kEasyShare, 1.0F);
      if (!random.chance(share)) continue;
      Choice blurred = *choices[at];
      for (LinkFeatures& features : blurred.features) {
        simd::addScaled(features.data(), &noise[random.below(kNoises - kLinkFeatures)], 1, kLinkFeatures);
      }
      losses[at] = addGradient(network, member, blurred, choices[at]->weight / share, gradient);
      if (++batched % kBatch == 0) optimiser.step(network, std::exchange(gradient, {}), rate);
    }
  }
  return network;
}

/// The mean of several small networks, which is one wider network.
inline LinkNetwork train(std::span<const Choice* const> choices) {
  LinkNetwork mean{};
  for (int member = 0; member < kMembers; ++member) {
    const LinkNetwork network = trainMember(choices, member);
    for (int unit = member; unit < LinkNetwork::kUnits; unit += kMembers) {
      mean.rows[unit] = network.rows[unit];
      mean.rows[unit][LinkNetwork::kOutput] /= kMembers;
    }
    for (int k = 0; k <= LinkNetwork::kBias; ++k) mean.rows.back()[k] += network.rows.back()[k] / kMembers;
  }
  return mean;
}

}  // namespace permsphere::learn
