#include <TopoDS_Shape.hxx>
#include <limits>

#include "bench/planner/benches.hpp"
#include "bench/planner/rivals.hpp"
#include "report/chart.hpp"
#include "report/phrases.hpp"
#include "samples/model.hpp"
#include "shop/files.hpp"

namespace turnmill::bench {
namespace {

double gain_over(const std::optional<RoughedJournal>& turned, const RoughedJournal& milled) {
  return turned ? turned->minutes / milled.minutes : std::numeric_limits<double>::quiet_NaN();
}

void print_row(const char* name, const std::optional<RoughedJournal>& row,
               const RoughedJournal& milled) {
  if (!row) return fmt::print("| {} | none passes |\n", name);
  fmt::print("| {} | {} | {} | {:.0f} | {:.0f} | {:.2f} | {:.2f} | {:.2f} | {:.2f} |\n", name,
             row->main.toolpath.station.tool.id, report::regime_of(row->main, shop::Units::metric),
             60 * row->minutes, row->volume / 1000 / row->minutes, row->lives, row->edges,
             row->cost, gain_over(row, milled));
}

void print_rivals(const std::string& title, const geometry::Part& part, const shop::Job& job) {
  const Rivals all = rivals(part, job, shop::Strategy::parallel).value();
  fmt::print("\n{}\n| | Tool | Cutting data | s | cm³/min | Lives | Edges | Cost | Gain |\n",
             title);
  print_row("Turn-milling", all.milled, all.milled);
  print_row("Gentle turning", all.gentle, all.milled);
  print_row("Best turning, equal life", all.equal_life, all.milled);
  print_row("Best turning, equal cost of edges", all.equal_cost, all.milled);
}

/// A journal of 80 mm on a collar of the stock's own size, on the large machine.
std::optional<Rivals> on_journal(const char* material, double diameter,
                                 const std::filesystem::path& file) {
  constexpr double allowance = 20;
  constexpr double journal_length = 80;
  constexpr double length = 220;
  const double collar = diameter / 2 + allowance;
  samples::Sketch sketch({0, 0});
  sketch.line_to(diameter / 2, 0).line_to(diameter / 2, -journal_length);
  sketch.line_to(collar, -journal_length).line_to(collar, -length).line_to(0, -length);
  samples::write_step(samples::spun(sketch.closed()), file);
  shop::Job job = shop::load_job(file, {.machine = "mazak-integrex-large",
                                        .material = material,
                                        .stock = fmt::format("bar:{}x{}", 2 * collar, length)});
  job.front = shop::End::positive;
  job.setups = 1;
  job.face_allowance = 0;
  job.grip = job.machine.chuck.jaw_length;
  return rivals(geometry::read_part(file), job, shop::Strategy::rotating);
}

}  // namespace

void measure_journal() {
  const shop::Job job = shop::load_job(TURNMILL_SOURCE_DIR "/samples/journal.yaml");
  const geometry::Part part = geometry::read_part(job.part);
  print_rivals("As shipped", part, job);
  shop::Job changed = job;
  changed.machine.c.max_feed_rpm = changed.machine.c.rapid_rpm;
  print_rivals("With C feeding at its rapid rate", part, changed);
  changed = job;
  changed.machine.chuck.clamp_force *= 1000;
  changed.material.hardness *= 1000;
  print_rivals("With a chuck that never slips", part, changed);
  changed = job;
  changed.blank.interrupted = true;
  print_rivals("From an interrupted blank", part, changed);
}

std::string gain_svg(const std::filesystem::path& scratch) {
  const std::vector<double> diameters{100, 200, 300, 400, 560};
  std::vector<report::Chart> charts;
  for (const char* material : {"steel-c45", "stainless-304", "titanium-ti6al4v", "nickel-718"}) {
    report::Chart& chart = charts.emplace_back(
        report::Chart{material,
                      "diameter of the journal, mm",
                      "time of turning over that of turn-milling",
                      {{"gentle turning"}, {"equal edge life"}, {"equal cost of edges"}}});
    for (const double diameter : diameters) {
      const std::optional<Rivals> all = on_journal(material, diameter, scratch / "journal.step");
      if (!all) continue;
      fmt::print("{} Ø{}, {} {} in {:.1f} min:", material, diameter,
                 name(all->milled.main.strategy), all->milled.main.toolpath.station.tool.id,
                 all->milled.minutes);
      auto series = chart.series.begin();
      for (const auto* turned : {&all->gentle, &all->equal_life, &all->equal_cost}) {
        series->points.push_back({diameter, gain_over(*turned, all->milled)});
        fmt::print("  {} {:.2f}", series->name, series->points.back().y);
        ++series;
      }
      fmt::print("\n");
      std::fflush(stdout);
    }
    chart.series.push_back({"break-even", {{diameters.front(), 1}, {diameters.back(), 1}}, true});
  }
  return report::charts_svg(charts);
}

}  // namespace turnmill::bench
