// Slender work: its front is made close to the chuck, and then it is pulled out to the tailstock.
#pragma once

#include <functional>
#include <optional>

#include "planner/sequence.hpp"
#include "planner/setups/layout.hpp"

namespace turnmill::planner {

/// Gives `part` the centre hole that the job names, or that it allows and the layout needs. Returns
/// the pilot's diameter. Throws SetupError.
std::optional<double> add_centre_hole(geometry::Part& part, const shop::Job& job,
                                      const Layout& layout);

/// Gives the front of `part` the centre hole with `pilot`'s diameter. Without one, it adds a hole
/// only if `work` wants the tailstock, has no seat for it, and the job allows one. Returns the
/// pilot's diameter. `key` names the hole in the job. Throws SetupError.
std::optional<double> add_wanted_centre_hole(geometry::Part& part, const Workpiece& work,
                                             const shop::Job& job, std::optional<double> pilot,
                                             std::string_view key);

/// Whether the front of `part` has a hole in which a centre can sit.
bool seats_a_centre(const geometry::Part& part, const shop::Tailstock& tailstock);
/// Whether that seat and the face round it are cut.
bool centre_seat_is_finished(const PlanState& state, const geometry::Part& part,
                             const Setup& setup);
/// `setup` with the tailstock in the way of the tools, and no work in the bore.
Setup against_tailstock(Setup setup, const geometry::Part& part, const shop::Machine& machine);
/// The same for a centre that sits in the stock of `work` in front of the part.
Setup against_stub_centre(Setup setup, const Workpiece& work, const shop::Machine& machine);
/// Whether `work` has a seat of the right size there.
bool stub_seats_a_centre(const Workpiece& work, const shop::Tailstock& tailstock);

/// Brings the tailstock up, lets `cut` commit operations in the set-up `centred`, and draws it
/// back.
void with_tailstock_in(PlanState& state, const Setup& centred, const std::function<void()>& cut);

/// `model` as it lies in the job's first set-up, with the centre holes that the job adds to it.
geometry::Part with_centre_holes(const geometry::Part& model, const shop::Job& job);

struct FirstEnd {
  Setup front;
  std::optional<Setup> pulled;  ///< If the layout is centred.
};

/// As `make_setup`.
FirstEnd hold_first_end(const geometry::Part& part, const shop::Job& job, const Layout& layout);

/// The same with enough stock in front of the part for a centre hole, if `held` would gain by one
/// and the job leaves that stock to the planner.
std::optional<FirstEnd> with_stub_for_centre(const FirstEnd& held, const geometry::Part& part,
                                             const shop::Job& job, const Layout& layout);

/// Goes on in the pulled set-up. Throws SetupError.
void pull_out(PlanState& state, const geometry::Part& part, const Setup& pulled);

}  // namespace turnmill::planner
