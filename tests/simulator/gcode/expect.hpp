// Checks on recorded motions.
#pragma once

#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <cmath>

#include "tests/simulator/gcode/recording.hpp"

namespace turnmill::simulator::testing {

/// Blocks parted by | become lines.
inline std::string lines_of(std::string text) {
  std::replace(text.begin(), text.end(), '|', '\n');
  return text + "\n";
}

/// Runs a whole program on a shipped machine whose rapids are straight.
inline Recording run_on(const std::string& id, const std::string& blocks) {
  shop::Machine machine = shipped(id);
  machine.control.dog_leg_rapids = false;
  return record(lines_of(blocks + "|M30"), machine);
}

/// After a first line that starts the spindle and calls tool 1, a turning tool with a 0.8 mm nose.
inline Recording turn_on_fanuc(const std::string& blocks) {
  return run_on("fanuc", "T0101 G97 S1000 M3 P11 F0.2|" + blocks);
}

/// The ends of the moves as "R25,2 F25,-10": Rapid, Feed, Arc, Thread or taP, then radius and Z.
inline std::string ends(const std::vector<Motion>& motions) {
  const auto tidy = [](double value) { return std::round(value * 1000) / 1000 + 0.0; };
  std::string text;
  for (const Motion& m : motions) {
    if (m.kind == MotionKind::tool_change || m.kind == MotionKind::stop) continue;
    if (!text.empty()) text += ' ';
    const char letter = m.sweep != 0 ? 'A' : "RFTPD"[static_cast<int>(m.kind)];
    text += letter == 'D' ? fmt::format("D{}", tidy(60 * m.minutes))
                          : fmt::format("{}{},{}", letter, tidy(m.to.tip.x), tidy(m.to.tip.z));
  }
  return text;
}

inline double total_minutes(const std::vector<Motion>& motions) {
  double sum = 0;
  for (const Motion& motion : motions) sum += motion.minutes;
  return sum;
}

}  // namespace turnmill::simulator::testing
