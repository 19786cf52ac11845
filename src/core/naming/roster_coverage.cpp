#include "permsphere/naming/roster_coverage.hpp"

#include <algorithm>

namespace permsphere {

RosterCoverage::RosterCoverage(const Recording& recording, std::span<const Name> roster)
    : allReadings_(length(recording.readings())) {
  for (const Name& name : roster) listed_.insert(name.label);
  for (const Reading& reading : recording.readings()) {
    ++readings_[reading.label];
    listedReadings_ += listed_.contains(reading.label) ? 1 : 0;
  }
}

bool RosterCoverage::areTooMany(int otherReadings) const {
  // On tracker files with a whole roster, the misreads that pass for names have up to a tenth of the readings.
  constexpr double kLeastShare = 0.12;
  return otherReadings > kLeastShare * (listedReadings_ + otherReadings);
}

// A label is one if it resembles a listed name that is never read, or resembles any too closely for chance.
bool RosterCoverage::isMisspelling(int label, const Names& found) const {
  // One wrong character in five or more passes this. Shorter names, such as shirt numbers, often differ in just one.
  constexpr double kBeyondChance = 1000;
  const Names::Resemblance resemblance = found.resemblanceOf(found.labels()[label]);
  return std::any_of(resemblance.near.begin(), resemblance.near.end(), [&](const std::pair<int, double>& near) {
    const int other = found.identities()[near.first].label;
    return listed_.contains(other) && (!readings_.contains(other) || near.second > kBeyondChance * resemblance.stray);
  });
}

std::vector<int> RosterCoverage::outsidersAmong(const Names& found) const {
  std::set<int> outsiders;
  for (const Name& name : found.identities()) {
    if (!listed_.contains(name.label) && !isMisspelling(name.label, found)) outsiders.insert(name.label);
  }
  int theirs = 0;
  for (const auto& [label, count] : readings_) theirs += outsiders.contains(label) ? count : 0;
  return areTooMany(theirs) ? std::vector<int>(outsiders.begin(), outsiders.end()) : std::vector<int>();
}

}  // namespace permsphere
