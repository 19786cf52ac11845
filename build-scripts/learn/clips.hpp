#pragma once

#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>

#include "permsphere/assignment/assignment.hpp"
#include "permsphere/data/retracking.hpp"
#include "permsphere/linking/linker.hpp"

/// The files that are learnt from, as index.js writes them, and their scores.
namespace permsphere::learn {

struct Row {
  double frame;
  double track;
  double x;
  double y;
  double width;
  double height;
  /// −1 where it is not known.
  double truth;
};

struct Vectors {
  std::vector<int> rows;
  std::vector<float> values;
};

/// One tracker's output on one video.
struct Clip {
  std::string folder;
  /// Like sequences have one group, and are left out of the learning together.
  std::string group;
  std::string name;
  std::vector<Row> rows;
  /// By their source: "video", "vectors", or "pictures" for all those of the video, as a live tracker gets them.
  std::map<std::string, Vectors> vectors = {};
  /// Its tracks are the true ones, in place of the tracker's.
  bool isTrue = false;
  /// As in Poses. It is empty if the clip has none.
  std::vector<float> parts = {};
  /// The groups are dealt out to the folds in turn, and each fold is left out of the learning once.
  int fold = 0;

  [[nodiscard]] bool isOfCorpus() const { return folder.starts_with("corpus"); }

  [[nodiscard]] std::vector<std::string> offlineSources() const {
    std::vector<std::string> sources{"vectors", "video"};
    std::erase_if(sources, [&](const std::string& source) { return !vectors.contains(source); });
    return sources;
  }

  /// There is no appearance from the source "", which stands for motion alone.
  [[nodiscard]] Cues cuesFrom(const std::string& source) const {
    return {source.empty() ? Embeddings{} : Embeddings{vectors.at(source).rows, vectors.at(source).values},
            {length(parts) / 2 / length(rows), parts}};
  }
};

template <class T>
std::vector<T> readArray(const std::filesystem::path& path) {
  std::vector<T> values(std::filesystem::file_size(path) / sizeof(T));
  std::ifstream(path, std::ios::binary).read(reinterpret_cast<char*>(values.data()), length(values) * sizeof(T));
  return values;
}

inline constexpr int kFolds = 4;

inline std::vector<Clip> readClips(const std::filesystem::path& folder) {
  std::vector<Clip> clips;
  std::ifstream list(folder / "clips.txt");
  for (Clip clip; list >> clip.folder >> clip.group >> clip.name >> clip.isTrue; clip = {}) {
    const std::string stem = folder / (clip.folder + "." + clip.name + ".");
    clip.rows = readArray<Row>(stem + "table");
    clip.parts = readArray<float>(stem + "parts");
    for (const char* source : {"video", "vectors", "pictures"}) {
      if (!std::filesystem::exists(stem + source + ".rows")) continue;
      clip.vectors[source] = {readArray<int>(stem + source + ".rows"), readArray<float>(stem + source + ".values")};
    }
    clips.push_back(clip);
  }
  std::map<std::string, int> foldOf;
  for (const Clip& clip : clips) foldOf[clip.group] = 0;
  for (int dealt = 0; auto& [group, fold] : foldOf) fold = dealt++ % kFolds;
  for (Clip& clip : clips) clip.fold = foldOf[clip.group];
  return clips;
}

/// Runs a program's `learn` on its two arguments, and returns its status.
inline int runLearner(int count, char** arguments,
                      void (*learn)(const std::filesystem::path&, const std::filesystem::path&)) {
  try {
    require(count == 3, "Give the folder of the clips, and the file to write.");
    learn(arguments[1], arguments[2]);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}

/// The truth stays behind, but for any readings that were made from it.
inline Recording givenRecordingOf(std::span<const Row> rows, Indices labels = {}) {
  int named = 0;
  for (const Row& row : rows.first(labels.size())) named = std::max(named, static_cast<int>(row.truth) + 1);
  const auto column = [&](double Row::*member) {
    std::vector<double> values;
    for (const Row& row : rows) values.push_back(row.*member);
    return values;
  };
  const std::vector<double> tracks = column(&Row::track);
  return Recording({column(&Row::frame),
                    std::vector<int>(tracks.begin(), tracks.end()),
                    column(&Row::x),
                    column(&Row::y),
                    labels,
                    {},
                    column(&Row::width),
                    column(&Row::height)},
                   named);
}

/// The same with its plainly wrong ids put right, as the pipeline has it.
inline Recording recordingOf(std::span<const Row> rows, Indices labels = {}) {
  Recording recording = givenRecordingOf(rows, labels);
  retrack(recording);
  return recording;
}

/// The same rows with the centre of each box, and no box.
inline std::vector<Row> asPoints(std::vector<Row> rows) {
  for (Row& row : rows) row = {row.frame, row.track, row.x, row.y - row.height / 2, 0, 0, row.truth};
  return rows;
}

/// The rows that have a truth, each on its object's own track.
inline std::vector<Row> asTrueTracks(std::vector<Row> rows) {
  std::erase_if(rows, [](const Row& row) { return row.truth < 0; });
  for (Row& row : rows) row.track = row.truth;
  return rows;
}

/// The same for a clip, with the vectors from its video if it has one.
inline Clip withTrueTracks(const Clip& clip) {
  Clip made{clip.folder, clip.group, clip.name, asTrueTracks(clip.rows), {}, true, {}, clip.fold};
  if (!clip.vectors.contains("video")) return made;
  std::vector<int> keptBefore{0};
  for (const Row& row : clip.rows) keptBefore.push_back(keptBefore.back() + (row.truth < 0 ? 0 : 1));
  const auto& [rows, values] = clip.vectors.at("video");
  const std::ptrdiff_t dimension = length(values) / length(rows);
  Vectors& kept = made.vectors["video"];
  for (int at = 0; at < length(rows); ++at) {
    if (clip.rows[rows[at]].truth < 0) continue;
    kept.rows.push_back(keptBefore[rows[at]]);
    kept.values.insert(kept.values.end(), values.begin() + at * dimension, values.begin() + (at + 1) * dimension);
  }
  return made;
}

inline double idf1Of(std::span<const Row> rows, Indices identity) {
  std::map<int, int> identities;
  int truths = 0;
  for (int row = 0; row < length(rows); ++row) {
    if (rows[row].truth >= 0) identities.try_emplace(identity[row], length(identities));
    truths = std::max(truths, static_cast<int>(rows[row].truth) + 1);
  }
  Matrix shared = Matrix::Zero(length(identities), truths);
  for (int row = 0; row < length(rows); ++row) {
    if (rows[row].truth < 0) continue;
    shared(identities[identity[row]], static_cast<int>(rows[row].truth)) -= 1;
  }
  return solveAssignment(shared).total / shared.sum();
}

}  // namespace permsphere::learn
