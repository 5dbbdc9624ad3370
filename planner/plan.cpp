#include "planner/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "planner/attempt.hpp"
#include "planner/driven/off_axis.hpp"
#include "planner/economy.hpp"
#include "planner/finish_floor.hpp"
#include "planner/lasting.hpp"
#include "planner/treatments/treatments.hpp"
#include "planner/workholding/chuck_setting.hpp"
#include "planner/workholding/grip_quality.hpp"
#include "shop/error.hpp"

namespace turnmill::planner {
namespace {

using shop::End;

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

/// How much a set-up with this end out could finish. Features that the job names count most.
double promise(const geometry::Part& part, const shop::Job& job) {
  double sum = 0;
  for (const Side side : {Side::outside, Side::inside}) {
    const double limit = -usual_slenderness * 2 * part.max_radius;
    for (const Feature* feature : make_target(part, side, limit, job).features) {
      const bool named =
          std::ranges::count(job.overrides, feature->id, &shop::FeatureOverride::feature) > 0;
      sum += length(feature->path) + (named ? part.length + part.max_radius : 0);
    }
  }
  return sum;
}

/// The likeliest first.
std::vector<Layout> layouts(const geometry::Part& part, const shop::Job& job) {
  std::vector<End> fronts{End::positive, End::negative};
  constexpr double clearly = 1.001;  // Between equal ends, rounding must not decide.
  if (job.front) {
    fronts = {*job.front};
  } else if (promise(geometry::flipped(part), job) > clearly * promise(part, job)) {
    std::swap(fronts[0], fronts[1]);
  }
  std::vector<Hold> holds{Hold::bar, Hold::billet, Hold::long_billet};
  // What does not pass through the spindle is no bar work; parting it is a last resort.
  if (part.max_radius >= job.machine.chuck.bore_radius) std::swap(holds[0], holds[1]);
  if (job.setups < 2) holds = {Hold::bar, Hold::long_billet};
  if (job.stock && job.grip) holds = {Hold::billet};
  std::vector<Layout> all;
  for (const End front : fronts) {
    for (const Hold hold : holds) all.push_back({front, hold, usual_slenderness});
  }
  return all;
}

/// Whether the part is too long to turn all along, and its greatest diameter is a bright bar's.
bool suits_drawn_bar(const geometry::Part& part, const shop::Job& job) {
  return shop::is_drawn_size(part.max_radius) &&
         std::ranges::any_of(part.features, [&](const Feature& feature) {
           return feature.turnable && feature.kind == geometry::FeatureKind::cylinder &&
                  feature.radius > part.max_radius - job.tolerance / 10 &&
                  feature.z_max - feature.z_min > usual_slenderness * 2 * feature.radius &&
                  std::ranges::count(job.overrides, feature.id, &shop::FeatureOverride::feature) ==
                      0;
         });
}

/// Whether more stick-out, or less, could finish more.
bool leaves_outside(const Plan& plan) {
  return std::ranges::any_of(plan.unmachined, [&](const Unmachined& left) {
    const auto feature = std::ranges::find(plan.part.features, left.feature, &Feature::id);
    return feature->turnable && feature->side == Side::outside;
  });
}

/// Tries ways to hold the part until one finishes all that can be turned, with firm grips.
class Search {
 public:
  Search(const geometry::Part& part, const shop::Job& job) : part_(part), job_(job), turning_(job) {
    turning_.strategy = shop::Strategy::turning;
    const std::vector<Layout> all = layouts(part, job);
    const auto consider_all = [&](auto change) {
      for (Layout layout : all) {
        if (change(layout)) consider(layout);
      }
    };
    const auto centred = [](Layout& layout) {
      layout = {layout.front, layout.hold, centred_slenderness, true};
      return layout.hold != Hold::bar;
    };
    if (job.tailstock_grip) {
      consider_all(centred);
      return;
    }
    const auto drawn = [](Layout& layout) {
      layout.drawn = true;
      return layout.hold == Hold::billet;
    };
    const bool drawable = !job.stock && !job.grip && suits_drawn_bar(part, job);
    if (drawable && part.length > (centred_slenderness + most_slenderness) * 2 * part.max_radius) {
      consider_all(drawn);  // No other way could turn all of it.
      if (best) return;
    }
    consider_firm_first(all);
    if (!best || job.grip || part.length < least_slenderness * 2 * part.max_radius) return;
    if (!best->overtaxed && !leaves_outside(best->plan)) return;
    const double other = best->overtaxed ? least_slenderness : most_slenderness;
    if (job.tailstock != false) consider_all(centred);
    consider_all([&](Layout& layout) {
      layout.slenderness = other;
      return layout.hold != Hold::long_billet;
    });
    if (drawable) consider_all(drawn);
  }

  std::optional<Attempted> best;
  Layout chosen;
  std::string error;  ///< Why the last that failed did.

 private:
  bool complete() const { return best && best->unfinished == 0; }

