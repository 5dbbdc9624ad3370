// Reading and writing the shop's YAML. Everything here throws InputError.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "shop/job.hpp"

namespace turnmill::shop {

std::vector<std::string> shipped_machines();
std::vector<std::string> shipped_materials();
/// The ids of the shipped ones, and of those in the user's config folder.
std::vector<std::string> known_machines();
std::vector<std::string> known_materials();
/// The tool file of that folder, if it has one.
std::optional<std::filesystem::path> own_tools();

/// The shipped library, or the tools of one file.
std::vector<Tool> load_tools(const std::optional<std::filesystem::path>& file = std::nullopt);
/// By a known id or a file's path. Stations name tools of `tools`, or else of the shipped
/// library.
Machine load_machine(const std::string& source, const std::vector<Tool>& tools = {});
/// By a known id or a file's path.
Material load_material(const std::string& source);

/// What the command line sets. It wins over the job file.
struct JobOptions {
  std::optional<std::string> machine;
  std::optional<std::string> material;
  std::optional<std::string> tools;
  std::optional<std::string> stock;
  std::optional<std::string> strategy;
  std::optional<std::string> units;
  std::optional<int> solid;
  std::optional<std::string> objective;
  std::optional<int> parts_per_edge;
  bool replan = false;  ///< Whether the job's list of operations is set aside.
};

/// The key `part_record`, with a comment on what it is for; empty if the record is.
std::string part_record_text(const std::vector<RecordedFeature>& record);

/// By its extension: .yaml or .yml, in any case.
bool is_job_file(const std::filesystem::path& file);

/// From a job file, from a STEP file's path with every default, or, given no path, with no part.
Job load_job(const std::filesystem::path& input, const JobOptions& options = {});

/// A job file that `load_job` reads back to the same job, when stored in `folder`.
std::string job_text(const Job& job, const std::filesystem::path& folder);

/// How a job file in `folder` names `file`.
std::string path_text(const std::filesystem::path& file, const std::filesystem::path& folder);

}  // namespace turnmill::shop
