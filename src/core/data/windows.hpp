#pragma once

#include "permsphere/data/recording.hpp"
#include "permsphere/tracking/names.hpp"

namespace permsphere {

/// Some frames of a recording as a recording of their own, with only the labels and the names that occur there.
struct Window {
  std::shared_ptr<const Recording> recording;
  Names names;
  /// What each of its labels and each of its identities is in the whole, in rising order.
  std::vector<int> labels;
  std::vector<int> identities;
  /// The frame of the whole at which it starts.
  int offset;
  /// Its own frames that it is to answer for. The rest are there for what they say about these.
  int begin;
  int end;

  [[nodiscard]] bool answersFor(int index) const { return index >= begin && index < end; }
  [[nodiscard]] int inWhole(int identity) const { return identity == kNone ? kNone : identities[identity]; }
};

/// Cuts a recording in which objects pass by into windows that overlap, so that a frame costs only as much as the names
/// that could be in it. A recording whose names are few, or are read all through it, is one window and is not copied.
///
/// The unit is a turnover: the frames in which as many tracks arrive, and as many names are read, as are in view. A
/// window answers for a few turnovers, and looks one further each way. A track that it does not see read brings its
/// nearest readings along.
class Windows {
 public:
  /// Refers to the recording. Refuses one in which too many names are read among too many tracks at once.
  Windows(const Recording& recording, Names names);

  [[nodiscard]] int count() const { return length(spans_); }
  [[nodiscard]] bool isWhole() const { return nearestName_.empty(); }
  [[nodiscard]] Window at(int index) const;

  /// A few windows from all through the recording, as one. It stands for the whole when a model is fitted.
  [[nodiscard]] Window sample() const;

 private:
  /// The frames from `first` up to `last` are looked at, and those from `begin` up to `end` are answered for.
  struct Span {
    int first;
    int begin;
    int end;
    int last;
  };

  struct TimedReading {
    int frame;
    const Reading* reading;
  };

  /// Readings by their frames.
  using Readings = std::multimap<int, Reading>;

  [[nodiscard]] std::vector<int> turnovers() const;
  [[nodiscard]] int namesReadIn(const Span& span) const;
  void addReadings(const Span& span, Readings& readings) const;
  void borrowReadings(const Span& span, int track, Readings& readings) const;
  [[nodiscard]] Window windowOf(std::span<const Span> spans) const;

  const Recording& recording_;
  Names names_;
  std::vector<Span> spans_;
  /// Both are empty if the one window is the whole. The second has kNone for a label that is a name, or is like none.
  std::vector<std::vector<TimedReading>> readingsOfTrack_;
  std::vector<int> nearestName_;
};

}  // namespace permsphere
