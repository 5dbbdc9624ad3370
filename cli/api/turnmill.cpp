#include "cli/api/turnmill.hpp"

#include "cli/parse.hpp"
#include "cli/planning.hpp"
#include "cli/run.hpp"

namespace turnmill {

Planned plan(const std::string& input, const std::vector<std::string>& options) {
  Planned planned;
  cli::Command command = cli::validate_command();
  command.run = [&](const cli::Arguments& arguments) {
    cli::Progress unseen;
    const engine::VerifiedPlan planning =
        cli::plan_job(cli::job_of(input, arguments), arguments, unseen);
    if (planning.refusal.empty()) {
      for (const simulator::ProgramText& each : planning.programs)
        planned.programs.push_back({each.name, each.text});
      planned.cycle_time = planning.result.cycle_time;
    }
    return cli::outcome_of(planning, report::Detail::brief);
  };
  std::vector<std::string> arguments{command.name};
  arguments.insert(arguments.end(), options.begin(), options.end());
  arguments.insert(arguments.end(), {"--", input});
  const cli::Outcome outcome = cli::caught([&] { return cli::dispatch({command}, arguments); });
  planned.error = outcome.error;
  planned.warnings = outcome.warnings;
  planned.json = outcome.json_text();
  return planned;
}

int run(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& err) {
  return cli::run(arguments, out, err);
}

}  // namespace turnmill
