#include "simulator/checks/thread_gauge.hpp"

#include <fmt/core.h>

#include <limits>

#include "cutting/milling/tapping.hpp"
#include "shop/threads.hpp"

namespace turnmill::simulator {
namespace {

/// Sizes and leads that are written in inches are off by this much.
constexpr double word_rounding = 0.005;

bool is_tap(const ThreadGauge::Cut& cut) { return cut.tool->kind == shop::ToolKind::tap; }

/// How `cut` differs from `thread` in all but its depth and its length; empty if it does not.
std::string mismatch(const ThreadGauge::Cut& cut, const shop::Thread& thread) {
  const shop::Tool& tool = *cut.tool;
  if (std::abs(cut.lead - thread.pitch) > word_rounding) {
    return fmt::format("is cut with a pitch of {:.4g} mm, not {:.4g}", cut.lead, thread.pitch);
  }
  if (cut.left_hand != thread.left_hand) {
    return fmt::format("is cut {}-hand. Reverse the spindle or the feed, with a tool to suit",
                       cut.left_hand ? "left" : "right");
  }
  constexpr double same_tap = 0.05;
  const bool fits = is_tap(cut)
                        ? std::abs(2 * tool.cutter.radius - thread.major_diameter) < same_tap
                        : std::abs(shop::degrees(tool.insert.point_angle) - 60) < 1;
  return fits ? "" : fmt::format("is cut with {}, which has another size or form", tool.id);
}

/// The length that the ranges cover together.
double covered(std::vector<shop::Range> ranges) {
  std::ranges::sort(ranges, {}, &shop::Range::min);
  double sum = 0;
  double reached = std::numeric_limits<double>::lowest();
  for (const shop::Range range : ranges) {
    sum += std::max(0.0, range.max - std::max(range.min, reached));
    reached = std::max(reached, range.max);
  }
  return sum;
}

}  // namespace

void ThreadGauge::add(const Cut& cut) {
  constexpr std::size_t most_kept = 100'000;
  if (cuts_.size() < most_kept) cuts_.push_back(cut);
}

std::vector<ThreadGauge::Trace> ThreadGauge::on_axis(const geometry::Feature& feature,
                                                     const shop::Thread& thread) const {
  const bool nut = feature.side == geometry::Side::inside;
  std::vector<Trace> traces;
  for (const Cut& cut : cuts_) {
    const shop::Tool& tool = *cut.tool;
    const Vector start = cut.step.tip;
    const Vector end = cut.step.tip_at(1);
    Trace trace{&cut};
    if (is_tap(cut)) {
      const bool central = cut.step.frame.axis.x == 0 && std::hypot(end.x, end.y) < word_rounding;
      if (!nut || !central || tool.cutter.radius < feature.radius - thread.pitch / 4 ||
          tool.cutter.radius > feature.radius + 2 * thread.pitch) {
        continue;
      }
      trace.along = {end.z + cutting::tap_lead(tool), end.z + tool.reach};
    } else {
      // The groove is half a pitch wide at the pitch line, and its flanks meet beyond the nose.
      const double half = std::max(tool.insert.point_angle / 2, shop::radians(10));
      const double to_pitch_line =
          thread.pitch / 4 / std::tan(half) - tool.corner_radius * (1 / std::sin(half) - 1);
      const double tip = std::abs(start.x + end.x) / 2;
      const double depth =
          nut ? tip - thread.minor_diameter() / 2 : thread.major_diameter / 2 - tip;
      if (tool.insert.inside != nut || depth < 0 || depth > 2 * thread.pitch) continue;
      trace.diameter = 2 * (nut ? tip - to_pitch_line : tip + to_pitch_line);
      trace.along = {std::min(start.z, end.z) + tool.corner_radius,
                     std::max(start.z, end.z) + tool.corner_radius};
    }
    if (cut.turned_over) {
      trace.along = {-part_.length - trace.along.max, -part_.length - trace.along.min};
    }
    trace.along = {std::max(trace.along.min, feature.z_min),
                   std::min(trace.along.max, feature.z_max)};
    if (trace.along.max > trace.along.min) traces.push_back(trace);
  }
  return traces;
}

std::vector<ThreadGauge::Trace> ThreadGauge::in_hole(const std::vector<Vector>& wall,
                                                     double& length) const {
  std::vector<Trace> traces;
  for (const Cut& cut : cuts_) {
    if (!is_tap(cut)) continue;
    const shop::Cutter& tap = cut.tool->cutter;
    // Of the wall that lies within the tap's diameter: its heights above the tip at the deepest.
    shop::Range heights{std::numeric_limits<double>::max(), std::numeric_limits<double>::lowest()};
    std::size_t count = 0;
    for (Vector point : wall) {
      if (cut.turned_over) point = {point.x, -point.y, -part_.length - point.z};
      const Vector seen =
          cut.step.seen({std::hypot(point.x, point.y), point.z}, std::atan2(point.y, point.x), 1);
      if (std::hypot(seen.x, seen.y) > 1.02 * tap.radius) continue;
      heights = {std::min(heights.min, seen.z), std::max(heights.max, seen.z)};
      ++count;
    }
    // The rest may be a counterbore. A few points only are those of a hole that crosses this one,
    // and a hole on the far side of the part lies on the tap's line too, but beyond its tip.
    if (count == 0 || count < wall.size() / 20 || heights.max <= 0) continue;
    length = heights.max - heights.min;
    traces.push_back({&cut, {0, std::min(heights.max, length)}});
  }
  return traces;
}

double ThreadGauge::chamfer_length(const geometry::Feature& feature, double pitch) const {
  constexpr double touching = 1e-3;
  double longest = 0;
  for (const geometry::Feature& other : part_.features) {
    if (&other == &feature || other.path.empty()) continue;
    if (norm(other.path.back().end - feature.path.front().start) < touching ||
        norm(other.path.front().start - feature.path.back().end) < touching) {
      longest = std::max(longest, other.z_max - other.z_min);
    }
  }
  return std::min(longest, 4 * pitch);
}

std::optional<Finding> ThreadGauge::fault(const geometry::Feature& feature,
                                          const shop::Thread& thread,
                                          const WallPoints& wall) const {
  const auto finding = [&](const Cut* cut, const std::string& what) {
    return Finding{
        "wrong_thread",
        Severity::error,
        fmt::format("The thread {} on {} {}.", thread.designation, geometry::label(feature), what),
        cut ? cut->line : 0,
        cut ? cut->step.tip_at(1)
            : Position{feature.turnable ? feature.radius : 0, 0, feature.z_max},
        cut ? cut->program : 0};
  };
  const bool in_section = !feature.path.empty();
  double length = feature.z_max - feature.z_min;
  const std::vector<Trace> traces = in_section ? on_axis(feature, thread) : in_hole(wall(), length);
  if (traces.empty()) {
    return finding(nullptr, "is not cut. Add its passes or its tapping, or take it out of the job");
  }
  const bool nut = feature.side == geometry::Side::inside;
  const shop::Range flank = (nut ? shop::nut_sizes(thread) : shop::screw_sizes(thread)).flank;
  // A pass that goes too deep is a gouge, and is reported as one.
  const auto metal_left = [&](const Trace& trace) {
    if (is_tap(*trace.cut)) return 0.0;
    return nut ? flank.min - trace.diameter : trace.diameter - flank.max;
  };
  std::vector<shop::Range> to_size;
  const Cut* last = nullptr;
  for (const Trace& trace : traces) {
    if (const std::string what = mismatch(*trace.cut, thread); !what.empty()) {
      return finding(trace.cut, what);
    }
    if (metal_left(trace) > word_rounding) continue;
    to_size.push_back(trace.along);
    last = trace.cut;
  }
  if (to_size.empty()) {
    const Trace& deepest = *std::ranges::min_element(traces, {}, metal_left);
    return finding(deepest.cut,
                   fmt::format("is too shallow: its pitch diameter is {:.3f} mm, not {:.3f} to "
                               "{:.3f}. Cut it deeper",
                               deepest.diameter, flank.min, flank.max));
  }
  // With no length stated, it may stop where a tap's chamfer or an insert's pull-out meets a wall,
  // and a hole off the axis needs only as much thread as a nut has.
  const double pitch = thread.pitch;
  double needed = length - 4 * pitch - 2;
  if (!in_section) needed = std::min(needed, thread.major_diameter);
  if (thread.length) {
    needed = std::min(length, *thread.length - (in_section ? chamfer_length(feature, pitch) : 0));
  }
  const double made = covered(to_size);
  if (made >= needed - pitch) return std::nullopt;
  return finding(last, fmt::format("is cut to size over {:.1f} mm only, where at least {:.1f} mm "
                                   "are needed. Cut it further",
                                   made, needed));
}

}  // namespace turnmill::simulator
