// The fastest turn-milling regime: a pattern search over passes and pitch for each offset, with
// the part's rpm solved at every point.
#include <algorithm>
#include <exception>
#include <limits>
#include <set>
#include <tuple>
#include <utility>

#include "cutting/checks/regime.hpp"
#include "cutting/life/economy.hpp"
#include "cutting/passes.hpp"
#include "cutting/surface/marks.hpp"
#include "cutting/turn_milling/turn_mill.hpp"

namespace turnmill::cutting {
namespace {

constexpr double slowest_part_rpm = 0.01;
constexpr double finest_pitch = 0.01;
/// Pitches lie on a ladder down from the largest, with this many rungs to a halving.
constexpr int rungs_per_halving = 16;
/// The entry turn and the closing turn of a pass.
constexpr double extra_turns = 2;
/// Retracting and returning between passes, minutes.
constexpr double pass_change_time = 0.02;
/// An offset leaves a band at a shoulder, so it must save at least this share of the time.
constexpr double offset_weight = 0.05;
/// The share of time that is worth an entry with no shock at all.
constexpr double shock_weight = 0.03;
/// About the share of the time for which a tooth is in the stock.
constexpr double in_cut = 0.3;

/// The same cut at one radius, or at those of its first and its last pass.
using Stages = std::vector<TurnMill>;

Readings read_stages(const Stages& stages, double tool_rpm, double part_rpm) {
  Readings readings = stages.front().read(tool_rpm, part_rpm);
  if (stages.size() == 1) return readings;
  const Readings more = stages.back().read(tool_rpm, part_rpm);
  readings.insert(readings.end(), more.begin(), more.end());
  return readings;
}

double fastest_part_rpm(const Stages& stages, const TurnMillCut& cut,
                        const Conditions& conditions) {
  const double top = (1 - reserve) * top_part_rpm(conditions.machine, cut.pitch);
  require_positive(top, "the C axis's top feed rpm");
  const double rpm = highest_rate(slowest_part_rpm, top, [&](double part_rpm) {
    return read_stages(stages, cut.tool_rpm, part_rpm);
  });
  if (!conditions.finishing) return rpm;
  return cut.tool_rpm / staggered_ratio(cut.tool_rpm / rpm, conditions.tool.cutter.teeth);
}

class MillingSearch {
 public:
  MillingSearch(const TurnMillCut& task, double length, const Conditions& conditions,
                const shop::FixedCuttingData& fixed_data)
      : task_(task),
        length_(length),
        conditions_(conditions),
        fixed_data_(fixed_data),
        passes_(pass_range(task.depth, conditions, fixed_data)) {
    require_not_negative(length, "the length of the cut");
    if (fixed_data.part_rpm) require_positive(std::abs(*fixed_data.part_rpm), "the part's rpm");
    task_.offset = 0;
    task_.pitch = finest_pitch;
    TurnMillCut skim = task_;
    skim.depth = task.depth / passes_.most;
    pose_ = place(skim, conditions.tool);
    if (task.part_rpm == 0) task_.part_rpm = down_milling_sense(task);
    sense_ = std::copysign(1.0, task_.part_rpm);
  }

  Regime<TurnMillCut> run() {
    Point best;
    for (const double offset : offsets()) {
      // Deep and narrow cuts lie in another valley than shallow and wide ones.
      Point start{offset, passes_.least};
      for (int passes = passes_.least; passes <= passes_.most; passes *= 4) {
        for (const int halvings : {0, 2, 4}) {
          visit({offset, passes, halvings * rungs_per_halving}, start);
        }
      }
      descend(start, {rungs_per_halving, rungs_per_halving / 2});
      if (visit_fewer_passes(start)) descend(start, {rungs_per_halving, rungs_per_halving / 2});
      if (start.cost < best.cost) best = start;
    }
    if (best.cost == unknown) std::rethrow_exception(refusal_);
    descend(best, {4, 2});
    cells_ = check_cells;
    seen_.clear();
    const double coarse_cost = best.cost;
    visit(std::exchange(best, {}), best);
    if (best.cost == unknown) std::rethrow_exception(refusal_);
    // Where the two meshes disagree, the coarse one may have missed the bottom of the valley.
    constexpr double disagreement = 1.05;
    if (best.cost >= std::min(failing_cost, disagreement * coarse_cost)) descend(best, {8, 4});
    descend(best, {1});
    const Stages stages = stages_of(best.cut, best.passes, true);
    thicken_chip(best.cut, stages);
    return {best.cut, best.passes,
            to_checks(read_with_chatter(stages, best.cut.tool_rpm, std::abs(best.cut.part_rpm)))};
  }

