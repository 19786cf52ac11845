#pragma once

#include "permsphere/linking/census.hpp"

namespace permsphere {

/// What the positions of a recording show, however its tracks are cut.
struct Survey {
  explicit Survey(const Recording& recording, const Poses& poses = {})
      : paths(recording, poses), kinematics(recording, paths), census(paths, kinematics) {}
  Survey(const Survey&) = delete;
  Survey& operator=(const Survey&) = delete;

  Paths paths;
  Kinematics kinematics;
  Census census;
};

}  // namespace permsphere
