#include "simulator/checks/thread_pitches.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace turnmill::simulator {
namespace {

/// Words are rounded, and inch pitches are no round figures.
constexpr double pitch_rounding = 0.02;

}  // namespace

void ThreadPitches::note(const Motion& motion, const shop::Tool& tool, const Pass& pass) {
  if (tool.kind != shop::ToolKind::threading) return;
  auto thread = std::ranges::find_if(threads_, [&](const Thread& known) {
    const Pass& first = known.first;
    return known.tool == &tool && std::abs(first.lead - pass.lead) < pitch_rounding &&
           std::abs(first.depth - pass.depth) <= pass.lead && first.z.min < pass.z.max &&
           pass.z.min < first.z.max;
  });
  if (thread == threads_.end())
    thread = threads_.insert(thread, {&tool, pass, motion.line, motion.from.tip});
  const Groove cut{pass.depth, pass.start, motion.state.thread_start_angle};
  // A pass stays in a groove if an infeed along a flank explains its shift.
  const double flank = std::tan(tool.insert.point_angle / 2);
  const auto groove = std::ranges::find_if(thread->grooves, [&](const Groove& known) {
    const double shift = std::abs(std::remainder(cut.start - known.start, pass.lead));
    const double infeed = std::max(cut.depth - known.depth, 0.0);
    return known.start_angle == cut.start_angle && shift < infeed * flank + pass.lead / 20;
  });
  if (groove == thread->grooves.end()) {
    thread->grooves.push_back(cut);
  } else if (cut.depth > groove->depth) {
    *groove = cut;
  }
}

void ThreadPitches::finish(Log& log) {
  for (const Thread& thread : std::exchange(threads_, {})) {
    const shop::Tool& tool = *thread.tool;
    const double lead = thread.first.lead;
    // Every start is cut to the full depth.
    const double full = std::ranges::max(thread.grooves, {}, &Groove::depth).depth;
    const auto starts = std::ranges::count_if(
        thread.grooves, [&](const Groove& groove) { return groove.depth > full - lead / 50; });
    const double pitch = lead / static_cast<double>(starts);
    // Passes that miss their groove look like further starts, so only the lead can be too fine.
    const bool coarse = tool.insert.max_pitch > 0 && pitch > tool.insert.max_pitch + pitch_rounding;
    if (!coarse && lead > tool.insert.min_pitch - pitch_rounding) continue;
    log.add({"wrong_tool", tool.id + "pitch", thread.line, thread.place}, [&] {
      return fmt::format(
          "This thread has a pitch of {:.4g} mm, but {} is made for {:g} to {:g} mm. Correct the "
          "lead, or use a {} insert.",
          pitch, tool.id, tool.insert.min_pitch, tool.insert.max_pitch,
          coarse ? "larger" : "finer");
    });
  }
}

}  // namespace turnmill::simulator
