#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "cli/folder.hpp"
#include "cli/planning.hpp"
#include "report/html/page.hpp"
#include "report/inspection.hpp"
#include "report/tool_list.hpp"
#include "shop/error.hpp"
#include "shop/file_names.hpp"
#include "shop/files.hpp"
#include "simulator/replay.hpp"

namespace turnmill::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* default_folder = "out";

Folder::File report_of(const engine::VerifiedPlan& planning, Progress& progress) {
  progress.show("Drawing the report");
  const process::Plan& plan = planning.plan;
  const simulator::Playback playback =
      simulator::replay(planning.result.trace, plan.job, plan.part);
  return {"report.html",
          report::report_html({plan.job, &plan.part, &plan, planning.programs, planning.result,
                               playback,
                               report::passages_at(planning.result.trace, planning.step_starts),
                               report::plan_warnings(plan)})};
}

void tell(Outcome& outcome, const std::vector<std::string>& notes) {
  outcome.warnings.insert(outcome.warnings.end(), notes.begin(), notes.end());
}

void write_plan(const engine::VerifiedPlan& planning, Folder::File report, const fs::path& path,
                Folder& folder, Folder::Edits edits, Outcome& outcome) {
  std::vector<Folder::File> files{{"job.yaml", shop::job_text(planning.plan.job, path)},
                                  {"tools.csv", report::csv_of(report::tool_list(planning.plan))}};
  const std::vector<report::Row> sizes = report::inspection_sheet(planning.plan, planning.result);
  if (!sizes.empty()) files.push_back({"inspection.csv", report::csv_of(sizes)});
  files.push_back(std::move(report));
  // The first program comes last: where it is, all else is.
  for (auto program = planning.programs.rbegin(); program != planning.programs.rend(); ++program) {
    files.push_back({program->name, program->text});
  }
  tell(outcome, folder.replace(files, edits));
  outcome.text += "\nWrote ";
  for (const simulator::ProgramText& program : planning.programs) {
    outcome.json["programs"].push_back((path / program.name).string());
    outcome.text += (path / program.name).string() + ", ";
  }
  outcome.json["job"] = (path / "job.yaml").string();
  outcome.json["tool_list"] = (path / "tools.csv").string();
  if (!sizes.empty()) outcome.json["inspection_sheet"] = (path / "inspection.csv").string();
  outcome.text += fmt::format(
      "and beside them job.yaml{} and tools.csv.\nNo turnmill program has run on a real machine "
      "yet: prove it out.\n",
      sizes.empty() ? "" : ", inspection.csv");
}

/// Where the job could not be read, its part and so its folder are not known.
void withdraw_everywhere(const std::string& input, Outcome& outcome) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(default_folder, ignored)) {
    tell(outcome, Folder(entry.path(), {input}).withdraw());
  }
}

Folder::Origin origin_of(const std::string& input, const shop::Job& job) {
  return {input,
          shop::plain_name(job.part),
          job.part,
          job.solid.value_or(1),
          {job.machine_source, job.material_source, job.tools_source,
           job.stock ? job.stock->forging.file : ""}};
}

Outcome plan_one(const std::string& input, std::optional<fs::path> path,
                 const Arguments& arguments) {
  Progress progress("Reading " + input);
  Folder::Origin origin{input};
  engine::VerifiedPlan planning;
  Outcome outcome = caught([&] {
    shop::Job job = job_of(input, arguments);
    origin = origin_of(input, job);
    if (!path) path = fs::path(default_folder) / origin.name;
    planning = plan_job(std::move(job), arguments, progress);
    return outcome_of(planning,
                      arguments.has("--verbose") ? report::Detail::verbose : report::Detail::brief);
  });
  if (!path) {
    withdraw_everywhere(input, outcome);
    return outcome;
  }
  Folder folder(*path, origin);
  const bool refused = outcome.exit != ExitCode::done;
  if (refused) tell(outcome, folder.withdraw());
  if (refused && planning.result.clean()) return outcome;
  try {
    if (refused) {
      folder.replace({report_of(planning, progress)}, Folder::Edits::refuse);
    } else {
      write_plan(planning, report_of(planning, progress), *path, folder,
                 arguments.has("--force") ? Folder::Edits::set_aside : Folder::Edits::refuse,
                 outcome);
    }
    outcome.json["report"] = (*path / "report.html").string();
    outcome.text += fmt::format("Open {} to see the dry run.\n", (*path / "report.html").string());
  } catch (const Folder::Occupied& error) {
    // The older programs stay, since the message names them.
    if (!refused) outcome.fail(ExitCode::bad_input, error.what());
  } catch (const std::exception& error) {
    if (!refused) outcome.fail(ExitCode::bad_input, error.what());
    tell(outcome, folder.withdraw());
  }
  return outcome;
}

Outcome plan_all(const Arguments& arguments) {
  const std::vector<std::string> inputs = arguments.all("input");
  const std::optional<std::string> out = arguments.text("--out");
  if (inputs.size() == 1) return plan_one(inputs.front(), out, arguments);
  Outcome all{.json = {{"results", report::Json::array()}}};
  std::set<fs::path> folders;
  int failed = 0;
  for (const std::string& input : inputs) {
    const fs::path folder = fs::path(out.value_or(default_folder)) / shop::plain_name(input);
    Outcome one;
    if (folders.insert(folder).second) {
      one = plan_one(input, folder, arguments);
    } else {
      one.fail(ExitCode::bad_input,
               folder.string() + " is taken by an earlier input of this name. Plan it apart.");
    }
    const bool done = one.exit == ExitCode::done;
    one.json["input"] = input;
    one.json["exit"] = static_cast<int>(one.exit);
    if (!done) one.json["error"] = one.error;
    all.text += done ? fmt::format("{}: {:.2f} min, {}, in {}\n", input,
                                   one.json["cycle_time"].get<double>(),
                                   one.json["unmachined"].empty() ? "complete" : "NOT COMPLETE",
                                   folder.string())
                     : fmt::format("{}: FAILED: {}\n", input, one.error);
    all.json["results"].push_back(std::move(one.json));
    for (const std::string& warning : one.warnings)
      all.warnings.push_back(fmt::format("{}: {}", input, warning));
    if (!done)
      all.fail(std::max(all.exit, one.exit),
               fmt::format("{} of {} inputs gave no program.", ++failed, inputs.size()));
  }
  return all;
}

}  // namespace

Command plan_command() {
  std::vector<Option> options = job_options(Takes::many, planning_options());
  options.push_back(
      {"--out",
       "The folder to write, by default out/PART; of several inputs, each gets one within it"});
  options.push_back({"--verbose",
                     "Also show the defaults taken, the checks, tool life and the dry run",
                     Takes::nothing});
  options.push_back({"--force",
                     "Set aside the files there that you have edited, or that are another part's",
                     Takes::nothing});
  return {"plan",
          "Write checked programs and a report for each part",
          options,
          plan_all,
          {},
          {"plan roll.step --strategy rotating",
           "plan shaft.step --machine fanuc --material 1.4301 --stock bar:80x200",
           "plan jobs/*.yaml --out programs --parts-per-edge 20"}};
}

}  // namespace turnmill::cli
