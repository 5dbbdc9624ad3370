#include "planner/operations/eccentric/passes.hpp"

#include <algorithm>
#include <utility>

#include "planner/operations/eccentric/orbit.hpp"
#include "planner/operations/eccentric/regime.hpp"
#include "planner/operations/travel.hpp"

namespace turnmill::planner {
namespace {

/// How far the chords of the tip's circle may leave a finished pin out of round.
constexpr double finest_chord = 0.002;
/// Air costs turns in a ramp, so there is less of it than elsewhere.
constexpr double ramp_gap = 0.1;

/// The advance per part turn with which a corner leaves marks of `height` along `segment`. A cusp
/// is s²/8 times the sum of the curvatures of the corner and, in a hollow, of the corner's own
/// path.
double corner_advance(const Segment& segment, double corner, double height) {
  constexpr double sharpest = 0.02;  // Below this radius the marks are those of a sharp corner.
  const double curvature =
      1 / std::max(corner, sharpest) + (segment.sweep < 0 ? 1 / segment.radius() : 0);
  return std::min(std::sqrt(8 * height / curvature), std::max(corner, height));
}

/// One operation on a pin.
class Passes {
 public:
  Passes(const Pin& pin, const Task& task, const SetupContext& context, const shop::Tool& tool)
      : pin_(pin),
        task_(task),
        context_(context),
        tool_(tool),
        allowance_(task.allowance(context.job)),
        limits_(weakened()),
        course_(pin, tool, allowance_),
        regime_(pin_regime(pin, task, limits_, pin.radius + allowance_,
                           task.stage == Stage::rough ? pin.top - pin.radius - allowance_
                                                      : context.job.finish_allowance,
                           context.job.turn_milling)),
        operation_(operation_of(task, regime_, limits_)),
        orbit_(pin, operation_.toolpath,
               task.stage == Stage::rough ? rough_error(context.job) / 4
                                          : std::min(finest_chord, context.job.tolerance / 10),
               context.work.surface(Side::outside).highest() + 4 * air_gap) {
    // The moves of a small cutter are many, so one that is too short is refused before them.
    for (const Span span : course_.spans_at(pin.radius + allowance_ + air_gap)) {
      check_body(pin.radius + allowance_ + air_gap - pin.stroke, span);
    }
    if (!cutting::all_ok(operation_.checks)) throw Refusal(operation_);
  }

  Operation rough() {
    const cutting::TurnMillCut& cut = regime_.cut;
    for (int pass = regime_.passes - 1; pass >= 0; --pass) {
      const double level = cut.radius + pass * cut.depth;
      for (const Span span : course_.spans_at(level)) clear_level(level, span);
    }
    // Levels leave steps on all that is neither a shoulder nor the lowest cylinder.
    double steps = -infinity;
    const auto lowest = [&](const Segment& s) {
      return is_level(s) && s.end.r < cut.radius + 1e-3;
    };
    for (const Path& run : course_.runs(pin_.top)) {
      for (const Segment& s : run) {
        if (!is_wall(s) && !lowest(s)) steps = std::max(steps, s.start.r);
      }
    }
    if (steps == -infinity) return concluded();
    for (Path run : course_.runs(std::min(steps + cut.depth, pin_.top) + ramp_gap)) {
      std::erase_if(run, lowest);
      if (!run.empty()) trace(run, cut.depth, regime_.cut);
    }
    return concluded();
  }

  Operation finish() {
    const std::vector<Path> runs = course_.runs(pin_.top + air_gap);
    const double allowance = context_.job.finish_allowance;
    cutting::TurnMillCut shoulder = regime_.cut;
    if (std::ranges::any_of(runs,
                            [](const Path& run) { return std::ranges::any_of(run, is_wall); })) {
      const PinRegime own = shoulder_regime(pin_, task_, limits_, regime_.cut, allowance);
      cutting::keep_worst(operation_.checks, own.checks);
      shoulder = own.cut;
    }
    for (const Path& run : runs) trace(run, allowance + rough_error(context_.job), shoulder);
    return concluded();
  }

