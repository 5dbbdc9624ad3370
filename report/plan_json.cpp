#include <nlohmann/json.hpp>

#include "process/steps.hpp"
#include "report/checks.hpp"
#include "report/inspection.hpp"
#include "report/phrases.hpp"
#include "report/plan.hpp"
#include "report/warnings.hpp"
#include "shop/cutting_data_keys.hpp"

namespace turnmill::report {
namespace {

Json settings_json(const process::Operation& operation) {
  const process::Settings& s = operation.settings;
  Json json{{"passes", s.passes},
            {"depth", s.depth},
            {"cutting_speed", s.cutting_speed},
            {"min_part_rpm", s.part_rpm.min},
            {"max_part_rpm", s.part_rpm.max}};
  if (operation.toolpath.turning || s.feed > 0) json["feed"] = s.feed;
  if (!operation.toolpath.turning) {
    json["tool_rpm"] = s.tool_rpm;
    json["pitch"] = s.pitch;
    json["offset"] = std::abs(s.offset);
    json["b"] = shop::degrees(operation.toolpath.b);
  }
  return json;
}

Json setup_json(const process::PlannedSetup& held) {
  Json json{{"spindle", "main"},
            {"grip_diameter", held.grip_diameter},
            {"grip", held.grip},
            {"contact", held.contact},
            {"stick_out", held.stick_out},
            {"mass", held.mass},
            {"max_rpm", held.max_rpm},
            {"rpm_limited_by", held.rpm_limited_by},
            {"clamp_force", held.clamp_force},
            {"distortion", held.distortion},
            {"jaws", name(held.jaws)},
            {"tailstock", held.tailstock},
            {"liner", held.liner}};
  if (held.max_clamp_force) json["max_clamp_force"] = *held.max_clamp_force;
  return json;
}

Json operation_json(const process::Operation& operation) {
  Json rejected = Json::array();
  for (const process::Rejection& r : operation.rejected) {
    Json& entry =
        rejected.emplace_back(Json{{"strategy", shop::name(r.strategy)}, {"reason", r.reason}});
    if (!r.tool.empty()) entry["tool"] = r.tool;
    if (r.feature != 0) entry["feature"] = r.feature;
  }
  Json json{{"stage", name(operation.stage)},
            {"setup", operation.setup},
            {"strategy", method(operation)},
            {"surface", name(operation.surface)},
            {"features", operation.features},
            {"tool", operation.toolpath.station.tool.id},
            {"station", operation.toolpath.station.number},
            {"time", operation.time},
            {"removed_volume", operation.removed_volume},
            {"regime", settings_json(operation)},
            {"checks", checks_json(operation.checks)},
            {"binding", cutting::binding(operation.checks).name},
            {"advice", remarks_on(operation)},
            {"rejected", rejected}};
  if (!operation.chosen_because.empty()) json["chosen_because"] = operation.chosen_because;
  if (operation.bound) json["bound"] = *operation.bound;
  if (operation.stable_depth > 0) {
    json["chatter_depth"] = operation.chatter_depth;
    json["stable_depth"] = operation.stable_depth;
  }
  for (const shop::CuttingDataKey& key : shop::cutting_data_keys) {
    if (const std::optional<double> value =
            operation.nearest.value_or(shop::FixedCuttingData{}).*key.value)
      json["nearest_passing"][std::string(key.key)] = *value;
  }
  return json;
}

Json step_json(const process::Step& step, const process::Plan& plan) {
  Json json{{"id", step.entry.id}, {"kind", step.entry.kind}, {"name", step.name}};
  json.update(step.cuts() ? operation_json(summary_of(step, plan))
                          : Json{{"setup", step.setup()},
                                 {"features", Json::array()},
                                 {"time", 0},
                                 {"removed_volume", 0},
                                 {"checks", Json::array()}});
  return json;
}

}  // namespace

Json plan_json(const PlanView& view) {
  const process::Plan& plan = view.plan;
  const std::vector<Passage>& passages = view.passages;
  const double cycle_time = view.dry_run != nullptr ? view.dry_run->cycle_time : 0;
  Json json{{"programs", Json::array()},      {"cycle_time", cycle_time},
            {"assumed", plan.job.assumed},    {"operations", Json::array()},
            {"tools", Json::array()},         {"unmachined", Json::array()},
            {"warnings", plan_warnings(plan)}};
  if (plan.job.stock) json["stock"] = to_string(*plan.job.stock);
  json["sizes"] = view.dry_run != nullptr ? measured_sizes_json(*view.dry_run) : Json::array();
  json["setups"] = Json::array();
  for (const process::PlannedSetup& held : plan.setups) json["setups"].push_back(setup_json(held));
  for (const process::Step& step : steps_of(plan))
    json["operations"].push_back(step_json(step, plan));
  for (std::size_t i = 0; i < passages.size(); ++i) {
    json["operations"][i]["line"] = passages[i].line;
    json["operations"][i]["simulated_time"] = passages[i].minutes();
  }
  if (!passages.empty()) json["cost"] = price_of(plan, cycle_time);
  for (const process::ToolUse& use : plan.tools) {
    json["tools"].push_back({{"station", use.station},
                             {"tool", use.tool},
                             {"cutting_time", use.wear.minutes()},
                             {"life_used", use.wear.life_used()},
                             {"flank_wear", use.wear.flank_wear()},
                             {"parts_per_edge", use.wear.parts_per_edge()},
                             {"edge_changes", use.wear.edge_changes()},
                             {"warnings", use.wear.warnings()}});
  }
  for (const process::Unmachined& left : plan.unmachined) {
    json["unmachined"].push_back({{"feature", left.feature}, {"reason", left.reason}});
    if (left.volume > 0) json["unmachined"].back()["volume"] = left.volume;
  }
  return json;
}

}  // namespace turnmill::report
