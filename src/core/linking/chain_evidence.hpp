#pragma once

#include "permsphere/common/types.hpp"

namespace permsphere {

/// One kind of evidence about which tracklets are one object, such as appearance or readings.
///
/// An object is a chain of tracklets. Each tracklet has a forward belief, from it and those before it in its chain, and
/// a backward one, from it and those after. `memory`, from 0 to 1, scales how long a belief lasts along a chain.
class ChainEvidence {
 public:
  virtual ~ChainEvidence() = default;

  virtual void setMemory(float memory) = 0;
  /// Works out a tracklet's forward belief, given the tracklet before it or kNone.
  virtual void passForward(int tracklet, int previous) = 0;
  virtual void passBackward(int tracklet, int next) = 0;
  /// The log likelihood ratio that the chain up to `earlier` and the chain from `later` on are one object.
  [[nodiscard]] virtual float logRatio(int earlier, int later) const = 0;
};

}  // namespace permsphere
