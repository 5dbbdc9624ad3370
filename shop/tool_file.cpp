#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "shop/detail/insert_code.hpp"
#include "shop/detail/modes.hpp"
#include "shop/detail/series.hpp"
#include "shop/detail/sources.hpp"
#include "shop/detail/words.hpp"
#include "shop/files.hpp"

namespace turnmill::shop {
namespace {

using detail::any_size;
using detail::InsertCode;
using detail::Node;
using detail::Section;
using detail::Value;

constexpr detail::Bounds clearance_bounds{0.5, 45, "degrees"};
constexpr detail::Bounds rake_bounds{-45, 60, "degrees"};
constexpr detail::Bounds pitch_bounds{0.1, 12, "mm"};

/// The outline of a turning, boring or threading insert: from its code, or else from its figures.
void read_pointed_insert(Section& entry, Tool& tool) {
  std::optional<detail::InsertReadings> code;
  if (const auto value = entry.find("insert"); value && tool.kind != ToolKind::threading) {
    code = detail::decode_insert(value->text());
    if (!code) {
      value->fail("is '" + value->text() +
                  "', which is no metric ISO 1832 code. Write one such as CNMG120408.");
    }
  }
  // A figure beside a code may refine it by `slack`, since the code holds rounded values.
  const auto figure = [&](std::string_view key, double InsertCode::*member, double slack,
                          const detail::Bounds& bounds) {
    if (!code) return entry[key].number(bounds);
    const double coded = code->standard.*member;
    const double given = entry.number_if(key, bounds).value_or(coded);
    if (given < bounds.min) return entry[key].number(bounds);
    if (std::abs(given - coded) > slack && std::abs(given - code->literal.*member) > slack) {
      entry[key].fail(fmt::format("is {}, but {} means {:.4g}. Correct one of the two.", given,
                                  tool.insert.code, coded));
    }
    return given;
  };
  const double point = figure("EPSR", &InsertCode::point_angle, 0.5, {0, 150, "degrees"});
  tool.corner_radius = figure("RE", &InsertCode::corner_radius, 0.051, {0.01, 25, "mm"});
  Insert& insert = tool.insert;
  insert.point_angle = radians(point);
  if (point == 0) {
    insert.entering_angle = pi / 2;
    insert.edge_length = 2 * tool.corner_radius;
  } else {
    insert.entering_angle = radians(entry["KAPR"].number({15, 179 - point, "degrees"}));
    // The noses at an edge's two ends must not meet.
    const double shortest = 2 * tool.corner_radius / std::sin(insert.point_angle);
    insert.edge_length = figure("L", &InsertCode::edge_length, 1, {shortest, 100, "mm"});
  }
  tool.max_depth = entry["APMX"].number({0.01, insert.edge_length, "mm"});
}

void read_face(Section& entry, Insert& insert) {
  insert.face = entry.flag_or("face", false);
  if (insert.face && insert.inside) {
    entry["face"].fail("and 'inside' exclude each other. Keep one of the two.");
  }
}

void read_blade(Section& entry, Tool& tool) {
  Insert& insert = tool.insert;
  insert.width = entry["CW"].number({0.1, 50, "mm"});
  insert.entering_angle = insert.point_angle = pi / 2;
  tool.corner_radius = entry["RE"].number({0.01, insert.width / 2, "mm"});
  tool.max_depth = entry["CDX"].number({2 * tool.corner_radius, tool.reach, "mm"});
  insert.edge_length = std::min(tool.max_depth, 2 * insert.width);
  read_face(entry, insert);
  if (!insert.face) return;
  insert.min_face_diameter = entry["DAXN"].number({2 * insert.width, any_size.max, "mm"});
  insert.max_face_diameter = entry["DAXX"].number({insert.min_face_diameter, any_size.max, "mm"});
}

void read_insert(Section& entry, Tool& tool) {
  Insert& insert = tool.insert;
  insert.code = entry.text_or("insert", "");
  insert.inside = tool.kind == ToolKind::boring;
  if (tool.kind != ToolKind::turning && tool.kind != ToolKind::boring) {
    insert.inside = entry.flag_or("inside", false);
  }
  if (tool.kind == ToolKind::turning) insert.left_hand = entry.flag_or("left_hand", false);
  if (tool.kind == ToolKind::grooving) {
    read_blade(entry, tool);
  } else if (tool.kind == ToolKind::burnishing) {
    tool.corner_radius = entry["RE"].number({0.1, 25, "mm"});
    insert.entering_angle = pi / 2;
    insert.edge_length = 2 * tool.corner_radius;
    read_face(entry, insert);
  } else {
    read_pointed_insert(entry, tool);
  }
  if (tool.kind == ToolKind::threading) {
    insert.min_pitch = entry.number_if("TPN", pitch_bounds).value_or(pitch_bounds.min);
    insert.max_pitch = entry.number_if("TPX", {insert.min_pitch, pitch_bounds.max, "mm"})
                           .value_or(pitch_bounds.max);
  }
  insert.shank = entry[insert.inside ? "DCON" : "B"].number(any_size);
  insert.head_offset = entry["WF"].number({insert.shank / 2, any_size.max, "mm"});
  if (insert.inside) {
    const double span = insert.head_offset + insert.shank / 2;
    insert.min_bore = entry["DMIN"].number({span, any_size.max, "mm"});
  }
}

/// The corner and the end edges of a mill.
void read_end(Section& entry, Tool& tool) {
  constexpr double usual_dish = 1.5;  // Solid end mills are hollow-ground by 1 to 2 degrees.
  Cutter& cutter = tool.cutter;
  const auto size_up_to = [&](std::string_view key, double limit, double fallback) {
    return entry.number_if(key, {0, limit, "mm"}).value_or(fallback);
  };
  const double diameter = 2 * cutter.radius;
  if (const auto widest = entry.number_if("DCX", {diameter, any_size.max, "mm"})) {
    cutter.lead_width = (*widest - diameter) / 2;
    cutter.radius = *widest / 2;
  }
  tool.corner_radius = size_up_to("RE", std::min(cutter.radius, cutter.edge_length), 0);
  cutter.centre_cutting = entry.flag_or("centre_cutting", false);
  if (cutter.lead_width > 0 && (tool.corner_radius > 0 || cutter.centre_cutting)) {
    entry["DCX"].fail(
        "is for an indexable cutter whose edges rise straight from DC. Set RE to 0, and leave "
        "centre_cutting out.");
  }
  if (cutter.centre_cutting) {
    cutter.wiper_length = size_up_to("BS", tool.end_radius(), 0);
    cutter.dish = radians(entry.number_if("dish", {0, 10, "degrees"}).value_or(usual_dish));
    if (cutter.dish == 0) cutter.wiper_length = tool.end_radius();
    cutter.core_radius = size_up_to("core_diameter", diameter, diameter / 5) / 2;
    cutter.hollow_depth = size_up_to("hollow_depth", tool.reach, 0);
  } else {
    cutter.wiper_length = entry["BS"].number({0, tool.end_radius(), "mm"});
    cutter.hollow_depth = entry["hollow_depth"].number({0, tool.reach, "mm"});
  }
  if (const auto ramp = entry.number_if("RMPX", {0, 90, "degrees"}))
    cutter.ramp_angle = radians(*ramp);
  if (const auto end = entry.number_if("ANN", clearance_bounds))
    cutter.end_clearance = radians(*end);
  if (const auto end = entry.number_if("end_rake", rake_bounds)) cutter.end_rake = radians(*end);
}

void read_cutter(Section& entry, Tool& tool) {
  Cutter& cutter = tool.cutter;
  const double diameter = entry["DC"].number(any_size);
  cutter.radius = diameter / 2;
  cutter.teeth = entry["ZEFP"].integer(1, 200);
  tool.max_depth = cutter.edge_length = entry["APMX"].number({0.01, tool.reach, "mm"});
  cutter.neck_radius = entry.number_if("DN", any_size).value_or(diameter) / 2;
  cutter.holder_radius = entry["BD"].number(any_size) / 2;
  cutter.max_rpm = entry["RPMX"].number(detail::any_rpm);
  cutter.radial_runout = entry.number_if("radial_runout", {0, 1, "mm"}).value_or(0);
  cutter.axial_runout = entry.number_if("axial_runout", {0, 1, "mm"}).value_or(0);
  cutter.end_clearance = tool.clearance;
  cutter.end_rake = tool.rake;
  if (tool.kind != ToolKind::mill) {
    cutter.centre_cutting = tool.kind == ToolKind::drill;
    cutter.wiper_length = cutter.centre_cutting ? cutter.radius : 0;
    cutter.point_angle = radians(entry.number_if("SIG", {30, 180, "degrees"}).value_or(180));
    if (tool.kind == ToolKind::drill) {
      cutter.spotting = entry.flag_or("spotting", false);
      cutter.through_coolant = entry.flag_or("through_coolant", false);
    } else if (const auto per_inch = entry.number_if("TPI", {2, 200, "per inch"})) {
      cutter.pitch = mm_per_inch / *per_inch;
      if (const auto pitch = entry.find("TP")) pitch->fail("and TPI both give a pitch. Keep one.");
    } else {
      cutter.pitch = entry.number_if("TP", pitch_bounds).value_or(0);
    }
    return;
  }
  tool.insert.code = entry.text_or("insert", "");
  read_end(entry, tool);
  cutter.body_relief = entry["body_relief"].number({0.01, cutter.radius, "mm"});
  if (const auto inserts = entry.find("CICT"))
    cutter.inserts = inserts->integer(cutter.teeth, 1000);
}

Tool read_tool(const Node& node) {
  constexpr std::array<std::string_view, 2> rotation_words{"forward", "reverse"};
  constexpr std::array<std::string_view, 2> edge_words{"carbide", "cbn"};
  Tool tool{.id = Section(Value(node, "tools"))["id"].text()};
  Section entry(Value(node, tool.id));
  if (tool.id.empty()) entry["id"].fail("is empty. Give the tool a name.");
  entry.find("id");
  entry.find("extends");
  tool.description = entry.text_or("description", "");
  tool.kind = entry["kind"].choice<ToolKind>(detail::kind_words);
  if (const auto duty = entry.find("duty")) tool.duty = duty->choice<Duty>(detail::duty_words);
  tool.groups = entry["groups"].text();
  if (tool.groups.empty() || tool.groups.find_first_not_of("PMKNSH") != std::string::npos) {
    entry["groups"].fail("is '" + tool.groups + "'. Join letters of PMKNSH, such as PMK.");
  }
  if (const auto edge = entry.find("edge")) tool.cbn = edge->choice<bool>(edge_words);
  if (const auto rotation = entry.find("rotation")) {
    tool.rotation = rotation->choice<Rotation>(rotation_words);
  }
  if (tool.kind != ToolKind::burnishing) {
    tool.clearance = radians(entry["AN"].number(clearance_bounds));
    tool.rake = radians(entry["GAMO"].number(rake_bounds));
    tool.inclination = radians(entry.number_if("LAMS", rake_bounds).value_or(0));
    const Range chip = entry["chip"].range({0.0001, 5, "mm"});
    tool.min_chip = chip.min;
    tool.max_chip = chip.max;
    tool.wear_limit = entry.number_if("VB", {0.01, 0.6, "mm"}).value_or(0);
  }
  tool.modes = detail::read_tool_modes(entry.items("modes"));
  tool.reach = entry["LU"].number(any_size);
  tool.gauge_length = entry["LF"].number({tool.reach, any_size.max, "mm"});
  if (tool.spins()) {
    read_cutter(entry, tool);
  } else {
    read_insert(entry, tool);
  }
  entry.finish();
  return tool;
}

/// Tools in the order of their files, each with the entry that it was read from.
struct ToolLibrary {
  std::vector<Tool> tools;
  std::map<std::string, Node> entries;
};

/// `item` laid over the entry that it extends: an earlier one, or one of `shipped`.
Node whole_entry(const Value& item, const ToolLibrary& earlier, const ToolLibrary& shipped) {
  Section entry(item);
  entry["id"];
  const std::optional<Value> parent = entry.find("extends");
  if (!parent) return item.node();
  std::vector<std::string> ids;
  for (const ToolLibrary* library : {&earlier, &shipped}) {
    const auto found = library->entries.find(parent->text());
    if (found != library->entries.end()) return merged(found->second, item.node());
  }
  for (const ToolLibrary* library : {&earlier, &shipped}) {
    for (const auto& [id, node] : library->entries) ids.push_back(id);
  }
  parent->fail(fmt::format("names '{}', which is no earlier or shipped tool. {}", parent->text(),
                           detail::suggestion(parent->text(), ids)));
}

ToolLibrary read_library(const Node& root, const ToolLibrary& shipped) {
  Section file(root);
  ToolLibrary library;
  const auto add = [&](const Value& item, Node entry) {
    library.tools.push_back(read_tool(entry));
    const std::string& id = library.tools.back().id;
    if (!library.entries.emplace(id, std::move(entry)).second) {
      item.fail("has '" + id + "' twice. Give each tool its own id.");
    }
  };
  for (const Value& item : file["tools"].list()) {
    Node entry = whole_entry(item, library, shipped);
    if (entry.find("series") == nullptr) {
      add(item, std::move(entry));
      continue;
    }
    std::set<std::string> ids;
    for (Node& member : detail::series_members(entry)) {
      // A series gives way to an earlier entry, but may not repeat itself.
      const std::string id = Section(member)["id"].text();
      if (!ids.insert(id).second || !library.entries.contains(id)) add(item, std::move(member));
    }
  }
  if (file.flag_or("with_shipped", false)) {
    for (const Tool& tool : shipped.tools) {
      if (!library.entries.contains(tool.id)) library.tools.push_back(tool);
    }
  }
  file.finish();
  if (library.tools.empty()) file["tools"].fail("is empty. List at least one tool.");
  return library;
}

}  // namespace

std::optional<std::filesystem::path> own_tools() { return detail::own_file("tools.yaml"); }

std::vector<Tool> load_tools(const std::optional<std::filesystem::path>& file) {
  static const ToolLibrary shipped = read_library(detail::shipped_document("tools.yaml"), {});
  return file ? read_library(detail::read_document(*file), shipped).tools : shipped.tools;
}

}  // namespace turnmill::shop
