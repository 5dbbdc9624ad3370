#include "simulator/gcode/equipment/tool_offset.hpp"

#include <fmt/core.h>

#include <utility>

namespace turnmill::simulator::gcode {

void ToolOffset::call(int number, int station) {
  number_ = number;
  owner_ = station;
  stated_ = true;
  active_ = number != 0 || station == 0;
  reported_ = false;
}

void ToolOffset::call_by_t(int number, int station) {
  call(number, station);
  if (number == 0 || station == 0 || number == station) return;
  report_.warn(kinds::no_offset,
               fmt::format("the T word takes offset {} for tool {}. The dry run assumes that it "
                           "holds this tool's lengths; check that.",
                           number, station));
}

void ToolOffset::call_by_g43(int number, int station) {
  call(number, station);
  if (number == 0 || number == station) return;
  report_.warn(kinds::no_offset,
               fmt::format("G43 takes offset H{} for tool {}. The dry run assumes that it holds "
                           "this tool's length; check that, or write H{}.",
                           number, station, station));
}

void ToolOffset::change_tool(int station) {
  active_ = station == 0 || (number_ != 0 && (station == number_ || station == owner_));
  reported_ = false;
}

void ToolOffset::check(int station) {
  if (active_ || std::exchange(reported_, true)) return;
  if (!stated_) {
    // Mazatrol tool data, or an M6 that the builder has rewritten, can apply the length unasked.
    report_.warn(kinds::no_offset,
                 fmt::format("tool {} feeds, but the program never calls a length offset. The dry "
                             "run assumes that M6 does; check that, or add G43.",
                             station));
    return;
  }
  const std::string fault =
      number_ == 0 ? "its offset cancelled" : fmt::format("offset {} of an earlier tool", number_);
  report_.error(kinds::no_offset,
                fmt::format("tool {} feeds with {}, so its tip is not where the program says. Call "
                            "its offset first, with G43 or in the T word.",
                            station, fault));
}

}  // namespace turnmill::simulator::gcode
