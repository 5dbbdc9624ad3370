// G-code text to motion.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "shop/machine.hpp"
#include "simulator/motion.hpp"

namespace turnmill::simulator {

/// The text is no program for this machine: it is empty, binary or of another dialect.
struct DialectError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// What the control knows beside the program.
struct ControlSetup {
  const shop::Machine& machine;
  const std::vector<shop::Station>& stations;  ///< For nose and cutter compensation.
  Position home;                               ///< Machine::home(), counted from the work zero.
  bool block_skip = false;                     ///< Whether blocks that start with / are skipped.
  std::vector<std::string_view> subprograms;   ///< Texts of other files that it may call.
  shop::Units units = shop::Units::metric;     ///< In force until the program gives G20 or G21.
};

/// Runs `text`, and returns the number of blocks executed. Throws DialectError.
std::size_t interpret(std::string_view text, const ControlSetup& setup, MotionSink& sink);

}  // namespace turnmill::simulator