 private:
  static constexpr double unknown = std::numeric_limits<double>::infinity();

  struct Point {
    double offset = 0;  ///< Downstream.
    int passes = 1;
    int rung = 0;
    double cost = unknown;
    TurnMillCut cut;
  };

  /// None; just outside the hollow, where the chord is longest; and farther, for a thinner chip. A
  /// dished end is flattest where the line of contact runs near its rim.
  std::vector<double> offsets() const {
    constexpr double clear_of_hollow = 0.05;  // The chord halves if rounding moves it inside.
    if (fixed_data_.offset) return {*fixed_data_.offset};
    std::vector<double> offsets{0};
    if (pose_.former != Former::wiper) return offsets;
    const shop::Range travel = conditions_.machine.y.travel;
    const double room = (1 - reserve) * (sense_ > 0 ? travel.max : -travel.min);
    const double hollow = conditions_.tool.hollow_radius();
    const double rim = pose_.flat_radius();
    std::array<double, 2> places{hollow > 0 ? hollow + clear_of_hollow : 0, (hollow + rim) / 2};
    if (is_dished(conditions_.tool) && places[0] >= rim) places = {0.6 * rim, 0.95 * rim};
    for (const double wanted : places) {
      const double offset = std::floor(100 * std::min(wanted, room)) / 100;
      if (offset > offsets.back() && offset < pose_.flat_radius()) offsets.push_back(offset);
    }
    return offsets;
  }

  double top_pitch(double offset, double depth) const {
    Pose pose = pose_;
    if (pose.former == Former::wiper) pose.tip.y = offset;
    const double mark = conditions_.roughness > 0 ? conditions_.roughness / 1000 : depth;
    double pitch = (1 - reserve) * pitch_for_mark(pose, conditions_.tool, std::min(mark, depth));
    // The engagement is that of a flat helix; and a pitch beyond the surface's end gains nothing.
    if (pose.normal.x != 0) pitch = std::min(pitch, shop::pi * (task_.radius + depth));
    if (task_.outward) pitch = std::min(pitch, pose.tip.x);
    if (pose.former == Former::wiper && pose.along.x != 0) {
      // On a cone the band must end well short of the apex.
      pitch = std::min(pitch, (task_.radius + depth) / (2 * std::abs(pose.along.x)));
    }
    return std::max(std::min(pitch, std::max(length_, 1.0)), finest_pitch);
  }

  Stages stages_of(TurnMillCut cut, int passes, bool with_last) const {
    Stages stages;
    const double back = (passes - 1) * cut.depth * pose_.normal.x;
    if (with_last && back != 0) stages.emplace_back(cut, conditions_, cells_);
    cut.radius += back;
    stages.emplace_back(cut, conditions_, cells_);
    return stages;
  }

  double tool_rpm_for(double speed) const {
    const double rpm = shop::rpm_for(speed, conditions_.tool.cutter.radius);
    return std::max(1.0, std::floor(std::min(rpm, (1 - reserve) * top_tool_rpm(conditions_))));
  }

  std::vector<double> tool_rpms(double depth) const {
    if (fixed_data_.tool_rpm) return {*fixed_data_.tool_rpm};
    if (fixed_data_.cutting_speed) {
      return {shop::rpm_for(*fixed_data_.cutting_speed, conditions_.tool.cutter.radius)};
    }
    const shop::Range range = speed_range(conditions_);
    const double chip = chip_limit(conditions_.tool, conditions_.material);
    const double aimed = tool_rpm_for(economic_speed({in_cut, 0, chip, depth}, range, conditions_));
    if (!fixed_data_.part_rpm) return {aimed};
    return {aimed, tool_rpm_for((1 - reserve) * range.max), tool_rpm_for(range.min)};
  }

