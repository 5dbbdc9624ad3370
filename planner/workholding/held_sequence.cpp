#include "planner/workholding/held_sequence.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "planner/operations/coverage.hpp"
#include "planner/setups/tailstock.hpp"
#include "planner/workholding/bore_end.hpp"
#include "planner/workholding/chuck_setting.hpp"
#include "planner/workholding/grip_quality.hpp"
#include "planner/workholding/held_shape.hpp"

namespace turnmill::planner {
namespace {

/// Makes the front and the bore, turns the outside against the tailstock, and then draws the
/// tailstock back for whatever it was in the way of.
void sequence_with_centre(PlanState& state, const geometry::Part& part, const Setup& setup) {
  Plan& plan = state.plan;
  // Only the last round's reasons hold, since only it may try everything.
  const std::map<int, std::string> refusals = state.refusals;
  const bool overtaxed = state.overtaxed;
  Setup front = setup;
  front.outside = make_target(part, Side::outside, 0, plan.job);
  sequence(state, part, front);
  if (centre_seat_is_finished(state, part, setup)) {
    const Setup centred = against_tailstock(setup, part, plan.job.machine);
    const std::size_t before = plan.operations.size();
    with_tailstock_in(state, centred, [&] { sequence(state, part, centred); });
    for (Operation& operation : std::span(plan.operations).subspan(before))
      operation.entry.tailstock = true;
  }
  state.refusals = refusals;
  state.overtaxed = overtaxed;
  const std::size_t before = plan.operations.size();
  sequence(state, part, setup);
  for (Operation& operation : std::span(plan.operations).subspan(before))
    operation.entry.tailstock = false;
}

/// The length of the set-up's own surfaces that is left, plus one for each other feature that is.
double work_left(const PlanState& state, const geometry::Part& part, const Setup& setup) {
  const SetupContext context{state.plan.job, part, setup, state.work};
  double left = 0;
  for (const Feature& feature : part.features) {
    if (state.finished.contains(feature.id)) continue;
    const Target& target = setup.target(feature.side);
    if (is_front_face(feature) || std::ranges::count(target.features, &feature) > 0) {
      constexpr double run_out = 2;  // Where a cut stops short, it ends in the nose's fillet.
      left += unfinished_length(feature, context, state.work, target.end + run_out);
    }
    if (state.refusals.contains(feature.id)) left += 1;
  }
  return left;
}

}  // namespace

void sequence_held(PlanState& state, const geometry::Part& part, const Setup& setup,
                   TailstockUse use) {
  if (facing_frees_piece(state.work)) {
    throw LoosePieceError("facing would cut a disc or a ring loose from the hollow behind it");
  }
  const shop::Job& job = state.plan.job;
  const bool centred = use == TailstockUse::where_wanted &&
                       seats_a_centre(part, job.machine.tailstock) &&
                       wants_tailstock(holding_of(state.work, job), part, job);
  const Workpiece finished = expected_after(state.work, setup);
  const auto plan_at = [&](double clamp_force, PlanState& trial) {
    begin_holding(trial.plan, trial.work, finished, clamp_force);
    trial.plan.setups.back().clamping = setup.clamping;
    trial.wants_tailstock = centred;
    trial.before_parting.reset();
    if (centred && !trial.listed) {
      sequence_with_centre(trial, part, setup);
    } else {
      sequence(trial, part, setup);
    }
    settle_holding(trial.plan, trial.before_parting.value_or(trial.work));
  };
  // With a quarter of the chuck's force, any cut can be made light enough to be held.
  const double ample = job.machine.chuck.clamp_force / 4;
  double force = planned_clamp_force(finished, job, state.setup);
  const auto index = static_cast<std::size_t>(state.setup - 1);
  const bool given = index < job.chuck_settings.size() && job.chuck_settings[index].clamp_force;
  if (given || force >= ample) {
    plan_at(force, state);
    return;
  }

  // The wall asks for a low force. If some cut cannot be held by it, the force rises only as far
  // as it must, and the plan warns of the distortion.
  std::optional<PlanState> hardest;
  for (; force < ample; force *= 2) {
    PlanState trial = state;
    double left = infinity;
    try {
      plan_at(force, trial);
      left = work_left(trial, part, setup);
    } catch (const SetupError&) {
      continue;  // This force does not even hold the weight.
    }
    if (left > 0 && !hardest) plan_at(ample, hardest.emplace(state));
    constexpr double same_length = 0.05;
    if (left == 0 || left < work_left(*hardest, part, setup) + same_length) {
      state = std::move(trial);
      return;
    }
  }
  if (hardest) {
    state = std::move(*hardest);
  } else {
    plan_at(ample, state);
  }
}

}  // namespace turnmill::planner
