#include "planner/workholding/held_sequence.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "planner/operations/centring/family.hpp"
#include "planner/operations/coverage.hpp"
#include "planner/operations/profile/family.hpp"
#include "planner/setups/tailstock.hpp"
#include "planner/workholding/bore_end.hpp"
#include "planner/workholding/chuck_setting.hpp"
#include "planner/workholding/held_shape.hpp"
#include "planner/workholding/support.hpp"

namespace turnmill::planner {
namespace {

/// Lets `cut` commit operations, and writes into their entries whether the tailstock is in.
void listing_tailstock(bool in, PlanState& state, const std::function<void()>& cut) {
  const std::size_t before = state.plan.operations.size();
  cut();
  for (Operation& operation : std::span(state.plan.operations).subspan(before))
    operation.entry.tailstock = in;
}

/// Only the last round's reasons hold, since only it may try everything.
void finish_overhung(PlanState& state, const geometry::Part& part, const Setup& setup,
                     const std::function<void()>& earlier_rounds) {
  const std::map<int, std::string> refusals = state.refusals;
  const bool overtaxed = state.overtaxed;
  earlier_rounds();
  state.refusals = refusals;
  state.overtaxed = overtaxed;
  listing_tailstock(false, state, [&] { sequence(state, part, setup); });
}

/// Roughs the outside against a centre in the stock in front of the part. The light cuts that
/// follow need no support, and the first of them faces the centre hole off.
void sequence_with_stub(PlanState& state, const geometry::Part& part, const Setup& setup) {
  finish_overhung(state, part, setup, [&] {
    const shop::Job& job = state.plan.job;
    state.wants_stub_centred = true;
    centring_family()->propose(state, {job, part, setup, state.work});
    if (!stub_seats_a_centre(state.work, job.machine.tailstock)) return;
    const Setup centred = against_stub_centre(setup, state.work, job.machine);
    listing_tailstock(true, state, [&] {
      with_tailstock_in(state, centred, [&] {
        roughing_family(Side::outside)->propose(state, {job, part, centred, state.work});
      });
    });
    state.roughed_on_centre = true;
  });
}

/// Makes the front and the bore, turns the outside against the tailstock, and then draws the
/// tailstock back for whatever it was in the way of.
void sequence_with_centre(PlanState& state, const geometry::Part& part, const Setup& setup) {
  finish_overhung(state, part, setup, [&] {
    Setup front = setup;
    front.outside = make_target(part, Side::outside, 0, state.plan.job);
    sequence(state, part, front);
    if (!centre_seat_is_finished(state, part, setup)) return;
    const Setup centred = against_tailstock(setup, part, state.plan.job.machine);
    listing_tailstock(true, state, [&] {
      with_tailstock_in(state, centred, [&] { sequence(state, part, centred); });
    });
  });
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
                       wants_support(state.work, part, job);
  const bool in_stub = use == TailstockUse::where_wanted && !state.listed &&
                       can_centre_stub(state.work, job) &&
                       wants_centred_stub(state.work, part, job);
  const Workpiece finished = expected_after(state.work, setup);
  const auto plan_at = [&](double clamp_force, PlanState& trial) {
    begin_holding(trial.plan, trial.work, finished, clamp_force);
    trial.plan.setups.back().clamping = setup.clamping;
    trial.wants_tailstock = centred;
    trial.before_parting.reset();
    if (centred && !trial.listed) {
      sequence_with_centre(trial, part, setup);
    } else if (in_stub) {
      sequence_with_stub(trial, part, setup);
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
