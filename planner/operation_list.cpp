#include "planner/operation_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <set>

#include "planner/families.hpp"
#include "shop/error.hpp"

namespace turnmill::planner {
namespace {

[[noreturn]] void reject(const ListedOperation& entry, const std::string& complaint) {
  throw shop::InputError(heading(entry) + complaint);
}

/// "Groove Ø58 × 2" becomes "groove-58x2".
std::string id_from(std::string name) {
  constexpr std::string_view times = " × ";
  for (std::size_t at = 0; (at = name.find(times)) != std::string::npos;)
    name.replace(at, times.size(), "x");
  std::string id;
  for (const char letter : name) {
    const auto code = static_cast<unsigned char>(letter);
    if (std::isalnum(code) != 0 || letter == '.') {
      id += static_cast<char>(std::tolower(code));
    } else if (code < 128 && !id.empty() && id.back() != '-') {
      id += '-';
    }
  }
  return id;
}

/// `wanted`, with a number behind it if it is taken.
std::string take_id(const std::string& wanted, std::set<std::string>& taken) {
  std::string id = wanted;
  for (int number = 2; !taken.insert(id).second; ++number)
    id = fmt::format("{}-{}", wanted, number);
  return id;
}

std::vector<OptionKey> keys_of(const ListedOperation& entry, const Families& families) {
  if (entry.kind == stop_kind) return {{"message"}};
  if (entry.kind == gcode_kind) return {{"lines"}};
  if (entry.kind == spring_pass_kind) return {{"of"}};
  std::set<std::string_view> kinds{stop_kind, gcode_kind, spring_pass_kind};
  std::vector<OptionKey> keys;
  for (const auto& family : families) {
    const std::vector<std::string_view> own = family->kinds();
    kinds.insert(own.begin(), own.end());
    if (std::ranges::count(own, entry.kind) > 0)
      std::ranges::move(family->option_keys(), std::back_inserter(keys));
  }
  if (!kinds.contains(entry.kind)) {
    reject(entry, fmt::format("there is no kind '{}'. The kinds are {}.", entry.kind,
                              fmt::join(kinds, ", ")));
  }
  return keys;
}

void check_options(const ListedOperation& entry, const Families& families) {
  const std::vector<OptionKey> keys = keys_of(entry, families);
  for (const auto& [key, value] : entry.options) {
    const auto known = std::ranges::find(keys, key, &OptionKey::key);
    if (known == keys.end())
      reject(entry, fmt::format("`kind: {}` has no key `{}`.", entry.kind, key));
    if (!known->values.empty() && std::ranges::count(known->values, value) == 0) {
      reject(entry, fmt::format("`{}` is '{}', but must be one of {}.", key, value,
                                fmt::join(known->values, ", ")));
    }
  }
}

/// Whether the G-code has an M2, an M30 or an M99 outside its comments.
bool ends_program(const std::string& lines) {
  char comment_end = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const char letter = lines[i];
    if (comment_end != 0) {
      if (letter == comment_end || letter == '\n') comment_end = 0;
    } else if (letter == '(' || letter == ';') {
      comment_end = letter == '(' ? ')' : '\n';
    } else if (letter == 'M' || letter == 'm') {
      const long code = std::strtol(lines.c_str() + i + 1, nullptr, 10);
      if (code == 2 || code == 30 || code == 99) return true;
    }
  }
  return false;
}

/// Of the kinds that the executor makes itself.
void check_own_kind(const ListedOperation& entry) {
  const shop::StageOverride& asked = entry.asked;
  if (!entry.features.empty() || entry.stage || asked.tool || asked.strategy || entry.tailstock)
    reject(entry, fmt::format("`kind: {}` takes no features, stage, strategy, tool or tailstock.",
                              entry.kind));
  if (is_interlude(entry) && asked.fixed_data.any())
    reject(entry, fmt::format("`kind: {}` takes no cutting data.", entry.kind));
  const auto lines = entry.options.find("lines");
  if (entry.kind == gcode_kind && (lines == entry.options.end() || lines->second.empty()))
    reject(entry, "it has no G-code. Give that under `lines`.");
  if (entry.kind == gcode_kind && ends_program(lines->second)) {
    reject(entry,
           "its lines would end the program before the rest is cut and the tool is home. To halt, "
           "use `kind: stop`.");
  }
}

void check_features(const ListedOperation& entry, const geometry::Part& part,
                    const Families& families) {
  const auto is_served = [&](const Feature* feature) {
    return std::ranges::any_of(families, [&](const auto& f) { return serves(*f, entry, feature); });
  };
  if (entry.features.empty() && !is_served(nullptr))
    reject(entry, "it names no features. Add `features`.");
  for (const int id : entry.features) {
    const auto feature = std::ranges::find(part.features, id, &Feature::id);
    if (feature == part.features.end())
      reject(entry, fmt::format("the part has no feature {}. `turnmill inspect` lists them.", id));
    if (!is_served(&*feature))
      reject(entry, fmt::format("{} is not cut by {}.", geometry::label(*feature), entry.kind));
  }
}

bool has_stages(const ListedOperation& entry) {
  return entry.kind == "facing" || entry.kind == "turning" || entry.kind == "turn_milling";
}

/// Whether `later` finishes some of what `entry` cuts. `setup` is the last that the list has named
/// up to `entry`.
bool finishes_after(const ListedOperation& later, const ListedOperation& entry, int setup) {
  if (!has_stages(later) || later.stage == Stage::rough ||
      (later.setup && entry.setup && later.setup != entry.setup)) {
    return false;
  }
  if (entry.features.empty() || later.features.empty())
    return later.setup.value_or(setup) == setup &&
           (later.kind == "facing") == (entry.kind == "facing") && later.options == entry.options;
  return std::ranges::find_first_of(later.features, entry.features) != later.features.end();
}

bool share_an_entry(const Operation& a, const Operation& b) {
  const ListedOperation& one = a.entry;
  const ListedOperation& other = b.entry;
  return a.setup == b.setup && one.id == other.id && one.kind == other.kind &&
         one.stage == other.stage && one.features == other.features &&
         one.asked.tool == other.asked.tool && one.asked.strategy == other.asked.strategy &&
         one.tailstock == other.tailstock && one.options == other.options;
}

/// The operations in runs that have one entry each.
std::vector<std::span<Operation>> by_entry(std::vector<Operation>& operations) {
  std::vector<std::span<Operation>> runs;
  for (auto from = operations.begin(); from != operations.end();) {
    const auto to = std::find_if(from, operations.end(),
                                 [&](const Operation& o) { return !share_an_entry(*from, o); });
    runs.emplace_back(from, to);
    from = to;
  }
  return runs;
}

std::string name_of_run(std::span<const Operation> made, const Plan& plan,
                        const Families& families) {
  const ListedOperation& entry = made.front().entry;
  if (entry.kind == spring_pass_kind) return "Spring pass";
  const Feature* feature = nullptr;
  if (!entry.features.empty()) {
    const auto found = std::ranges::find(plan.part.features, entry.features[0], &Feature::id);
    if (found != plan.part.features.end()) feature = &*found;
  }
  for (const auto& family : families) {
    if (serves(*family, entry, feature)) return family->name(made, plan);
  }
  return entry.kind;
}

}  // namespace

