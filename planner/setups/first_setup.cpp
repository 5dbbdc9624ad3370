#include "planner/setups/layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cutting/checks/workholding.hpp"
#include "planner/operations/grooving/grooving.hpp"
#include "planner/operations/turning/insert.hpp"
#include "planner/stock/sweep.hpp"
#include "shop/larger_machine.hpp"

namespace turnmill::planner {
namespace {

/// Sizes that differ by less are the same: files state them to about a micrometre.
constexpr double same_size = 0.002;
/// Jaws need this much to seat the work squarely, whatever the forces.
constexpr double least_grip = 10;

double rounded_up(double value, double step) { return step * std::ceil(value / step - 1e-9); }

/// A bar that cleans up all round: drawn and rolled bars are a little bent and out of round.
double bar_radius_for(double radius) {
  return shop::standard_bar_radius(radius + std::max(0.4, 0.01 * radius));
}

double face_allowance_for(const geometry::Part& part, const shop::Job& job, double radius) {
  if (job.face_allowance) return *job.face_allowance;
  const double saw_error = std::clamp(rounded_up(radius / 25, 0.5), 0.5, 2.0);
  return job.stock ? std::clamp((job.stock->length - part.length) / 2, 0.0, saw_error) : saw_error;
}

void require_part_inside(const geometry::Part& part, const shop::Clamping& clamping) {
  const shop::Stock& stock = clamping.stock;
  const std::string name = shop::to_string(stock);
  if (stock.radius < part.max_radius - same_size) {
    throw SetupError(
        fmt::format("stock {} is thinner than the part's diameter of {:.3f} mm. Give "
                    "a larger stock, or none.",
                    name, 2 * part.max_radius));
  }
  if (stock.length < part.length + clamping.front - same_size) {
    throw SetupError(
        fmt::format("stock {} is shorter than the {:.3f} mm of part and face "
                    "allowance. Give a longer stock, or none.",
                    name, part.length + clamping.front));
  }
  const double bore = -skyline_of(part, Side::inside).highest();
  if (stock.bore_radius > bore + same_size) {
    throw SetupError(
        fmt::format("stock {} is hollow where the part has metal, down to a diameter "
                    "of {:.3f} mm. Give a thicker tube, or a bar.",
                    name, 2 * bore));
  }
}

/// With a `mass` of 0, only the diameter is judged.
void require_machine_holds(const shop::Stock& stock, const shop::Job& job, double mass) {
  const shop::Machine& machine = job.machine;
  const double section =
      shop::pi * (stock.radius * stock.radius - stock.bore_radius * stock.bore_radius);
  const double carried = mass > 0 ? mass : section * stock.length * 1e-9 * job.material.density;
  const auto refuse = [&](std::string_view what, double value, double limit,
                          std::string_view unit) {
    throw SetupError(
        fmt::format("stock {} has {} of {:.4g} {}, but the limit on {} is {:.4g} {}. {}",
                    shop::to_string(stock), what, value, unit, machine.id, limit, unit,
                    shop::larger_machine_advice(stock.radius, carried)));
  };
  const double largest = std::min(machine.chuck.grip_radius.max, machine.max_turning_radius);
  if (stock.radius > largest) refuse("a diameter", 2 * stock.radius, 2 * largest, "mm");
  if (stock.radius < machine.chuck.grip_radius.min) {
    refuse("a diameter", 2 * stock.radius, 2 * machine.chuck.grip_radius.min, "mm");
  }
  if (mass > machine.chuck.max_mass) refuse("a mass", mass, machine.chuck.max_mass, "kg");
}

/// The same room for cutters. They are wide, but it is not worth making thin stock more slender.
double room_for_cutters(const shop::Job& job, const shop::Stock& stock) {
  if (job.strategy == shop::Strategy::turning || job.strategy == shop::Strategy::automatic)
    return 0;
  constexpr double usual_cutter = 32;  // A wider one stops short, and another tool goes on.
  double widest = 0;
  for (const shop::Tool& tool : job.tools) {
    if (tool.kind != shop::ToolKind::mill || tool.cutter.radius > usual_cutter) continue;
    widest = std::max({widest, tool.cutter.radius, tool.cutter.holder_radius});
  }
  return std::min(widest + chuck_margin, stock.radius);
}

/// How much must stand out for the whole part to be cut and parted off.
double bar_stick_out(const geometry::Part& part, const shop::Job& job,
                     const shop::Clamping& clamping, double room) {
  const shop::Stock& stock = clamping.stock;
  const double bore = -skyline_of(part, Side::inside).highest();
  const std::optional<double> blade = parting_width(job, stock.radius, bore);
  if (!blade) throw SetupError("no blade reaches deep enough to part off.");
  return clamping.front + part.length + parting_allowance + *blade + room;
}

/// The grip that a setter would take: half of the stick-out, and no less than a diameter of bar,
/// up to the jaws' whole length. A billet's grip is metal that must be cut off later, so there a
/// quarter of the diameter will do.
double generous_grip(const shop::Chuck& chuck, double radius, double stick_out, Hold hold) {
  constexpr double step = 5;
  const double seat = hold == Hold::bar ? std::max(2 * least_grip, 2 * radius)
                                        : std::max(1.5 * least_grip, radius / 2);
  return std::min(rounded_up(std::max(seat, stick_out / 2), step), chuck.jaw_length);
}

/// `grip`, or a shorter one that is still fair, if the cut would else end on a close size. With no
/// grip, the tools could work as far as `reach` behind Z0.
double grip_behind_close_sizes(double grip, double reach, const geometry::Part& part,
                               const shop::Job& job) {
  constexpr double run_out = 2;
  constexpr double fair_grip = 1.5 * least_grip;
  for (const Feature& feature : part.features) {
    if (feature.side == Side::inside || job.close_size_of(feature.id) == nullptr) continue;
    const double shorter = std::floor(reach + feature.z_min - run_out);
    if (grip - reach < feature.z_max && shorter >= fair_grip) grip = std::min(grip, shorter);
  }
  return grip;
}

}  // namespace

Skyline chuck_line(const shop::Chuck& chuck, const shop::Clamping& clamping) {
  std::vector<Skyline> parts;
  for (const shop::Outline& outline : shop::chuck_shape(chuck, clamping)) {
    parts.push_back(top_of(shape_of(outline).padded(chuck_margin)));
  }
  return Skyline::upper(std::move(parts));
}

double room_for_tools(const shop::Job& job, const shop::Stock& stock, double radius) {
  const shop::Clamping at_zero{stock, stock.length - least_grip, least_grip};
  const Skyline chuck = chuck_line(job.machine.chuck, at_zero);
  double room = chuck_margin;
  for (const shop::Tool& tool : job.tools) {
    // A round insert would need its whole radius, and another tool can always do its work.
    if (!turns(tool, Side::outside, job.material) || tool.insert.point_angle == 0) continue;
    if (for_recesses(tool)) continue;  // Nor does it work up to the jaws.
    const Insert insert(tool, job.machine);
    const Skyline floor = drop(insert.edge, chuck) | insert.body_floor(chuck);
    for (const Skyline::Piece& piece : floor.pieces()) {
      if (std::max(piece.back.r, piece.front.r) > radius) room = std::max(room, piece.front.z);
    }
  }
  return room;
}

Setup make_setup(const geometry::Part& part, const shop::Job& job, const Layout& layout) {
  const shop::Chuck& chuck = job.machine.chuck;
  Setup setup;
  shop::Clamping& clamping = setup.clamping;
  shop::Stock& stock = clamping.stock;
  const double bar =
      layout.drawn ? part.max_radius : bar_radius_for(part.max_radius + job.blank.out_of_round);
  stock = job.stock.value_or(shop::Stock{bar, 0, part.length});
  clamping.front = face_allowance_for(part, job, stock.radius);
  if (job.stock) require_part_inside(part, clamping);
  require_machine_holds(stock, job, 0);

  setup.outside = make_target(part, Side::outside, -infinity, job);
  setup.inside = make_target(part, Side::inside, -infinity, job);
  const double room = room_for_tools(job, stock, part.max_radius);
  const double ample = std::max(room, room_for_cutters(job, stock));
  double wanted = clamping.front - setup.outside.end + ample;
  const double stiff =
      rounded_up(std::max(layout.slenderness * 2 * stock.radius, clamping.front + 2 * room), 1);
  if (layout.hold == Hold::bar) {
    if (part.volume * 1e-9 * job.material.density > cutting::heaviest_dropped_piece) {
      throw SetupError("the part is too heavy to be parted off and dropped.");
    }
    const double whole = bar_stick_out(part, job, clamping, 2 * room);
    if (whole > stiff) throw SetupError("the part is too slender to stand out of the chuck whole.");
    wanted = std::max(wanted, whole);
  }
  wanted = rounded_up(wanted, 1);
  const double stick_out = std::min(wanted, stiff);
  double grip = job.grip ? *job.grip : generous_grip(chuck, stock.radius, stick_out, layout.hold);
  if (!job.stock) {
    const double billet = part.length + 2 * clamping.front;
    stock.length =
        rounded_up(layout.hold == Hold::billet ? billet : std::max(stick_out + grip, billet), 1);
  }
  if (layout.hold == Hold::billet && !job.grip) {
    // More must be turned than is held, or the second set-up would have nothing to grip.
    constexpr double held_share = 0.4;
    grip = std::min(grip, std::floor(held_share * stock.length));
    if (grip < least_grip / 2)
      throw SetupError("the stock is too short to grip. Give a longer one.");
  }
  if (layout.hold != Hold::bar && !job.grip &&
      -setup.inside.keep.highest() + chuck_margin > chuck.bore_radius) {
    constexpr double room_to_bore_through = 5;  // Between the work and the chuck's face.
    grip = std::min(grip, std::max(chuck.jaw_length - room_to_bore_through, least_grip));
  }
  if (!job.grip)
    grip = grip_behind_close_sizes(grip, stock.length - clamping.front - room, part, job);
  clamping.grip = job.grip ? grip : std::max(grip, stock.length - stick_out);
  if (!stock.forged() && stock.radius > chuck.bore_radius && clamping.grip > chuck.jaw_length) {
    if (job.grip) {
      throw SetupError(
          fmt::format("the grip of {:g} mm is more than the jaws' {:g} mm, and the "
                      "stock does not pass through the chuck. Shorten the grip.",
                      grip, chuck.jaw_length));
    }
    clamping.grip = chuck.jaw_length;
  }
  const double limit = clamping.jaw_front() + room;
  if (limit >= 0) {
    throw SetupError(
        fmt::format("with {:g} mm of stock {} in the jaws, and {:.1f} mm for the tools "
                    "to clear them, nothing is left to cut. Give a longer stock.",
                    clamping.grip, shop::to_string(stock), room));
  }
  require_machine_holds(stock, job, Workpiece(clamping).holding(0, job.material, chuck).mass);
  setup.chuck = chuck_line(chuck, clamping);

  if (limit > setup.outside.crest) {
    setup.stop_reason =
        stick_out < wanted && !job.grip && clamping.grip > grip
            ? fmt::format(
                  "only {:g} mm of so slender a bar can stand out of the chuck; the rest needs {}",
                  stock.length - clamping.grip,
                  layout.centred || job.tailstock == true
                      ? "a steady"
                      : "a steady or the tailstock. `tailstock: true` allows a centre hole for "
                        "that")
            : "it is in the jaws or too near them; give a longer stock";
  }
  if (limit > setup.outside.end) setup.outside = make_target(part, Side::outside, limit, job);
  return setup;
}

}  // namespace turnmill::planner
