// Measures the planner against its targets, and exits with 1 if it misses one.
#include "bench/planner/benches.hpp"
#include "cli/output.hpp"

int main(int count, char** arguments) try {
  using namespace turnmill;
  namespace fs = std::filesystem;
  const std::string which = count > 1 ? arguments[1] : "";
  const fs::path here = fs::canonical("/proc/self/exe").parent_path();
  const fs::path scratch = here / "scratch";
  fs::remove_all(scratch);
  fs::create_directories(scratch);
  bench::Scores scores;
  if (which == "machine-time" && count == 2) {
    measure_machine_time(scores);
  } else if (which == "journal" && count == 2) {
    bench::measure_journal();
  } else if (which == "gain" && count == 3) {
    cli::write_whole(arguments[2], bench::gain_svg(scratch));
  } else if (which == "speed" && count > 2) {
    measure_speed(scores, {arguments + 2, arguments + count}, here.parent_path(), scratch);
  } else {
    throw std::runtime_error(
        "usage: bench_planner machine-time | journal | gain CHART.svg | speed PART.step...");
  }
  return scores.all_held() ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "bench_planner: %s\n", error.what());
  return 2;
}
