#include "cutting/turn_milling/pose.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "cutting/checks/check.hpp"
#include "cutting/domain.hpp"

namespace turnmill::cutting {
namespace {

using shop::pi;

/// A slope this near a cylinder's or a face's is one: 1 µm in 100 mm.
constexpr double square_tolerance = 1e-5;
/// A flat narrower than this, mm, forms nothing.
constexpr double least_flat = 1e-3;

double squared_up(double slope) {
  const double nearest = std::round(slope / (pi / 2)) * (pi / 2);
  return std::abs(slope - nearest) < square_tolerance ? nearest : slope;
}

/// The cosine of a quarter turn is not quite zero.
double cleaned(double component) { return std::abs(component) < 1e-12 ? 0 : component; }

void require_cut(const TurnMillCut& cut, const shop::Tool& tool, double slope) {
  require_positive(2 * tool.cutter.radius, "the cutter's diameter");
  require_within(tool.cutter.teeth, 1, most_teeth, "the number of teeth");
  require_within(tool.corner_radius, 0, tool.cutter.radius, "the corner radius");
  require_not_negative(tool.cutter.wiper_length, "the wiper's length");
  require_not_negative(cut.radius, "the radius of the surface");
  require_positive(cut.depth, "the depth");
  require_positive(cut.pitch, "the pitch");
  require_within(cut.offset, -largest_value, largest_value, "the offset");
  if (cut.outward && (cut.scheme != Scheme::parallel || slope != pi / 2)) {
    throw DomainError("only parallel axes cross a face away from the axis.");
  }
  if (cut.scheme == Scheme::parallel) {
    require_angle(slope, 0, pi, "with parallel axes, the surface's slope");
    return;
  }
  if (slope > pi / 2 && slope <= pi) throw DomainError("only parallel axes can cut inside a bore.");
  require_angle(slope, -shop::radians(89), pi / 2, "the surface's slope");
  if (cut.scheme == Scheme::crossed && cut.part_rpm < 0) {
    throw DomainError(
        "with crossed axes the stock must arrive from the shank's side; reverse the part's turn.");
  }
}

Former former_of(const Pose& pose, const shop::Tool& tool) {
  const double lean = -dot(pose.side, pose.normal);
  if (lean > 1 - 1e-14) return Former::periphery;
  if (lean > 1e-12 || pose.flat_radius() < least_flat) return Former::corner;
  if (pose.normal.x == 0) return Former::end_face;
  return tool.cutter.wiper_length < least_flat && !is_dished(tool) ? Former::corner : Former::wiper;
}

void stand_in_plane(Pose& pose, const TurnMillCut& cut) {
  if (cut.scheme == Scheme::parallel) {
    pose.axis = {0, 0, -1};
  } else {
    pose.axis = cut.tilted ? -pose.normal : Vec{-1, 0, 0};
  }
  // The corner that faces the surface touches it; of two that do, the leading one.
  const Vec across = cross({0, 1, 0}, pose.axis);
  const double facing = cleaned(-dot(across, pose.normal));
  pose.side = (facing == 0 ? dot(across, pose.along) : facing) > 0 ? across : -across;
  pose.tip = pose.contact + pose.corner * (pose.normal + pose.axis) -
             pose.flat_radius() * pose.side + Vec{0, cut.offset, 0};
}

void require_room(const Pose& pose, const TurnMillCut& cut) {
  if (pose.lead_width > 0 && pose.former != Former::wiper && pose.former != Former::end_face) {
    throw DomainError(
        "a high-feed or stepped cutter cuts only with its end, which must lie on the surface.");
  }
  if (cut.offset != 0 && pose.former != Former::wiper) {
    throw DomainError(fmt::format(
        "the offset is {:g}, but only a cutter whose end lies flat on a cylinder or, tilted, on "
        "a cone can be offset; set it to 0.",
        cut.offset));
  }
  if (cut.offset != 0) {
    require_below(std::abs(cut.offset), "the offset", pose.flat_radius(),
                  "the radius of the cutter's end");
  }
  if (pose.normal.x >= 0 && !cut.outward) return;
  if (pose.tip.x <= 0) {
    throw DomainError(fmt::format("the cutter's diameter is {:g}; it does not fit a bore of {:g}.",
                                  2 * pose.radius, 2 * cut.radius));
  }
  if (cut.outward) {
    require_below(cut.pitch, "the pitch", 2 * pose.tip.x, "the bore's diameter less the cutter's");
    return;
  }
  require_below(-pose.normal.x * cut.depth, "the depth", 2 * pose.tip.x,
                "the bore's diameter less the cutter's");
  require_below(-pose.normal.x * cut.depth, "the depth", cut.radius, "the bore's radius");
}

}  // namespace

Vec Pose::reference_centre() const {
  return former == Former::barrel ? Vec{tip.x, 0, tip.z} : tip - corner * axis;
}

Pose Pose::after(double angle) const {
  Pose later = *this;
  later.contact = contact + angle * advance * along;
  later.tip = tip + angle * advance * along;
  return later;
}

Pose place(const TurnMillCut& cut, const shop::Tool& tool) {
  const double slope = squared_up(cut.slope);
  require_cut(cut, tool, slope);
  Pose pose;
  pose.contact = {cut.radius, 0, 0};
  pose.normal = {cleaned(std::cos(slope)), 0, cleaned(std::sin(slope))};
  pose.along = (pose.normal.x > 0 || cut.outward ? 1 : -1) * Vec{pose.normal.z, 0, -pose.normal.x};
  pose.radius = tool.cutter.radius;
  pose.corner = tool.corner_radius;
  pose.lead_width = tool.cutter.lead_width;
  pose.lead_height = pose.lead_width > 0 ? tool.cutter.edge_length : 0;
  pose.sense = cut.part_rpm < 0 ? -1 : 1;
  pose.advance = cut.pitch / shop::full_turn;
  if (cut.scheme == Scheme::crossed) {
    pose.former = Former::barrel;
    pose.axis = {0, 1, 0};
    pose.side = -pose.normal;
    pose.tip = pose.contact + pose.radius * pose.normal + crossed_overrun(tool) * pose.axis;
  } else {
    stand_in_plane(pose, cut);
    pose.former = former_of(pose, tool);
  }
  require_room(pose, cut);
  return pose;
}

double down_milling_sense(const TurnMillCut& cut) {
  const bool in_bore = cut.outward || squared_up(cut.slope) > pi / 2;
  return cut.scheme == Scheme::intersecting || in_bore ? -1 : 1;
}

Section::Section(const Pose& pose, double flat, double length, double dish) {
  const bool disc = pose.former == Former::barrel;
  rounding_ = disc ? pose.radius : pose.corner;
  const Vec first = rounding_ * pose.normal;
  const Vec inward = disc ? Vec{} : -flat * (pose.side + std::tan(dish) * pose.axis);
  const Vec lead = pose.lead_width * pose.side - pose.lead_height * pose.axis;
  const Vec upward = disc ? Vec{} : -length * pose.axis;
  const std::array<Vec, 5> corners{first, first + inward, first + inward + upward,
                                   first + lead + upward, first + lead};
  std::ranges::transform(corners, corners_.begin(), [&](Vec corner) {
    return Corner{dot(corner, pose.along), dot(corner, pose.normal)};
  });
}

shop::Range Section::span(double height) const {
  constexpr double far = std::numeric_limits<double>::infinity();
  shop::Range span{far, -far};
  const auto include = [&](double station) {
    span = {std::min(span.min, station), std::max(span.max, station)};
  };
  for (std::size_t i = 0; i < corners_.size(); ++i) {
    const Corner& from = corners_[i];
    const Corner& to = corners_[(i + 1) % corners_.size()];
    if (std::abs(height - from.height) <= rounding_) {
      const double half = half_chord(rounding_, height - from.height);
      include(from.station - half);
      include(from.station + half);
    }
    const double run = to.station - from.station;
    const double rise = to.height - from.height;
    if (rise == 0) continue;
    // The side, moved by the rounding either way: one of the two is the outline.
    const double scale = rounding_ / std::sqrt(run * run + rise * rise);
    for (const double shift : {scale, -scale}) {
      const double share = (height - from.height - shift * run) / rise;
      if (share >= 0 && share <= 1) include(from.station - shift * rise + share * run);
    }
  }
  return span.min <= span.max ? span : shop::Range{};
}

}  // namespace turnmill::cutting
