// The equipment's tools: T, M6, the length offsets, and what a tool needs before it feeds.
#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "simulator/gcode/equipment/equipment.hpp"
#include "simulator/gcode/text/scanner.hpp"

namespace turnmill::simulator::gcode {

const shop::Station* Equipment::station(int number) const {
  for (const shop::Station& candidate : setup_.stations) {
    if (candidate.number == number) return &candidate;
  }
  return nullptr;
}

bool Equipment::change_tool(Block& block) {
  constexpr int tool_change = 6;
  constexpr int set_current_tool = 61;
  if (!block.has('T') && block.m_codes().empty()) return false;
  const int before = state.station;
  const bool by_m6 = linuxcnc_ || rules_.dialect == shop::Dialect::mazak_integrex;
  const bool has_m6 = block.take_m(tool_change);
  if (const auto word = block.take('T')) {
    if (*word < 0) throw Alarm("the tool number is negative. Correct the T word.");
    // What follows the point is a Mazak tool's suffix.
    if (by_m6) next_station_ = whole(std::floor(*word));
    if (by_m6) check_suffix(*word);
    if (!by_m6) call_turret(std::floor(*word), block.tool_digits());
  }
  if (linuxcnc_ && block.take_m(set_current_tool)) {
    state.station = block.take_whole('Q').value_or(0);
    offset_.change_tool(state.station);
  }
  if (by_m6 && has_m6) {
    if (!next_station_) throw Alarm("M6 has no tool to fetch. Give a T word first.");
    state.station = *next_station_;
    offset_.change_tool(state.station);
    apply(Effect::milling_stop);
    if (linuxcnc_) apply(Effect::main_stop);
  }
  state.offset_active = offset_.active();
  if (state.station != before) coolant_reported_ = false;
  return state.station != before;
}

/// T0101 is a station and an offset; so are T101, and T010001 with a longer offset number.
void Equipment::call_turret(double word, int digits) {
  const int number = whole(word);
  if (number < 100 && digits <= 2) {
    if (number != 0) state.station = number;
    return offset_.call_by_t(number, state.station);
  }
  const int divisor = digits == 5 && number < 10'000 ? 1000 : number < 10'000 ? 100 : 10'000;
  if (number >= divisor) state.station = number / divisor;
  offset_.call_by_t(number % divisor, state.station);
}

/// Where the machine file names the suffixes, they say which way round a turning tool is held.
void Equipment::check_suffix(double word) {
  const shop::Station* called = station(whole(std::floor(word)));
  if (called == nullptr || called->tool.spins()) return;
  const bool forward = called->tool.rotation == shop::Rotation::forward;
  const std::string& right = forward ? rules_.forward_tool_suffix : rules_.reverse_tool_suffix;
  const std::string& wrong = forward ? rules_.reverse_tool_suffix : rules_.forward_tool_suffix;
  const auto is_written = [word](const std::string& suffix) {
    constexpr double rounding = 1e-6;
    const double value =
        suffix.empty() ? 0 : std::stoi(suffix.substr(1)) / std::pow(10, std::ssize(suffix) - 1);
    return std::abs(word - std::floor(word) - value) < rounding;
  };
  if (is_written(right) || !is_written(wrong)) return;
  report_.error(kinds::spindle_direction,
                fmt::format("this T word holds {} the other way round, with its back to the cut. "
                            "Write T{:02}{}.",
                            called->tool.id, called->number, right));
}

void Equipment::set_length_offset(const Meaning& code, Block& block) {
  constexpr int plain_g43 = 430;
  const bool integrex = rules_.dialect == shop::Dialect::mazak_integrex;
  if (code.code == G::no_length_offset) {
    // On a turret the T word alone calls and cancels the offset.
    if (linuxcnc_ || integrex) offset_.cancel(state.station);
  } else if (code.tenfold != plain_g43) {
    block.accept("XYZABCUVWH");
    offset_.call_by_g43(state.station, state.station);
    report_.assume(
        fmt::format("{} gives a tool's lengths in the program. The dry run takes them as this "
                    "tool's true ones.",
                    g_name(code.tenfold)));
  } else {
    if (integrex) block.accept("P");
    offset_.call_by_g43(block.take_whole('H').value_or(state.station), state.station);
  }
  state.offset_active = offset_.active();
}

void Equipment::check_feed() {
  offset_.check(state.station);
  if (std::exchange(paused_running_, false)) {
    report_.warn(kinds::interlock,
                 "the tool feeds after M0, which stops the spindle on most machines. Start the "
                 "spindle again first.");
  }
  if (state.through_coolant || rules_.through_coolant_on.empty() || rules_.coolant_on.empty())
    return;
  if (std::exchange(coolant_reported_, true)) return;
  const shop::Station* in_use = station(state.station);
  if (in_use == nullptr || !in_use->tool.cutter.through_coolant) return;
  report_.warn(
      kinds::coolant,
      fmt::format("{} needs coolant through it to bring its chips out of a deep hole. Add {}.",
                  in_use->tool.id, rules_.through_coolant_on));
}

}  // namespace turnmill::simulator::gcode
