// One tool fed down the axis: how deep it may go, and its moves.
#pragma once

#include "cutting/milling/drilling.hpp"
#include "planner/operations/task.hpp"

namespace turnmill::planner {

/// A tool, and how close it goes to the part.
struct Plunge {
  const shop::Tool* tool = nullptr;
  bool walls = false;   ///< Whether it forms a wall, and does not leave the allowance on it.
  bool bottom = false;  ///< The same for whatever stops it.
  shop::FixedCuttingData fixed_data;

  bool operator==(const Plunge& other) const {
    return tool == other.tool && walls == other.walls && bottom == other.bottom;
  }
};

/// A plunge in the stock that it meets. Each Z is of the tip.
struct Stroke {
  const shop::Tool* tool = nullptr;
  double touch = 0;
  double end = 0;
  cutting::Regime<cutting::DrillCut> regime;
  std::vector<double> pecks;
  double minutes = 0;  ///< About.
};

/// Whether the tool makes a hole of `radius` within the job's tolerance, though it cuts oversize.
bool drills_to_size(const shop::Tool& tool, double radius, const shop::Job& job);

/// The Z at which the part, or the end of the set-up's work, stops the tip.
double stop_of(const Plunge& plunge, const SetupContext& context);
/// The deepest Z that the tool's length and the machine let the tip reach in the scene's work.
double reach_of(const shop::Tool& tool, const SetupContext& context);

/// Nothing if it would cut nothing. Its checks may fail.
std::optional<Stroke> stroke_of(const Plunge& plunge, const SetupContext& context);

/// `work` after the stroke.
Workpiece drilled(Workpiece work, const Stroke& stroke);

/// The operation, without its features, volume and time.
Operation operation_of(const Stroke& stroke, const SetupContext& context);

}  // namespace turnmill::planner
