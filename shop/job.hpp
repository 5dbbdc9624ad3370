#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "shop/fits.hpp"
#include "shop/machine.hpp"
#include "shop/material.hpp"
#include "shop/stock.hpp"
#include "shop/tool.hpp"

namespace turnmill::shop {

enum class Strategy { automatic, rotating, parallel, intersecting, crossed, turning };

/// As files and flags spell it; `automatic` is "auto".
std::string_view name(Strategy strategy);

/// The parts of a regime that the user has pinned. The planner chooses the rest.
struct FixedCuttingData {
  std::optional<double> cutting_speed;
  std::optional<double> depth;
  std::optional<double> feed;  ///< mm/rev of the part in turning, and else of the tool.
  std::optional<double> tool_rpm;
  std::optional<double> part_rpm;
  std::optional<double> pitch;
  std::optional<double> offset;

  bool any() const {
    return cutting_speed || depth || feed || tool_rpm || part_rpm || pitch || offset;
  }
};

/// What the user asks of one stage of one feature.
struct StageOverride {
  std::optional<Strategy> strategy;
  std::optional<std::string> tool;
  FixedCuttingData fixed_data;
};

/// Of ISO 965, such as 5g6g.
struct ThreadClass {
  char position = 'g';  ///< A small letter for a screw, a capital for a nut.
  int flank_grade = 6;
  int crest_grade = 6;

  bool of_nut() const { return position < 'a'; }
};

/// A 60° thread, ISO metric or unified.
struct Thread {
  std::string designation;  ///< As written: "M20x1.5", "M8", "1/2-13 UNC".
  double major_diameter = 0;
  double pitch = 0;
  std::optional<double> length;  ///< Of full thread, from its open end; else all that can be cut.
  bool left_hand = false;
  std::optional<std::string> tool;
  std::optional<double> cutting_speed;
  std::optional<int> passes;
  std::optional<ThreadClass> tolerance_class;  ///< If the designation states one.

  /// The basic one, of a nut's crests: 5/8 of the sharp triangle's height on each side.
  double minor_diameter() const { return major_diameter - 1.082532 * pitch; }
  /// The hole to drill or bore for it, by the shop's rule.
  double tap_drill() const { return major_diameter - pitch; }
};

/// Throws InputError.
Thread parse_thread(std::string_view designation);
/// The threads of the common series, metric and then unified.
std::vector<Thread> standard_threads();

struct FeatureOverride {
  int feature = 0;
  std::string place;  ///< Where it was written: "roll.yaml:14".
  StageOverride rough;
  StageOverride finish;
  std::optional<double> roughness;  ///< Rz, also where the job gives Ra.
  std::optional<Thread> thread;
  bool burnish = false;
  std::optional<SizeTolerance> tolerance;
  std::optional<double> leave;  ///< On the surface, for grinding.
};

enum class Stage { rough, finish };

std::string_view name(Stage stage);

/// One entry of a job's list of operations. What it leaves out, the planner chooses.
struct ListedOperation {
  std::string id;
  std::string kind;   ///< Such as "turning" or "stop".
  std::string place;  ///< Where it was written: "roll.yaml:14". Empty if the planner proposed it.
  std::optional<int> setup;
  std::optional<Stage> stage;
  std::vector<int> features;
  StageOverride asked;            ///< Its strategy, tool and cutting data.
  std::optional<bool> tailstock;  ///< Whether the tailstock holds the work meanwhile.
  /// The keys that only its kind knows, such as a stop's `message`. A list's items are lines.
  std::map<std::string, std::string> options;
};

/// A line in the STEP file's frame, in mm.
struct AxisOverride {
  std::array<double, 3> point{};
  std::array<double, 3> direction{};
};

/// An end of the part, by the direction of the axis that `inspect` prints or the job gives.
enum class End { positive, negative };

std::string_view name(End end);
std::string_view name(Units units);

enum class Objective { time, cost, catalogue };

std::string_view name(Objective objective);

/// What a plan makes least. Money is in any one currency.
struct Economy {
  Objective objective = Objective::cost;
  std::optional<int> demanded_parts;  ///< That each edge must last, or the plan is refused.
  double machine_rate = 80;           ///< For an hour.
  double edge_price = 3;
  double edge_change_time = 1;
  /// By tool: a worth that the planner has raised, to make an edge last.
  std::map<std::string, double> spared;

  int parts_per_edge() const { return demanded_parts.value_or(1); }
  /// The minutes of the machine that one life of an edge weighs as; none at catalogue speeds.
  std::optional<double> edge_worth(const Tool& tool) const;
  double price_of_time(double minutes) const { return minutes * machine_rate / 60; }
  /// Of one life of `tool`: all its edges, and the time to change them.
  double price_of_life(const Tool& tool) const {
    return price_of_time(edge_change_time) + tool.edge_count() * edge_price;
  }
};

/// Wrap-around jaws, also called pie jaws, bear on nearly the whole circumference.
enum class Jaws { standard, wrap_around };

/// As files spell it.
std::string_view name(Jaws jaws);

/// How the chuck is set for one set-up.
struct ChuckSetting {
  std::optional<double> clamp_force;  ///< N, all jaws together, at rest. Else the chuck's greatest.
  std::optional<double> max_rpm;
  std::optional<Jaws> jaws;
  bool liner = false;  ///< Whether a spindle liner keeps the bar behind the jaws from whipping.
};

/// A mode of the work, measured as it is held.
struct WorkMode {
  Mode mode;
  std::optional<int> setup;  ///< Absent if it holds in every set-up.
};

/// How the raw stock differs from a round bar that runs true.
struct Blank {
  bool interrupted = false;  ///< Whether its skin has gaps, flats, ribs or a flash.
  double out_of_round = 0;   ///< How far its skin falls inside the stock's radius, at most.
  double off_centre = 0;     ///< How far its centre of mass lies from the axis.

