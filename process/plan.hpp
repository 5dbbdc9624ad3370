// A plan as plain data: its set-ups, its operations with their toolpaths, and its reasons.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cutting/checks/check.hpp"
#include "cutting/life/wear.hpp"
#include "geometry/part.hpp"
#include "process/toolpath.hpp"
#include "process/warning.hpp"
#include "shop/job.hpp"

namespace turnmill::process {

using shop::Stage;

/// The regime of an operation. What does not apply to its strategy is 0.
struct Settings {
  int passes = 0;
  double depth = 0;  ///< Of one pass.
  double cutting_speed = 0;
  double feed = 0;  ///< Of turning, per part turn.
  double tool_rpm = 0;
  shop::Range part_rpm;
  double pitch = 0;
  double offset = 0;
};

/// A way to do an operation that was weighed and not taken.
struct Rejection {
  shop::Strategy strategy = shop::Strategy::turning;
  std::string tool;  ///< Empty if the reason holds for every tool.
  int feature = 0;
  std::string reason;
  /// If it lost only since another strategy was asked for: the end of `reason`, with both times.
  std::optional<std::string> comparison;
};

/// What an operation does, where that is neither turning nor turn-milling a profile.
enum class Process { profile, drill, groove, part_off, thread, tap, mill, burnish };

/// A stop at which the operator puts a new edge in.
struct EdgeChange {
  std::size_t move = 0;    ///< Of the toolpath: the first that the new edge makes.
  std::vector<Move> out;   ///< From before that move to where the tool can go home.
  Position start;          ///< Where the tool comes back from home.
  std::vector<Move> back;  ///< From `start` to where that move begins.
};

struct Operation {
  Stage stage = Stage::rough;
  shop::Strategy strategy = shop::Strategy::turning;
  geometry::FeatureKind surface = geometry::FeatureKind::other;
  std::vector<int> features;
  Toolpath toolpath;
  Settings settings;
  double time = 0;  ///< Of its own moves, without acceleration or tool change.
  double removed_volume = 0;
  cutting::Checks checks;
  std::vector<std::string> advice;  ///< On what passes its checks but deserves a look.
  std::vector<cutting::WearStep> wear;
  std::optional<shop::FixedCuttingData> nearest;  ///< If pins fail a check: the nearest that pass.
  std::vector<Rejection> rejected;                ///< The best of each strategy comes first.
  Process process = Process::profile;
  int setup = 1;
  /// Of roughing: its volume over the highest rate that spindle and tool allow, and the entry and
  /// closing turns. In minutes.
  std::optional<double> bound;
  std::optional<cutting::TurnMillCut> turn_mill;  ///< Of turn-milling: the cut that was checked.
  std::vector<EdgeChange> places_to_stop;         ///< In order: where an edge could be changed.
  std::vector<EdgeChange> edge_changes;  ///< In order; one at move 0 precedes the operation.
  /// The entry of the job's list that makes it. One entry may make several in a row.
  shop::ListedOperation entry;
  std::string name;  ///< What a setter calls the work of that entry: "Thread M20x1.5".
  /// What must not be overlooked. Unlike `advice`, these join the warnings of the plan.
  std::vector<Warning> warnings;
  /// Of turn-milling that the planner chose by itself: what holds turning back in this cut.
  std::string chosen_because;
  /// The deepest cut that chatters at no rpm, from an estimate of the first modes. Compare it with
  /// `chatter_depth`, which is the figure of this cut that it limits. Both 0 if none is estimated.
  double stable_depth = 0;
  double chatter_depth = 0;
  bool work_yields = false;  ///< Whether the work sets `stable_depth`, and not the tool.
};

/// A feature that the plan does not finish.
struct Unmachined {
  int feature = 0;
  std::string reason;
  double volume = 0;  ///< Of the metal that stands on a turnable feature, roughly.
};

/// What one part costs a tool.
struct ToolUse {
  int station = 0;
  std::string tool;
  cutting::Wear wear;
};

/// How the work gets into a set-up.
enum class Arrival {
  load,  ///< As raw stock.
  pull,  ///< Pulled out of the jaws, to the tailstock.
  flip,  ///< Turned over.
};

/// One clamping of the work, with what the set-up sheet states of it.
struct PlannedSetup {
  Arrival arrival = Arrival::load;
  shop::Clamping clamping;
  double grip_diameter = 0;
  double grip = 0;     ///< The length of work behind the jaws' front.
  double contact = 0;  ///< The length on which the jaws bear.
  double stick_out = 0;
  double mass = 0;  ///< kg, as it is loaded.
  double max_rpm = 0;
  std::string rpm_limited_by;  ///< Such as "unbalance".
  double clamp_force = 0;      ///< N that the set-up needs, all jaws together, at rest.
  /// N beyond which the jaws mark the work or distort its wall, if the chuck can give so much.
  std::optional<double> max_clamp_force;
  double distortion = 0;  ///< Of the wall at `clamp_force`, mm on the radius.
  shop::Jaws jaws = shop::Jaws::standard;
  bool tailstock = false;
  bool liner = false;
};

struct Plan {
  /// With stock, grip, front end, stations and finished features filled in.
  shop::Job job;
  /// As it lies in the first set-up.
  geometry::Part part;
  std::vector<PlannedSetup> setups;  ///< In order; each has one program.
  /// In order. One that the user pinned may fail its checks; it then has no moves.
  std::vector<Operation> operations;
  std::vector<ToolUse> tools;
  std::vector<Unmachined> unmachined;
  std::vector<Warning> warnings;
  /// Where the strategy that was asked for is not valid, and another one is taken.
  std::vector<std::string> fallbacks;
  /// Why no program may be made of it, if there is a reason.
  std::vector<std::string> failures;

  int setup_count() const { return static_cast<int>(setups.size()); }
};

/// The first program's notes begin with so many on the stock, its grip and Z0.
constexpr int stock_notes = 3;

/// One for each set-up of a plan without failures.
std::vector<Program> programs_of(const Plan& plan);

/// What a part costs in money, if it takes `minutes` with its stops for new edges.
double price_of_part(const Plan& plan, double minutes);

/// The strategy of an operation on a profile; of any other, its process: "drilling".
std::string_view method(const Operation& operation);

}  // namespace turnmill::process