  /// Chatter is kept out of `read_stages`, since it does not worsen with the part's rpm.
  Readings read_with_chatter(const Stages& stages, double tool_rpm, double part_rpm) const {
    Readings readings = read_stages(stages, tool_rpm, part_rpm);
    for (const TurnMill& stage : stages) {
      stage.chatter().read(readings, tool_rpm, part_rpm, conditions_);
    }
    return readings;
  }

  /// For a cut that fails at `tool_rpm`: the cutter's rpm in stable lobes, unless it is pinned.
  std::vector<double> lobe_rpms(const Stages& stages, double tool_rpm) const {
    if (fixed_data_.tool_rpm || fixed_data_.cutting_speed) return {};
    const double top = tool_rpm_for((1 - reserve) * speed_range(conditions_).max);
    return stages.back().chatter().stable_rpms({slowest_lobe * tool_rpm, top}, conditions_);
  }

  double time_of(const Point& point, double part_rpm) const {
    return point.passes * ((length_ / point.cut.pitch + extra_turns) / part_rpm + pass_change_time);
  }

  /// Sets the speeds and the cost, with the first cutter rpm that passes.
  void solve(Point& point, const Stages& stages) const {
    point.cost = unknown;
    std::vector<double> rpms = tool_rpms(point.cut.depth);
    for (std::size_t i = 0; i < rpms.size(); ++i) {
      const double tool_rpm = rpms[i];
      require_positive(tool_rpm, "the cutter's rpm");
      TurnMillCut cut = point.cut;
      cut.tool_rpm = tool_rpm;
      const double part_rpm = fixed_data_.part_rpm ? std::abs(*fixed_data_.part_rpm)
                                                   : fastest_part_rpm(stages, cut, conditions_);
      cut.part_rpm = sense_ * part_rpm;
      const double weight = 1 + shock_weight * (stages.back().entry_shock(tool_rpm) - 1) +
                            (cut.offset != 0 ? offset_weight : 0);
      const double penalty =
          stages.back().chatter().estimate(tool_rpm, part_rpm, conditions_).penalty();
      const double cost = cost_of(read_with_chatter(stages, tool_rpm, part_rpm),
                                  penalty * weight * time_of(point, part_rpm));
      if (cost < point.cost) std::tie(point.cost, point.cut) = std::tuple(cost, cut);
      if (cost < failing_cost) return;
      if (i == 0) std::ranges::copy(lobe_rpms(stages, tool_rpm), std::back_inserter(rpms));
    }
  }

  /// Moves `best` to `point` if that costs less.
  bool visit(Point point, Point& best) {
    point.passes = std::clamp(point.passes, passes_.least, passes_.most);
    point.cut = task_;
    point.cut.depth = task_.depth / point.passes;
    point.cut.offset = sense_ * point.offset + 0.0;
    const double top = top_pitch(point.offset, point.cut.depth);
    const int last_rung = static_cast<int>(rungs_per_halving * std::log2(top / finest_pitch));
    point.rung = fixed_data_.pitch ? 0 : std::clamp(point.rung, 0, last_rung);
    point.cut.pitch = fixed_data_.pitch.value_or(
        top * std::exp2(-static_cast<double>(point.rung) / rungs_per_halving));
    if (!seen_.emplace(point.offset, point.passes, point.rung).second) return false;
    if (time_of(point, top_part_rpm(conditions_.machine, 0)) >= best.cost) return false;
    try {
      // The first pass nearly always binds, so the last is looked at only in a winner.
      solve(point, stages_of(point.cut, point.passes, false));
      if (point.cost < best.cost && point.passes > 1) {
        solve(point, stages_of(point.cut, point.passes, true));
      }
    } catch (const DomainError&) {
      if (!refusal_) refusal_ = std::current_exception();
      return false;
    }
    if (point.cost >= best.cost) return false;
    best = point;
    return true;
  }

