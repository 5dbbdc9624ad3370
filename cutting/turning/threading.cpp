#include "cutting/turning/threading.hpp"

#include <algorithm>

#include "cutting/checks/limits.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/domain.hpp"
#include "cutting/kienzle.hpp"
#include "cutting/roots.hpp"

namespace turnmill::cutting {
namespace {

constexpr Rule infeed{"chip thickness", "mm", "Take more passes."};
constexpr Rule thread_depth{"thread depth", "mm", "Use a larger insert."};
constexpr Rule helix_clearance{
    "flank clearance", "°",
    "A flank rubs: tilt the insert to the helix with a shim, and state that tilt as LAMS."};

constexpr double half_point = shop::radians(30);
/// The point is buried on both sides, and runs at this share of a turning tool's speed.
constexpr double thread_speed_share = 0.7;
constexpr int most_thread_passes = 60;

/// A servo follows its command about this many seconds late. A start takes ln(100) - 1 times as
/// long to bring the error of the lead under a hundredth.
constexpr double servo_lag = 0.033;
constexpr double lags_to_settle = 3.6;

double z_speed(const ThreadCut& cut) { return cut.pitch * cut.rpm / 60; }

/// A thread ends with a pass that has no infeed. Of the metal that the pass before it `left` by
/// bending, it takes as much as leaves room for the bending by its own chip.
template <typename Bending>
double left_by_spring_pass(double left, const Bending& bent_by) {
  if (!(bent_by(0) < left)) return left;
  return left - root_between([&](double chip) { return chip + bent_by(chip) - left; }, 0, left);
}

Readings read_thread(const ThreadCut& cut, const Conditions& conditions) {
  const shop::Tool& tool = conditions.tool;
  const shop::Machine& machine = conditions.machine;
  const shop::Spindle& spindle = machine.main_spindle;
  const EdgeLaw law(conditions);
  EdgeForce heaviest;
  double width = 0;  // These two are of the last chip.
  double thickness = 0;
  double thickest = 0;
  double before = 0;
  for (const double depth : pass_depths(cut)) {
    const double area =
        groove_area(depth, tool.corner_radius) - groove_area(before, tool.corner_radius);
    thickness = depth - before;
    width = area / thickness;
    const EdgeForce force = law.force(width, thickness, tool.rake);
    heaviest = {std::max(heaviest.cutting, force.cutting), std::max(heaviest.thrust, force.thrust)};
    thickest = std::max(thickest, thickness);
    before = depth;
  }
  const double torque = heaviest.cutting * cut.radius / 1000;
  const double rated_rpm = std::min(cut.rpm, spindle.max_rpm);
  const double helix = std::atan(cut.pitch / (shop::full_turn * cut.radius));
  const double lean = std::abs((cut.to_chuck ? helix : -helix) - tool.inclination);
  // Ground at AN under the nose, a flank has less.
  const double flank = std::atan(std::tan(tool.clearance) * std::sin(half_point));
  Readings readings{
      {&infeed, thickest, chip_limit(tool, conditions.material)},
      {&thread_depth, cut.depth, tool.max_depth},
      {&helix_clearance, shop::degrees(lean), usable_clearance(flank)},
      {&rules::cutting_speed, shop::speed_at(cut.rpm, cut.radius), speed_range(conditions).max},
      {&rules::spindle_rpm, cut.rpm, rpm_cap(conditions)},
      {&rules::feed_rate, cut.pitch * cut.rpm, machine.z.max_feed},
      {&rules::spindle_power, torque * shop::full_turn * cut.rpm / 60e3,
       spindle.power_at(rated_rpm)},
      {&rules::spindle_torque, torque, spindle.torque_at(rated_rpm)}};
  const double across = std::hypot(heaviest.cutting, heaviest.thrust);
  read_chuck(readings, {across, heaviest.thrust, torque, cut.radius, cut.rpm}, conditions);
  const double work = conditions.work ? conditions.work->compliance : 0;
  const double own = tool_beam(tool).compliance;
  const double yielding = work + (tool.insert.inside ? own : 0);
  const auto bent_by = [&](double chip) {
    return yielding * law.force(width, chip, tool.rake).thrust;
  };
  read_bending(readings, left_by_spring_pass(bent_by(thickness), bent_by), across * (work + own),
               conditions);
  return readings;
}

void require_thread(const ThreadCut& cut) {
  require_positive(cut.radius, "the thread's radius");
  require_positive(cut.pitch, "the pitch");
  require_positive(cut.depth, "the thread's depth");
}

}  // namespace

std::vector<double> pass_depths(const ThreadCut& cut) {
  constexpr double first_share = 0.3;  // Of the others' area: the nose alone takes it.
  std::vector<double> depths;
  depths.reserve(cut.passes);
  for (int i = 0; i < cut.passes; ++i) {
    depths.push_back(cut.depth * std::sqrt((i == 0 ? first_share : i) / (cut.passes - 1)));
  }
  return depths;
}

/// The nose's own segment up to half its radius, where the flanks leave it. Beyond, the sharp
/// triangle, whose apex lies a nose radius deeper, less what the nose rounds off.
double groove_area(double depth, double nose) {
  if (depth < nose / 2) {
    const double angle = std::acos(1 - depth / nose);
    return nose * nose * (angle - std::sin(2 * angle) / 2);
  }
  const double slope = std::tan(half_point);
  return slope * (depth + nose) * (depth + nose) - nose * nose * (1 / slope - shop::pi / 3);
}

double run_in(const ThreadCut& cut, const shop::Machine& machine) {
  const double speed = z_speed(cut);
  return speed * speed / (2 * machine.z.acceleration) + lags_to_settle * servo_lag * speed;
}

double run_out(const ThreadCut& cut) { return servo_lag * z_speed(cut); }

Checks check(const ThreadCut& cut, const Conditions& conditions) {
  require_thread(cut);
  require_positive(cut.passes - 1, "the number of passes less one");
  require_positive(cut.rpm, "the rpm");
  return to_checks(read_thread(cut, conditions));
}

Regime<ThreadCut> fastest(const ThreadCut& task, const Conditions& conditions) {
  require_thread(task);
  const shop::Range range = speed_range(conditions);
  const double aimed = shop::rpm_for(thread_speed_share * (range.min + range.max) / 2, task.radius);
  // Makers' tables give about 4 passes for a pitch of 0.5 mm, 7 for 1.5 and 12 for 3.
  const int usual = static_cast<int>(std::ceil(2 + 3.3 * task.pitch));
  const int first = task.passes > 0 ? task.passes : usual;
  ThreadCut cut = task;
  const auto read = [&](double rpm) {
    cut.rpm = rpm;
    return read_thread(cut, conditions);
  };
  for (cut.passes = first;; ++cut.passes) {
    cut.rpm = task.rpm > 0 ? task.rpm : std::max(1.0, std::floor(highest_rate(1, aimed, read)));
    const Checks checks = check(cut, conditions);
    const double thinnest = cut.depth / (2 * cut.passes);
    if (all_ok(checks) || task.passes > 0 || cut.passes >= most_thread_passes ||
        thinnest < conditions.tool.min_chip) {
      return {cut, cut.passes, checks};
    }
  }
}

WearStep wear_step(const ThreadCut& cut, double minutes) {
  return {minutes, shop::speed_at(cut.rpm, cut.radius), cut.depth / cut.passes, cut.depth};
}

}  // namespace turnmill::cutting
