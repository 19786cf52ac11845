#pragma once

#include "permsphere/mending/mender.hpp"
#include "permsphere/review/questions.hpp"

namespace permsphere {

/// A Mender that also chooses what to ask a person, and guesses at the answer.
class Proofreader : public Mender {
 public:
  explicit Proofreader(Recording recording, const MendOptions& options = {}, const Progress& progress = {});

  /// With the names and the model alone, as `identify` takes them.
  Proofreader(Recording recording, const KnownNames& names, const std::optional<Model>& model,
              const Progress& progress = {})
      : Proofreader(std::move(recording), {.names = names, .model = model}, progress) {}

  /// A clear row whose answer should mend the most rows. While a roster has names that no row has, it also asks who the
  /// anonymous objects are.
  [[nodiscard]] Question question() const;

  /// The probability that a row is each identity, then that it is nobody, and last that it is an object of its own.
  [[nodiscard]] std::vector<double> chances(int row) const;

  /// For each identity, a row that is surely it and is easy to see, or kNone. It is `row` itself if all the rows of the
  /// identity are surely one object with that.
  [[nodiscard]] std::vector<int> examples(int row) const;

 private:
  SlotPaths slotPaths_;
};

}  // namespace permsphere
