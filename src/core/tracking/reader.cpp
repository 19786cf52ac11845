#include "permsphere/tracking/reader.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace permsphere {
namespace {

/// Short of certainty, a reading is never taken to be wrong less often than this.
constexpr double kLeastMisread = 1e-4;
/// The share of near misses that are so bad that they resemble nothing.
constexpr double kFarMisses = 0.02;
/// An object with no name is taken to be tracked, and read, this much less often than one that has a name.
constexpr double kNamelessTracked = 0.03;
constexpr double kNamelessRead = 0.1;
/// A group is mostly read in every frame, and its misreads last a few.
constexpr double kGroupEchoFrames = 2;
/// Scores are capped here, so that their sum is finite.
constexpr double kHighestScore = 1e300;

/// A negative number that stands for a text among the indices of labels. Saved trackers hold it, so it cannot change.
int keyOf(std::u32string_view text) {
  std::uint32_t hash = 2166136261U;
  for (const char32_t character : text) hash = (hash ^ character) * 16777619U;
  return -1 - static_cast<int>(hash >> 1U);
}

}  // namespace

bool ReaderState::isDueWithin(double frames) const {
  constexpr double kBetweenTidyings = 64;
  return std::floor(time / kBetweenTidyings) != std::floor((time + frames) / kBetweenTidyings);
}

double logOddsOf(double confidence) { return -std::log(1 / std::clamp(confidence, 0.01, 0.99) - 1); }

double chanceOfRight(double confidence, const Model& model) {
  if (std::isnan(confidence)) return 1 - model.misreadRate;
  if (model.confidenceSlope == 1 && model.confidenceOffset == 0) return confidence;
  return 1 / (1 + std::exp(-model.confidenceOffset - model.confidenceSlope * logOddsOf(confidence)));
}

/// The reading of one frame.
class Reader::Pass {
 public:
  Pass(Reader& reader, const Frame& frame, const Plan& plan, const Model& model, ReaderState& readerState,
       Evidence& evidence, const Progress& progress)
      : reader_(reader),
        names_(reader.names_),
        frame_(frame),
        plan_(plan),
        model_(model),
        readerState_(readerState),
        evidence_(evidence),
        progress_(progress) {}

  void run() {
    for (auto rest = frame_.readings; !rest.empty();) {
      int count = 1;
      while (count < length(rest) && rest[count].sighting == rest[0].sighting) ++count;
      if (count > 1) {
        addScores(rest.first(count));
      } else if (!(rest[0].confidence >= 1 && addCertainty(rest[0]))) {
        addLabel(rest[0]);
      }
      rest = rest.subspan(count);
    }
    shareCertainties();
    if (names_.groups() > 1) {
      for (const GroupReading& reading : frame_.groups) addGroup(reading);
    }
    const int firstFalse = plan_.count - length(frame_.falseDetections);
    // Unless the linker has found who there is, a new object can only be unnamed once there are as many slots as names.
    const int end = frame_.doubts ? firstFalse : std::min(firstFalse, names_.count() + length(names_.outsiders()));
    for (int slot = plan_.count - plan_.opened; slot < end; ++slot) addNewcomer(slot);
  }

 private:
  /// How the chance of a fresh reading becomes that of a reading which may be an echo.
  struct Blend {
    double fresh;
    double echo;
    /// The share of the track's earlier readings that say the same.
    double agreement;

    [[nodiscard]] double of(double chance) const { return fresh * chance + echo; }
  };

  static constexpr Blend kFresh{1, 0, 0};

  void begin(int slot, double unlisted, Blend blend = kFresh) {
    blend_ = blend;
    evidence_.factors.push_back(
        {slot, length(evidence_.ratios), length(evidence_.ratios), blend.of(std::max(unlisted, 1e-20))});
  }

  void list(int identity, double chance) {
    Evidence::Factor& factor = evidence_.factors.back();
    evidence_.ratios.push_back({identity, static_cast<float>(blend_.of(chance) / factor.unlisted)});
    ++factor.end;
  }

  /// Lists the blank identities and the unnamed.
  void listNameless(double chance) {
    for (int column = names_.count(); column <= names_.columns(); ++column) list(column, chance);
  }

