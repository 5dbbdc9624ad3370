#include <fmt/core.h>

#include "shop/cutting_data_keys.hpp"
#include "shop/detail/modes.hpp"
#include "shop/detail/operations.hpp"
#include "shop/detail/proposal.hpp"
#include "shop/detail/requirements.hpp"
#include "shop/detail/setup.hpp"
#include "shop/detail/sources.hpp"
#include "shop/detail/words.hpp"
#include "shop/file_names.hpp"
#include "shop/files.hpp"

namespace turnmill::shop {
namespace {

template <typename Written>
std::string key_line(std::string_view key, const Written& value, int indent = 0) {
  return fmt::format("{:{}}{}: {}\n", "", indent, key, value);
}

template <typename Written>
std::string key_line(std::string_view key, const std::optional<Written>& value, int indent = 0) {
  return value ? key_line(key, *value, indent) : "";
}

std::string source_line(std::string_view kind, const std::string& source,
                        const std::filesystem::path& folder) {
  if (source.empty()) return "";
  return key_line(kind, detail::is_shipped(kind, source) ? source : path_text(source, folder));
}

std::string stage_text(std::string_view key, const StageOverride& stage) {
  constexpr int indent = 6;
  std::string text;
  if (stage.strategy) text += key_line("strategy", name(*stage.strategy), indent);
  if (stage.tool) text += key_line("tool", detail::yaml_scalar(*stage.tool), indent);
  for (const CuttingDataKey& each : cutting_data_keys)
    text += key_line(each.key, stage.fixed_data.*each.value, indent);
  return text.empty() ? "" : fmt::format("    {}:\n{}", key, text);
}

std::string thread_text(const std::optional<Thread>& thread) {
  if (!thread) return "";
  return "    thread:\n" + key_line("size", detail::yaml_scalar(thread->designation), 6) +
         key_line("length", thread->length, 6) +
         key_line("hand", thread->left_hand ? "left" : "right", 6) +
         (thread->tool ? key_line("tool", detail::yaml_scalar(*thread->tool), 6) : "") +
         key_line("cutting_speed", thread->cutting_speed, 6) +
         key_line("passes", thread->passes, 6);
}

std::string triple_text(const std::array<double, 3>& numbers) {
  return fmt::format("[{}, {}, {}]", numbers[0], numbers[1], numbers[2]);
}

std::string part_text(const Job& job, const std::filesystem::path& folder) {
  std::string text;
  if (!job.part.empty()) text += key_line("part", path_text(job.part, folder));
  text += key_line("solid", job.solid);
  if (job.axis) {
    text += "axis:\n" + key_line("point", triple_text(job.axis->point), 2) +
            key_line("direction", triple_text(job.axis->direction), 2);
  }
  if (job.front) text += key_line("front", name(*job.front));
  return text;
}

std::string blank_text(const Blank& blank) {
  const std::string keys =
      (blank.interrupted ? key_line("interrupted", true, 2) : "") +
      (blank.out_of_round > 0 ? key_line("out_of_round", blank.out_of_round, 2) : "") +
      (blank.off_centre > 0 ? key_line("off_centre", blank.off_centre, 2) : "");
  return keys.empty() ? "" : "blank:\n" + keys;
}

std::string clamping_text(const Job& job, const std::filesystem::path& folder) {
  std::string text;
  if (job.stock) {
    const std::string stock = to_string(*job.stock);
    text += key_line("stock", job.stock->forged() ? path_text(stock, folder) : stock);
  }
  text += blank_text(job.blank);
  if (!job.modes.empty()) text += "modes:\n" + detail::work_modes_text(job.modes);
  text += key_line("face_allowance", job.face_allowance) + key_line("grip", job.grip) +
          key_line("second_grip", job.second_grip) + key_line("setups", job.setups) +
          key_line("tailstock", job.tailstock) + key_line("centre_hole", job.centre_hole) +
          key_line("second_centre_hole", job.second_centre_hole) +
          key_line("tailstock_grip", job.tailstock_grip);
  if (!job.chuck_settings.empty()) {
    text += "workholding:\n" + detail::chuck_settings_text(job.chuck_settings);
  }
  if (job.machine_source.empty()) return text;
  const std::string chuck = detail::chuck_text(job.machine.chuck);
  if (chuck != detail::chuck_text(load_machine(job.machine_source, job.tools).chuck)) {
    text += "chuck:\n" + chuck;
  }
  return text;
}

std::string economy_text(const Economy& economy) {
  return key_line("objective", name(economy.objective)) +
         key_line("parts_per_edge", economy.demanded_parts) +
         key_line("edge_change_time", 60 * economy.edge_change_time) +
         key_line("machine_rate", economy.machine_rate) +
         key_line("edge_price", economy.edge_price);
}

}  // namespace

std::string path_text(const std::filesystem::path& file, const std::filesystem::path& folder) {
  namespace fs = std::filesystem;
  const fs::path relative = fs::proximate(fs::absolute(file), fs::absolute(folder / "."));
  // With no extension it could be taken for a shipped id.
  return detail::yaml_scalar(
      spelled_path((relative.has_extension() ? relative : "." / relative).generic_string()));
}

std::string job_text(const Job& job, const std::filesystem::path& folder) {
  std::string text = key_line("version", detail::format_version) + part_text(job, folder) +
                     source_line("machine", job.machine_source, folder) +
                     source_line("material", job.material_source, folder);
  if (!job.tools_source.empty()) text += key_line("tools", path_text(job.tools_source, folder));
  text += clamping_text(job, folder) + key_line("tolerance", job.tolerance) +
          key_line("roughness", job.roughness) + key_line("corner_radius", job.corner_radius) +
          key_line("finish_allowance", job.finish_allowance) +
          key_line("strategy", name(job.strategy)) + key_line("units", name(job.units)) +
          key_line("program_number", job.program_number) + economy_text(job.economy) +
          key_line("broken_chips", job.broken_chips);
  if (job.edge_break > 0) text += key_line("edge_break", job.edge_break);
  if (job.turn_milling != MillingDirection::down)
    text += key_line("turn_milling", name(job.turn_milling));
  if (!job.overrides.empty()) text += "features:\n";
  for (const FeatureOverride& feature : job.overrides) {
    text += key_line("- id", feature.feature, 2) + key_line("roughness", feature.roughness, 4) +
            detail::requirements_text(feature) + thread_text(feature.thread) +
            (feature.burnish ? key_line("burnish", true, 4) : "") +
            stage_text("rough", feature.rough) + stage_text("finish", feature.finish);
  }
  if (!job.stations.empty()) text += "stations:\n";
  for (const Station& station : job.stations) {
    text += key_line("- number", station.number, 2) +
            key_line("tool", detail::yaml_scalar(station.tool.id), 4) +
            key_line("mount", name(station.mount), 4);
  }
  std::string ids;
  for (const int id : job.machined) ids += (ids.empty() ? "" : ", ") + std::to_string(id);
  if (!ids.empty()) text += key_line("machined", "[" + ids + "]");
  if (job.operations.empty()) return text + part_record_text(job.part_record);
  if (!job.proposal.empty()) text += key_line("proposal", detail::proposal_checksums(job));
  return text +
         "# Edit this list freely: `plan` runs it as it stands, and `--replan` proposes anew.\n" +
         "operations:\n" + detail::operations_text(job.operations) +
         part_record_text(job.part_record);
}

}  // namespace turnmill::shop
