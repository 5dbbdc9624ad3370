#include "planner/workholding/held_sequence.hpp"

#include <algorithm>
#include <utility>

#include "planner/coverage.hpp"
#include "planner/tailstock.hpp"
#include "planner/workholding/bore_end.hpp"
#include "planner/workholding/chuck_setting.hpp"
#include "planner/workholding/grip_quality.hpp"
#include "planner/workholding/held_shape.hpp"

namespace turnmill::planner {
namespace {

/// Makes the front and the bore, turns the outside against the tailstock, and then draws the
/// tailstock back for whatever it was in the way of.
void sequence_with_centre(Progress& progress, const geometry::Part& part, const Setup& setup) {
  Plan& plan = progress.plan;
  // Only the last round's reasons hold, since only it may try everything.
  const std::map<int, std::string> refusals = progress.refusals;
  const bool overtaxed = progress.overtaxed;
  Setup front = setup;
  front.outside = make_target(part, Side::outside, 0, plan.job);
  sequence(progress, part, front);
  if (centre_seat_is_finished(progress, part, setup)) {
    const std::size_t before = plan.operations.size();
    progress.work = progress.work.pulled_out(progress.work.clamping(),
                                             setup.outside.keep.between(setup.outside.end, 0));
    sequence(progress, part, against_tailstock(setup, part, plan.job.machine));
    progress.work.retract_tailstock();
    for (std::size_t i = before; i < plan.operations.size(); ++i) {
      plan.operations[i].toolpath.tailstock = true;
      plan.holdings.back().tailstock = true;
    }
  }
  progress.refusals = refusals;
  progress.overtaxed = overtaxed;
  sequence(progress, part, setup);
}

/// The length of the set-up's own surfaces that is left, plus one for each other feature that is.
double work_left(const Progress& progress, const geometry::Part& part, const Setup& setup) {
  const Scene scene{progress.plan.job, part, setup, progress.work};
  double left = 0;
  for (const Feature& feature : part.features) {
    if (progress.finished.contains(feature.id)) continue;
    const Target& target = setup.target(feature.side);
    if (is_front_face(feature) || std::ranges::count(target.features, &feature) > 0) {
      constexpr double run_out = 2;  // Where a cut stops short, it ends in the nose's fillet.
      left += unfinished_length(feature, scene, progress.work, target.end + run_out);
    }
    if (progress.refusals.contains(feature.id)) left += 1;
  }
  return left;
}

}  // namespace

void sequence_held(Progress& progress, const geometry::Part& part, const Setup& setup,
                   TailstockUse use) {
  if (facing_frees_piece(progress.work)) {
    throw LoosePieceError("facing would cut a disc or a ring loose from the hollow behind it");
  }
  const shop::Job& job = progress.plan.job;
  const bool centred = use == TailstockUse::where_wanted &&
                       seats_a_centre(part, job.machine.tailstock) &&
                       wants_tailstock(holding_of(progress.work, job), part, job);
  const Workpiece finished = expected_after(progress.work, setup);
  const auto plan_at = [&](double clamp_force, Progress& trial) {
    begin_holding(trial.plan, trial.work, finished, clamp_force);
    if (centred) {
      sequence_with_centre(trial, part, setup);
    } else {
      sequence(trial, part, setup);
    }
    settle_holding(trial.plan, trial.work);
  };
  // With a quarter of the chuck's force, any cut can be made light enough to be held.
  const double ample = job.machine.chuck.clamp_force / 4;
  double force = planned_clamp_force(finished, job, progress.setup);
  const auto index = static_cast<std::size_t>(progress.setup - 1);
  const bool given = index < job.chuck_settings.size() && job.chuck_settings[index].clamp_force;
  if (given || force >= ample) {
    plan_at(force, progress);
    return;
  }

  // The wall asks for a low force. If some cut cannot be held by it, the force rises only as far
  // as it must, and the plan warns of the distortion.
  std::optional<Progress> hardest;
  for (; force < ample; force *= 2) {
    Progress trial = progress;
    double left = -nothing;
    try {
      plan_at(force, trial);
      left = work_left(trial, part, setup);
    } catch (const SetupError&) {
      continue;  // This force does not even hold the weight.
    }
    if (left > 0 && !hardest) plan_at(ample, hardest.emplace(progress));
    constexpr double same_length = 0.05;
    if (left == 0 || left < work_left(*hardest, part, setup) + same_length) {
      progress = std::move(trial);
      return;
    }
  }
  if (hardest) {
    progress = std::move(*hardest);
  } else {
    plan_at(ample, progress);
  }
}

}  // namespace turnmill::planner
