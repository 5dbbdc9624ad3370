#include "planner/setups/search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "planner/executor.hpp"
#include "planner/operations/economy.hpp"
#include "planner/operations/milling/off_axis.hpp"
#include "planner/setups/candidate_plan.hpp"
#include "planner/workholding/grip_quality.hpp"

namespace turnmill::planner {
namespace {

using shop::End;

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
  const bool large = part.max_radius >= job.machine.chuck.bore_radius;
  if (large) std::swap(holds[0], holds[1]);
  if (job.setups < 2) holds = {Hold::bar, Hold::long_billet};
  if (job.stock && job.grip) holds = {Hold::billet};
  std::vector<Layout> all;
  for (const End front : fronts) {
    for (const Hold hold : holds) all.push_back({front, hold, usual_slenderness});
  }
  // A stub of that size is dear to buy and to cut off, so either end goes first without one.
  if (large)
    std::ranges::stable_sort(all, {}, [](const Layout& l) { return l.hold != Hold::billet; });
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
    if (job.operations.empty()) turning_.strategy = shop::Strategy::turning;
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

  std::optional<CandidatePlan> best;
  Layout chosen;
  std::string error;  ///< If none works: why not.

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
      CandidatePlan next = attempt(part_, weighs ? job_ : turning_, layout);
      if (best && !next.beats(*best)) return;
      best = std::move(next);
      chosen = layout;
    } catch (const ListError& failure) {
      if (entries_run_ && failure.entries_run <= *entries_run_) return;
      entries_run_ = failure.entries_run;
      error = failure.what();
    } catch (const SetupError& failure) {
      if (!entries_run_) error = failure.what();
    }
  }

  const geometry::Part& part_;
  const shop::Job& job_;
  shop::Job turning_;
  std::optional<std::size_t> entries_run_;  ///< Of the job's list, in the try that got furthest.
};

/// The share of the time on the profile that rotating tools take.
double turn_milled_share(const Plan& plan) {
  double rotating = 0;
  double all = 0;
  for (const Operation& operation : plan.operations) {
    if (operation.process != Process::profile) continue;
    all += operation.time;
    if (operation.strategy != shop::Strategy::turning) rotating += operation.time;
  }
  return all > 0 ? rotating / all : 0;
}

/// `plan` was made with a strategy that the job did not ask for; its reasons must say why it was.
void credit_whole(Plan& plan, const Plan& beaten) {
  const std::string reason =
      fmt::format("over the whole part, {} alone does better: {:.0f} s against {:.0f} s",
                  shop::name(plan.job.strategy), 60 * cost_of(plan), 60 * cost_of(beaten));
  for (Operation& operation : plan.operations) {
    for (Rejection& rejection : operation.rejected) {
      if (rejection.comparison) rejection.reason = reason + *rejection.comparison;
    }
  }
  plan.fallbacks.clear();
  plan.job.strategy = shop::Strategy::automatic;
}

/// Each task takes its fastest offer, but a cutter's change and its corners are paid for by others.
/// So a plan with one must also beat those that keep to one kind of tool.
CandidatePlan best_of_whole(CandidatePlan mixed, const geometry::Part& part, shop::Job job,
                            const Layout& layout) {
  for (const shop::Strategy strategy : {shop::Strategy::turning, shop::Strategy::rotating}) {
    // Where turning has won most of the work, cutters alone cannot win the whole.
    constexpr double large_share = 0.25;
    const double share = turn_milled_share(mixed.plan);
    if (share <= (strategy == shop::Strategy::rotating ? large_share : 0)) break;
    job.strategy = strategy;
    try {
      CandidatePlan other = attempt(part, job, layout);
      if (!other.plan.failures.empty() || !other.beats(mixed)) continue;
      credit_whole(other.plan, mixed.plan);
      mixed = std::move(other);
    } catch (const SetupError&) {
      continue;
    }
  }
  return mixed;
}

}  // namespace

Plan best_plan(const geometry::Part& part, const shop::Job& job) {
  Search search(part, job);
  if (!search.best) return {.job = job, .part = part, .failures = {search.error}};
  CandidatePlan best = std::move(*search.best);
  try {
    if (best.plan.job.strategy != job.strategy) best = attempt(part, job, search.chosen);
  } catch (const SetupError& error) {
    best.plan.warnings.push_back(
        {Harm::note, fmt::format("all is turned, since with room for a cutter {}", error.what())});
  }
  if (job.strategy == shop::Strategy::automatic && job.operations.empty())
    best = best_of_whole(std::move(best), part, job, search.chosen);
  Plan plan = std::move(best.plan);
  for (const std::string& line : plan.fallbacks) plan.warnings.push_back({Harm::note, line});
  if (plan.operations.empty() && plan.failures.empty()) {
    plan.failures.emplace_back("nothing can be cut; see the unmachined features.");
  }
  if (!plan.unmachined.empty()) {
    std::map<int, double> volumes = off_axis_volumes(part);
    for (Unmachined& left : plan.unmachined) left.volume += volumes[left.feature];
  }
  return plan;
}

}  // namespace turnmill::planner
