#include "report/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "geometry/plausible_size.hpp"
#include "process/steps.hpp"
#include "report/phrases.hpp"

namespace turnmill::report {
namespace {

using process::Harm;
using process::Warning;

/// One thing that is said of several subjects.
struct SharedWarning {
  Harm harm = Harm::note;
  std::vector<std::string> subjects;
  std::string rest;  ///< From the colon on; the whole text if there is no subject.
};

std::vector<Warning> warnings_of_operations(const process::Plan& plan) {
  std::vector<std::pair<Warning, std::vector<int>>> found;
  int number = 0;
  for (const process::Step& step : steps_of(plan)) {
    ++number;
    if (!step.cuts()) continue;
    const process::Operation operation = summary_of(step, plan);
    for (const Warning& warning : operation.warnings) {
      if (warning.harm == Harm::note) continue;
      auto known =
          std::ranges::find(found, warning.text, [](auto& each) { return each.first.text; });
      if (known == found.end()) known = found.insert(known, {warning, {}});
      known->second.push_back(number);
    }
  }
  std::vector<Warning> warnings;
  warnings.reserve(found.size());
  for (const auto& [warning, numbers] : found) {
    warnings.push_back(
        {warning.harm, fmt::format("{} (operation{} {})", warning.text,
                                   numbers.size() > 1 ? "s" : "", id_ranges(numbers))});
  }
  return warnings;
}

std::vector<std::string> remarks_from(const process::Operation& operation, Harm worst) {
  std::vector<Warning> warnings = operation.warnings;
  std::erase_if(warnings, [worst](const Warning& warning) { return warning.harm < worst; });
  std::vector<std::string> lines = ranked_lines(std::move(warnings));
  lines.insert(lines.end(), operation.advice.begin(), operation.advice.end());
  return lines;
}

}  // namespace

std::string warning_line(const Warning& warning) {
  constexpr std::array labels{"Safety: ", "Quality: ", "Tool life: ", ""};
  return labels.at(static_cast<std::size_t>(warning.harm)) + warning.text;
}

std::vector<std::string> ranked_lines(std::vector<Warning> warnings) {
  std::ranges::stable_sort(warnings, {}, &Warning::harm);
  std::vector<SharedWarning> shared;
  for (const Warning& warning : warnings) {
    const std::size_t colon = warning.text.find(": ");
    const std::size_t start = colon == std::string::npos ? 0 : colon;
    const std::string subject = warning.text.substr(0, start);
    const std::string rest = warning.text.substr(start);
    auto known = std::ranges::find(shared, rest, &SharedWarning::rest);
    if (known == shared.end()) known = shared.insert(known, {warning.harm, {}, rest});
    if (std::ranges::count(known->subjects, subject) == 0) known->subjects.push_back(subject);
  }
  std::vector<std::string> lines;
  lines.reserve(shared.size());
  for (const SharedWarning& each : shared) {
    lines.push_back(
        warning_line({each.harm, fmt::format("{}{}", fmt::join(each.subjects, ", "), each.rest)}));
  }
  return lines;
}

std::vector<Warning> gathered_warnings(const process::Plan& plan) {
  std::vector<Warning> warnings;
  const std::optional<std::string> doubt = geometry::unit_doubt(plan.part);
  warnings.reserve(plan.part.notes.size());
  for (const std::string& note : plan.part.notes) {
    warnings.push_back({note == doubt ? Harm::scrap : Harm::note, note});
  }
  warnings.insert(warnings.end(), plan.warnings.begin(), plan.warnings.end());
  std::ranges::move(warnings_of_operations(plan), std::back_inserter(warnings));
  return warnings;
}

std::vector<std::string> remarks_on(const process::Operation& operation) {
  return remarks_from(operation, Harm::injury);
}

std::string chatter_text(const process::Operation& operation) {
  return fmt::format(
      "It cuts {:.3g} mm; by an estimate, the {} is stable at every rpm up to {:.3g} mm.",
      operation.chatter_depth, operation.work_yields ? "work" : "tool", operation.stable_depth);
}

std::vector<std::string> notes_on(const process::Operation& operation) {
  return remarks_from(operation, Harm::note);
}

}  // namespace turnmill::report
