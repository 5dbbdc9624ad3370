#include "engine/revision.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "engine/feature_match.hpp"

namespace turnmill::engine {
namespace {

using shop::RecordedFeature;

/// "outside cylinder 3 (Ø20, 28 mm long)"
std::string described(int id, const PartRecord& record) {
  const auto found = std::ranges::find(record, id, &RecordedFeature::id);
  if (found == record.end()) return fmt::format("feature {}", id);
  const double length = std::abs(found->to[1] - found->from[1]);
  return fmt::format("{} {} (Ø{:.5g}{})", found->kind, id,
                     2 * std::max(found->from[0], found->to[0]),
                     length > 0 ? fmt::format(", {:.5g} mm long", length) : "");
}

bool keeps_everything(const FeatureMatch& match, const PartRecord& earlier,
                      const PartRecord& revised) {
  return earlier.size() == revised.size() && match.found.size() == earlier.size() &&
         std::ranges::none_of(match.found, [](const auto& each) {
           return each.second.resized || each.second.moved;
         });
}

class Revision {
 public:
  Revision(shop::Job& job, PartRecord earlier, FeatureMatch match)
      : job_(job),
        earlier_(std::move(earlier)),
        revised_(job.part_record),
        match_(std::move(match)) {}

  std::vector<std::string> apply() {
    describe_changes();
    if (match_.turned_over && job_.front) {
      job_.front = job_.front == shop::End::positive ? shop::End::negative : shop::End::positive;
    }
    for (shop::FeatureOverride& entry : job_.overrides) move_override(entry);
    if (!job_.proposal.empty() && !keeps_everything(match_, earlier_, revised_)) {
      job_.operations.clear();
      job_.proposal.clear();
      job_.assumed.emplace_back(
          "operations: proposed afresh (the model has changed, and the list was not edited)");
    }
    for (shop::ListedOperation& entry : job_.operations) move_entry(entry);
    job_.machined = new_ids(job_.machined);
    return std::move(notes_);
  }

 private:
  /// The planner numbers the surfaces of a centre hole on from the model's last feature.
  std::optional<int> new_id(int id) const {
    if (id > std::ssize(earlier_))
      return id + static_cast<int>(std::ssize(revised_) - std::ssize(earlier_));
    const auto found = match_.found.find(id);
    return found == match_.found.end() ? std::nullopt : std::optional(found->second.id);
  }

  std::vector<int> new_ids(const std::vector<int>& ids) const {
    std::vector<int> found;
    for (const int id : ids) {
      if (const std::optional<int> now = new_id(id)) found.push_back(*now);
    }
    std::ranges::sort(found);
    return found;
  }

  /// The features of the revised model that no earlier one has become; of `kind`, if one is given.
  std::vector<int> new_features(const std::string& kind = "") const {
    std::set<int> taken;
    for (const auto& [id, found] : match_.found) taken.insert(found.id);
    std::vector<int> ids;
    for (const RecordedFeature& feature : revised_) {
      if (!taken.contains(feature.id) && (kind.empty() || feature.kind == kind))
        ids.push_back(feature.id);
    }
    return ids;
  }

  std::vector<int> possible_heirs(int id) const {
    const auto old = std::ranges::find(earlier_, id, &RecordedFeature::id);
    return old == earlier_.end() ? std::vector<int>() : new_features(old->kind);
  }

  [[noreturn]] void refuse(const std::string& place, int id) const {
    const std::vector<int> heirs = possible_heirs(id);
    throw geometry::ShapeError(fmt::format(
        "{}: the model has changed, and {} {}. Take that out of the job. Or give all of the job "
        "the "
        "ids that `turnmill inspect` prints now, and delete its `part_record`.",
        place, described(id, earlier_),
        heirs.empty() ? "is no longer in it"
                      : fmt::format("has no clear match in it: it may now be feature {}",
                                    fmt::join(heirs, " or "))));
  }

  void move_override(shop::FeatureOverride& entry) {
    const std::optional<int> now = new_id(entry.feature);
    if (!now) refuse(entry.place, entry.feature);
    if (*now != entry.feature) {
      notes_.push_back(fmt::format("{}: this is now for {}, which was feature {}.", entry.place,
                                   described(*now, revised_), entry.feature));
    }
    entry.feature = *now;
  }

  void move_entry(shop::ListedOperation& entry) const {
    const std::vector<int> now = new_ids(entry.features);
    for (const int id : entry.features) {
      if (!new_id(id) && (now.empty() || !possible_heirs(id).empty()))
        refuse(
            fmt::format("{}: operation {}", entry.place, entry.id.empty() ? entry.kind : entry.id),
            id);
    }
    entry.features = now;
  }

  void describe_changes() {
    std::vector<std::string> changes;
    if (match_.turned_over) changes.emplace_back("it lies end for end");
    for (const RecordedFeature& old : earlier_) {
      const auto found = match_.found.find(old.id);
      if (found == match_.found.end()) {
        changes.push_back(described(old.id, earlier_) + " is gone");
      } else if (found->second.resized) {
        changes.push_back(fmt::format("{} has become {}", described(old.id, earlier_),
                                      described(found->second.id, revised_)));
      } else if (found->second.moved) {
        changes.push_back(described(old.id, earlier_) + " has moved");
      }
    }
    for (const int id : new_features()) changes.push_back(described(id, revised_) + " is new");
    if (changes.empty()) changes.emplace_back("its features are numbered in another order");
    constexpr std::size_t most_named = 8;
    if (const std::size_t count = changes.size(); count > most_named) {
      changes.resize(most_named);
      changes.push_back(fmt::format("and {} more", count - most_named));
    }
    notes_.push_back(
        fmt::format("The model has changed since the job was written: {}. The job's "
                    "ids are read as those of the earlier model.",
                    fmt::join(changes, "; ")));
  }

  shop::Job& job_;
  PartRecord earlier_;
  const PartRecord& revised_;
  FeatureMatch match_;
  std::vector<std::string> notes_;
};

bool names_features(const shop::Job& job) {
  return !job.overrides.empty() || (!job.operations.empty() && job.proposal.empty());
}

}  // namespace

std::vector<std::string> follow_revision(shop::Job& job, const geometry::Part& part) {
  PartRecord earlier = std::exchange(job.part_record, record_of(part));
  if (earlier.empty()) return {};
  FeatureMatch match = match_features(earlier, job.part_record, false);
  const bool same_shape = keeps_everything(match, earlier, job.part_record);
  const auto keeps_id = [](const auto& each) { return each.first == each.second.id; };
  if (same_shape && std::ranges::all_of(match.found, keeps_id)) return {};
  if (!same_shape) {
    FeatureMatch turned = match_features(earlier, job.part_record, true);
    const bool exact = keeps_everything(turned, earlier, job.part_record);
    constexpr double clearly = 1;  // One whole feature more.
    if (!exact && std::abs(turned.likeness - match.likeness) < clearly && names_features(job)) {
      throw geometry::ShapeError(fmt::format(
          "{}: the model has changed, and it is not clear which of its ends is which. Give the job "
          "the ids that `turnmill inspect` prints now, and delete its `part_record`.",
          job.part.string()));
    }
    if (exact || turned.likeness > match.likeness) match = std::move(turned);
  }
  return Revision(job, std::move(earlier), std::move(match)).apply();
}

}  // namespace turnmill::engine
