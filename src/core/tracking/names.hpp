#pragma once

#include <algorithm>
#include <memory>
#include <string>

#include "permsphere/common/types.hpp"

namespace permsphere {

/// What an identity wears: an index into a list of labels, and its group. Either may be kNone.
struct Name {
  int label;
  int group = kNone;

  bool operator==(const Name&) const = default;
  bool operator<(const Name& other) const { return std::pair(label, group) < std::pair(other.label, other.group); }
};

/// The identities that a tracker chooses from, and how each text that may be read resembles them. Copies are cheap.
///
/// Each group also has blank identities, numbered after the named ones, for its members whose label is not known.
/// After those come any nobodies: false tracks and bystanders that a person has pointed out.
class Names {
 public:
  /// The identities that a text could be a misread of.
  struct Resemblance {
    /// Each with its `nearMissProbability`, the likeliest first.
    std::vector<std::pair<int, double>> near;
    double stray = 0;
  };

  /// So many identities with no spelling, and in none of the groups. Label k is identity k.
  explicit Names(int count = 0, int groups = 0);

  /// `labels` holds all the texts that readings refer to, whether or not they are anyone's. `outsiders` are those of
  /// the labels that objects wear which are to stay unnamed, as they are not on a roster. They are in rising order.
  Names(std::vector<std::u32string> labels, std::vector<Name> identities, int groups = 0, int nobodies = 0,
        std::vector<int> outsiders = {});

  [[nodiscard]] int count() const { return length(shared_->identities); }
  [[nodiscard]] int firstNobody() const { return count() + kBlanksEach * groups(); }
  /// The named identities, the blank ones and the nobodies.
  [[nodiscard]] int columns() const { return firstNobody() + shared_->nobodies; }
  [[nodiscard]] int groups() const { return shared_->groups; }
  [[nodiscard]] int distinctLabels() const { return shared_->distinctLabels; }
  [[nodiscard]] const std::vector<std::u32string>& labels() const { return shared_->labels; }
  [[nodiscard]] const std::vector<Name>& identities() const { return shared_->identities; }
  [[nodiscard]] int groupOf(int column) const {
    if (column >= firstNobody()) return kNone;
    return column < count() ? identities()[column].group : (column - count()) / kBlanksEach;
  }

  [[nodiscard]] Indices wearersOf(int label) const { return shared_->wearers[label]; }
  [[nodiscard]] const std::vector<int>& outsiders() const { return shared_->outsiders; }
  [[nodiscard]] bool isOfOutsider(int label) const {
    return std::binary_search(outsiders().begin(), outsiders().end(), label);
  }
  [[nodiscard]] Resemblance resemblanceOf(std::u32string_view text) const;

 private:
  static constexpr int kBlanksEach = 2;

  struct Shared {
    std::vector<std::u32string> labels;
    std::vector<Name> identities;
    int groups;
    int nobodies;
    std::vector<int> outsiders;
    std::vector<std::vector<int>> wearers = {};
    int distinctLabels = 0;
  };

  std::shared_ptr<const Shared> shared_;
};

}  // namespace permsphere