  /// Where bending limits the pitch and C runs at its top rate, a few deep passes may pay at a
  /// pitch far below those tried so far. Each is tried at the finest pitch that would still win.
  bool visit_fewer_passes(Point& best) {
    constexpr double gain = 0.9;
    if (best.cost >= failing_cost || fixed_data_.pitch) return false;
    const double rpm = (1 - reserve) * top_part_rpm(conditions_.machine, 0);
    bool moved = false;
    for (int passes = passes_.least; passes < best.passes; passes += (passes + 1) / 2) {
      const double turns = (gain * best.cost / passes - pass_change_time) * rpm - extra_turns;
      if (turns <= 0 || length_ <= 0) break;
      const double halvings =
          std::log2(top_pitch(best.offset, task_.depth / passes) * turns / length_);
      moved |= visit({best.offset, passes, static_cast<int>(rungs_per_halving * halvings)}, best);
    }
    return moved;
  }

  /// The diagonal moves follow the valley in which depth times pitch is constant.
  void descend(Point& best, std::initializer_list<int> strides) {
    constexpr int most_moves = 40;
    constexpr std::array<std::array<int, 2>, 7> moves{
        {{1, 0}, {0, 1}, {-1, 1}, {1, -1}, {-1, 0}, {0, -1}, {1, 1}}};
    for (const int stride : strides) {
      const double growth = std::exp2(static_cast<double>(stride) / rungs_per_halving) - 1;
      bool moved = true;
      for (int i = 0; moved && i < most_moves; ++i) {
        const Point from = best;
        moved = std::ranges::any_of(moves, [&](const std::array<int, 2>& move) {
          if (move == moves.back() && from.cost < failing_cost) return false;
          const double change = from.passes * (move[0] > 0 ? growth : growth / (1 + growth));
          const int step = std::max(1, static_cast<int>(std::lround(change)));
          return visit({from.offset, from.passes + move[0] * step, from.rung + move[1] * stride},
                       best);
        });
      }
    }
  }

  /// Where C limits the feed the chip may be too thin to cut; a slower cutter costs no time.
  void thicken_chip(TurnMillCut& cut, const Stages& stages) const {
    if (fixed_data_.tool_rpm || fixed_data_.cutting_speed) return;
    const double part_rpm = std::abs(cut.part_rpm);
    const double chip = stages.front().edge_load(part_rpm / cut.tool_rpm).advance;
    const double wanted = conditions_.tool.min_chip * (1 + reserve);
    const double least = tool_rpm_for(speed_range(conditions_).min) + 1;
    if (chip >= wanted || least >= cut.tool_rpm) return;
    const double slower = std::max(least, std::floor(cut.tool_rpm * chip / wanted));
    const double now = cost_of(read_with_chatter(stages, cut.tool_rpm, part_rpm), 1);
    if (cost_of(read_with_chatter(stages, slower, part_rpm), 1) > now) return;
    cut.tool_rpm = slower;
    if (!fixed_data_.part_rpm) cut.part_rpm = sense_ * fastest_part_rpm(stages, cut, conditions_);
  }

  TurnMillCut task_;
  double length_;
  const Conditions& conditions_;
  const shop::FixedCuttingData& fixed_data_;
  PassRange passes_;
  Pose pose_;
  int cells_ = 4;  ///< A coarse mesh finds the valley; that of the checks settles the regime.
  double sense_ = 1;
  std::set<std::tuple<double, int, int>> seen_;
  std::exception_ptr refusal_;
};

}  // namespace

Regime<TurnMillCut> fastest(const TurnMillCut& task, double length, const Conditions& conditions,
                            const shop::FixedCuttingData& fixed_data) {
  if (fixed_data.pitch) require_positive(*fixed_data.pitch, "the pitch");
  require_positive(conditions.machine.c.max_feed_rpm, "the C axis's top feed rpm");
  return MillingSearch(task, length, conditions, fixed_data).run();
}

TurnMillCut with_fastest_part_rpm(TurnMillCut cut, const Conditions& conditions) {
  require_positive(cut.tool_rpm, "the cutter's rpm");
  const double rpm = fastest_part_rpm({TurnMill(cut, conditions)}, cut, conditions);
  cut.part_rpm = cut.part_rpm < 0 ? -rpm : rpm;
  return cut;
}

}  // namespace turnmill::cutting