  Blend echoOfLabel(int sighting, int label) {
    return echo(readerState_.labels, model_.echoRate, sighting, label,
                {model_.echoFrames, model_.lastingShare, model_.spillShare});
  }

  Blend echo(Echoes& echoes, double rate, int sighting, int read, const Echoes::Reach& reach) {
    if (rate == 0) return kFresh;
    const auto [same, all] = echoes.add(frame_.sightings[sighting].track, read, readerState_.time, reach);
    const double fresh = std::max(1 - rate, kLeastMisread);
    return {fresh / (fresh + rate * all), rate * same / (fresh + rate * all), same / (all + 0.5)};
  }

  [[nodiscard]] int labelOf(const Reading& reading) const {
    return reading.label == kNone ? names_.identities()[reading.identity].label : reading.label;
  }

  [[nodiscard]] Indices wearersOf(const Reading& reading) const {
    if (reading.label == kNone) return {&reading.identity, 1};
    return reading.label < length(names_.labels()) ? names_.wearersOf(reading.label) : Indices();
  }

  /// Returns false unless the reading, with that of its group, picks out one identity.
  bool addCertainty(const Reading& reading) {
    const Indices wearers = wearersOf(reading);
    const auto fits = [&](int identity) {
      return wearers.size() == 1 || std::any_of(frame_.groups.begin(), frame_.groups.end(), [&](auto& read) {
               return read.sighting == reading.sighting && read.group == names_.groupOf(identity);
             });
    };
    const auto found = std::find_if(wearers.begin(), wearers.end(), fits);
    if (found == wearers.end()) return false;
    begin(plan_.slots[reading.sighting], kLeastMisread / std::max(names_.count() - 1, 1));
    list(*found, 1);
    evidence_.factors.back().certain = true;
    return true;
  }

  /// Two sightings cannot both be certain of one identity. Such readings are only very strong, and so cancel.
  void shareCertainties() {
    std::map<int, Evidence::Factor*> claimants;
    for (Evidence::Factor& factor : evidence_.factors) {
      if (!factor.certain) continue;
      const auto [claim, isFirst] = claimants.try_emplace(evidence_.ratios[factor.begin].identity, &factor);
      if (!isFirst) factor.certain = claim->second->certain = false;
    }
  }

  /// Each name is compared with the text, character by character.
  [[nodiscard]] Names::Resemblance resemblanceOf(std::u32string_view text) const {
    progress_.spend(1.0 * names_.count() * length(text) * length(text));
    return names_.resemblanceOf(text);
  }

  void addLabel(const Reading& reading) {
    const Indices wearers = wearersOf(reading);
    const int label = labelOf(reading);
    const bool isOfOutsider = names_.isOfOutsider(label);
    const bool isWorn = isOfOutsider || !wearers.empty();
    if (!isWorn && misreadsAreNames(model_)) return;
    const int stray = label - length(names_.labels());
    static const Names::Resemblance kNothing;
    const Names::Resemblance* resemblance = &kNothing;
    if (stray >= 0) {
      resemblance = &(ofStray_ = resemblanceOf(frame_.strays[stray]));
    } else if (!misreadsAreNames(model_)) {
      auto& known = reader_.resemblances_[label];
      if (!known) known = resemblanceOf(names_.labels()[label]);
      resemblance = &*known;
    }

    const double chance = nameShare(model_) / std::max(names_.distinctLabels(), 2);
    const double right = std::clamp(chanceOfRight(reading.confidence, model_), chance, 1.0);
    const double wrong = std::max(1 - right, kLeastMisread);
    const double near = wrong * model_.nearMissShare;
    const double asName = isWorn ? nameShare(model_) / std::max(names_.distinctLabels() - 1, 1) : 0;
    const double asStray = ((1 - model_.nearMissShare) * model_.strayShare + kFarMisses * model_.nearMissShare);
    const double unlisted = wrong * (asName + asStray * resemblance->stray);
    begin(plan_.slots[reading.sighting], unlisted,
          echoOfLabel(reading.sighting, stray < 0 ? label : keyOf(frame_.strays[stray])));
    // A label no better than chance says nothing, and never speaks more for another name than for its own.
    for (const int identity : wearers) list(identity, std::max(right, unlisted));
    for (const auto& [identity, likeness] : resemblance->near) {
      if (near * likeness < unlisted / 20) break;
      list(identity, unlisted + std::min(near * likeness, right / 2));
    }
    if (resemblance->stray == 0 && !isOfOutsider) return;
    // An object with no name may have a similar label. It probably has this very label if its track is seldom read as
    // another.
    // The k outsiders share one column. One of them has this label with probability 1 / k at its first reading, and
    // surely at the later ones, so the geometric mean of those stands for both.
    const double byChance =
        isOfOutsider ? 1 / std::sqrt(length(names_.outsiders())) : resemblance->stray * kNamelessRead;
    const double worn = wearers.empty() ? byChance + std::pow(blend_.agreement, 6) : 0;
    listNameless(unlisted + near * resemblance->stray * kNamelessRead + right * std::min(worn, 1.0));
  }

