// The dry run: what G-code text would do to the stock.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "geometry/part.hpp"
#include "shop/job.hpp"
#include "simulator/finding.hpp"
#include "simulator/trace.hpp"

namespace turnmill::simulator {

struct ProgramText {
  std::string name;
  std::string text;
  /// Whether the work is turned end for end before this program. Z0 is then the part's other end,
  /// or, with no part, the work's. After a part-off it is the piece cut off that is turned.
  bool turned_over = false;
  std::optional<double> grip;  ///< After turning over; if absent, as the job says.
};

struct Options {
  bool block_skip = false;  ///< Whether blocks that start with / are skipped.
  std::vector<ProgramText> subprograms;
  bool mesh = false;   ///< Whether to fill in Result::mesh.
  bool trace = false;  ///< And Result::trace.
};

/// What one station did.
struct ToolUse {
  int station = 0;
  std::string tool;
  double time = 0;       ///< At a feed.
  double life_used = 0;  ///< The share of an edge's life.
  double flank_wear = 0;
  std::vector<std::string> notes;  ///< Where the life law was used outside its range.
  int edge_changes = 0;            ///< The stops at which it was given a new edge.
};

/// The radius that a tool has left in a sharp inside corner of the part.
struct KeptCorner {
  std::array<int, 2> features{};
  double radius = 0;
};

/// A diameter with limits, as the programs leave it.
struct MeasuredSize {
  shop::RequiredSize required;
  std::optional<double> measured;  ///< Where it is farthest from the middle; absent if it is gone.
};

/// A closed surface in the frame of the first set-up. Seen from outside, corners run
/// counter-clockwise.
struct Mesh {
  std::vector<std::array<float, 3>> vertices;
  std::vector<std::array<std::uint32_t, 3>> triangles;
};

struct Result {
  std::size_t blocks = 0;
  double cycle_time = 0;
  double cutting_time = 0;  ///< At a feed, in metal or not.
  double removed_volume = 0;
  double final_volume = 0;  ///< Of the work; after a part-off, of the piece cut off.
  double max_gouge = 0;     ///< With a part.
  double max_excess = 0;    ///< With a part, over the job's machined features.
  bool has_part = false;
  /// With a part: the features that the programs leave unfinished, whether or not the job asks for
  /// them. A clean run that leaves some has not made the part.
  std::vector<int> unfinished;
  std::vector<KeptCorner> corners;  ///< Between machined features on the axis.
  std::vector<MeasuredSize> sizes;
  std::vector<std::string> programs;  ///< Their names.
  std::vector<ToolUse> tools;
  std::vector<Finding> findings;  ///< By program and line.
  Mesh mesh;
  Trace trace;

  /// Whether no finding is an error.
  bool clean() const;
};

/// Runs `programs` in order on the job's stock, which must be set. With no face allowance the stock
/// ends at Z0, and with no grip the chuck holds 20 mm. `part` lies as the job's front end says.
/// With a tailstock grip, the second program finds the work pulled out. With a second grip, the one
/// after that finds it turned over, unless another is marked so.
/// Throws DialectError.
Result simulate(const std::vector<ProgramText>& programs, const shop::Job& job,
                const std::optional<geometry::Part>& part, const Options& options = {});

/// The bytes of a binary STL file.
std::string stl(const Mesh& mesh);

}  // namespace turnmill::simulator
