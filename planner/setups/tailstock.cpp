#include "planner/setups/tailstock.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "geometry/centre_hole.hpp"
#include "planner/operations/centring/family.hpp"
#include "planner/operations/coverage.hpp"
#include "planner/stock/sweep.hpp"
#include "planner/workholding/held_sequence.hpp"
#include "planner/workholding/support.hpp"
#include "shop/shapes.hpp"

namespace turnmill::planner {
namespace {

/// The radius at which the part's bore meets its front; 0 if it has none.
double seat_radius(const geometry::Part& part) {
  return -skyline_of(part, Side::inside).pieces().back().front.r;
}

bool try_centre_hole(geometry::Part& part, double pilot) {
  std::optional<geometry::Part> centred = geometry::with_centre_hole(part, pilot / 2);
  if (centred) part = std::move(*centred);
  return centred.has_value();
}

double add_given_centre_hole(geometry::Part& part, double pilot, std::string_view key) {
  if (try_centre_hole(part, pilot)) return pilot;
  throw SetupError(fmt::format("{}: that end is no solid face with room for the hole.", key));
}

/// A pilot of about a tenth of the work's diameter carries it.
std::optional<double> add_standard_centre_hole(geometry::Part& part) {
  for (const double pilot : {6.3, 5.0, 4.0, 3.0, 2.5, 2.0, 1.6, 1.0}) {
    if (pilot <= std::max(1.0, part.max_radius / 5) && try_centre_hole(part, pilot)) return pilot;
  }
  return std::nullopt;
}

bool fits_centre(double seat, const shop::Tailstock& tailstock) {
  constexpr double least_radius = 1;
  constexpr double most_share = 0.8;  // Of the quill; the point must go on beyond the seat.
  return seat >= least_radius && seat <= most_share * tailstock.quill_radius;
}

/// `boss` is the radius that no tool may cut into between Z0 and `front`.
Setup with_quill(Setup setup, const shop::Outline& quill, double front, double boss) {
  setup.tailstock = true;
  setup.inside.features.clear();
  // Along the axis between the two, or the line would run straight from one to the other.
  setup.chuck = setup.chuck | Skyline::level(0, setup.clamping.jaw_front(), 0) |
                top_of(shape_of(quill).padded(chuck_margin));
  if (front > 0) setup.chuck = setup.chuck | Skyline::level(boss, 0, front);
  return setup;
}

}  // namespace

bool seats_a_centre(const geometry::Part& part, const shop::Tailstock& tailstock) {
  return fits_centre(seat_radius(part), tailstock);
}

bool stub_seats_a_centre(const Workpiece& work, const shop::Tailstock& tailstock) {
  // A pilot alone is no seat: the hole must open toward the front.
  const double under_front = -work.surface(Side::inside).at(work.front() - 1);
  return fits_centre(stub_seat(work), tailstock) && under_front < stub_seat(work);
}

bool centre_seat_is_finished(const PlanState& state, const geometry::Part& part,
                             const Setup& setup) {
  const SetupContext context{state.plan.job, part, setup, state.work};
  constexpr double seat_depth = 0.1;
  return std::ranges::none_of(part.features, [&](const Feature& feature) {
    const bool in_seat = feature.side == Side::inside && feature.z_max > -seat_depth;
    return feature.turnable && (in_seat || is_front_face(feature)) &&
           unfinished_length(feature, context, state.work, -seat_depth) > 0;
  });
}

Setup against_tailstock(Setup setup, const geometry::Part& part, const shop::Machine& machine) {
  return with_quill(std::move(setup),
                    shop::tailstock_shape(machine.tailstock, 0, seat_radius(part)), 0, 0);
}

Setup against_stub_centre(Setup setup, const Workpiece& work, const shop::Machine& machine) {
  constexpr double boss_over_seat = 2.5;
  const double seat = stub_seat(work);
  // The stub is turned down while it is supported, so that little of it is faced off overhung.
  setup.outside.rim = std::min(setup.outside.rim, boss_over_seat * seat);
  return with_quill(std::move(setup), shop::tailstock_shape(machine.tailstock, work.front(), seat),
                    work.front(), boss_over_seat * seat);
}

void with_tailstock_in(PlanState& state, const Setup& centred, const std::function<void()>& cut) {
  Plan& plan = state.plan;
  const std::size_t before = plan.operations.size();
  state.work = state.work.pulled_out(state.work.clamping(),
                                     centred.outside.keep.between(centred.outside.end, 0));
  try {
    cut();
  } catch (...) {
    state.work.retract_tailstock();
    throw;
  }
  state.work.retract_tailstock();
  for (std::size_t i = before; i < plan.operations.size(); ++i) {
    plan.operations[i].toolpath.tailstock = true;
    plan.setups.back().tailstock = true;
  }
}

geometry::Part with_centre_holes(const geometry::Part& model, const shop::Job& job) {
  geometry::Part part = job.front == shop::End::negative ? geometry::flipped(model) : model;
  if (job.centre_hole) try_centre_hole(part, *job.centre_hole);
  if (!job.second_centre_hole) return part;
  return geometry::with_back_centre_hole(part, *job.second_centre_hole / 2).value_or(part);
}

std::optional<double> add_centre_hole(geometry::Part& part, const shop::Job& job,
                                      const Layout& layout) {
  if (job.centre_hole) return add_given_centre_hole(part, *job.centre_hole, "centre_hole");
  if (!layout.centred || seats_a_centre(part, job.machine.tailstock)) return std::nullopt;
  if (job.tailstock != true) {
    throw SetupError("the front has no hole for a centre. `tailstock: true` allows one.");
  }
  if (const std::optional<double> pilot = add_standard_centre_hole(part)) return pilot;
  throw SetupError("the front is no solid face with room for a centre hole.");
}

std::optional<double> add_wanted_centre_hole(geometry::Part& part, const Workpiece& work,
                                             const shop::Job& job, std::optional<double> pilot,
                                             std::string_view key) {
  if (pilot) return add_given_centre_hole(part, *pilot, key);
  if (job.tailstock != true || seats_a_centre(part, job.machine.tailstock) ||
      !wants_support(work, part, job)) {
    return std::nullopt;
  }
  return add_standard_centre_hole(part);
}

FirstEnd hold_first_end(const geometry::Part& part, const shop::Job& job, const Layout& layout) {
  if (!layout.centred) return {make_setup(part, job, layout)};
  const shop::Machine& machine = job.machine;
  if (machine.tailstock.quill_radius <= 0 || machine.control.tailstock_advance.empty()) {
    throw SetupError(fmt::format("{} has no tailstock, or no codes for it.", machine.id));
  }
  shop::Job held = job;
  held.grip = job.tailstock_grip;
  Setup pulled = against_tailstock(make_setup(part, held, layout), part, machine);
  const shop::Stock& stock = pulled.clamping.stock;
  if (stock.forged() || stock.radius > machine.chuck.bore_radius) {
    throw SetupError("the stock must be bar that passes into the spindle, to be centred there.");
  }

  held.grip = job.grip;
  held.stock = stock;
  held.face_allowance = pulled.clamping.front;
  Setup front = make_setup(part, held, {layout.front, Hold::long_billet, usual_slenderness});
  if (front.clamping.grip <= pulled.clamping.grip) {
    throw SetupError("the work needs no pulling out: it stands out as far from the start.");
  }
  return {std::move(front), std::move(pulled)};
}

std::optional<FirstEnd> with_stub_for_centre(const FirstEnd& held, const geometry::Part& part,
                                             const shop::Job& job, const Layout& layout) {
  const Workpiece raw(held.front.clamping);
  const bool wanted = job.operations.empty() ? wants_centred_stub(raw, part, job)
                                             : std::ranges::count(job.operations, "centring",
                                                                  &shop::ListedOperation::kind) > 0;
  if (held.pulled || job.face_allowance || !wanted) return std::nullopt;
  shop::Job longer = job;
  constexpr double with_stubs = 1.2;  // The mass, at most.
  longer.face_allowance = stub_length(with_stubs * raw.volume() * 1e-9 * job.material.density);
  try {
    FirstEnd stubbed = hold_first_end(part, longer, layout);
    const shop::Clamping& clamping = stubbed.front.clamping;
    const bool back_cleans_up = clamping.back() <= -part.length - held.front.clamping.front;
    if (back_cleans_up && can_centre_stub(Workpiece(clamping), job)) return stubbed;
  } catch (const SetupError&) {
    return std::nullopt;  // The job's stock is too short, or the machine too small.
  }
  return std::nullopt;
}

void pull_out(PlanState& state, const geometry::Part& part, const Setup& pulled) {
  Plan& plan = state.plan;
  if (!centre_seat_is_finished(state, part, pulled)) {
    throw SetupError("no tool finishes the seat for the centre.");
  }

  const std::size_t before = plan.operations.size();
  state.work = state.work.pulled_out(pulled.clamping, pulled.outside.keep);
  ++state.setup;
  sequence_held(state, part, pulled, TailstockUse::as_set_up);
  if (plan.operations.size() == before) throw SetupError("no tool can cut it at the tailstock.");
  for (std::size_t i = before; i < plan.operations.size(); ++i) {
    plan.operations[i].toolpath.tailstock = true;
  }
  plan.setups.back().arrival = process::Arrival::pull;
  plan.job.tailstock_grip = pulled.clamping.grip;
}

}  // namespace turnmill::planner
