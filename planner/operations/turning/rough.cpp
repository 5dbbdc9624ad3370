#include <algorithm>
#include <memory>

#include "planner/operations/coverage.hpp"
#include "planner/operations/turning/cuts.hpp"
#include "planner/operations/turning/floor.hpp"
#include "planner/operations/turning/layer.hpp"
#include "planner/operations/turning/path_builder.hpp"

namespace turnmill::planner {
namespace {

/// A pass at a level cuts whatever it meets, or the next pass would get more than its depth.
constexpr double any_depth = 0.01;

/// The metal that the nose can take over `spans` of its floor.
Layer layer_over(const Path& floor, const std::vector<Span>& spans, const Insert& insert,
                 const Skyline& stock) {
  Layer layer;
  for (const Span span : spans) {
    const Path run = slice(floor, span);
    if (run.empty()) continue;
    const Skyline reached = underside(insert.edge, run);
    for (const Span kept : covered(reached.path(), stock)) {
      const Path under = slice(reached.path(), kept);
      if (under.empty()) continue;
      const Skyline above = stock.between(under.back().end.z, under.front().start.z);
      if (above.empty()) continue;
      layer.top = std::max(layer.top, above.highest());
      layer.bottom = std::min(layer.bottom, Skyline(under).lowest());
      layer.front = std::max(layer.front, under.front().start.z);
      layer.back = std::min(layer.back, under.back().end.z);
    }
  }
  return layer;
}

/// The stretches of `path` that run along `level`.
std::vector<Span> along_level(const Path& path, const std::vector<Span>& spans, double level) {
  std::vector<Span> result;
  double start = 0;
  for (const Segment& segment : path) {
    const double end = start + segment.length();
    if (segment.start.r == level && segment.end.r == level && !segment.is_arc()) {
      for (const Span span : spans) {
        const Span common{std::max(span.from, start), std::min(span.to, end)};
        if (common.from < common.to) result.push_back(common);
      }
    }
    start = end;
  }
  return result;
}

class Roughing {
 public:
  Roughing(const Task& task, const SetupContext& context, const shop::Tool& tool, Insert insert)
      : task_(task),
        context_(context),
        tool_(tool),
        insert_(std::move(insert)),
        worth_(worth_cutting(Stage::rough, context.job)),
        floor_(floor_for(tool, insert_, context, context.job.finish_allowance)) {
    floor_ = floor_ | level(rough_level(task, context) + insert_.nose());
  }

  Candidate run() const {
    Candidate result{{}, context_.work, 0};
    if (insert_.side == Side::outside) {
      in_levels(result, floor_, floor_.path());
    } else {
      const Skyline& hole = context_.work.surface(Side::inside);
      const Bar bar(tool_, insert_);
      const double entry = bar.entry(hole);
      const Skyline open = ended_at(floor_, entry);
      in_levels(result, open, below(open.path(), bar.ceiling(hole)));
      if (task_.scope == Scope::rest) in_slices(result, bar, entry);
    }
    if (!result.operations.empty()) result.share = roughed_share(task_, context_, result.after);
    return result;
  }

 private:
  Skyline level(double height) const {
    return Skyline::level(height, floor_.pieces().front().back.z, floor_.pieces().back().front.z);
  }

  static void add(Candidate& result, Candidate more) {
    std::ranges::move(more.operations, std::back_inserter(result.operations));
    result.after = std::move(more.after);
  }

  /// Passes along Z down to `floor`, of which the tool has room for `lowest`.
  void in_levels(Candidate& result, const Skyline& floor, const Path& lowest) const {
    const Skyline& stock = context_.work.surface(insert_.side);
    Layer left = layer_over(lowest, engaged(lowest, insert_, stock, worth_), insert_, stock);
    const Skyline tip_floor = floor.shifted({-insert_.nose(), 0});
    while (left.top > left.bottom) {
      const SetupContext context = context_.with(result.after);
      Layer layer = left;
      layer.bottom = end_of_first_regime(left, conditions(task_, context, tool_, left.front));
      const auto [regime, limits] = layer_regime(layer, tip_floor, task_, context, tool_);
      TurningPathBuilder builder(task_, context, operation_of(task_, regime, limits), floor);
      for (int pass = regime.passes - 1; pass >= 0; --pass) {
        const bool last = pass == 0 && layer.bottom == left.bottom;
        const double height = layer.bottom + insert_.nose() + pass * regime.cut.depth;
        const Path path = last ? floor.path() : (level(height) | floor).path();
        const Skyline& now = builder.work().surface(insert_.side);
        std::vector<Span> spans =
            engaged(path, insert_, now, std::min(worth_, regime.cut.depth / 2));
        if (!last) {
          std::ranges::copy(along_level(path, engaged(path, insert_, now, any_depth), height),
                            std::back_inserter(spans));
        }
        builder.cut(path, spans);
      }
      add(result, builder.finish());
      left.top = layer.bottom;
    }
  }

