#include "planner/chatter_warning.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "process/chatter.hpp"
#include "process/steps.hpp"

namespace turnmill::planner {
namespace {

struct ChatteringStep {
  int number = 0;
  std::string text;
  double load = 0;
};

/// The worst few in full and in their order, and the numbers of the rest.
std::string chattering_steps_text(std::vector<ChatteringStep> steps) {
  constexpr std::ptrdiff_t most_named = 4;
  std::ranges::stable_sort(steps, std::greater(), &ChatteringStep::load);
  const auto rest = steps.begin() + std::min(most_named, std::ssize(steps));
  std::ranges::sort(steps.begin(), rest, {}, &ChatteringStep::number);
  std::ranges::sort(rest, steps.end(), {}, &ChatteringStep::number);
  std::string text;
  for (auto step = steps.begin(); step != rest; ++step) {
    text += (text.empty() ? "" : "; ") + step->text;
  }
  for (auto step = rest; step != steps.end(); ++step) {
    text += fmt::format("{}#{}", step == rest ? "; and less so " : ", ", step->number);
  }
  return text;
}

}  // namespace

void warn_of_chatter(Plan& plan) {
  for (const shop::WorkMode& given : plan.job.modes) {
    if (given.setup <= plan.setup_count()) continue;
    plan.warnings.push_back(
        {Harm::scrap, fmt::format("modes: the plan has no set-up {}, so the mode of {:g} Hz checks "
                                  "nothing. Correct its `setup`.",
                                  given.setup.value_or(0), given.mode.frequency)});
  }
  std::vector<ChatteringStep> steps;
  bool work_yields = false;
  bool tool_yields = false;
  int number = 0;
  for (const Step& step : steps_of(plan)) {
    ++number;
    Operation worst;
    for (std::size_t i = step.first; i < step.end; ++i) {
      keep_worst_chatter(worst, chatter_of(plan.operations[i]));
    }
    const cutting::ChatterEstimate estimate = chatter_of(worst);
    if (estimate.load() <= 1) continue;
    (estimate.of_work ? work_yields : tool_yields) = true;
    const std::string& tool = plan.operations[step.first].toolpath.station.tool.id;
    steps.push_back(
        {number,
         fmt::format("#{} {} cuts {:.3g} mm where {} is stable to {:.3g} mm", number, step.name,
                     estimate.depth, estimate.of_work ? "the work" : tool, estimate.stable_depth),
         estimate.load()});
  }
  if (steps.empty()) return;
  plan.warnings.push_back(
      {Harm::scrap,
       fmt::format("Chatter is likely, by an estimate: {}. {}{}Or cut lighter or slower, or give "
                   "`modes` from a tap test, for a check and a stable rpm.",
                   chattering_steps_text(std::move(steps)),
                   work_yields ? "Support the work, or let less of it stand out. " : "",
                   tool_yields ? "Use a shorter or thicker tool. " : "")});
}

}  // namespace turnmill::planner
