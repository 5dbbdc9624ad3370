#include "planner/operations/tool_selector.hpp"

#include <fmt/core.h>

#include "cutting/domain.hpp"

namespace turnmill::planner {
namespace {

/// One more tool must be bought, set and measured, so it must save this many minutes on each part.
constexpr double further_tool = 0.3;
/// One that is in the machine only needs its offset checked.
constexpr double loaded_tool = 0.1;

}  // namespace

bool cuts_material(const shop::Tool& tool, const shop::Material& material) {
  return tool.groups.find(material.iso_group) != std::string::npos;
}

Tools library_tools(const shop::Job& job, const ToolTest& wanted) {
  Tools found;
  for (const shop::Tool& tool : job.tools) {
    if (cuts_material(tool, job.material) && wanted(tool)) found.push_back(&tool);
  }
  return found;
}

bool ToolSelector::has_room(const shop::Tool& tool, double b) const {
  return magazine_.place_for(tool, b) != Magazine::Place::none;
}

bool ToolSelector::is_oversize(const shop::Tool& tool) const {
  const double diameter = 2 * context_.part.max_radius;
  constexpr double widest_shank = 0.75;  // Of the work's diameter.
  if (tool.kind == shop::ToolKind::turning) return tool.insert.shank > widest_shank * diameter;
  return tool.kind == shop::ToolKind::mill && 2 * tool.cutter.radius > diameter;
}

double ToolSelector::price(const shop::Tool& tool, double b) const {
  const Magazine::Place place = magazine_.place_for(tool, b);
  if (place == Magazine::Place::in_plan) return 0;
  if (place == Magazine::Place::loaded) return loaded_tool;
  // The tool that is pushed out must be set again for the next job.
  const int settings = place == Magazine::Place::empty_station ? 1 : 2;
  return further_tool * (settings + (is_oversize(tool) ? 1 : 0));
}

double ToolSelector::price_with_change(const shop::Tool& tool, double b) const {
  return price(tool, b) + magazine_.change_time(tool, b);
}

bool ToolTrial::passes(const shop::Tool& tool, const std::function<void()>& cut) {
  if (!selector_.has_room(tool, b_))
    return note_failure(tool, fmt::format("no station is free for {}.", tool.id));
  try {
    cut();
    return true;
  } catch (const Refusal& refusal) {
    return note_failure(tool, refusal.what());
  } catch (const cutting::DomainError& error) {
    return note_failure(tool, error.what());
  }
}

bool ToolTrial::note_failure(const shop::Tool& tool, const std::string& objection) {
  const double nearness = nearness_ ? nearness_(tool) : 0;
  if (nearness > nearest_) {
    nearest_ = nearness;
    failed_tool_ = &tool;
    objection_ = objection;
  }
  return false;
}

}  // namespace turnmill::planner
