#pragma once

#include <stdexcept>
#include <string>

#include "process/toolpath.hpp"
#include "shop/machine.hpp"

namespace turnmill::postprocessors {

/// The machine's control cannot be told what the toolpath needs.
struct PostError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Posted {
  std::string text;
  std::vector<int> starts;  ///< The line at which each toolpath begins, from 1.
};

/// The G-code of `program` for `machine`. Throws PostError.
Posted post(const process::Program& program, const shop::Machine& machine, shop::Units units);

}  // namespace turnmill::postprocessors