  /// The spindle's torque and the grip allow more depth at a smaller radius. So the inner passes
  /// may be worth a regime of their own, and this is the height at which they begin.
  double end_of_first_regime(const Layer& layer, const cutting::Conditions& limits) const {
    if (insert_.side == Side::inside || task_.overrides.fixed_data.any() || !limits.edge_worth)
      return layer.bottom;
    const auto regime = hardest_regime(layer, task_, limits);
    const auto rate = [](const cutting::TurningCut& cut) { return cut.depth * cut.feed * cut.rpm; };
    constexpr double worth_a_regime = 1.15;
    for (const double share : {0.75, 0.5}) {
      const int left = regime.passes < 4 ? 0 : static_cast<int>(share * regime.passes);
      if (left == 0) break;
      Layer inner = layer;
      inner.top = layer.bottom + left * regime.cut.depth;
      const auto own = hardest_regime(inner, task_, limits);
      if (own.passes < left && rate(own.cut) > worth_a_regime * rate(regime.cut)) return inner.top;
    }
    return layer.bottom;
  }

  /// Thin passes from the wall toward the axis, which take a drill's point out of a bottom.
  void in_slices(Candidate& result, const Bar& bar, double entry) const {
    const SetupContext context = context_.with(result.after);
    const Target& target = context.setup.inside;
    const double limit = std::max(target.end, bar.limit(target.keep, context.work.front()));
    const double skin = slice_for(context.job.finish_allowance, context.job);
    if (entry <= limit || entry - limit > most_slices * skin) return;
    const Skyline& stock = context.work.surface(Side::inside);
    const Skyline last = floor_.between(limit, entry + skin);
    if (engaged(last.path(), insert_, stock, worth_).empty()) return;

    const cutting::Conditions limits = conditions(task_, context, tool_, entry);
    auto regime = regime_at_wall(task_, cutting::TurningCut{.slope = shop::pi, .depth = skin},
                                 std::abs(last.lowest()), limits);
    // Down to where the floor turns up the bottom, so that the passes are equal.
    const double end = std::max(limit, mouth(last, 0));
    if (end >= entry) return;
    regime.passes = static_cast<int>(std::ceil((entry - end) / regime.cut.depth));
    TurningPathBuilder builder(task_, context, operation_of(task_, regime, limits), floor_);
    int passes = 0;
    for (int pass = regime.passes - 1; pass >= 0; --pass) {
      const Skyline& hole = builder.work().surface(Side::inside);
      const double wanted = end + (entry - end) * pass / regime.passes;
      const double z = std::max(wanted, bar.way_out(hole, bar.ceiling(hole)));
      const Path path = ended_at(floor_, z).path();
      const std::vector<Span> spans = engaged(path, insert_, hole, pass == 0 ? worth_ : worth_ / 4);
      builder.cut(path, spans);
      passes += spans.empty() ? 0 : 1;
      if (z > wanted) break;
    }
    Candidate sliced = builder.finish();
    if (!sliced.operations.empty()) sliced.operations.front().settings.passes = passes;
    add(result, std::move(sliced));
  }

  const Task& task_;
  const SetupContext& context_;
  const shop::Tool& tool_;
  Insert insert_;
  double worth_;
  Skyline floor_;
};

}  // namespace

Candidate turn_rough(const Task& task, const SetupContext& context, const shop::Tool& tool) {
  const Insert insert(tool, context.job.machine);
  const double allowance = allowance_for(tool, insert, context.job);
  if (allowance == context.job.finish_allowance) return Roughing(task, context, tool, insert).run();
  // A small insert roughs down to what it can finish, with marks and bending to match.
  const auto light = std::make_shared<shop::Job>(context.job);
  light->finish_allowance = allowance;
  try {
    return Roughing(task, {*light, context.part, context.setup, context.work}, tool, insert).run();
  } catch (Refusal& refusal) {
    // The search refers to the job, which must outlive it.
    if (refusal.nearest) refusal.nearest = [light, search = refusal.nearest] { return search(); };
    throw;
  }
}

}  // namespace turnmill::planner
