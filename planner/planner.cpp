#include "planner/planner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "planner/chatter_warning.hpp"
#include "planner/finish_floor.hpp"
#include "planner/honoured.hpp"
#include "planner/lasting.hpp"
#include "planner/operation_list.hpp"
#include "planner/operations/burnishing/burnishing.hpp"
#include "planner/operations/plan_types.hpp"
#include "planner/operations/threading/threading.hpp"
#include "planner/proposal.hpp"
#include "planner/setups/search.hpp"
#include "planner/setups/tailstock.hpp"
#include "planner/size_warnings.hpp"
#include "planner/tool_materials.hpp"
#include "planner/workholding/chuck_setting.hpp"
#include "shop/error.hpp"

namespace turnmill::planner {
namespace {

void require_known_names(const geometry::Part& part, const shop::Job& job) {
  for (const shop::FeatureOverride& entry : job.overrides) {
    if (std::ranges::count(part.features, entry.feature, &Feature::id) == 0) {
      throw shop::InputError(
          fmt::format("{}: the part has no feature {}. `turnmill inspect` lists them.", entry.place,
                      entry.feature));
    }
    for (const auto& tool : {entry.rough.tool, entry.finish.tool}) {
      if (tool && std::ranges::count(job.tools, *tool, &shop::Tool::id) == 0) {
        throw shop::InputError(
            fmt::format("{}: the library has no tool {}. `turnmill list tools` lists them.",
                        entry.place, *tool));
      }
    }
  }
}

/// A job file that `plan` wrote states the chuck settings that its plan needs. Taken as limits they
/// would give a slightly slower plan each time, so they count as limits only if they differ.
Plan plan_with_settings(const geometry::Part& part, const shop::Job& job) {
  const auto plan_of = [&](const shop::Job& tried) { return best_plan(part, tried); };
  if (job.chuck_settings.empty()) return lasting_plan(job, plan_of);
  shop::Job unset = job;
  unset.chuck_settings.clear();
  Plan plan = lasting_plan(unset, plan_of);
  return has_given_settings(plan, job) ? plan : lasting_plan(job, plan_of);
}

/// Puts `model` back in a plan that was made for the blanks of its threads.
void restore_model(Plan& plan, const geometry::Part& model) {
  const geometry::Part blank = std::move(plan.part);
  plan.part = with_centre_holes(model, plan.job);
  for (const Feature& feature : model.features) {
    const auto planned = std::ranges::find(blank.features, feature.id, &Feature::id);
    if (planned == blank.features.end()) {
      plan.warnings.push_back({Harm::note, fmt::format("{} lies within a thread, and is not cut.",
                                                       geometry::label(feature))});
    } else if (feature.kind == geometry::FeatureKind::cylinder &&
               planned->radius != feature.radius) {
      plan.job.assumed.push_back(fmt::format("{}: Ø{:.3f} (its thread's blank; drawn Ø{:.3f})",
                                             geometry::label(feature), 2 * planned->radius,
                                             2 * feature.radius));
    }
  }
}

void warn_of_idle_entries(Plan& plan) {
  for (const Step& step : steps_of(plan)) {
    if (step.cuts() || is_interlude(step.entry)) continue;
    plan.warnings.push_back(
        {Harm::note,
         heading(step.entry) + "finds nothing left to cut, so the program has no moves for it."});
  }
}

void warn_of_sunken_skin(Plan& plan) {
  const shop::Job& job = plan.job;
  if (!job.stock || job.stock->forged() || job.blank.out_of_round == 0) return;
  const double lowest = job.stock->radius - job.blank.out_of_round;
  if (lowest >= plan.part.max_radius) return;
  plan.warnings.push_back(
      {Harm::scrap,
       fmt::format(
           "THE BLANK MAY NOT CLEAN UP: by `out_of_round` its skin falls to Ø{:.4g}, inside "
           "the part's Ø{:.4g}. Give a stock of over Ø{:.4g}, or none.",
           2 * lowest, 2 * plan.part.max_radius,
           2 * (plan.part.max_radius + job.blank.out_of_round))});
}

Plan plan_as_listed(const geometry::Part& part, shop::Job job) {
  job.operations = checked_list(std::move(job.operations), with_centre_holes(part, job));
  Plan plan = plan_with_settings(part, job);
  name_operations(plan);
  return plan;
}

}  // namespace

Plan make_plan(const geometry::Part& part, const shop::Job& job) {
  require_known_names(part, job);
  if (std::vector<std::string> unfit = tools_unfit_for_material(part, job); !unfit.empty())
    return {.job = job, .part = part, .failures = std::move(unfit)};
  shop::Job meant = with_burnishing_finish(job);
  // A tooth that leaves the cut in every turn cannot make a long chip.
  if (job.broken_chips && job.strategy == shop::Strategy::automatic)
    meant.strategy = shop::Strategy::rotating;
  const geometry::Part blank = with_thread_blanks(part, job);
  const auto run_list = [&](const shop::Job& listed) { return plan_as_listed(blank, listed); };
  Plan plan = job.operations.empty()
                  ? executed_proposal(plan_with_settings(blank, meant), meant, run_list)
                  : run_list(meant);
  if (plan.failures.empty()) warn_of_idle_entries(plan);
  const auto long_chips = std::ranges::count_if(plan.operations, [](const Operation& operation) {
    return operation.process == Process::profile && operation.strategy == shop::Strategy::turning;
  });
  if (job.broken_chips && long_chips > 0) {
    plan.warnings.push_back(
        {Harm::note,
         fmt::format(
             "broken_chips: {} operations are turned all the same, and their chips may be long.",
             long_chips)});
  }
  constexpr int first_macro_number = 9000;
  const int last_number = job.program_number + plan.setup_count() - 1;
  if (last_number >= first_macro_number && job.machine.control.dialect != shop::Dialect::linuxcnc) {
    plan.warnings.push_back(
        {Harm::injury,
         fmt::format(
             "program_number: O{} is in the range where builders keep their own macros, and "
             "loading it could replace one. Stay below {}.",
             last_number, first_macro_number)});
  }
  restore_model(plan, part);
  if (plan.failures.empty()) refuse_unmet_overrides(plan, job.operations.empty());
  if (plan.failures.empty()) warn_of_roughness_floor(plan);
  if (plan.failures.empty()) warn_of_sizes(plan);
  if (plan.failures.empty()) warn_of_chatter(plan);
  if (plan.failures.empty()) warn_of_sunken_skin(plan);
  return plan;
}

}  // namespace turnmill::planner
