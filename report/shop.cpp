#include "report/shop.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <cmath>
#include <nlohmann/json.hpp>

#include "cutting/kienzle.hpp"
#include "report/table.hpp"

namespace turnmill::report {
namespace {

using shop::Machine;
using shop::Material;
using shop::Tool;

/// Degrees as a file gave them, without the noise of going through radians.
double file_degrees(double angle) { return std::round(shop::degrees(angle) * 1e6) / 1e6; }

std::string brief(double value) { return fmt::format("{:g}", value); }
std::string brief(const shop::Range& range) {
  return fmt::format("{:g} to {:g}", range.min, range.max);
}
std::string brief(const shop::Spindle& spindle) {
  return fmt::format("{:g} rpm, {:g} kW", spindle.max_rpm, spindle.max_power);
}

Json ends_json(const shop::Range& range) { return {range.min, range.max}; }

Json spindle_json(const shop::Spindle& spindle) {
  Json torque = Json::array();
  for (const auto& rating : spindle.torque_curve) torque.push_back({rating.rpm, rating.torque});
  return {{"max_rpm", spindle.max_rpm}, {"power", spindle.max_power}, {"torque", torque}};
}

Json listed(const Machine& machine) {
  Json stations = Json::array();
  for (const shop::Station& station : machine.stations) {
    stations.push_back(
        {{"number", station.number}, {"tool", station.tool.id}, {"mount", name(station.mount)}});
  }
  Json json{{"id", machine.id},
            {"description", machine.description},
            {"dialect", name(machine.control.dialect)},
            {"x", {{"travel", ends_json(machine.x.travel)}}},
            {"y", {{"travel", ends_json(machine.y.travel)}}},
            {"z", {{"travel", ends_json(machine.z.travel)}}},
            {"b", nullptr},
            {"c", {{"max_feed_rpm", machine.c.max_feed_rpm}, {"torque", machine.c.torque}}},
            {"main_spindle", spindle_json(machine.main_spindle)},
            {"milling_spindle", spindle_json(machine.milling_spindle)},
            {"max_turning_diameter", 2 * machine.max_turning_radius},
            {"stations", stations},
            {"unverified", machine.unverified}};
  if (const auto& b = machine.b_travel) {
    json["b"] = {{"travel", ends_json({file_degrees(b->min), file_degrees(b->max)})}};
  }
  return json;
}

Json listed(const Material& material) {
  return {{"id", material.id},
          {"description", material.description},
          {"iso_group", std::string(1, material.iso_group)},
          {"kc11", material.kc11},
          {"mc", material.mc},
          {"kf11", cutting::thrust_law(material).kf11},
          {"mf", cutting::thrust_law(material).mf},
          {"turning_speed", ends_json(material.turning_speed)},
          {"finishing_speed", ends_json(material.finishing_speed)},
          {"milling_speed", ends_json(material.milling_speed)},
          {"source", material.source}};
}

Json listed(const Tool& tool) {
  Json json{{"id", tool.id},
            {"description", tool.description},
            {"kind", name(tool.kind)},
            {"duty", name(tool.duty)},
            {"groups", tool.groups},
            {"edge", tool.cbn ? "cbn" : "carbide"},
            {"RE", tool.corner_radius},
            {tool.kind == shop::ToolKind::grooving ? "CDX" : "APMX", tool.max_depth},
            {"LU", tool.reach}};
  if (!tool.insert.code.empty()) json["insert"] = tool.insert.code;
  if (tool.spins()) {
    json["DC"] = 2 * (tool.cutter.radius - tool.cutter.lead_width);
    if (tool.cutter.lead_width > 0) json["DCX"] = 2 * tool.cutter.radius;
    if (tool.cutter.ramp_angle) json["RMPX"] = file_degrees(*tool.cutter.ramp_angle);
    if (tool.cutter.inserts > 0) json["CICT"] = tool.cutter.inserts;
    if (tool.kind == shop::ToolKind::mill && tool.cutter.centre_cutting)
      json["dish"] = file_degrees(tool.cutter.dish);
    json["ZEFP"] = tool.cutter.teeth;
    json["BS"] = tool.cutter.wiper_length;
    json["centre_cutting"] = tool.cutter.centre_cutting;
    if (tool.kind == shop::ToolKind::drill) {
      json["SIG"] = file_degrees(tool.cutter.point_angle);
      json["spotting"] = tool.cutter.spotting;
    }
    if (tool.cutter.pitch > 0) json["TP"] = tool.cutter.pitch;
  } else if (tool.kind == shop::ToolKind::grooving) {
    json["CW"] = tool.insert.width;
  } else if (tool.insert.point_angle > 0) {
    json["EPSR"] = file_degrees(tool.insert.point_angle);
    json["KAPR"] = file_degrees(tool.insert.entering_angle);
  }
  if (tool.insert.left_hand) json["left_hand"] = true;
  if (tool.insert.inside) json["DMIN"] = tool.insert.min_bore;
  if (tool.insert.face) {
    json["DAXN"] = tool.insert.min_face_diameter;
    json["DAXX"] = tool.insert.max_face_diameter;
  }
  return json;
}

template <typename Item>
Json each_listed(const std::vector<Item>& items) {
  Json list = Json::array();
  for (const Item& item : items) list.push_back(listed(item));
  return list;
}

Row standing_tool_row(const Tool& tool) {
  const shop::Insert& insert = tool.insert;
  return {tool.id,
          std::string(name(tool.kind)),
          tool.groups,
          insert.width > 0 ? brief(insert.width) + " wide" : insert.code,
          brief(tool.corner_radius),
          brief(tool.max_depth),
          brief(tool.reach),
          insert.inside ? brief(insert.min_bore)
          : insert.face ? brief(shop::Range{insert.min_face_diameter, insert.max_face_diameter})
                        : "",
          tool.description};
}

Row spinning_tool_row(const Tool& tool) {
  const shop::Cutter& cutter = tool.cutter;
  return {tool.id,
          std::string(name(tool.kind)),
          tool.groups,
          brief(2 * cutter.radius),
          std::to_string(cutter.teeth),
          brief(tool.corner_radius),
          brief(cutter.edge_length),
          !cutter.centre_cutting                        ? brief(cutter.wiper_length)
          : cutter.dish > 0 && tool.hollow_radius() > 0 ? "dished"
                                                        : "to centre",
          brief(tool.reach),
          tool.description};
}

/// Drills that differ only in size share a row.
std::vector<Row> drill_rows(const std::vector<Tool>& tools) {
  std::vector<std::vector<const Tool*>> families;
  for (const Tool& tool : tools) {
    if (tool.kind != shop::ToolKind::drill) continue;
    const auto family = std::ranges::find_if(families, [&](const std::vector<const Tool*>& known) {
      return !tool.description.empty() && known[0]->description == tool.description &&
             known[0]->groups == tool.groups &&
             known[0]->cutter.point_angle == tool.cutter.point_angle;
    });
    (family == families.end() ? families.emplace_back() : *family).push_back(&tool);
  }
  std::vector<Row> rows;
  for (const std::vector<const Tool*>& family : families) {
    const auto [least, most] =
        std::ranges::minmax(family, {}, [](const Tool* tool) { return tool->cutter.radius; });
    const auto span = [&](const std::string& first, const std::string& last) {
      return family.size() == 1 ? first : fmt::format("{} to {}", first, last);
    };
    rows.push_back({span(least->id, most->id), std::to_string(family.size()), least->groups,
                    span(brief(2 * least->cutter.radius), brief(2 * most->cutter.radius)),
                    brief(file_degrees(least->cutter.point_angle)) + "°",
                    span(brief(least->cutter.edge_length), brief(most->cutter.edge_length)),
                    least->description});
  }
  return rows;
}

}  // namespace

std::string list_text(const std::vector<Machine>& machines) {
  std::string text;
  for (const Machine& machine : machines) {
    std::string travel = fmt::format("X {}, Y {}, Z {} mm", brief(machine.x.travel),
                                     brief(machine.y.travel), brief(machine.z.travel));
    if (const auto& b = machine.b_travel) {
      travel +=
          fmt::format(", B {}°", brief(shop::Range{file_degrees(b->min), file_degrees(b->max)}));
    }
    text += fmt::format(
        "{}: {}\n  travel   {}\n  spindles main {}; milling {}\n"
        "  C axis   feeds at up to {:g} rpm, with {:g} N·m\n  chuck    Ø{:g}, grips Ø{} mm\n"
        "  {} values are unverified\n\n",
        machine.id, machine.description, travel, brief(machine.main_spindle),
        brief(machine.milling_spindle), machine.c.max_feed_rpm, machine.c.torque,
        2 * machine.chuck.radius,
        brief(shop::Range{2 * machine.chuck.grip_radius.min, 2 * machine.chuck.grip_radius.max}),
        machine.unverified.size());
  }
  return text + "Check the unverified values against your machine's manuals; --json names them.\n";
}

std::string list_text(const std::vector<Material>& materials) {
  std::vector<Row> rows;
  rows.reserve(materials.size());
  for (const Material& material : materials) {
    rows.push_back({material.id, std::string(1, material.iso_group), brief(material.kc11),
                    brief(material.turning_speed), brief(material.milling_speed),
                    material.description});
  }
  return table({"id", "ISO", "kc1.1", "turning", "milling", ""}, rows, 0) +
         "\nkc1.1 is in N/mm² and speeds in m/min. All are starting values; --json gives their "
         "sources.\n";
}

std::string list_text(const std::vector<Tool>& tools) {
  std::vector<Row> standing;
  std::vector<Row> spinning;
  for (const Tool& tool : tools) {
    if (tool.kind == shop::ToolKind::drill) continue;
    if (tool.spins()) {
      spinning.push_back(spinning_tool_row(tool));
    } else {
      standing.push_back(standing_tool_row(tool));
    }
  }
  std::string text;
  const auto add = [&](const Row& header, const std::vector<Row>& rows) {
    if (!rows.empty()) text += table(header, rows, 0) + '\n';
  };
  add({"id", "kind", "ISO", "insert", "nose", "depth", "reach", "bore", ""}, standing);
  add({"id", "kind", "ISO", "Ø", "teeth", "corner", "edge", "wiper", "reach", ""}, spinning);
  add({"drills", "sizes", "ISO", "Ø", "point", "flutes", ""}, drill_rows(tools));
  return text + "Sizes are in mm; --json lists every drill.\n";
}

Json list_json(const std::vector<Machine>& machines) { return each_listed(machines); }
Json list_json(const std::vector<Material>& materials) { return each_listed(materials); }
Json list_json(const std::vector<Tool>& tools) { return each_listed(tools); }

}  // namespace turnmill::report
