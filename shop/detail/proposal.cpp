#include "shop/detail/proposal.hpp"

#include <fmt/core.h>

#include <cstdint>

#include "shop/detail/operations.hpp"
#include "shop/detail/setup.hpp"
#include "shop/files.hpp"

namespace turnmill::shop::detail {
namespace {

/// FNV-1a, which gives the same on every machine.
std::string checksum(std::string_view text) {
  std::uint32_t hash = 2166136261U;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
  return fmt::format("{:08x}", hash);
}

/// All that a proposal depends on, and nothing that changes when the job's folder is moved.
std::string grounds_of(Job job) {
  job.part.clear();
  job.machine_source.clear();
  job.material_source.clear();
  job.tools_source.clear();
  if (job.stock && job.stock->forged()) job.stock.reset();
  job.operations.clear();
  job.machined.clear();
  job.part_record.clear();
  job.program_number = 1;
  job.units = Units::metric;
  return job.machine.id + job.material.id + chuck_text(job.machine.chuck) + job_text(job, ".");
}

}  // namespace

std::string proposal_checksums(const Job& job) {
  return checksum(operations_text(job.operations)) + "-" + checksum(grounds_of(job));
}

void compare_with_proposal(Job& job, const std::string& written) {
  if (job.operations.empty() || !written.starts_with(checksum(operations_text(job.operations))))
    return;
  if (written == proposal_checksums(job)) {
    job.proposal = written;
    return;
  }
  job.operations.clear();
  job.assumed.emplace_back(
      "operations: proposed afresh (the job has changed, and its list was not edited)");
}

}  // namespace turnmill::shop::detail
