#include "planner/operations/turning_weakness.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cutting/checks/rules.hpp"
#include "planner/operations/economy.hpp"

namespace turnmill::planner {
namespace {

bool is_limited_by(const Operation& operation, const cutting::Rule& rule) {
  constexpr double near = 0.1;
  return std::ranges::any_of(operation.checks, [&](const cutting::Check& check) {
    return check.name == rule.name && check.margin() < near;
  });
}

}  // namespace

std::string turning_weakness(const Task& task, const SetupContext& context,
                             const Candidate* turned) {
  const shop::Job& job = context.job;
  if (turned == nullptr || turned->operations.empty()) return "no turning tool can make this cut";
  if (is_interrupted(task, context))
    return "the blank interrupts the cut, so a turning insert must run slower and lighter";
  const Operation& longest = *std::ranges::max_element(turned->operations, {}, &Operation::time);
  constexpr double too_slow = 0.9;
  if (longest.settings.cutting_speed < too_slow * job.material.turning_speed.min) {
    return fmt::format("this {} work may spin at only {:.0f} rpm, which is too slow for turning",
                       job.blank.eccentricity() > 0 ? "unbalanced" : "heavy",
                       longest.settings.part_rpm.max);
  }
  constexpr double wears_fast = 1.25;  // At the cheapest speed, edges add about this much.
  if (cost_of(longest, job) > wears_fast * longest.time &&
      longest.settings.cutting_speed < job.material.turning_speed.min / too_slow) {
    return fmt::format("one turning edge wears fast in {}, where a cutter's teeth share the wear",
                       job.material.id);
  }
  if (is_limited_by(longest, cutting::rules::spindle_torque) ||
      is_limited_by(longest, cutting::rules::spindle_power)) {
    return "the main spindle limits turning on this diameter, and the cutter has its own spindle";
  }
  if (is_limited_by(longest, cutting::rules::grip))
    return "the grip holds only light turning cuts, and a cutter takes more with the same force";
  if (is_limited_by(longest, cutting::rules::bending) ||
      is_limited_by(longest, cutting::rules::deflection)) {
    return "bending allows only light turning cuts";
  }
  constexpr int few_passes = 2;
  if (longest.settings.passes <= few_passes) return "";
  return fmt::format("turning would need {} passes", longest.settings.passes);
}

}  // namespace turnmill::planner
