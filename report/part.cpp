#include "report/part.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numbers>

#include "report/pmi.hpp"
#include "report/table.hpp"

namespace turnmill::report {
namespace {

using geometry::Feature;
using geometry::FeatureKind;

/// Rounds to `places` decimals, and never to minus zero.
double to_places(double value, int places) {
  const double scale = std::pow(10.0, places);
  return std::round(value * scale) / scale + 0.0;
}

std::string microns(double value) { return fmt::format("{:.3f}", to_places(value, 3)); }

std::string triple_text(const std::array<double, 3>& v, int places) {
  return fmt::format("({}, {}, {})", to_places(v[0], places), to_places(v[1], places),
                     to_places(v[2], places));
}

Json triple_json(const std::array<double, 3>& v, int places) {
  return {to_places(v[0], places), to_places(v[1], places), to_places(v[2], places)};
}

double half_angle_degrees(const Feature& feature) {
  return feature.half_angle * 180 / std::numbers::pi;
}

std::string shape_of(const Feature& feature) {
  if (feature.path.empty() || feature.kind == FeatureKind::cylinder) return "";
  const geometry::Segment& first = feature.path.front();
  const std::string from =
      "from Ø" + microns(2 * std::min(first.start.r, feature.path.back().end.r));
  if (feature.kind == FeatureKind::face) {
    return from + (first.normal(0).z > 0 ? ", looks to +Z" : ", looks to -Z");
  }
  if (feature.kind == FeatureKind::cone) {
    return fmt::format("{}, half angle {}°", from, to_places(half_angle_degrees(feature), 2));
  }
  if (feature.path.size() > 1) return fmt::format("{} arcs", feature.path.size());
  return fmt::format("R{}, {}", microns(first.radius()), first.sweep > 0 ? "convex" : "concave");
}

/// The features that are turnable, or the others. Equal ones in a row share a line.
std::string feature_table(const geometry::Part& part, bool turnable) {
  std::vector<Row> rows;
  int first_id = 0;
  for (const Feature& feature : part.features) {
    if (feature.turnable != turnable) continue;
    const Row row{std::to_string(feature.id),
                  std::string(name(feature.kind)),
                  std::string(name(feature.side)),
                  microns(2 * feature.radius),
                  microns(feature.z_max),
                  microns(feature.z_min),
                  shape_of(feature)};
    if (!rows.empty() && std::equal(row.begin() + 1, row.end(), rows.back().begin() + 1)) {
      rows.back()[0] = fmt::format("{}-{}", first_id, feature.id);
    } else {
      rows.push_back(row);
      first_id = feature.id;
    }
  }
  if (rows.empty()) return "";
  return (turnable ? "\nTurnable\n" : "\nNot turnable: off the axis, or inside the envelope\n") +
         table({"id", "kind", "side", "diameter", "from Z", "to Z", ""}, rows);
}

}  // namespace

std::string part_text(const geometry::Part& part) {
  std::string text =
      fmt::format("{}: Ø{} x {} mm, {:.0f} mm³\nZ0 is at {} in the file, and +Z points along {}.\n",
                  part.name, microns(2 * part.max_radius), microns(part.length), part.volume,
                  triple_text(part.axis.point, 3), triple_text(part.axis.direction, 6));
  for (const std::string& note : part.notes) text += note + '\n';
  return text + feature_table(part, true) + feature_table(part, false) + pmi_text(part);
}

Json part_json(const geometry::Part& part) {
  constexpr int places = 6;
  Json features = Json::array();
  for (const Feature& feature : part.features) {
    features.push_back({{"id", feature.id},
                        {"kind", name(feature.kind)},
                        {"side", name(feature.side)},
                        {"diameter", to_places(2 * feature.radius, places)},
                        {"half_angle", to_places(half_angle_degrees(feature), places)},
                        {"turnable", feature.turnable},
                        {"z_min", to_places(feature.z_min, places)},
                        {"z_max", to_places(feature.z_max, places)}});
    if (feature.size) features.back().update(drawn_size_json(*feature.size));
  }
  return {{"name", part.name},
          {"axis",
           {{"point", triple_json(part.axis.point, places)},
            {"direction", triple_json(part.axis.direction, 2 * places)}}},
          {"length", to_places(part.length, places)},
          {"max_diameter", to_places(2 * part.max_radius, places)},
          {"volume", to_places(part.volume, 3)},
          {"features", features},
          {"pmi", pmi_json(part)},
          {"notes", part.notes}};
}

Json solids_json(const std::vector<geometry::SolidSummary>& solids) {
  Json list = Json::array();
  for (const geometry::SolidSummary& solid : solids) {
    list.push_back({{"solid", list.size() + 1},
                    {"size", triple_json(solid.size, 3)},
                    {"centre", triple_json(solid.centre, 3)},
                    {"volume", to_places(solid.volume, 3)}});
  }
  return list;
}

}  // namespace turnmill::report
