#include "cutting/milling/face_mill.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "cutting/checks/check.hpp"
#include "cutting/domain.hpp"
#include "cutting/vec.hpp"
#include "shop/units.hpp"

namespace turnmill::cutting {
namespace {

using shop::full_turn;
using shop::pi;

/// A thinner chip, mm, is the rounding of two equal outlines.
constexpr double least_feed = 1e-9;

void add_errors(std::vector<FaceTooth>& teeth, double FaceTooth::*size,
                const std::vector<double>& errors, const char* name) {
  constexpr double largest_error = 2;  // mm; a larger one is a step, or was given in µm.
  if (!errors.empty() && errors.size() != teeth.size()) {
    throw DomainError(fmt::format("there are {} {} errors for {} teeth; give one for each tooth.",
                                  errors.size(), name, teeth.size()));
  }
  for (std::size_t i = 0; i < errors.size(); ++i) {
    require_within(errors[i], -largest_error, largest_error,
                   fmt::format("the {} error of tooth {}, in mm,", name, i + 1));
    teeth[i].*size += errors[i];
  }
}

/// How far the outline stands out from its lowest point at `height` above it.
double outline(const FaceEdge& edge, double height) {
  const double corner = edge.corner_radius;
  const double arc_height = std::min(height, corner * (1 - std::cos(edge.entering_angle)));
  return std::cos(edge.inclination) * half_chord(corner, corner - arc_height) +
         (height - arc_height) / std::tan(edge.entering_angle);
}

/// Adds the slice of the stock between two levels below its surface. The wall that a tooth meets is
/// the farthest that any tooth before it has reached; one turn's run-in settles it.
void cut_slice(std::vector<ToothChip>& chips, const std::vector<FaceTooth>& teeth,
               const FaceEdge& edge, double feed_per_turn, shop::Range levels) {
  const double middle = (levels.min + levels.max) / 2;
  const double height = levels.max - levels.min;
  double wall = -std::numeric_limits<double>::infinity();
  for (const int turn : {-1, 0}) {
    for (std::size_t i = 0; i < teeth.size(); ++i) {
      const FaceTooth& tooth = teeth[i];
      if (tooth.reach <= middle) continue;
      const double reached = tooth.radius + outline(edge, tooth.reach - middle) +
                             feed_per_turn * (turn + tooth.angle / full_turn);
      const double feed = reached - std::exchange(wall, std::max(wall, reached));
      if (turn < 0 || feed < least_feed) continue;
      ToothChip& chip = chips[i];
      if (chip.idle()) chip.feed = feed;
      chip.depth += height;
      chip.area += feed * height;
      const double lowest = std::max(tooth.reach - levels.max, 0.0);
      chip.width += std::hypot(height, outline(edge, lowest + height) - outline(edge, lowest));
    }
  }
}

}  // namespace

std::vector<FaceTooth> face_teeth(const std::vector<FaceStep>& steps,
                                  const std::vector<double>& radial_errors,
                                  const std::vector<double>& axial_errors) {
  int count = 0;
  for (const FaceStep& step : steps) {
    require_positive(2 * step.radius, "the cutter's diameter");
    require_positive(step.depth, "the depth");
    require_within(step.teeth, 1, most_teeth, "the number of teeth");
    count += step.teeth;
    require_within(count, 1, most_teeth, "the number of teeth");
  }
  std::vector<FaceTooth> teeth;
  double reach = 0;
  for (int index = 0; index < std::ssize(steps); ++index) {
    const FaceStep& step = steps[index];
    if (index > 0) {
      require_below(2 * step.radius, "a step's diameter", 2 * steps[index - 1].radius,
                    "that of the step before it");
    }
    reach += step.depth;
    for (int i = 0; i < step.teeth; ++i) {
      const double turns = static_cast<double>(i) / step.teeth + static_cast<double>(index) / count;
      teeth.push_back({full_turn * std::fmod(turns, 1), step.radius, reach, index});
    }
  }
  std::ranges::stable_sort(teeth, {}, &FaceTooth::angle);
  add_errors(teeth, &FaceTooth::radius, radial_errors, "radial");
  add_errors(teeth, &FaceTooth::reach, axial_errors, "axial");
  return teeth;
}

std::vector<ToothChip> tooth_chips(const std::vector<FaceTooth>& teeth, const FaceEdge& edge,
                                   double feed_per_turn) {
  constexpr int slices = 48;
  require_positive(feed_per_turn, "the feed");
  require_not_negative(edge.corner_radius, "the corner radius");
  require_angle(edge.entering_angle, shop::radians(1), pi / 2, "the entering angle");
  require_angle(edge.inclination, -shop::radians(80), shop::radians(80), "the inclination");
  std::vector<double> levels{0};
  for (const FaceTooth& tooth : teeth) levels.push_back(std::max(tooth.reach, 0.0));
  std::ranges::sort(levels);
  std::vector<ToothChip> chips(teeth.size());
  for (std::size_t i = 1; i < levels.size(); ++i) {
    if (levels[i] == levels[i - 1]) continue;
    // Slices crowd toward the lower level, where a corner radius lies flat.
    const auto level = [&](int slice) {
      return std::lerp(levels[i], levels[i - 1],
                       std::pow(1 - static_cast<double>(slice) / slices, 2));
    };
    for (int slice = 0; slice < slices; ++slice) {
      cut_slice(chips, teeth, edge, feed_per_turn, {level(slice), level(slice + 1)});
    }
  }
  if (std::ranges::all_of(chips, &ToothChip::idle)) {
    throw DomainError("no tooth takes a chip: check the depth, the feed and the errors.");
  }
  return chips;
}

double entry_angle(const FacePass& pass, double radius) {
  require_positive(pass.width, "the width");
  const double covered = pass.width + 2 * std::abs(pass.offset);
  if (!(covered <= 2 * radius * (1 + 1e-12))) {
    require_below(covered, "the width plus twice the offset", 2 * radius, "the cutter's diameter");
  }
  return std::acos(std::clamp((pass.offset + pass.width / 2) / radius, -1.0, 1.0));
}

std::vector<double> force_over_turn(const std::vector<FaceTooth>& teeth, const FacePass& pass,
                                    const ToothForce& force) {
  require_not_negative(force.rise, "the rise time");
  require_not_negative(force.decay, "the decay time");
  const std::size_t per_tooth = std::max<std::size_t>(14400 / teeth.size(), 50);
  std::vector<double> sum(per_tooth * teeth.size());
  const double step = 1 / static_cast<double>(sum.size());
  const auto follow = [&](double constant) {
    return constant > 0 ? -std::expm1(-step / constant) : 1;
  };
  const double rising = follow(force.rise);
  const double decaying = follow(force.decay);
  constexpr int run_in = 2;  // Turns in which a lagging force settles.
  // A radial error does not count against the width: the work may be as wide as the cutter.
  double radius = 0;
  for (const FaceTooth& tooth : teeth) radius = std::max(radius, tooth.radius);
  entry_angle(pass, radius);
  for (std::size_t i = 0; i < teeth.size(); ++i) {
    double present = 0;
    for (int turn = rising < 1 || decaying < 1 ? -run_in : 0; turn <= 0; ++turn) {
      for (std::size_t j = 0; j < sum.size(); ++j) {
        const double angle = full_turn * step * (static_cast<double>(j) + 0.5) - teeth[i].angle;
        const double thickness = std::sin(angle);
        const bool cutting = thickness > 0 && std::abs(teeth[i].radius * std::cos(angle) -
                                                       pass.offset) <= pass.width / 2;
        const double wanted = cutting ? force.peaks[i] * std::pow(thickness, force.exponent) : 0;
        present += (wanted - present) * (wanted > present ? rising : decaying);
        if (turn == 0) sum[j] += present;
      }
    }
  }
  return sum;
}

double uniformity(const std::vector<double>& forces) {
  const auto [least, most] = std::ranges::minmax(forces);
  if (most <= 0) throw DomainError("the width is too small for a tooth to meet the work.");
  return (most - least) * static_cast<double>(forces.size()) /
         std::reduce(forces.begin(), forces.end());
}

double effective_rake(double normal_rake, double inclination) {
  require_angle(normal_rake, -shop::radians(60), shop::radians(60), "the rake");
  const double oblique = std::pow(std::sin(inclination), 2);
  return std::asin(oblique + (1 - oblique) * std::sin(normal_rake));
}

TiltEffect tilt_effect(double radius, double width, double tilt) {
  require_angle(tilt, 0, shop::radians(10), "the spindle's tilt");
  return {2 * radius * std::sin(tilt), (radius - half_chord(radius, width / 2)) * std::sin(tilt)};
}

}  // namespace turnmill::cutting
