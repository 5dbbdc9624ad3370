#include "simulator/simulate.hpp"

#include <fmt/core.h>

#include "simulator/checks/finish.hpp"
#include "simulator/checks/machine_rules.hpp"
#include "simulator/clock.hpp"
#include "simulator/edge_change.hpp"
#include "simulator/interpreter.hpp"
#include "simulator/machining.hpp"
#include "simulator/path.hpp"
#include "simulator/relay.hpp"
#include "simulator/stock/mesh.hpp"

namespace turnmill::simulator {
namespace {

/// Receives one program. What needs no stock is done at once; the rest goes in batches to a second
/// thread, which cuts while the next batch is read.
class ProgramRun : public MotionSink {
 public:
  ProgramRun(Scene& scene, Machining& machining, Clock& clock, std::map<int, double>& feed_minutes)
      : job_(scene.job),
        trace_(scene.trace),
        machining_(machining),
        clock_(clock),
        feed_minutes_(feed_minutes),
        rules_(scene.job.machine, log_),
        chuck_face_(scene.fixtures.chuck_face()),
        cutting_([&machining](const Motion& motion) { machining.move(motion); }) {
    log_.program = scene.log.program;
  }

  void move(const Motion& motion) override {
    if (motion.state.station != number_) select(motion);
    rules_.check(motion, station_ ? &station_->tool : nullptr, chuck_face_);
    if (station_renewed(motion, job_)) clock_.wait(job_.economy.edge_change_time);
    const double minutes = clock_.add(motion);
    if (at_feed(motion)) feed_minutes_[station_ ? station_->number : number_] += minutes;
    Motion timed = motion;
    timed.ends = clock_.minutes();
    timed.begins = timed.ends - minutes;
    if (trace_) record(timed);
    cutting_.give(timed);
  }

  void find(Finding finding) override {
    finding.program = log_.program;
    log_.add(std::move(finding));
  }

  /// Returns what was found without the stock.
  std::vector<Finding> finish() {
    cutting_.flush();
    machining_.end_program();
    clock_.stop();
    return log_.findings();
  }

 private:
  void record(const Motion& motion) {
    std::size_t count = 0;
    for (const Trace::Program& program : trace_->programs) count += program.motions.size();
    trace_->cut_short = count == Trace::most_motions;
    if (!trace_->cut_short) trace_->programs.back().motions.push_back(motion);
  }

  void select(const Motion& motion) {
    number_ = motion.state.station;
    station_ = job_.station(number_);
    if (station_ || number_ == 0) return;
    log_.add({"unknown_tool", std::to_string(number_), motion.line, motion.from.tip}, [&] {
      return fmt::format(
          "Station {} holds no known tool, so its moves cut nothing and are not "
          "checked against the stock. Name its tool under `stations` in a job file.",
          number_);
    });
  }

  const shop::Job& job_;
  Trace* trace_;
  Machining& machining_;
  Clock& clock_;
  std::map<int, double>& feed_minutes_;
  Log log_;
  MachineRules rules_;
  double chuck_face_;
  int number_ = -1;
  const shop::Station* station_ = nullptr;
  Relay cutting_;
};

/// How the work gets into each set-up that the job describes.
std::vector<Regrip> setups_of(const shop::Job& job) {
  std::vector<Regrip> setups{{}};
  if (job.tailstock_grip) setups.push_back({.grip = job.tailstock_grip});
  if (job.second_grip) setups.push_back({.turn_over = true});
  return setups;
}

}  // namespace

bool Result::clean() const {
  return std::ranges::none_of(findings, [](auto& f) { return f.severity == Severity::error; });
}

Result simulate(const std::vector<ProgramText>& programs, const shop::Job& job,
                const std::optional<geometry::Part>& part, const Options& options) {
  const shop::Machine& machine = job.machine;
  Scene scene(job, part);
  Machining machining(scene);
  Clock clock(machine);
  std::map<int, double> feed_minutes;
  Result result{.has_part = part.has_value()};
  if (options.trace) scene.trace = &result.trace;
  const bool by_job = std::ranges::none_of(programs, &ProgramText::turned_over);
  const std::vector<Regrip> setups = setups_of(job);
  for (const ProgramText& program : programs) {
    scene.log.program = static_cast<int>(result.programs.size());
    result.programs.push_back(program.name);
    const std::size_t index = result.programs.size() - 1;
    Regrip regrip = index < setups.size() ? setups[index] : Regrip{};
    // Where the caller says when the work is turned over, that holds instead of the job's list.
    if (program.turned_over || (regrip.turn_over && !by_job)) regrip = {};
    regrip.turn_over = regrip.turn_over || program.turned_over;
    if (regrip.turn_over) regrip.grip = program.grip;
    scene.regrip(regrip);
    if (options.trace) result.trace.programs.push_back({regrip});
    ControlSetup setup{machine,
                       job.loaded_stations(),
                       {machine.home().x, 0, scene.fixtures.chuck_face() + machine.home().z},
                       options.block_skip};
    setup.units = job.units;
    for (const ProgramText& other : options.subprograms) setup.subprograms.emplace_back(other.text);
    ProgramRun run(scene, machining, clock, feed_minutes);
    try {
      result.blocks += interpret(program.text, setup, run);
    } catch (const DialectError& error) {
      throw DialectError(fmt::format("{}: {}", program.name, error.what()));
    }
    for (Finding& finding : run.finish()) scene.log.add(std::move(finding));
    scene.holding.finish_program();
  }

  result.cycle_time = clock.minutes();
  for (const auto& [number, minutes] : feed_minutes) {
    result.cutting_time += minutes;
    const shop::Station* station = job.station(number);
    const cutting::Wear& wear = scene.wear(number);
    result.tools.push_back({number, station ? station->tool.id : "", minutes, wear.life_used(),
                            wear.flank_wear(), wear.warnings(), wear.edge_changes()});
  }
  result.removed_volume = scene.removed_volume();
  Workpiece product = scene.take_product();
  result.final_volume = product.volume();
  if (scene.gauge) {
    result.max_gouge = scene.gauge->max_gouge();
    // With a later set-up's program missing, metal is bound to be left.
    const bool unfinished = by_job && programs.size() < setups.size();
    const Gauge::Verdict verdict =
        scene.gauge->inspect(product, unfinished ? Severity::warning : Severity::error);
    result.max_excess = verdict.max_excess;
    result.unfinished = verdict.unfinished;
    result.sizes = verdict.sizes;
    result.corners = scene.gauge->kept_corners(product);
    if (options.trace) result.trace.finish = finish_of(product, *scene.gauge, job.tolerance);
  }
  std::ranges::stable_sort(result.trace.loads, {}, &Load::time);
  if (options.mesh) result.mesh = mesh_of(product);
  result.findings = scene.log.findings();
  return result;
}

}  // namespace turnmill::simulator
