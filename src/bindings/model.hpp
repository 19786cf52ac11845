#pragma once

#include <array>

#include "boundary.hpp"
#include "permsphere/tracking/frame.hpp"

/// A model crosses as its four numbers, in the order of its fields.
namespace permsphere::bindings {

inline Model asModel(Numbers fields) { return {fields[0], fields[1], fields[2], fields[3]}; }

inline void send(const Model& model) {
  send(std::array{model.misreadRate, model.swapRate, model.swapDistance, model.driftRate});
}

}  // namespace permsphere::bindings