  void consider_firm_first(const std::vector<Layout>& all) {
    std::vector<std::pair<double, Layout>> weak;
    for (const Layout& layout : all) {
      if (complete() && best->weakness < clearly_weaker) return;
      const double weakness = likely_weakness(part_, job_, layout);
      if (weakness < clearly_weaker) {
        consider(layout);
      } else {
        weak.emplace_back(weakness, layout);
      }
    }
    std::ranges::stable_sort(weak, {}, [](const auto& entry) { return entry.first; });
    for (const auto& [weakness, layout] : weak) {
      if (!complete() || clearly_weaker * weakness < best->weakness) consider(layout);
    }
  }

  void consider(const Layout& layout) {
    if (complete() && best->weakness < clearly_weaker) return;
    // Turn-milling is slow to plan and finishes no more, so all but the likeliest go without it.
    const bool weighs = !best && job_.strategy == shop::Strategy::automatic;
    try {
      Attempted next = attempt(part_, weighs ? job_ : turning_, layout);
      if (best && !next.beats(*best)) return;
      best = std::move(next);
      chosen = layout;
    } catch (const SetupError& failure) {
      error = failure.what();
    }
  }

  const geometry::Part& part_;
  const shop::Job& job_;
  shop::Job turning_;
};

bool turn_mills(const Plan& plan) {
  return std::ranges::any_of(plan.operations, [](const Operation& operation) {
    return operation.process == Process::profile && operation.strategy != shop::Strategy::turning;
  });
}

/// `plan` was made with a strategy that the job did not ask for; its reasons must say why it was.
void credit_whole(Plan& plan, const Plan& beaten) {
  const std::string asked = fmt::format("the job asks for {}", shop::name(plan.job.strategy));
  const std::string reason =
      fmt::format("over the whole part, {} alone does better: {:.0f} s against {:.0f} s",
                  shop::name(plan.job.strategy), 60 * cost_of(plan), 60 * cost_of(beaten));
  for (Operation& operation : plan.operations) {
    for (Rejection& rejection : operation.rejected) {
      if (rejection.reason.starts_with(asked))
        rejection.reason = reason + rejection.reason.substr(asked.size());
    }
  }
  std::erase_if(plan.warnings, [](const Warning& warning) {
    return warning.text.find(": falls back to ") != std::string::npos;
  });
  plan.job.strategy = shop::Strategy::automatic;
}

/// Each task takes its fastest offer, but a cutter's change and its corners are paid for by others.
/// So a plan with one must also beat those that keep to one kind of tool.
Attempted best_of_whole(Attempted mixed, const geometry::Part& part, shop::Job job,
                        const Layout& layout) {
  for (const shop::Strategy strategy : {shop::Strategy::turning, shop::Strategy::rotating}) {
    if (!turn_mills(mixed.plan)) break;
    job.strategy = strategy;
    try {
      Attempted other = attempt(part, job, layout);
      if (!other.plan.failures.empty() || !other.beats(mixed)) continue;
      credit_whole(other.plan, mixed.plan);
      mixed = std::move(other);
    } catch (const SetupError&) {
      continue;
    }
  }
  return mixed;
}

Plan best_plan(const geometry::Part& part, const shop::Job& job) {
  Search search(part, job);
  if (!search.best) return {.job = job, .part = part, .failures = {search.error}};
  Attempted best = std::move(*search.best);
  try {
    if (best.plan.job.strategy != job.strategy) best = attempt(part, job, search.chosen);
  } catch (const SetupError& error) {
    best.plan.warnings.push_back(
        {Harm::note, fmt::format("all is turned, since with room for a cutter {}", error.what())});
  }
  if (job.strategy == shop::Strategy::automatic)
    best = best_of_whole(std::move(best), part, job, search.chosen);
  Plan plan = std::move(best.plan);
  if (plan.operations.empty() && plan.failures.empty()) {
    plan.failures.emplace_back("nothing can be cut; see the unmachined features.");
  }
  if (!plan.unmachined.empty()) {
    std::map<int, double> volumes = off_axis_volumes(part);
    for (Unmachined& left : plan.unmachined) left.volume += volumes[left.feature];
  }
  return plan;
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

}  // namespace

Plan make_plan(const geometry::Part& part, const shop::Job& job) {
  require_known_names(part, job);
  shop::Job meant = with_burnishing_finish(job);
  // A tooth that leaves the cut in every turn cannot make a long chip.
  if (job.broken_chips && job.strategy == shop::Strategy::automatic)
    meant.strategy = shop::Strategy::rotating;
  Plan plan = plan_with_settings(with_thread_blanks(part, job), meant);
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
  const int last_number = job.program_number + plan.setups() - 1;
  if (last_number >= first_macro_number && job.machine.control.dialect != shop::Dialect::linuxcnc) {
    plan.warnings.push_back(
        {Harm::injury,
         fmt::format(
             "program_number: O{} is in the range where builders keep their own macros, and "
             "loading it could replace one. Stay below {}.",
             last_number, first_macro_number)});
  }
  warn_of_roughness_floor(plan);
  restore_model(plan, part);
  return plan;
}

}  // namespace turnmill::planner
