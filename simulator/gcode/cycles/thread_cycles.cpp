// G76, in the two-block and one-block forms of Fanuc and Mazak, and in LinuxCNC's.
#include <fmt/core.h>

#include <algorithm>

#include "simulator/gcode/cycles/cycles.hpp"
#include "simulator/gcode/motion/actions.hpp"

namespace turnmill::simulator::gcode {
namespace {

/// The depth of each pass: the n-th is first·n^(1/degression), but at least `least` deeper than the
/// one before. The last is `full`.
std::vector<double> pass_depths(double first, double degression, double least, double full) {
  constexpr std::size_t most_passes = 10'000;
  std::vector<double> depths;
  for (double depth = 0; depth < full;) {
    if (depths.size() == most_passes) {
      throw Alarm(
          fmt::format("the thread would take more than {} passes, and was not cut. Check "
                      "the first cut and its unit.",
                      most_passes));
    }
    const double planned = first * std::pow(double(depths.size() + 1), 1 / degression);
    depth = std::max(planned, depth + least);
    if (depth > full - no_length) depth = full;
    depths.push_back(depth);
  }
  return depths;
}

/// The first of two blocks. P is six digits: finishing passes, pull-out in tenths of a lead, angle.
void take_thread_settings(Controller& control, Block& block) {
  CycleMemory::Thread settings = control.cycles.thread.value_or(CycleMemory::Thread{});
  if (const auto digits = block.take_whole('P')) {
    settings.finishing_passes = std::clamp(*digits / 10'000, 1, 99);
    settings.pull_out = *digits / 100 % 100 / 10.0;
    settings.angle = shop::radians(*digits % 100);
  }
  settings.least_cut = control.counted_length(block, 'Q').value_or(settings.least_cut);
  settings.allowance = std::abs(control.counted_length(block, 'R').value_or(settings.allowance));
  control.cycles.thread = settings;
}

}  // namespace

void threading_cycle(Controller& control, Block& block) {
  if (!block.offers_any("XZUW")) return take_thread_settings(control, block);
  need_turning_plane(control);
  const Axes start = control.here;
  const Axes root = control.target(block).to;
  const bool one_block = block.has('K');
  CycleMemory::Thread settings = control.cycles.thread.value_or(CycleMemory::Thread{});
  if (one_block) {
    settings.angle = shop::radians(block.take('A').value_or(0));
    block.accept("PQ");  // The pattern of infeed and the starting angle.
  }
  if (const auto lead = block.take('E')) control.modes.feed.value = *lead;
  const double taper = control.length(block, one_block ? 'I' : 'R').value_or(0);
  const auto height = one_block ? control.length(block, 'K') : control.counted_length(block, 'P');
  const auto first = control.counted_length(block, one_block ? 'D' : 'Q');
  const double length = root.z - start.z;
  if (!(height > 0) || !(first > 0) || std::abs(length) < no_length) {
    throw Alarm(
        "the thread needs a length, a height and a first cut, and was not cut. Give Z, P "
        "and Q; in the one-block form Z, K and D.");
  }
  std::vector<double> depths =
      pass_depths(*first, 2, settings.least_cut, *height - settings.allowance);
  if (!one_block || depths.empty()) depths.insert(depths.end(), settings.finishing_passes, *height);

  const double outward = std::copysign(1.0, start.x - root.x);
  const double forward = std::copysign(1.0, length);
  const double lead = control.modes.feed.value * control.modes.feed.unit;
  const auto cut_to = [&](Point zx) {
    const Axes to = control.at(zx);
    control.locked(MotionKind::thread, to, path_lead(control, to - control.here));
  };
  without_compensation(control, [&] {
    for (const double depth : depths) {
      const auto on_pass = [&](double z) {
        return Point(z, root.x + taper * (root.z - z) / length + outward * (*height - depth));
      };
      // The tool goes in along one flank, so each pass starts further along.
      const double flank = std::min(depth * std::tan(settings.angle / 2), std::abs(length));
      const double pull_out = std::min(settings.pull_out * lead, std::abs(length) - flank);
      control.rapid(control.at(on_pass(start.z + forward * flank)));
      cut_to(on_pass(root.z - forward * pull_out));
      cut_to({root.z,
              control.here.x + outward * std::min(pull_out, std::abs(start.x - control.here.x))});
      control.rapid(control.at({root.z, start.x}));
      control.rapid(start);
    }
  });
}

void linuxcnc_threading_cycle(Controller& control, Block& block) {
  if (!block.offers_any("XYZ")) return;
  need_turning_plane(control);
  const Axes start = control.here;
  const double end = control.target(block).to.z;
  const auto pitch = control.length(block, 'P');
  const auto crest = control.radial(block, 'I');
  const auto first = control.radial(block, 'J');
  const auto full = control.radial(block, 'K');
  const double degression = std::max(1.0, block.take('R').value_or(1));
  const double flank = std::tan(shop::radians(block.take('Q').value_or(0)));
  const int spring_passes = count_steps(block.take_whole('H').value_or(0), 1);
  const double taper = control.length(block, 'E').value_or(0);
  const int tapered_ends = taper > 0 ? block.take_whole('L').value_or(0) : 0;
  block.accept("L");
  if (!(pitch > 0) || crest.value_or(0) == 0 || !(first > 0) || !(full > first)) {
    throw Alarm("G76 needs P, I, J and K, with K greater than J, and was not run. Correct them.");
  }
  control.forbid_compensation("G76");
  std::vector<double> depths = pass_depths(*first, degression, 0, *full);
  depths.insert(depths.end(), spring_passes, *full);

  const double inward = std::copysign(1.0, *crest);
  const double forward = std::copysign(1.0, end - start.z);
  const double taper_lead = taper > 0 ? *pitch * magnitude({taper, *full}) / taper : *pitch;
  const auto cut_to = [&](double z, double x, double lead) {
    control.locked(MotionKind::thread, control.at({z, x}), lead);
  };
  for (const double depth : depths) {
    const double x = start.x + *crest + inward * depth;
    const double clear = start.x - inward * (*full - depth);
    const double from = start.z + forward * depth * flank;
    const double to = end - forward * (*full - depth) * flank;
    control.rapid(control.at({from, clear}));
    if ((tapered_ends & 1) != 0) {
      cut_to(from, x - inward * *full, taper_lead);
      cut_to(from + forward * taper, x, taper_lead);
    } else {
      control.rapid(control.at({from, x}));
    }
    const bool tapers_out = (tapered_ends & 2) != 0;
    cut_to(tapers_out ? to - forward * taper : to, x, *pitch);
    if (tapers_out) cut_to(to, x - inward * *full, taper_lead);
    control.rapid(control.at({to, clear}));
  }
}

}  // namespace turnmill::simulator::gcode
