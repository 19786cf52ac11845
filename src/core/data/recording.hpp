#pragma once

#include <functional>
#include <map>

#include "permsphere/tracking/spacing.hpp"

namespace permsphere {

/// A table of sightings, one entry a row in each column, with its rows in any order.
struct Columns {
  /// Frame numbers or times. The usual step between them counts as one frame.
  std::span<const double> time;
  Indices track;
  std::span<const double> x;
  std::span<const double> y;
  /// The label read, or kNone. Empty if there are no readings.
  Indices label = {};
  /// As in Reading. May be empty.
  std::span<const double> confidence = {};
  /// As in Sighting. May be empty.
  std::span<const double> width = {};
  std::span<const double> height = {};
  /// The group read, or kNone. May be empty.
  Indices group = {};
  /// The rows whose reading a person gave. They are certain, whatever their confidence.
  Indices corrected = {};
};

/// A table has no row for a frame in which all are hidden. So two of its frames follow each other directly only if they
/// are at most this many usual steps apart, which allows for one that was dropped.
inline constexpr double kLongestStep = 2.5;

struct TimedDoubt {
  int frame;
  Doubt doubt;
};

/// A whole table as a series of frames. It holds no truth, so nothing that is made from it can see one.
///
/// Tracks need not share a clock: a frame takes in all that comes within a usual step, until a track comes again.
class Recording {
 public:
  /// Labels are below `named`, and unless Names say otherwise each is an identity. Refuses a track that is twice at
  /// one time.
  Recording(const Columns& columns, int named);

  /// The same in parts, so that a large table need not be at hand all at once. This finds the frames. `append` must
  /// then be given all the rows, as `rowsInOrder` lists them, and `finish` the corrected ones.
  Recording(std::span<const double> time, Indices track, int named);
  /// Takes the memory for all the rows, of which so many have a label.
  void reserve(int readings);
  void append(const Columns& part);
  void finish(Indices corrected);

  /// Starts with no frames, to be given those of another recording. Its rows are numbered in the order that they come.
  explicit Recording(int named) : named_(named), starts_{{0, 0, 0, 0}} {}
  void append(const Frame& frame);

  /// Puts each row on another track, as if the table had said so.
  void retrack(Indices trackOfRow);
  /// Puts each row on the track of the object that the linker found for it. The tracks from `firstFalse` on are false
  /// detections. `doubts` are in the order of their frames.
  void relink(const std::function<int(int)>& trackOfRow, int firstFalse, std::span<const TimedDoubt> doubts);

  [[nodiscard]] int named() const { return named_; }
  [[nodiscard]] int tracks() const { return tracks_; }
  [[nodiscard]] int groups() const { return groups_; }
  [[nodiscard]] bool hasBoxes() const { return hasBoxes_; }
  [[nodiscard]] int frames() const { return length(starts_) - 1; }
  [[nodiscard]] int rows() const { return length(rowOfSighting_); }
  void checkRow(int row) const { require(row >= 0 && row < rows(), "a row must be one of the table's"); }
  [[nodiscard]] int mostVisible() const { return mostVisible_; }
  /// The fewest unnamed identities that leave a slot hidden in every frame.
  [[nodiscard]] int unnamed() const { return std::max(1, mostVisible_ + 1 - named_); }
  [[nodiscard]] std::span<const Reading> readings() const { return readings_; }

  /// A frame in hindsight: false detections are marked, and an outlier is put back on its track.
  [[nodiscard]] Frame frame(int index) const;
  /// A frame as a live tracker gets it. Its sightings may be kept in `room`.
  [[nodiscard]] Frame frameAsSeen(int index, std::vector<Sighting>& room) const;
  /// The row of the table that each sighting of a frame came from.
  [[nodiscard]] Indices rowsOf(int index) const;
  /// The same for all the frames in turn.
  [[nodiscard]] Indices rowsInOrder() const { return rowOfSighting_; }
  /// The frame of a row, and its sighting there.
  [[nodiscard]] std::pair<int, int> placeOf(int row) const;
  /// The sightings, and the readings, in the frames before this one.
  [[nodiscard]] int sightingsBefore(int index) const { return starts_[index].sighting; }
  [[nodiscard]] int readingsBefore(int index) const { return starts_[index].reading; }

  /// Over frames throughout the recording. If no two tracks are ever apart, it gives a swap distance of 1.
  [[nodiscard]] Spacing spacing() const;
  [[nodiscard]] double typicalSwapDistance() const { return spacing().swapDistance(); }

 private:
  struct Start {
    int sighting;
    int reading;
    int group;
    double time;
    int falseDetection = 0;
    int doubt = 0;
  };

  void append(const Columns& columns, int entry);
  void doubtFalseCertainties();
  void correct(Indices corrected);
  void markDetectionErrors();
  void noteTrack(int track, int index);

  int named_;
  int tracks_ = 0;
  int groups_ = 0;
  int mostVisible_ = 0;
  bool hasBoxes_ = false;
  bool isLinked_ = false;
  double timeStep_ = 1;
  /// The frames that have all their rows.
  int filled_ = 0;
  std::vector<Start> starts_;
  std::vector<Sighting> sightings_;
  std::vector<Reading> readings_;
  std::vector<GroupReading> groupReadings_;
  std::vector<int> rowOfSighting_;
  std::vector<int> lastFrames_;
  std::vector<int> falseDetections_;
  std::vector<Doubt> doubts_;
  /// The outliers as they were given, by their frames.
  std::multimap<int, Sighting> outliers_;
};

/// An answer for each row of a table, as two columns.
struct Answers {
  std::vector<int> identity;
  std::vector<double> confidence;

  /// All unnamed, with no confidence.
  explicit Answers(int rows) : identity(rows, kNone), confidence(rows, kNaN) {}

  void set(Indices rows, std::span<const Answer> answers) {
    for (int i = 0; i < length(rows); ++i) {
      identity[rows[i]] = answers[i].identity;
      confidence[rows[i]] = answers[i].confidence;
    }
  }
};

}  // namespace permsphere
