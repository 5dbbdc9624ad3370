// Measures the simulator against its three targets, and exits with 1 if it misses one.
#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <functional>

#include "bench/scores.hpp"
#include "planner/planner.hpp"
#include "postprocessors/post.hpp"
#include "shop/files.hpp"
#include "simulator/simulate.hpp"

namespace {

using namespace turnmill;
using bench::Scores;
namespace fs = std::filesystem;

/// The best of seven, which is the one that other work on the computer disturbed least.
double best_seconds(const std::function<void()>& work) {
  double best = 1e300;
  for (int run = 0; run < 7; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    best = std::min(best, took.count());
  }
  return best;
}

using Programs = std::vector<simulator::ProgramText>;

struct Timing {
  double seconds = 0;
  simulator::Result result;
};

Timing time_simulation(const Programs& programs, const shop::Job& job,
                       const std::optional<geometry::Part>& part = {}) {
  Timing timing;
  timing.seconds = best_seconds([&] { timing.result = simulator::simulate(programs, job, part); });
  for (const simulator::Finding& finding : timing.result.findings) {
    if (finding.severity == simulator::Severity::error) {
      throw std::runtime_error(fmt::format("line {}: {}", finding.line, finding.message));
    }
  }
  return timing;
}

/// LinuxCNC code that turns a wave on a Ø200 bar in `passes` of `chords` lines each, as a CAM
/// system without arcs would. All but four blocks of a pass cut metal.
std::string wave_program(int passes, int chords) {
  std::string text = "G21 G18 G7 G90 G95\nT1 M6 G43\nG96 S200 D2500 M3\nG0 X210. Z2.\n";
  for (int pass = 1; pass <= passes; ++pass) {
    const auto diameter = [&](double z) { return 201 - pass + std::cos(z / 15); };
    text += fmt::format("G0 X{:.3f}\nG1 Z0. F0.25\n", diameter(0));
    for (int i = 1; i <= chords; ++i) {
      const double z = -(200 - 0.1 * pass) * i / chords;
      text += fmt::format("X{:.3f} Z{:.3f}\n", diameter(z), z);
    }
    text += "G0 X210.\nZ2.\n";
  }
  return text + "M5\nM2\n";
}

double rs274_seconds(const std::string& text) {
  std::string folder = (fs::temp_directory_path() / "turnmill-bench-XXXXXX").string();
  if (!mkdtemp(folder.data())) throw std::runtime_error("cannot make a temporary folder");
  std::ofstream(fs::path(folder) / "wave.ngc") << text;
  std::ofstream(fs::path(folder) / "tools.tbl") << "T1 P1\n";
  const std::string command = fmt::format(
      "cd '{0}' && HOME='{0}' timeout 120 rs274 -g -t tools.tbl wave.ngc /dev/null "
      ">/dev/null 2>&1 </dev/null",
      folder);
  int status = 0;
  const double seconds = best_seconds([&] { status |= std::system(command.c_str()); });
  fs::remove_all(folder);
  if (status != 0) throw std::runtime_error("rs274 failed. Install linuxcnc-uspace.");
  return seconds;
}

void measure_turning(Scores& scores) {
  shop::Job job = shop::load_job({}, {.machine = "linuxcnc", .stock = "bar:200x260"});
  job.material.taylor.c *= 1000;  // No real edge lasts a hundred such passes.
  const std::string text = wave_program(100, 1996);
  const Timing full = time_simulation({{"wave", text}}, job);
  const auto seconds_for = [&job](int passes, int chords) {
    return time_simulation({{"wave", wave_program(passes, chords)}}, job).seconds;
  };
  const double reading = rs274_seconds(text);
  fmt::print("Turning, {} blocks: simulated in {:.3f} s; rs274 reads them in {:.3f} s\n",
             full.result.blocks, full.seconds, reading);
  scores.at_most("time, over that of rs274", full.seconds / reading, 0.5);
  scores.at_most("time, over that of a tenth of the passes", full.seconds / seconds_for(10, 1996),
                 12);
  scores.at_most("time, over that of a tenth of the blocks in each pass",
                 full.seconds / seconds_for(100, 196), 12);
}

fs::path program_file(const fs::path& folder, std::size_t index) {
  return folder / fmt::format("{}.nc", index + 1);
}

void write_plan(const fs::path& file, const char* strategy, const fs::path& folder) {
  const process::Plan plan =
      planner::make_plan(geometry::read_part(file), shop::load_job(file, {.strategy = strategy}));
  if (!plan.failures.empty()) throw std::runtime_error(plan.failures.front());
  fs::create_directories(folder);
  std::size_t index = 0;
  for (const process::Program& program : programs_of(plan)) {
    std::ofstream(program_file(folder, index++))
        << postprocessors::post(program, plan.job.machine, plan.job.units).text;
  }
  std::ofstream(folder / "job.yaml") << shop::job_text(plan.job, folder);
}

Timing time_plan(const fs::path& folder) {
  const shop::Job job = shop::load_job(folder / "job.yaml");
  const geometry::Part part = geometry::read_part(job.part);
  Programs programs;
  while (std::ifstream file{program_file(folder, programs.size())}) {
    programs.push_back({"planned", {std::istreambuf_iterator<char>(file), {}}});
  }
  return time_simulation(programs, job,
                         job.front == shop::End::negative ? geometry::flipped(part) : part);
}

/// The turn-milling operations alone would find no stock prepared, so whole plans are timed.
/// Planning takes far longer than the dry run, so the plans are kept in `plans` for the next time.
void measure_turn_milling(Scores& scores, const fs::path& plans) {
  fmt::print("Turn-milling, as planned in {}: machine time over simulated time\n", plans.string());
  for (const char* sample : {"roll", "shaft", "flange", "handle"}) {
    const fs::path file =
        fs::path(TURNMILL_SOURCE_DIR) / "samples" / fmt::format("{}.step", sample);
    for (const char* strategy : {"parallel", "intersecting", "crossed"}) {
      const fs::path folder = plans / fmt::format("{}-{}", sample, strategy);
      if (!fs::exists(folder / "job.yaml")) write_plan(file, strategy, folder);
      const Timing timing = time_plan(folder);
      scores.at_least(fmt::format("{}, {}: {:.1f} min in {:.3f} s", sample, strategy,
                                  timing.result.cycle_time, timing.seconds),
                      60 * timing.result.cycle_time / timing.seconds, 1000);
    }
  }
}

}  // namespace

int main(int count, char** arguments) try {
  const std::string only = count > 1 ? arguments[1] : "";
  if (count > 2 || (count == 2 && only != "turning" && only != "turn-milling")) {
    throw std::runtime_error("usage: bench_simulator [turning | turn-milling]");
  }
  Scores scores;
  if (only != "turn-milling") measure_turning(scores);
  if (only != "turning")
    measure_turn_milling(scores, fs::absolute(arguments[0]).parent_path() / "plans");
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  fmt::print("Memory\n");
  scores.at_most("peak of this whole run, MB", static_cast<double>(usage.ru_maxrss) / 1024, 500);
  return scores.all_held() ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "bench_simulator: %s\n", error.what());
  return 2;
}