  /// Whether an edge that stands still leaves the metal in each turn.
  bool breaks_the_cut() const {
    constexpr double shallow_pass = 1;  // Even this stays under a skin that is rounder.
    return interrupted || out_of_round > shallow_pass;
  }
  /// Of its centre of mass. Metal that is missing on one side moves that by about half as much.
  double eccentricity() const { return off_centre > 0 ? off_centre : out_of_round / 2; }
};

/// In down-milling a tooth enters at the thick end of its chip.
enum class MillingDirection { down, up };

std::string_view name(MillingDirection direction);

/// What a feature id meant when a job file was written, in the frame that `inspect` prints.
struct RecordedFeature {
  int id = 0;
  std::string kind;  ///< With its side, such as "outside cylinder".
  /// The ends of its line in the half-section, as (radius, Z), with the metal to the left. Off the
  /// axis, its radius and the two ends of its length.
  std::array<double, 2> from{};
  std::array<double, 2> to{};
  std::array<double, 2> centre{};  ///< Of one off the axis, as (x, y).
};

/// All that a plan depends on. The planner fills in what is optional.
struct Job {
  std::filesystem::path part;  ///< Usable from the working directory. Empty if none is named.
  std::optional<int> solid;
  std::optional<AxisOverride> axis;
  std::optional<End> front;  ///< The end that faces out.
  Machine machine;
  Material material;
  std::vector<Tool> tools;
  /// A shipped id, or a file's path from the working directory. No `tools_source`: the shipped
  /// library.
  std::string machine_source;
  std::string material_source;
  std::string tools_source;
  std::optional<Stock> stock;
  Blank blank;
  std::vector<WorkMode> modes;
  std::optional<double> face_allowance;  ///< Stock in front of Z0.
  std::optional<double> grip;
  std::optional<double> second_grip;  ///< The length in the jaws, if there is a second set-up.
  int setups = 2;                     ///< The most that the plan may use: 1 or 2.
  /// Whether a centre may hold the work. If absent: only in a hole that the part has anyway.
  std::optional<bool> tailstock;
  std::optional<double> centre_hole;  ///< The pilot's diameter of one that is added to the front.
  /// The length in the jaws once the work is pulled out against the tailstock, if it is.
  std::optional<double> tailstock_grip;
  /// The pilot's diameter of a centre hole that is added to the second end.
  std::optional<double> second_centre_hole;
  /// The key `workholding`: one for each set-up, which is one for each program, in order. It may
  /// be shorter than that, or empty.
  std::vector<ChuckSetting> chuck_settings;
  double tolerance = 0.05;        ///< How far a finished surface may stand from the model.
  double roughness = 12.5;        ///< Rz.
  double corner_radius = 0.8;     ///< The most that a sharp inside corner may keep.
  double finish_allowance = 0.3;  ///< What roughing leaves, normal to the surface.
  double edge_break = 0;          ///< The chamfer of each sharp turned edge; 0 leaves them sharp.
  Units units = Units::metric;    ///< Of the programs.
  int program_number = 1001;
  Strategy strategy = Strategy::automatic;
  MillingDirection turn_milling = MillingDirection::down;
  Economy economy;
  bool broken_chips = false;  ///< Whether `automatic` takes a rotating tool wherever one is valid.
  std::vector<FeatureOverride> overrides;
  /// Worked out from the overrides and the model's PMI, and not stored in the file.
  std::vector<RequiredSize> sizes;
  std::vector<ListedOperation> operations;  ///< In order. If empty, the planner proposes them.
  /// Not empty if `operations` is the planner's own proposal, and unedited.
  std::string proposal;
  std::vector<Station> stations;  ///< The set-up; if empty, the machine's default.
  std::vector<int> machined;  ///< The features that a plan finishes, for the simulator to measure.
  std::vector<RecordedFeature> part_record;  ///< If empty, the ids are taken as they are.
  /// Every default that was taken, as "key: value (why)".
  std::vector<std::string> assumed;

  const std::vector<Station>& loaded_stations() const {
    return stations.empty() ? machine.stations : stations;
  }
  /// Whether roughing the raw stock is an interrupted cut, by the job's word or a blank's model.
  bool interrupted_blank() const {
    return blank.breaks_the_cut() || (stock && stock->forging.interrupted);
  }
  /// The measured modes of the work in one set-up, which counts from 1.
  std::vector<Mode> modes_in(int setup) const;
  /// Null if the feature has no limits of its own.
  const RequiredSize* size_of(int feature) const;
  /// Its size, if the limits are closer than `tolerance` would keep it; else null.
  const RequiredSize* close_size_of(int feature) const;
  /// Null if it is empty. Before the first tool call, which is number 0, station 1 is in place.
  const Station* station(int number) const;
};

}  // namespace turnmill::shop
