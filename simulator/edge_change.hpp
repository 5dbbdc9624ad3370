// Tells from the comment of a stop whether the operator puts a new edge in.
#pragma once

#include <optional>

#include "shop/job.hpp"
#include "simulator/motion.hpp"

namespace turnmill::simulator {

/// The station that gets a new edge, if `motion` is a stop whose comment says so: with a word such
/// as CHANGE, INDEX or NEW, and EDGE, INSERT or TIP. A T word in it names the station; else it is
/// the one in use.
std::optional<int> station_renewed(const Motion& motion, const shop::Job& job);

}  // namespace turnmill::simulator
