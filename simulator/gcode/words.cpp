// How the controller reads dimensions: units, decimal points, diameters and increments.
#include <fmt/core.h>

#include "simulator/gcode/controller.hpp"

namespace turnmill::simulator::gcode {
namespace {

constexpr double least_mm = 0.001;
constexpr double least_inch = 0.0001;
constexpr double least_degree = 0.001;

/// The shorter way round; half a turn goes forward.
double shorter_way(double angle) {
  constexpr double rounding = 1e-9;
  const double way = std::remainder(angle, shop::full_turn);
  return way < rounding - shop::pi ? way + shop::full_turn : way;
}

}  // namespace

std::optional<double> Controller::number(Block& block, char address, double increment) {
  const auto word = block.take(address);
  if (!word || *word == 0 || !block.lacks_point(address) || linuxcnc()) return word;
  const double value = rules.integers_are_mm ? *word : *word * increment;
  report.missing_point(address_name(address), *word, value);
  return value;
}

std::optional<double> Controller::length(Block& block, char address) {
  const auto value = number(block, address, modes.feed.unit == 1 ? least_mm : least_inch);
  return value ? std::optional(*value * modes.feed.unit) : std::nullopt;
}

std::optional<double> Controller::angle(Block& block, char address) {
  const auto value = number(block, address, least_degree);
  return value ? std::optional(shop::radians(*value)) : std::nullopt;
}

std::optional<double> Controller::radial(Block& block, char address) {
  const bool always_radius = integrex() && drive.frame.interpolation == Interpolation::polar;
  const auto value = length(block, address);
  return value && modes.diameter && !always_radius ? std::optional(*value / 2) : value;
}

std::optional<double> Controller::counted_length(Block& block, char address) const {
  const auto word = block.take(address);
  if (!word) return word;
  if (block.has_point(address) || linuxcnc()) return *word * modes.feed.unit;
  return *word * (modes.feed.unit == 1 ? rules.cycle_increment : least_inch * modes.feed.unit);
}

Target Controller::target(Block& block, bool relative) {
  Target target{here, {}};
  const Interpolation interpolation = drive.frame.interpolation;
  const bool has_increments = linuxcnc() ? tracing : !integrex();
  // Returns whether the word was absolute.
  const auto take_axis = [&](double Axes::*axis, char absolute, char increment, auto read) {
    const bool by_increment = has_increments && increment != 0 && block.offers(increment);
    if (!by_increment && !block.offers(absolute)) return false;
    if (by_increment && block.offers(absolute)) {
      throw Alarm(fmt::format("{} and {} both move one axis. Keep one; the block was not run.",
                              absolute, increment));
    }
    const double value = read(by_increment ? increment : absolute);
    target.to.*axis = value + (by_increment || relative ? here.*axis : 0);
    target.named.*axis = 1;
    return !by_increment && !relative;
  };
  const auto as_length = [&](char address) { return *length(block, address); };
  const auto as_angle = [&](char address) { return *angle(block, address); };
  take_axis(&Axes::x, 'X', 'U', [&](char address) { return *radial(block, address); });
  take_axis(&Axes::z, 'Z', 'W', as_length);
  if (block.all_taken()) return target;
  if (interpolation == Interpolation::polar) {
    take_axis(&Axes::y, 'C', 'H', as_length);
  } else if (interpolation == Interpolation::cylindrical) {
    take_axis(&Axes::y, 'C', 'H',
              [&](char address) { return as_angle(address) * drive.frame.cylinder_radius; });
  } else {
    take_axis(&Axes::y, 'Y', 'V', as_length);
    if (take_axis(&Axes::c, 'C', 'H', as_angle) && rules.c_rollover) {
      target.to.c = here.c + shorter_way(target.to.c - here.c);
    }
  }
  if (setup.machine.b_travel) take_axis(&Axes::b, 'B', 0, as_angle);
  return target;
}

std::optional<double> Controller::system_variable(const Variable& variable) const {
  const double unit = modes.feed.unit;
  const MachineState& state = equipment.state;
  const auto is = [&](int fanuc_number, int linuxcnc_number, std::string_view name) {
    if (!variable.name.empty()) return variable.name == name;
    return variable.number == (linuxcnc() ? linuxcnc_number : fanuc_number);
  };
  // LinuxCNC shows X as a radius in either mode.
  const double x = here.x / unit * (modes.diameter && !linuxcnc() ? 2 : 1);
  if (is(5001, 5420, "_X") || is(5041, 0, "")) return x;
  if (fanuc() && (is(5002, 0, "") || is(5042, 0, ""))) return here.z / unit;
  if (is(0, 5421, "_Y")) return here.y / unit;
  if (is(0, 5422, "_Z")) return here.z / unit;
  if (is(0, 5424, "_B")) return shop::degrees(here.b);
  if (is(0, 5425, "_C")) return shop::degrees(here.c);
  if (is(0, 5400, "_CURRENT_TOOL")) return state.station;
  if (is_mazak(rules) && is(3020, 0, "")) return state.station;
  if (is(4120, 0, ""))
    return integrex() ? state.station : 100 * state.station + equipment.offset_number();
  if (is(4109, 0, "_FEED")) return modes.feed.value;
  if (is(4119, 0, "_RPM")) return equipment.speed_word();
  // Macros save these groups and give them again at their end.
  const auto given = [&](Group group, int otherwise) {
    return given_[group].code == G::none ? otherwise : given_[group].tenfold / 10.0;
  };
  const bool system_b = integrex() || rules.dialect == shop::Dialect::fanuc_b;
  if (is(4001, 0, "")) return given(Group::motion, 0);
  if (fanuc() && is(4002, 0, "")) return given(Group::speed, 97);
  if (is(4003, 0, "")) return given(Group::distance, 90);
  if (is(4005, 0, "")) return given(Group::feed, system_b ? 95 : 99);
  if (is(4007, 0, "")) return given(Group::compensation, 40);
  if (fanuc() && is(4016, 0, "")) return given(Group::plane, 18);
  if (is(4006, 0, "")) return unit == 1 ? 21 : 20;
  if (is(4014, 0, "")) return 53 + modes.work;
  if (is(0, 5220, "")) return modes.work;
  if (is(0, 0, "_METRIC")) return unit == 1;
  if (is(0, 0, "_IMPERIAL")) return unit != 1;
  if (is(0, 0, "_ABSOLUTE")) return !modes.incremental;
  if (is(0, 0, "_INCREMENTAL")) return modes.incremental;
  if (is(0, 0, "_LATHE_DIAMETER_MODE")) return modes.diameter;
  if (is(0, 0, "_LATHE_RADIUS_MODE")) return !modes.diameter;
  if (is(0, 0, "_SPINDLE_ON")) return state.main.direction != 0;
  return std::nullopt;
}

}  // namespace turnmill::simulator::gcode
