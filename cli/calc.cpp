#include "cli/calc/model.hpp"
#include "cli/command.hpp"

namespace turnmill::cli {
namespace {

Outcome calculate(const calc::Model& model, const Arguments& arguments) {
  std::map<std::string, std::string> given;
  for (const calc::Input& input : model.inputs) {
    if (arguments.has(input.name)) given[input.name] = arguments.text(input.name).value_or("");
  }
  calc::Inputs inputs(std::move(given));
  report::Sheet sheet = model.run(inputs);
  sheet.assumed.insert(sheet.assumed.begin(), inputs.assumed().begin(), inputs.assumed().end());
  for (const std::string& name : inputs.unread()) {
    sheet.warnings.push_back(name + " has no effect with these options.");
  }
  Outcome outcome{report::sheet_text(sheet), report::sheet_json(sheet)};
  outcome.warnings = sheet.warnings;
  for (const cutting::Check& check : sheet.checks) {
    if (check.ok()) continue;
    outcome.exit = ExitCode::refused;
    outcome.error += (outcome.error.empty() ? "" : "\n") + cutting::describe(check);
  }
  return outcome;
}

}  // namespace

Command calc_command() {
  Command command{"calc", "Work out a cut from its regime, with no CAD file"};
  for (const calc::Model& model :
       {calc::turning_model(), calc::turn_mill_model(), calc::trajectory_model(),
        calc::surface_model(), calc::round_insert_model(), calc::ball_end_model(),
        calc::tool_life_model(), calc::fit_taylor_model(), calc::face_mill_model(),
        calc::stability_model(), calc::force_balance_model(), calc::burnish_model()}) {
    Command& subcommand = command.subcommands.emplace_back(Command{model.name, model.help});
    for (const auto& [name, help, kind] : model.inputs) {
      subcommand.options.push_back(
          {name, help, kind == calc::Input::Kind::flag ? Takes::nothing : Takes::one});
    }
    subcommand.run = [model](const Arguments& arguments) { return calculate(model, arguments); };
  }
  command.examples = {"calc round-insert --radius 6 --depth 0.5 --feed 0.4",
                      "calc fit-taylor trials.csv", "calc turn-mill --help"};
  return command;
}

}  // namespace turnmill::cli
