#include "planner/operations/centring/family.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "planner/operations/drilling/plunge.hpp"
#include "planner/operations/tool_selector.hpp"

namespace turnmill::planner {
namespace {

constexpr double centre_angle = shop::radians(60);
/// Metal that stays between the hole and the part, for the finishing cut and a crooked saw cut.
constexpr double web = 1.5;

/// The pilot and the mouth are those of DIN 332's form A.
struct CentreHole {
  double pilot_radius = 0;
  double mouth_radius = 0;

  double cone_depth() const { return mouth_radius / std::tan(centre_angle / 2); }
  /// The pilot goes on past the centre's point.
  double depth() const { return cone_depth() + pilot_radius; }
};

CentreHole hole_for(double mass) {
  constexpr double heavy_for_small_hole = 200;
  return mass < heavy_for_small_hole ? CentreHole{2, 4.25} : CentreHole{3.15, 6.6};
}

double mass_of(const Workpiece& work, const shop::Job& job) {
  return work.volume() * 1e-9 * job.material.density;
}

bool drills_pilot(const shop::Tool& tool, const CentreHole& hole) {
  constexpr double near = 0.25;
  return tool.kind == shop::ToolKind::drill && !tool.cutter.spotting &&
         tool.cutter.point_angle < shop::pi && tool.cutter.edge_length > hole.depth() &&
         std::abs(tool.cutter.radius / hole.pilot_radius - 1) <= near;
}

bool cuts_seat(const shop::Tool& tool, const CentreHole& hole) {
  return tool.cutter.spotting && std::abs(tool.cutter.point_angle - centre_angle) < 1e-6 &&
         tool.cutter.radius > hole.mouth_radius;
}

class CentringFamily : public Family {
 public:
  std::vector<std::string_view> kinds() const override { return {"centring"}; }

  bool takes(const ListedOperation& /*entry*/, const Feature* feature) const override {
    return feature == nullptr;
  }

  void propose(PlanState& state, const SetupContext& context) override {
    if (!state.wants_stub_centred) return;
    state.wants_stub_centred = false;
    PlanState centred = state;
    try {
      centre({}, centred, context.with(centred.work));
      state = std::move(centred);
    } catch (const Refusal&) {
      return;  // The work is then cut with no support, which the plan warns of.
    }
  }

  void generate(const Request& request, PlanState& state, const SetupContext& context) override {
    const double needed = stub_length(mass_of(context.work, context.job));
    if (context.work.front() < needed) {
      throw Refusal(
          fmt::format("the centre hole needs {:g} mm of stock in front of the part, and there are "
                      "{:.3g}. Raise `face_allowance`, or put it before the facing.",
                      needed, context.work.front()));
    }
    centre(request.entry.asked, state, context);
  }

  std::string name(std::span<const Operation> made, const Plan& /*plan*/) const override {
    return made.back().toolpath.station.tool.cutter.spotting ? "Centre for tailstock"
                                                             : "Pilot for tailstock";
  }

 private:
  /// The pilot and then the seat; only one of them if `asked` names its tool.
  static void centre(const shop::StageOverride& asked, PlanState& state,
                     const SetupContext& context) {
    const CentreHole hole = hole_for(mass_of(context.work, context.job));
    const std::size_t before = state.plan.operations.size();
    for (const auto suits_it : {drills_pilot, cuts_seat}) {
      const ToolSelector selector(context, state.magazine);
      const Tools tools = library_tools(context.job, [&](const shop::Tool& tool) {
        return suits_it(tool, hole) && asked.tool.value_or(tool.id) == tool.id &&
               selector.has_room(tool, 0);
      });
      if (tools.empty() && asked.tool) continue;
      if (tools.empty()) throw Refusal("no pilot drill or 60° centre drill finds a station.");
      const shop::Tool& tool = **std::ranges::min_element(tools, {}, [&](const shop::Tool* each) {
        return std::tuple(selector.price(*each, 0),
                          std::abs(each->cutter.radius - hole.pilot_radius), each->reach);
      });
      plunge(tool, hole, asked.fixed_data, state, context);
    }
    if (state.plan.operations.size() > before) return;
    throw Refusal(fmt::format(
        "{} is neither a drill of about Ø{:g} nor a 60° centre drill of more than Ø{:g}.",
        asked.tool.value_or(""), 2 * hole.pilot_radius, 2 * hole.mouth_radius));
  }

  static void plunge(const shop::Tool& tool, const CentreHole& hole,
                     const shop::FixedCuttingData& fixed_data, PlanState& state,
                     const SetupContext& context) {
    const shop::Job& job = context.job;
    const double front = context.work.front();
    const double depth = tool.cutter.spotting ? hole.cone_depth() : hole.depth();
    const cutting::Conditions limits{
        .machine = job.machine,
        .material = job.material,
        .tool = tool,
        .work = context.work.holding(front, job.material, job.machine.chuck),
        .edge_worth = job.economy.edge_worth(tool)};
    const double pilot = tool.cutter.spotting ? stub_seat(context.work) : 0;
    const Stroke stroke{
        &tool,
        front + air_gap,
        front - depth,
        cutting::fastest({.depth = depth, .pilot_radius = pilot}, limits, fixed_data),
        {front - depth}};
    Candidate done =
        completed(operation_of(stroke, context), {}, context, drilled(context.work, stroke));
    OperationResult results(done.after);
    results.operations = std::move(done.operations);
    results.operations.front().stage = Stage::finish;
    results.operations.front().entry = entry_of(results.operations.front(), "centring");
    state.commit(std::move(results));
  }
};

}  // namespace

std::unique_ptr<Family> centring_family() { return std::make_unique<CentringFamily>(); }

double stub_length(double mass) { return std::ceil(hole_for(mass).depth() + web); }

bool can_centre_stub(const Workpiece& work, const shop::Job& job) {
  const double mass = mass_of(work, job);
  const auto has = [&](auto suits_it) {
    return !library_tools(job, [&](const shop::Tool& tool) {
              return suits_it(tool, hole_for(mass));
            }).empty();
  };
  return work.front() >= stub_length(mass) && stub_seat(work) == 0 && has(drills_pilot) &&
         has(cuts_seat);
}

double stub_seat(const Workpiece& work) {
  if (work.front() <= web) return 0;
  return std::max(0.0, -work.surface(Side::inside).pieces().back().front.r);
}

}  // namespace turnmill::planner
