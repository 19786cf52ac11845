#pragma once

#include <array>
#include <cmath>

#include "boundary.hpp"
#include "permsphere/data/recording.hpp"
#include "permsphere/tracking/names.hpp"

namespace permsphere::bindings {

inline int whole(double value) { return static_cast<int>(value); }

/// A model crosses as its numbers, in the order of its fields. Those that are NaN get their defaults.
inline Model asModel(Numbers fields, double swapDistance = kNaN) {
  Model model;
  for (int k = 0; k < length(kModelFields); ++k) model.*kModelFields[k].member = fields[k];
  model = completeModel(model);
  if (std::isnan(model.swapDistance)) model.swapDistance = swapDistance;
  return model;
}

inline Model modelFor(const Recording& recording, Numbers fields) {
  const Model model = asModel(fields, recording.typicalSwapDistance());
  checkModel(model);
  return model;
}

inline std::optional<Model> givenModel(const Recording& recording, Numbers fields) {
  return fields.empty() ? std::nullopt : std::optional(modelFor(recording, fields));
}

inline void send(const Model& model) {
  std::array<double, kModelFields.size()> fields{};
  for (int k = 0; k < length(fields); ++k) fields[k] = model.*kModelFields[k].member;
  send(fields);
}

/// Texts cross as their code points, with −1 after each text.
template <class Number>
std::vector<std::u32string> asTexts(std::span<const Number> codes) {
  std::vector<std::u32string> texts(1);
  for (const Number code : codes) {
    if (code < 0) {
      texts.emplace_back();
    } else {
      texts.back().push_back(static_cast<char32_t>(code));
    }
  }
  texts.pop_back();
  return texts;
}

/// Names cross as a label and a group each.
inline std::vector<Name> asNames(Indices pairs) {
  std::vector<Name> names;
  for (; !pairs.empty(); pairs = pairs.subspan(2)) names.push_back({pairs[0], pairs[1]});
  return names;
}

inline void send(const Names& names) {
  std::vector<int> pairs;
  for (const auto& [label, group] : names.identities()) pairs.insert(pairs.end(), {label, group});
  send(pairs);
}

}  // namespace permsphere::bindings
