#include <TopoDS_Shape.hxx>
#include <algorithm>
#include <limits>

#include "bench/planner/benches.hpp"
#include "engine/engine.hpp"
#include "report/chart.hpp"
#include "report/passages.hpp"
#include "samples/model.hpp"
#include "shop/files.hpp"

namespace turnmill::bench {
namespace {

constexpr int journal = 2;  // The feature's id.
constexpr double journal_length = 80;

/// The rate at which the journal is roughed, by the simulator's clock. No number if the strategy is
/// not valid on it.
double journal_rate(const geometry::Part& part, shop::Job job, shop::Strategy strategy) {
  job.overrides = {{.feature = journal, .rough = {.strategy = strategy}}};
  const engine::VerifiedPlan planning = engine::plan_and_verify(part, job);
  const std::vector<report::Passage> passages =
      report::passages_at(planning.result.trace, planning.operation_starts);
  double volume = 0;
  double minutes = 0;
  for (std::size_t i = 0; i < passages.size() && planning.refusal.empty(); ++i) {
    const process::Operation& operation = planning.plan.operations[i];
    const bool as_asked =
        (operation.strategy == shop::Strategy::turning) == (strategy == shop::Strategy::turning);
    if (operation.stage == process::Stage::rough && operation.features == std::vector{journal} &&
        as_asked) {
      volume += operation.removed_volume;
      minutes += passages[i].minutes();
    }
  }
  return minutes > 0 ? volume / minutes : std::numeric_limits<double>::quiet_NaN();
}

/// The journal stands on a collar of the stock's own size.
double gain(const char* machine, double diameter, double allowance,
            const std::filesystem::path& file) {
  const double radius = diameter / 2;
  const double collar = radius + allowance;
  constexpr double length = 180;
  samples::Sketch sketch({0, 0});
  sketch.line_to(radius, 0)
      .line_to(radius, -journal_length)
      .line_to(collar, -journal_length)
      .line_to(collar, -length)
      .line_to(0, -length);
  samples::write_step(samples::spun(sketch.closed()), file);
  shop::Job job = shop::load_job(file, {.machine = machine,
                                        .stock = fmt::format("bar:{}x{}", 2 * collar, length + 1),
                                        .strategy = "turning"});
  job.front = shop::End::positive;
  job.setups = 1;
  job.economy.objective = shop::Objective::time;
  job.grip = job.machine.chuck.jaw_length;
  const geometry::Part part = geometry::read_part(file);
  return journal_rate(part, job, shop::Strategy::rotating) /
         journal_rate(part, job, shop::Strategy::turning);
}

}  // namespace

std::string gain_svg(const std::filesystem::path& scratch) {
  std::vector<report::Chart> charts;
  for (const char* machine : {"mazak-integrex", "mazak-quickturn"}) {
    report::Chart& chart = charts.emplace_back(report::Chart{
        machine, "diameter of the journal, mm", "removal rate, turn-milling over turning"});
    const double largest = 2 * shop::load_machine(machine).chuck.grip_radius.max;
    for (const double allowance : {2, 6, 15}) {
      report::Series& series =
          chart.series.emplace_back(report::Series{fmt::format("{} mm deep", allowance)});
      fmt::print("{}, {} mm:", machine, allowance);
      for (int diameter = 40; diameter + 2 * allowance <= largest; diameter += 30) {
        series.points.push_back(
            {1.0 * diameter, gain(machine, diameter, allowance, scratch / "journal.step")});
        fmt::print("  Ø{} {:.2f}", diameter, series.points.back().y);
      }
      fmt::print("\n");
    }
    chart.series.push_back(
        {"break-even", {{40, 1}, {chart.series.front().points.back().x, 1}}, true});
  }
  return report::charts_svg(charts);
}

}  // namespace turnmill::bench