std::vector<ListedOperation> checked_list(std::vector<ListedOperation> list,
                                          const geometry::Part& part) {
  const Families families = all_families();
  std::set<std::string> taken;
  std::set<std::string> seen;
  for (const ListedOperation& entry : list) taken.insert(entry.id);
  int setup = 1;
  for (auto entry = list.begin(); entry != list.end(); ++entry) {
    setup = entry->setup.value_or(setup);
    check_options(*entry, families);
    if (is_interlude(*entry) || entry->kind == spring_pass_kind) {
      check_own_kind(*entry);
    } else {
      check_features(*entry, part, families);
    }
    if (entry->stage && !has_stages(*entry))
      reject(*entry, fmt::format("`kind: {}` has no stages. Take `stage` out.", entry->kind));
    const auto finishes = [&](const ListedOperation& later) {
      return finishes_after(later, *entry, setup);
    };
    if (!entry->stage && has_stages(*entry) && std::any_of(entry + 1, list.end(), finishes))
      entry->stage = Stage::rough;
    // A copied entry keeps its id, and is told apart by a number.
    if (entry->id.empty() || !seen.insert(entry->id).second)
      entry->id = take_id(entry->id.empty() ? id_from(entry->kind) : entry->id, taken);
  }
  return list;
}

void list_proposal(Plan& plan) {
  name_operations(plan);
  std::set<std::string> taken;
  plan.job.operations.clear();
  for (const std::span<Operation> run : by_entry(plan.operations)) {
    ListedOperation entry = run.front().entry;
    entry.id = take_id(id_from(run.front().name), taken);
    entry.setup = run.front().setup;
    for (Operation& operation : run) operation.entry = entry;
    plan.job.operations.push_back(std::move(entry));
  }
}

void name_operations(Plan& plan) {
  const Families families = all_families();
  for (const std::span<Operation> run : by_entry(plan.operations)) {
    const std::string name = name_of_run(run, plan, families);
    for (Operation& operation : run) operation.name = name;
  }
}

}  // namespace turnmill::planner
