// Which tools cut one recess.
#pragma once

#include "planner/operations/grooving/recess.hpp"
#include "planner/operations/magazine.hpp"

namespace turnmill::planner {

struct Selection {
  std::vector<const Blade*> tools;
  std::vector<Rejection> rejected;
  /// Why a tool that would finish more is not taken; empty if there is none.
  std::string failure;
};

/// The few of `tools` that finish most of the recess and cost least. They are to cut in the order
/// of `tools`, which has any cutters first. Those that are chosen get stations in `magazine`.
Selection select_tools(const Recess& recess, const SetupContext& context,
                       const std::vector<Blade>& tools, Magazine& magazine);

}  // namespace turnmill::planner