 private:
  /// As a beam, the work is no thicker at the pin than the pin.
  cutting::Conditions weakened() const {
    Workpiece work = context_.work;
    work.cut(Side::outside, Skyline::level(pin_.radius, pin_.shape.z_min, pin_.shape.z_max));
    return conditions(task_, context_.with(work), tool_, pin_.shape.z_max);
  }

  /// Per part turn. A ramp cuts the whole width, with the end edges and their thin chips, so it
  /// takes half the metal that the helix does.
  double ramp_rate() const {
    constexpr double steepest = shop::radians(3);
    const double width = std::min(1.0, regime_.cut.pitch / (2 * tool_.cutter.radius));
    return std::min(regime_.cut.depth * width / 2, shop::full_turn * pin_.radius * steepest);
  }

  void cut(const Segment& segment, double advance, const cutting::TurnMillCut& with) {
    const double turns = segment.length() / advance;
    // Less than this is a move of a few micrometres in one block.
    constexpr double least_turns = 0.01;
    if (segment.length() > 1e-4)
      orbit_.follow(segment, std::max(turns, least_turns), with.part_rpm);
    const double rpm = std::abs(with.part_rpm);
    wear(with, std::max(turns, least_turns));
    shop::Range& range = operation_.settings.part_rpm;
    range = {std::min(range.min, rpm), std::max(range.max, rpm)};
  }

  void close(const cutting::TurnMillCut& with) {
    orbit_.close(with.part_rpm);
    wear(with, 0.5);
  }

  void wear(const cutting::TurnMillCut& with, double turns) {
    operation_.wear.push_back(cutting::wear_step(with, tool_, turns / std::abs(with.part_rpm)));
    operation_.wear.back().move = orbit_.move_count() - 1;
  }

  /// The regime for a cut across the whole width in metal that stands no higher than `outer`.
  cutting::TurnMillCut slot(double outer, double depth) {
    outer = std::max(std::min(outer, pin_.top), pin_.radius + depth);
    const PinRegime own = slot_regime(pin_, task_, limits_, regime_.cut, outer, depth);
    cutting::keep_worst(operation_.checks, own.checks);
    return own.cut;
  }

  /// Beside a shoulder or a slope the whole corner is in the metal, and does not thin the chip.
  cutting::TurnMillCut flank(double outer) {
    return slot(outer, std::max(ramp_rate(), tool_.corner_radius + context_.job.finish_allowance));
  }

  /// Goes down along `segment` by no more than `advance` in a turn, and closes the ring.
  void descend(const Segment& segment, double advance, const cutting::TurnMillCut& with) {
    cut(segment, std::min(advance, ramp_rate()), with);
    close(with);
  }

  void descend(Point to) {
    descend({orbit_.at(), to}, ramp_rate(), slot(orbit_.at().r, ramp_rate()));
  }

  /// Comes down on `to`, over which there is no more than `depth` of metal.
  void ramp(Point to, double depth) {
    const Point above{std::min(to.r + depth, pin_.top), to.z};
    if (to.r >= pin_.top) return orbit_.go(to);
    orbit_.go(above + Point{air_gap, 0});
    orbit_.creep(above + Point{ramp_gap, 0});
    descend(to);
  }

  /// Off the surface, and away from a shoulder if there is one beside the cutter.
  void back_off() {
    const Point lifted = orbit_.at() + Point{air_gap, 0};
    const double aside = context_.job.finish_allowance / 2;
    const auto walled = [&](double way) { return course_.floor_at(lifted.z + way) > lifted.r; };
    const double way = (walled(-aside) ? aside : 0) - (walled(aside) ? aside : 0);
    orbit_.creep(lifted + Point{0, way});
  }

