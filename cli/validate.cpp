#include "cli/planning.hpp"

namespace turnmill::cli {
namespace {

Outcome validate(const Arguments& arguments) {
  Progress progress("Reading");
  const shop::Job job = job_of(arguments.text("input").value_or(""), arguments);
  return outcome_of(plan_job(job, arguments, progress), report::Detail::full);
}

}  // namespace

Command validate_command() {
  return {"validate",
          "Plan and check a job, show every check, and write nothing",
          job_options(Takes::one, planning_options()),
          validate,
          {},
          {"validate roll.yaml", "validate shaft.step --machine fanuc --strategy intersecting"}};
}

}  // namespace turnmill::cli
