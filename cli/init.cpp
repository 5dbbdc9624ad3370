#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "engine/feature_match.hpp"
#include "report/job_template.hpp"
#include "report/part.hpp"
#include "shop/error.hpp"
#include "shop/file_names.hpp"
#include "shop/files.hpp"

namespace turnmill::cli {
namespace {

Outcome init_job(const Arguments& arguments) {
  const std::filesystem::path step = arguments.text("part").value_or("");
  const std::filesystem::path file =
      arguments.text("--out").value_or(shop::plain_name(step) + ".yaml");
  if (!shop::is_job_file(file)) {
    throw shop::InputError("--out: '" + file.string() +
                           "' is no job file's name. End it in .yaml.");
  }
  if (std::error_code ignored; std::filesystem::exists(file, ignored)) {
    throw shop::InputError(
        file.string() +
        ": exists already, and init never overwrites. Name another file with --out.");
  }
  const Progress progress("Reading");
  const std::optional<int> solid = arguments.integer("--solid");
  const geometry::Part part = geometry::read_part(step, {.solid = solid});
  shop::Job job = shop::load_job(step, shop_options(arguments));
  job.part_record = engine::record_of(part);
  write_whole(file, report::job_template(job, part, file.parent_path()));
  return {fmt::format("Wrote {0}. Edit it, then run: turnmill plan {0}\n", file.string()),
          {{"job", file.string()}, {"features", report::part_json(part)["features"]}}};
}

}  // namespace

Command init_command() {
  return {"init",
          "Write a commented job file for a part",
          {{"part", "A STEP file", Takes::one, true},
           {"--out", "The job file; by default the part's name with .yaml, in this folder"},
           {"--solid", "Which solid of an assembly, from 1"},
           {"--machine", "A shipped id or a YAML file"},
           {"--material", "A shipped id or a YAML file"},
           {"--tools", "A YAML file of tools"},
           {"--stock", "bar:DxL or tube:DxdxL, in mm"},
           {"--strategy", "auto, rotating, parallel, intersecting, crossed or turning"}},
          init_job,
          {},
          {"init roll.step", "init shaft.step --machine fanuc --out shaft-fanuc.yaml"}};
}

}  // namespace turnmill::cli