  void clear_level(double level, Span span) {
    orbit_.note_way_home(operation_.places_to_stop);
    if (first_ || std::abs(span.to - orbit_.at().z) < std::abs(span.from - orbit_.at().z)) {
      std::swap(span.from, span.to);
    }
    const Segment line{{level, span.from}, {level, span.to}};
    const bool straight_on = !first_ && std::abs(orbit_.at().z - span.from) < 1e-4 &&
                             orbit_.at().r < level + regime_.cut.depth + 1e-4;
    if (straight_on) {
      descend(line.start);
    } else {
      if (!first_) back_off();
      ramp(line.start, regime_.cut.depth);
    }
    first_ = false;
    if (line.length() < 1e-4) return;
    cut(line, regime_.cut.pitch, regime_.cut);
    close(regime_.cut);
  }

  /// `shoulder` is for the walls of the run.
  void trace(const Path& run, double depth, const cutting::TurnMillCut& shoulder) {
    if (!std::exchange(first_, false)) back_off();
    ramp(run.front().start, depth);
    const bool rough = task_.stage == Stage::rough;
    for (const Segment& segment : run) {
      if (segment.length() < 1e-4) continue;
      const double outer = segment.start.r + depth;
      if (is_level(segment)) {
        cut(segment, regime_.cut.pitch, regime_.cut);
        close(regime_.cut);
      } else if (!is_wall(segment)) {
        const double marks = limits_.roughness / 1000;
        descend(segment, corner_advance(segment, tool_.corner_radius, marks), flank(outer));
      } else {
        // At a shoulder's foot the whole end meets the cylinder's allowance, so it ramps there.
        const Point foot = segment.end + Point{depth, 0};
        if (!rough && segment.start.r > foot.r) {
          // Turning may have left a corner on the shoulder, where the chip is not thinned.
          cutting::TurnMillCut with = shoulder;
          const double rpm = std::abs(flank(outer).part_rpm);
          with.part_rpm = std::clamp(with.part_rpm, -rpm, rpm);
          cut({segment.start, foot}, with.depth, with);
          close(with);
        }
        descend({orbit_.at(), segment.end}, ramp_rate(), flank(orbit_.at().r + depth));
      }
    }
  }

  /// How far each barrel behind the edges stays from the work and the chuck, at the worst.
  void check_body(double lowest, Span along) {
    const Skyline work = context_.work.surface(Side::outside).shifted({holder_margin, 0});
    for (const shop::Barrel& barrel : shop::cutter_body(tool_, context_.job.machine)) {
      // What is no wider than the edges runs where they have.
      if (barrel.radius <= tool_.cutter.radius) continue;
      const double reach = barrel.radius + holder_margin;
      const double highest =
          (work | context_.setup.chuck).between(along.from - reach, along.to + reach).highest();
      const bool head = barrel.from >= tool_.gauge_length;
      cutting::keep_worst(
          operation_.checks,
          {{head ? "gauge length" : "reach", highest - lowest, barrel.from, "mm",
            cutting::Bound::at_most,
            head ? "Use a longer holder, or let more stand out of the chuck."
                 : "Use a tool with a longer neck, or let more stand out of the chuck."}});
    }
  }

  Operation concluded() {
    if (first_) throw Refusal("it finds no room between the shoulders.");
    back_off();
    operation_.toolpath = orbit_.finish();
    double lowest = infinity;
    Span along{infinity, -infinity};
    for (const Move& move : operation_.toolpath.moves) {
      lowest = std::min(lowest, move.to.x);
      along = {std::min(along.from, move.to.z), std::max(along.to, move.to.z)};
    }
    check_body(lowest, along);
    Operation done = completed(operation_, task_, context_, context_.work).operations.front();
    done.surface = geometry::FeatureKind::cylinder;
    return done;
  }

  const Pin& pin_;
  const Task& task_;
  const SetupContext& context_;
  const shop::Tool& tool_;
  double allowance_;
  cutting::Conditions limits_;
  Course course_;
  PinRegime regime_;
  Operation operation_;
  Orbit orbit_;
  bool first_ = true;
};

}  // namespace

Operation pass_over(const Pin& pin, const Task& task, const SetupContext& context,
                    const shop::Tool& tool) {
  Passes passes(pin, task, context, tool);
  return task.stage == Stage::rough ? passes.rough() : passes.finish();
}

}  // namespace turnmill::planner
