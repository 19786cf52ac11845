#pragma once

#include "permsphere/tracking/filter_state.hpp"

namespace permsphere {

/// What the planner and the reader can change in one frame, kept so that a step that fails can be taken back. It leaves
/// out the belief, which is large. Reuses its memory between frames.
class Undo {
 public:
  void keep(const FilterState& filterState, const Frame& frame);

  /// Puts back what was last kept, and allocates nothing.
  void restore(FilterState& filterState) noexcept;

 private:
  /// The urns that some readings go into. The tracks that were ever read may be many more.
  class Urns {
   public:
    template <class Readings>
    void keep(const Echoes& echoes, const Frame& frame, Readings readings);
    void restore(Echoes& echoes) noexcept;

   private:
    struct Kept {
      int track = kNone;
      bool existed = false;
      Echoes::Urn urn;
    };

    /// Only the first `count_` are of this frame.
    std::vector<Kept> kept_;
    int count_ = 0;
    Echoes::Urn shared_;
  };

  Places places_;
  double time_ = 0;
  Urns labels_;
  Urns groups_;
  /// In place of those three, in the few frames in which the reader may drop any urn.
  std::optional<ReaderState> whole_;
};

}  // namespace permsphere
