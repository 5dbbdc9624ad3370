// The names of the plan's data, which all of the planner uses.
#pragma once

#include "process/steps.hpp"

namespace turnmill::planner {

using process::EdgeChange;
using process::gcode_kind;
using process::Harm;
using process::heading;
using process::is_interlude;
using process::Move;
using process::MoveKind;
using process::Operation;
using process::Plan;
using process::PlannedSetup;
using process::Position;
using process::Process;
using process::Program;
using process::Rejection;
using process::Settings;
using process::spring_pass_kind;
using process::Stage;
using process::Step;
using process::stop_kind;
using process::Toolpath;
using process::ToolUse;
using process::TurningSpeed;
using process::Unmachined;
using process::Warning;

}  // namespace turnmill::planner
