// The report: one HTML file that needs nothing else.
#pragma once

#include "process/plan.hpp"
#include "report/passages.hpp"
#include "simulator/simulate.hpp"

namespace turnmill::report {

/// All that a report shows. A program that was not planned here has no plan, and may have no part.
struct Dossier {
  const shop::Job& job;
  const geometry::Part* part = nullptr;
  const process::Plan* plan = nullptr;
  const std::vector<simulator::ProgramText>& programs;
  const simulator::Result& result;  ///< With its trace.
  const simulator::Playback& playback;
  std::vector<Passage> passages;  ///< With a plan, one for each of its steps.
  std::vector<std::string> warnings;

  const char* length_unit() const { return job.units == shop::Units::inch ? "inches" : "mm"; }
  /// Whether the work lies end for end in this program.
  bool turned_over(std::size_t program) const;
};

std::string report_html(const Dossier& dossier);

}  // namespace turnmill::report
