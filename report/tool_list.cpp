#include "report/tool_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "report/phrases.hpp"
#include "shop/shapes.hpp"
#include "shop/shown_units.hpp"

namespace turnmill::report {
namespace {

/// The control's number for where the reference point lies from the nose's centre, with X up and Z
/// to the right.
std::string tip_direction(const shop::Tool& tool, const shop::Machine& machine) {
  if (tool.spins()) return "centre";
  constexpr std::array<std::array<int, 3>, 3> numbers{{{1, 6, 2}, {5, 0, 7}, {4, 8, 3}}};
  const auto side = [](double value) { return std::abs(value) < 1e-6 ? 1 : value < 0 ? 0 : 2; };
  const auto [r, z] = shop::insert_shape(tool, machine).nose_centre;
  return std::to_string(numbers.at(side(r)).at(side(z)));
}

}  // namespace

std::vector<Row> tool_list(const process::Plan& plan, int setup) {
  std::vector<Row> rows{{"Station", "Offset", "Tool", "Insert", "Diameter or width", "Nose radius",
                         "Tip direction", "Mount", "Least reach", "Checked reach", "Parts per edge",
                         "Edge changes"}};
  const shop::Units units = plan.job.units;
  const auto shown = [units](double mm) {
    return fmt::format("{:g}", std::round(1e4 * shop::length_in(mm, units)) / 1e4);
  };
  if (units == shop::Units::inch) {
    for (const int column : {4, 5, 8, 9}) rows.front()[column] += ", in";
  }
  for (const shop::Station& station : plan.job.stations) {
    const shop::Tool& tool = station.tool;
    bool used = false;
    std::size_t changes = 0;
    // A holder narrower than its cutter strikes nothing, but it cannot stand among the edges.
    double reach = tool.kind == shop::ToolKind::mill ? tool.cutter.edge_length : 0;
    for (const process::Operation& operation : plan.operations) {
      if (operation.toolpath.station.number != station.number) continue;
      if (setup == 0 || operation.setup == setup) {
        used = true;
        changes += operation.edge_changes.size();
      }
      const auto check = std::ranges::find(operation.checks, "reach", &cutting::Check::name);
      reach = std::max(reach, check == operation.checks.end() ? tool.reach : check->value);
    }
    if (!used) continue;
    const auto use = std::ranges::find(plan.tools, station.number, &process::ToolUse::station);
    const double size = tool.spins() ? 2 * tool.cutter.radius : tool.insert.width;
    const bool free = tool.spins() && plan.job.machine.b_travel;
    rows.push_back({fmt::format("T{}", station.number), std::to_string(station.number), tool.id,
                    tool.insert.code, size > 0 ? shown(size) : "", shown(tool.corner_radius),
                    tip_direction(tool, plan.job.machine),
                    free ? "B head" : std::string(name(station.mount)),
                    shown(std::ceil(10 * reach) / 10), shown(tool.reach),
                    use == plan.tools.end() ? "" : parts_per_edge_text(use->wear.parts_per_edge()),
                    changes > 0 ? std::to_string(changes) : ""});
  }
  return rows;
}

std::string csv_of(const std::vector<Row>& rows) {
  std::string csv = "\xEF\xBB\xBF";
  for (const Row& row : rows) {
    for (const std::string& cell : row) {
      const std::size_t first = cell.find_first_not_of(" \t\r\n");
      const bool formula = first != std::string::npos && cell.find_first_of("=+-@") == first;
      csv += formula ? "\"'" : "\"";
      for (const char c : cell) csv.append(c == '"' ? 2 : 1, c);
      csv += &cell == &row.back() ? "\"\r\n" : "\",";
    }
  }
  return csv;
}

}  // namespace turnmill::report
