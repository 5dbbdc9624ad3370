#include "report/simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "report/inspection.hpp"
#include "report/phrases.hpp"
#include "report/table.hpp"
#include "shop/shown_units.hpp"

namespace turnmill::report {
namespace {

using simulator::Severity;

const char* severity_name(Severity severity) {
  return severity == Severity::error ? "error" : "warning";
}

/// To a millionth, which also turns -0 into 0.
double to_millionths(double value) { return std::round(value * 1e6) / 1e6 + 0.0; }

std::string tool_use_table(const simulator::Result& result) {
  std::vector<Row> rows;
  std::string notes;
  for (const simulator::ToolUse& use : result.tools) {
    const bool known = !use.tool.empty();
    rows.push_back({std::to_string(use.station), known ? use.tool : "unknown",
                    fmt::format("{:.2f}", use.time),
                    known ? fmt::format("{:.1f}", 100 * use.life_used) : "",
                    known ? std::to_string(use.edge_changes) : ""});
    for (const std::string& note : use.notes) notes += fmt::format("  {}: {}\n", use.tool, note);
  }
  return table({"Station", "Tool", "Feed, min", "Life used, %", "Edge changes"}, rows) + notes;
}

}  // namespace

std::string findings_count(const simulator::Result& result, Severity severity) {
  const auto count = std::ranges::count(result.findings, severity, &simulator::Finding::severity);
  return fmt::format("{} {}{}", count == 0 ? "no" : std::to_string(count), severity_name(severity),
                     count == 1 ? "" : "s");
}

std::string unfinished_text(const simulator::Result& result) {
  if (result.unfinished.empty()) return "";
  const bool one = result.unfinished.size() == 1;
  return fmt::format("feature{} {} {} unfinished", one ? "" : "s", id_ranges(result.unfinished),
                     one ? "stays" : "stay");
}

std::vector<std::string> assumed_in_simulation(const shop::Job& job) {
  std::vector<std::string> lines;
  for (const std::string& line : job.assumed) {
    const bool measures =
        !job.part.empty() && (line.starts_with("tolerance:") || line.starts_with("corner_radius:"));
    if (measures || line.starts_with("machine:") || line.starts_with("material:"))
      lines.push_back(line);
  }
  if (job.stations.empty())
    lines.emplace_back("stations: the tools of the machine's default set-up");
  if (!job.grip) lines.emplace_back("grip: 20 mm of the stock");
  if (!job.face_allowance) lines.emplace_back("face_allowance: 0 (Z0 is on the stock's front)");
  return lines;
}

std::string position_text(const simulator::Position& at, shop::Units units) {
  const int decimals = units == shop::Units::inch ? 4 : 3;
  const double steps = std::pow(10, decimals);
  const auto word = [&](double mm) {
    return std::round(shop::length_in(mm, units) * steps) / steps + 0.0;
  };
  return fmt::format("X{:.{}f}{} Z{:.{}f}", word(2 * at.x), decimals,
                     word(at.y) == 0 ? "" : fmt::format(" Y{:.{}f}", word(at.y), decimals),
                     word(at.z), decimals);
}

std::string finding_text(const simulator::Result& result, const simulator::Finding& finding,
                         shop::Units units) {
  return fmt::format(
      "{}{}: {}: {} at {}: {}", result.programs.at(finding.program),
      finding.line > 0 ? fmt::format(":{}", finding.line) : "", severity_name(finding.severity),
      finding.kind, position_text(finding.position, units), shop::in_units(finding.message, units));
}

std::string simulation_text(const simulator::Result& result, shop::Units units) {
  std::string text = fmt::format(
      "Dry run of {} blocks: {}, {}{}\n"
      "  Cycle time  {:.2f} min, {:.2f} of them at a feed\n"
      "  Removed     {:.3f} cm³, leaving a workpiece of {:.3f} cm³\n",
      result.blocks, findings_count(result, Severity::error),
      findings_count(result, Severity::warning),
      result.unfinished.empty() ? "" : ". THE PART IS NOT COMPLETE: " + unfinished_text(result),
      result.cycle_time, result.cutting_time, result.removed_volume / 1000,
      result.final_volume / 1000);
  if (result.has_part) {
    text +=
        fmt::format("  Gouge       {:.3f} mm\n  Excess      {:.3f} mm on the machined features\n",
                    result.max_gouge, result.max_excess);
  }
  for (const simulator::KeptCorner& corner : result.corners) {
    text += fmt::format("  Corner      R{:.2f} stays between features {} and {}\n", corner.radius,
                        corner.features[0], corner.features[1]);
  }
  text = shop::in_units(text, units) + measured_sizes_text(result, units);
  if (!result.tools.empty()) text += "\n" + tool_use_table(result);
  if (!result.findings.empty()) text += "\n";
  for (const simulator::Finding& finding : result.findings) {
    text += finding_text(result, finding, units) + "\n";
  }
  return text;
}

Json simulation_json(const simulator::Result& result) {
  Json json = Json::object();
  json["blocks"] = result.blocks;
  json["cycle_time"] = to_millionths(result.cycle_time);
  json["cutting_time"] = to_millionths(result.cutting_time);
  json["removed_volume"] = to_millionths(result.removed_volume);
  json["final_volume"] = to_millionths(result.final_volume);
  if (result.has_part) {
    json["max_gouge"] = to_millionths(result.max_gouge);
    json["max_excess"] = to_millionths(result.max_excess);
    json["unfinished"] = result.unfinished;
    json["sizes"] = measured_sizes_json(result);
    json["corners"] = Json::array();
    for (const simulator::KeptCorner& corner : result.corners) {
      json["corners"].push_back(
          {{"features", corner.features}, {"radius", to_millionths(corner.radius)}});
    }
  }
  json["tools"] = Json::array();
  for (const simulator::ToolUse& use : result.tools) {
    Json& entry = json["tools"].emplace_back();
    entry["station"] = use.station;
    entry["tool"] = use.tool;
    entry["time"] = to_millionths(use.time);
    entry["life_used"] = to_millionths(use.life_used);
    entry["flank_wear"] = to_millionths(use.flank_wear);
    entry["edge_changes"] = use.edge_changes;
    entry["notes"] = use.notes;
  }
  json["findings"] = Json::array();
  for (const simulator::Finding& finding : result.findings) {
    Json& entry = json["findings"].emplace_back();
    entry["program"] = result.programs.at(finding.program);
    entry["line"] = finding.line;
    entry["kind"] = finding.kind;
    entry["severity"] = severity_name(finding.severity);
    entry["message"] = finding.message;
    entry["position"]["diameter"] = to_millionths(2 * finding.position.x);
    entry["position"]["y"] = to_millionths(finding.position.y);
    entry["position"]["z"] = to_millionths(finding.position.z);
  }
  return json;
}

}  // namespace turnmill::report
