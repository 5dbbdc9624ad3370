#include "simulator/simulate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "engine/forging.hpp"
#include "engine/required_part.hpp"
#include "geometry/centre_hole.hpp"
#include "report/html/page.hpp"
#include "report/simulation.hpp"
#include "shop/error.hpp"
#include "shop/files.hpp"
#include "shop/text.hpp"
#include "simulator/replay.hpp"

namespace turnmill::cli {
namespace {

std::vector<simulator::ProgramText> read_programs(const std::vector<std::string>& paths) {
  std::vector<simulator::ProgramText> programs;
  constexpr std::size_t most_megabytes = 128;
  programs.reserve(paths.size());
  for (const std::string& path : paths)
    programs.push_back({path, shop::file_bytes(path, most_megabytes, "a G-code file")});
  return programs;
}

void mark_turning_over(const Arguments& arguments, std::vector<simulator::ProgramText>& programs) {
  const std::optional<int> number = arguments.integer("--flip");
  const std::optional<double> grip = arguments.number("--flip-grip");
  if (grip && (!number || *grip <= 0)) {
    throw shop::InputError("--flip-grip: takes a length above 0, and goes with --flip.");
  }
  if (!number) return;
  if (*number < 1 || *number > std::ssize(programs)) {
    throw shop::InputError(fmt::format("--flip: there is no program {}. Count them from 1 to {}.",
                                       *number, programs.size()));
  }
  programs[*number - 1].turned_over = true;
  programs[*number - 1].grip = grip;
}

/// Reads the job's forging too, which is placed by the part.
std::optional<geometry::Part> part_to_compare(shop::Job& job) {
  if (job.part.empty()) {
    engine::read_forging(job, nullptr);
    return std::nullopt;
  }
  const auto [part, sizes, unmade] = engine::required_part(engine::read_part_and_forging(job), job);
  job.sizes = sizes;
  std::optional placed = job.front == shop::End::negative ? geometry::flipped(part) : part;
  if (job.centre_hole) placed = geometry::with_centre_hole(*placed, *job.centre_hole / 2);
  if (!placed)
    throw shop::InputError("centre_hole: the part's front has no room for it. Remove that key.");
  if (!job.second_centre_hole) return placed;
  placed = geometry::with_back_centre_hole(*placed, *job.second_centre_hole / 2);
  if (placed) return placed;
  throw shop::InputError(
      "second_centre_hole: the part's back has no room for it. Remove that key.");
}

void require_no_input(const std::optional<std::string>& output, const Arguments& arguments) {
  if (!output) return;
  for (const char* option : {"programs", "--sub", "--job"}) {
    for (const std::string& input : arguments.all(option)) {
      if (std::error_code ignored; std::filesystem::equivalent(input, *output, ignored)) {
        throw shop::InputError(*output + ": is one of the inputs. Name another file to write.");
      }
    }
  }
}

Outcome run_simulation(const Arguments& arguments) {
  Progress progress("Dry run");
  std::vector<simulator::ProgramText> programs = read_programs(arguments.all("programs"));
  mark_turning_over(arguments, programs);
  shop::Job job = shop::load_job(arguments.text("--job").value_or(""), shop_options(arguments));
  if (!job.stock) {
    throw shop::InputError(
        "There is no stock to cut. Give --stock, such as bar:50x100, or the job.yaml of a plan.");
  }
  const std::optional<std::string> stl = arguments.text("--stl");
  const std::optional<std::string> page = arguments.text("--report");
  for (const auto& output : {stl, page}) require_no_input(output, arguments);
  require_harmless({{"--stl", stl, Format::stl}, {"--report", page, Format::html}});
  const std::optional<geometry::Part> part = part_to_compare(job);
  const simulator::Result result =
      simulator::simulate(programs, job, part,
                          {.block_skip = arguments.has("--block-skip"),
                           .subprograms = read_programs(arguments.all("--sub")),
                           .mesh = stl.has_value(),
                           .trace = page.has_value()});
  if (stl) write_whole(*stl, simulator::stl(result.mesh));

  Outcome outcome{fmt::format("{} of {} on {}\n\n{}", to_string(*job.stock), job.material.id,
                              job.machine.id, report::simulation_text(result, job.units)),
                  report::simulation_json(result)};
  if (part) outcome.warnings = part->notes;
  if (part && job.machined.empty()) {
    outcome.warnings.emplace_back(
        "The job lists no features under `machined`, so metal that is left is no error.");
  }
  if (page) {
    progress.show("Drawing the report");
    write_whole(*page,
                report::report_html({job, part ? &*part : nullptr, nullptr, programs, result,
                                     simulator::replay(result.trace, job, part),
                                     report::passages_by_tool(result.trace), outcome.warnings}));
  }
  const auto error =
      std::ranges::find(result.findings, simulator::Severity::error, &simulator::Finding::severity);
  if (error != result.findings.end()) {
    outcome.exit = ExitCode::refused;
    outcome.error = fmt::format("Do not run {}: the dry run found {} on line {}.",
                                result.programs[error->program], error->kind, error->line);
  }
  return outcome;
}

}  // namespace

Command simulate_command() {
  return {"simulate",
          "Run G-code on a model of the stock, and report what it would do",
          {{"programs", "G-code files, run in order on the same stock", Takes::many, true},
           {"--job", "A job file: the stock, the tools, and a part to compare with"},
           {"--machine", "A shipped machine or a file"},
           {"--stock", "bar:DxL, tube:DxdxL or a STEP file, with its front at Z0"},
           {"--material", "A shipped material or a file"},
           {"--tools", "A tool file"},
           {"--sub", "Files of subprograms that the programs call", Takes::many},
           {"--flip", "Turn the work end for end before this program, counted from 1"},
           {"--flip-grip", "The length that the chuck then holds, mm"},
           {"--block-skip", "Skip the blocks that start with /", Takes::nothing},
           {"--stl", "Write the workpiece to this STL file"},
           {"--report", "Write a page with the findings and a playback to this HTML file"}},
          run_simulation,
          {},
          {"simulate pin.nc --machine fanuc --stock bar:50x100 --report pin.html",
           "simulate out/roll/*.eia --job out/roll/job.yaml --stl roll.stl"}};
}

}  // namespace turnmill::cli
