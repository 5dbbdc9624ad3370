#pragma once

#include "process/toolpath.hpp"
#include "shop/machine.hpp"

namespace turnmill::postprocessors {

/// Whether two B angles are the same to within what a B word can tell apart.
bool same_angle(double a, double b);

/// Throws PostError unless the program is one that this machine's post can write.
void admit(const process::Program& program, const shop::Machine& machine);
/// The same for one toolpath. The message does not name it.
void admit(const process::Toolpath& toolpath, const shop::Machine& machine);

/// How many of X, Y and Z move by enough to reach the program.
int axes_moved(const process::Position& from, const process::Position& to);

}  // namespace turnmill::postprocessors
