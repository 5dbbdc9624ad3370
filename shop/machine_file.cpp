#include "shop/detail/setup.hpp"
#include "shop/detail/sources.hpp"
#include "shop/detail/words.hpp"
#include "shop/files.hpp"

namespace turnmill::shop {
namespace {

using detail::any_rpm;
using detail::any_size;
using detail::Section;
using detail::Value;

double minutes_from(const Value& seconds) { return seconds.number({0, 600, "seconds"}) / 60; }

int read_sense(const Value& value) {
  const int sense = value.integer(-1, 1);
  if (sense == 0) value.fail("is 0. Use 1 or -1.");
  return sense;
}

LinearAxis read_linear_axis(Section& section) {
  constexpr detail::Bounds rate{1, 500'000, "mm/min"};
  const LinearAxis axis{section["travel"].range({-50'000, 50'000, "mm"}),
                        section["rapid"].number(rate), section["max_feed"].number(rate),
                        section["acceleration"].number({10, 100'000, "mm/s²"})};
  section.finish();
  return axis;
}

void read_axes(Section& file, Machine& machine) {
  Section x(file["x"]);
  machine.x = read_linear_axis(x);
  Section z(file["z"]);
  machine.z = read_linear_axis(z);
  // An absent Y keeps rates, so that a move of no length takes no time.
  machine.y = machine.x;
  machine.y.travel = {};
  if (const auto value = file.find("y"); value && value->node().text != "none") {
    Section y(*value);
    machine.y_sense = read_sense(y["sense"]);
    machine.y = read_linear_axis(y);
    if (machine.y.travel.min > 0 || machine.y.travel.max < 0) {
      y["travel"].fail("does not include 0. Count it from the centre line.");
    }
  }
  if (const auto value = file.find("b")) {
    Section b(*value);
    const Range travel = b["travel"].range({-360, 360, "degrees"});
    machine.b_travel = Range{radians(travel.min), radians(travel.max)};
    machine.b_rpm = b["rapid_rpm"].number(any_rpm);
    machine.pivot_distance = b.number_if("pivot_distance", detail::size_or_zero);
    b.finish();
  }
  Section c(file["c"]);
  machine.c = {c["max_feed_rpm"].number(any_rpm), c["rapid_rpm"].number(any_rpm),
               c["torque"].number({0.1, 1e6, "N·m"}),
               radians(c["acceleration"].number({1, 1e6, "degrees/s²"})), read_sense(c["sense"])};
  c.finish();
}

/// An axis that the section leaves out keeps its place in `usual`.
SlidePosition read_slide_position(Section& section, SlidePosition usual, Range x, Range z) {
  const SlidePosition position{section.number_if("x", {x.min, x.max, "mm"}).value_or(usual.x),
                               section.number_if("z", {z.min, z.max, "mm"}).value_or(usual.z)};
  section.finish();
  return position;
}

/// Needs the travels and the dialect, which give the defaults.
void read_zero_and_home(Section& file, Machine& machine) {
  constexpr Range anywhere{-50'000, 50'000};
  if (const auto value = file.find("machine_zero")) {
    Section zero(*value);
    machine.given_zero = read_slide_position(zero, machine.zero(), anywhere, anywhere);
    if (machine.control.dialect == Dialect::linuxcnc && machine.zero().x != 0) {
      zero["x"].fail("is not 0, but G96 on LinuxCNC needs machine X0 on the spindle's axis.");
    }
  }
  if (const auto value = file.find("tool_change_position")) {
    Section home(*value);
    machine.given_home =
        read_slide_position(home, machine.home(), machine.x.travel, machine.z.travel);
    if (machine.home().x <= 0) {
      value->fail("has X at or below the spindle's axis. Give a radius that is clear of the work.");
    }
  }
}

Spindle read_spindle(Section section) {
  Spindle spindle{.max_rpm = section["max_rpm"].number(any_rpm),
                  .max_power = section["power"].number({0.01, 1000, "kW"}),
                  .efficiency = section["efficiency"].number({0.1, 1}),
                  .run_up_time = minutes_from(section["run_up_time"])};
  for (const Value& point : section["torque"].list()) {
    const std::vector<Value> pair = point.list_of(2);
    const double rpm = pair[0].number({0, any_rpm.max, "rpm"});
    if (!spindle.torque_curve.empty() && rpm <= spindle.torque_curve.back().rpm) {
      point.fail("is out of order. List [rpm, N·m] by rising rpm.");
    }
    spindle.torque_curve.push_back({rpm, pair[1].number({0.01, 1e6, "N·m"})});
  }
  if (spindle.torque_curve.empty()) section["torque"].fail("is empty. List [rpm, N·m] pairs.");
  section.finish();
  return spindle;
}

/// Words that go into a program as they stand, so nothing in them may open a comment or a block.
std::string read_words(const Value& value) {
  std::string words = value.text();
  if (words.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 .-$") != std::string::npos) {
    value.fail("is '" + words + "'. Write one block's words in capitals, such as 'M3 P11'.");
  }
  return words;
}

SpindleCodes read_spindle_codes(Section section) {
  const auto words = [&](std::string_view key) {
    if (section[key].text().empty()) section[key].fail("is empty. Give its M code.");
    return read_words(section[key]);
  };
  SpindleCodes codes{words("forward"), words("reverse"), words("stop")};
  // What follows the M code, such as P12 or $1, names the spindle.
  if (const std::size_t at = codes.forward.find_first_of("P$"); at != std::string::npos) {
    codes.address = codes.forward.substr(at, codes.forward.find(' ', at) - at);
  }
  section.finish();
  return codes;
}

/// Mazak's codes only back the tailstock off, and each has a second that sends it home.
std::string usual_tailstock_home(const Control& control) {
  if (control.dialect == Dialect::mazak_integrex && control.tailstock_retract == "M843")
    return "M232";
  if (control.dialect == Dialect::mazak_quickturn && control.tailstock_retract == "M743")
    return "M32";
  return "";
}

std::string read_tool_suffix(const Value& value, Dialect dialect) {
  std::string suffix = value.text();
  if (suffix.empty()) return suffix;
  if (dialect != Dialect::mazak_integrex) value.fail("is only for the dialect mazak-integrex.");
  if (suffix.size() < 2 || suffix.size() > 3 || suffix.front() != '.' ||
      suffix.find_first_not_of("0123456789", 1) != std::string::npos) {
    value.fail("is '" + suffix + "'. Write a point and one or two digits, such as \".01\".");
  }
  return suffix;
}

Control read_control(Section section) {
  constexpr std::array<std::string_view, 3> mixed_feed_words{"vector", "rotary", "linear"};
  constexpr std::array<std::string_view, 2> frame_words{"g68", "none"};
  Control control{.dialect = section["dialect"].choice<Dialect>(detail::dialect_words),
                  .extension = section["extension"].text(),
                  .turning = read_spindle_codes(Section(section["turning"])),
                  .milling = read_spindle_codes(Section(section["milling"]))};
  if (!control.extension.starts_with('.') ||
      control.extension.find_first_of("/\\") != std::string::npos) {
    section["extension"].fail("is no file extension. Write one such as '.nc'.");
  }
  const auto code = [&](std::string_view key, std::string& words) {
    if (const auto value = section.find(key)) words = read_words(*value);
  };
  code("select_main", control.select_main);
  code("c_engage", control.c_engage);
  code("c_release", control.c_release);
  code("c_clamp", control.c_clamp);
  code("c_unclamp", control.c_unclamp);
  code("c_reference", control.c_reference);
  code("b_clamp", control.b_clamp);
  code("b_unclamp", control.b_unclamp);
  code("coolant_on", control.coolant_on);
  code("coolant_off", control.coolant_off);
  code("tailstock_advance", control.tailstock_advance);
  code("tailstock_retract", control.tailstock_retract);
  control.tailstock_home = usual_tailstock_home(control);
  code("tailstock_home", control.tailstock_home);
  code("through_coolant_on", control.through_coolant_on);
  code("through_coolant_off", control.through_coolant_off);
  if (const auto value = section.find("forward_tool_suffix"))
    control.forward_tool_suffix = read_tool_suffix(*value, control.dialect);
  if (const auto value = section.find("reverse_tool_suffix"))
    control.reverse_tool_suffix = read_tool_suffix(*value, control.dialect);
  if (const auto value = section.find("tap_runs_on")) control.tap_runs_on = value->flag();
  for (const Value& number : section.items("inert_m_codes")) {
    control.inert_m_codes.push_back(number.integer(0, 9999));
  }
  control.mixed_feed = section["mixed_feed"].choice<MixedFeed>(mixed_feed_words);
  control.inch_degree_weight = section.number_if("inch_degree_weight", {0.001, 100}).value_or(1);
  control.inverse_time = section.flag_or("inverse_time", false);
  control.max_rotary_feed = section["max_rotary_feed"].number({1, 1e7});
  control.max_block_angle = radians(section["max_block_angle"].number({1, 99'999, "degrees"}));
  control.c_rollover = section["c_rollover"].flag();
  control.dog_leg_rapids = section.flag_or("dog_leg_rapids", true);
  control.integers_are_mm = section.flag_or("integers_are_mm", true);
  control.cycle_increment = section.number_if("cycle_increment", {1e-5, 1, "mm"}).value_or(0.001);
  control.drill_r_absolute = section.flag_or("drill_r_absolute", true);
  if (const auto frame = section.find("tilted_frame")) {
    control.tilted_frame = frame->choice<TiltedFrame>(frame_words);
  }
  section.finish();
  return control;
}

void collect_unverified(const detail::Node& map, const std::string& prefix,
                        std::vector<std::string>& keys) {
  for (const detail::Node& child : map.children) {
    if (child.kind == detail::Node::Kind::map) {
      collect_unverified(child, prefix + child.key + ".", keys);
    } else if (child.unverified) {
      keys.push_back(prefix + child.key);
    }
  }
}

}  // namespace

std::vector<std::string> shipped_machines() { return detail::shipped_ids("machine"); }

std::vector<std::string> known_machines() { return detail::known_ids("machine"); }

Machine load_machine(const std::string& source, const std::vector<Tool>& tools) {
  const detail::Node root = detail::load_source("machine", source);
  Section file(root);
  Machine machine{.id = file["id"].text(), .description = file.text_or("description", "")};
  read_axes(file, machine);
  machine.main_spindle = read_spindle(Section(file["main_spindle"]));
  machine.milling_spindle = read_spindle(Section(file["milling_spindle"]));
  machine.chuck = detail::read_chuck(Section(file["chuck"]));
  if (const auto value = file.find("tailstock")) {
    Section tailstock(*value);
    machine.tailstock = {tailstock["quill_diameter"].number(any_size) / 2,
                         tailstock["quill_length"].number(any_size)};
    tailstock.finish();
  }
  machine.max_turning_radius = file["max_turning_diameter"].number(any_size) / 2;
  machine.max_cutter_radius = file["max_cutter_diameter"].number(any_size) / 2;
  machine.head_radius = file["head_diameter"].number(any_size) / 2;
  machine.head_length = file["head_length"].number(any_size);
  machine.tool_change_time = minutes_from(file["tool_change_time"]);
  machine.mode_change_time = minutes_from(file["mode_change_time"]);
  machine.station_count = file["station_count"].integer(1, 999);
  machine.stations = detail::read_stations(file.items("stations"), machine, tools);
  machine.control = read_control(Section(file["control"]));
  read_zero_and_home(file, machine);
  file.finish();
  collect_unverified(root, "", machine.unverified);
  return machine;
}

}  // namespace turnmill::shop