  /// Scores are likelihoods, scaled down if they sum to more than 1. The names not listed share what is left of 1.
  void addScores(std::span<const Reading> scores) {
    const auto scoreOf = [&](const Reading& reading) {
      return std::isnan(reading.confidence) ? 1 - model_.misreadRate : std::min(reading.confidence, kHighestScore);
    };
    const auto isLower = [&](const Reading& a, const Reading& b) { return scoreOf(a) < scoreOf(b); };
    const auto [worst, best] = std::minmax_element(scores.begin(), scores.end(), isLower);
    double total = 0;
    for (const Reading& reading : scores) total += scoreOf(reading);
    const double scale = 1 / std::max(total, 1.0);
    const int others = names_.count() - length(scores);
    // With every name listed, only the unnamed are left, and they are taken to be as likely as the worst name.
    const double unlisted = others > 0 ? std::max(1 - total, kLeastMisread) / others
                                       : std::max(scoreOf(*worst) * scale, kLeastMisread / names_.count());
    if (total == 0 || (others <= 0 && !isLower(*worst, *best))) return;
    const int sighting = scores[0].sighting;
    begin(plan_.slots[sighting], unlisted, echoOfLabel(sighting, labelOf(*best)));
    const double least = unlisted * (others > 0 ? kLeastMisread : 1);
    for (const Reading& reading : scores) list(reading.identity, std::max(scoreOf(reading) * scale, least));
  }

  void addGroup(const GroupReading& reading) {
    const double groups = names_.groups();
    const double wrong = std::clamp(model_.groupMisreadRate, kLeastMisread, 1 - 1 / groups);
    begin(plan_.slots[reading.sighting], wrong / (groups - 1),
          echo(readerState_.groups, model_.groupEchoRate, reading.sighting, reading.group, {kGroupEchoFrames}));
    for (int column = 0; column < names_.columns(); ++column) {
      const int group = names_.groupOf(column);
      if (group == reading.group || group == kNone) list(column, group == kNone ? 1 / groups : 1 - wrong);
    }
    list(names_.columns(), 1 / groups);
  }

  /// Being tracked at all is evidence: an object that has a name is likelier to be in view than one that has none.
  void addNewcomer(int slot) {
    begin(slot, 1);
    const double outsiders = length(names_.outsiders());
    listNameless(frame_.doubts ? model_.links.namelessOdds : (outsiders + kNamelessTracked) / (outsiders + 1));
  }

  Reader& reader_;
  const Names& names_;
  const Frame& frame_;
  const Plan& plan_;
  const Model& model_;
  ReaderState& readerState_;
  Evidence& evidence_;
  const Progress& progress_;
  Names::Resemblance ofStray_;
  Blend blend_ = kFresh;
};

void Reader::read(const Frame& frame, const Plan& plan, const Model& model, ReaderState& readerState,
                  Evidence& evidence, const Progress& progress) {
  evidence.isDue = readerState.isDueWithin(frame.elapsed);
  readerState.time += frame.elapsed;
  if (evidence.isDue) {
    readerState.labels.forget(readerState.time, model.echoFrames);
    readerState.groups.forget(readerState.time, model.echoFrames);
  }
  evidence.factors.clear();
  evidence.ratios.clear();
  Pass(*this, frame, plan, model, readerState, evidence, progress).run();
}

}  // namespace permsphere
