// A part as the planner and the simulator see it: its spun envelope and its features.
#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/profile.hpp"

namespace turnmill::geometry {

/// The file cannot be read, or the call does not say which of its solids is meant.
struct ReadError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// One solid of an assembly, by its upright box in the file's frame.
struct SolidSummary {
  std::array<double, 3> size{};
  std::array<double, 3> centre{};
  double volume = 0;
};

/// The call picks none of the file's solids. The message lists them too.
struct AssemblyError : ReadError {
  AssemblyError(const std::string& message, std::vector<SolidSummary> all)
      : ReadError(message), solids(std::move(all)) {}

  std::vector<SolidSummary> solids;
};

/// The file was read, but its solid is no part for a lathe.
struct ShapeError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A line in the file's frame, in mm.
struct Axis {
  std::array<double, 3> point{};
  std::array<double, 3> direction{0, 0, 1};
};

enum class FeatureKind { cylinder, cone, face, curve, hole, flat, slot, pocket, other };

/// Whether a surface looks away from the axis or toward it. A face counts as outside, unless it
/// lies within a bore.
enum class Side { outside, inside };

/// A diameter and its tolerance, as the model's PMI states them. All in mm.
struct DrawnSize {
  double nominal = 0;
  std::string fit;  ///< Such as "H7"; if empty, the two deviations hold.
  double lower = 0;
  double upper = 0;
};

struct Feature {
  int id = 0;  ///< From 1; the same whichever end faces out.
  FeatureKind kind = FeatureKind::other;
  Side side = Side::outside;
  double radius = 0;      ///< The largest; of a hole, its own.
  double half_angle = 0;  ///< Of a cone; not negative.
  /// On the axis and on the envelope's boundary. False for a flute's root and for all off the axis.
  bool turnable = false;
  /// Of a feature on the axis: its line in the half-section, material to the left. If it is
  /// turnable, this is one unbroken run of the envelope's own segments.
  Path path;
  double z_min = 0;
  double z_max = 0;
  std::optional<DrawnSize> size;
};

/// One dimension or geometric tolerance of the model's semantic PMI.
struct PmiItem {
  std::string text;              ///< As a drawing says it: "Ø20 G6", "circular run-out 0.05 to A".
  std::vector<int> features;     ///< Those of its faces.
  std::vector<int> datums;       ///< Of a run-out: the features that it is measured from.
  bool is_feature_size = false;  ///< Whether it stands in the `size` of those features.
};

struct Body;

/// In the part's frame, Z runs along `axis` and the part lies between Z = -length and Z = 0.
struct Part {
  std::string name;
  Axis axis;  ///< `point` is the origin of the part's frame, `direction` its +Z.
  double length = 0;
  double max_radius = 0;
  double volume = 0;  ///< Of the solid itself, not of its envelope.
  /// Every (radius, Z) at which some angle has material: closed loops, material to the left. Where
  /// the part is solid to the centre, a loop runs along r = 0. The outer loop is first; any others
  /// are closed cavities. The hollow in the middle of a cross hole counts as material.
  std::vector<Path> envelope;
  std::vector<Feature> features;
  /// What the reader left out or mended, such as loose curves, for the user to see.
  std::vector<std::string> notes;
  std::array<double, 3> x_direction{1, 0,
                                    0};  ///< The part's +X, where C is 0, in the file's frame.
  std::shared_ptr<const Body> body;  ///< The solid, for milled.hpp; null if all of it is turnable.
  std::vector<PmiItem> pmi;
};

struct ReadOptions {
  std::optional<int> solid;  ///< Which solid of an assembly, from 1.
  std::optional<Axis> axis;  ///< Instead of the one found; its direction becomes +Z.
};

/// Reads a STEP file. Throws ReadError or ShapeError.
Part read_part(const std::filesystem::path& file, const ReadOptions& options = {});

/// The middle of a feature off the axis, as (x, y) in the part's frame; (0, 0) for any other.
std::array<double, 2> centre_across(const Feature& feature, const Part& part);

/// The same part with its other end facing out: turned half a turn about its X.
Part flipped(const Part& part);

std::string_view name(FeatureKind kind);
std::string_view name(Side side);
/// How messages name a feature: "cylinder 3".
std::string label(const Feature& feature);

}  // namespace turnmill::geometry
