#include "cutting/turn_milling/engagement.hpp"

#include <algorithm>
#include <utility>

namespace turnmill::cutting {
namespace {

/// Stands for a periphery of any length; how much of it is engaged is checked afterward.
constexpr double endless = 1e4;
/// The mesh keeps this share of the band's size from its sides, where the circles only graze.
constexpr double inset = 1e-4;
/// The band stays this far from the part's axis, mm; nearer, a circle lies wholly in the cutter.
constexpr double least_orbit = 0.01;

/// A point of the half-section, turned about Z. `turn` is the tangent of half the angle.
Vec orbit(Vec point, double turn) {
  const double scale = point.x / (1 + turn * turn);
  return {scale * (1 - turn * turn), scale * 2 * turn, point.z};
}

bool in_cutter(const Pose& pose, Vec point) {
  const Vec from_tip = point - pose.tip;
  const double axial = -dot(from_tip, pose.axis);
  const double radial_squared = dot(from_tip, from_tip) - axial * axial;
  if (axial < 0 || radial_squared > pose.radius * pose.radius) return false;
  const double reach = pose.radius_at(axial);
  return radial_squared <= reach * reach;
}

/// Where the circle of `point`, which is in the cutter at `inside`, enters it.
Vec entry(const Pose& pose, Vec point, double inside) {
  constexpr int doublings = 14;  // From a quarter of a degree to nearly half a turn.
  constexpr int halvings = 12;
  double step = -pose.sense / 512;
  double outside = inside + step;
  for (int i = 0; i < doublings && in_cutter(pose, orbit(point, outside)); ++i) {
    inside = outside;
    outside += step;
    step *= 2;
  }
  for (int i = 0; i < halvings; ++i) {
    const double middle = (inside + outside) / 2;
    (in_cutter(pose, orbit(point, middle)) ? inside : outside) = middle;
  }
  return orbit(point, outside);
}

/// Where from `low` to `high` a function with one peak is highest.
template <typename Function>
double peak_of(double low, double high, int steps, const Function& function) {
  constexpr double golden = 0.6180339887498949;
  double near = high - golden * (high - low);
  double far = low + golden * (high - low);
  double at_near = function(near);
  double at_far = function(far);
  for (int i = 0; i < steps; ++i) {
    if (at_near < at_far) {
      low = std::exchange(near, far);
      far = low + golden * (high - low);
      at_near = std::exchange(at_far, function(far));
    } else {
      high = std::exchange(far, near);
      near = high - golden * (high - low);
      at_far = std::exchange(at_near, function(near));
    }
  }
  return at_near < at_far ? far : near;
}

/// The band at one height.
struct BandRow {
  double height = 0;
  double front = 0;
  double width = 0;
  double inside = 0;  ///< A turn, as in `orbit`, at which all of the row is in the cutter.

  /// Columns crowd toward the front and the rear, where a small step can move the entry far.
  Vec point(const Pose& pose, double share) const {
    const double station = front - width * std::max(share * share * (3 - 2 * share), inset);
    return pose.contact + height * pose.normal + station * pose.along;
  }
};

/// An offset cutter reaches farthest beside the plane of the contact, where the part has fallen
/// away by a sag.
BandRow offset_row(const Pose& pose, double height, double pitch) {
  const double offset = std::abs(pose.tip.y);
  const double centre = -pose.flat_radius();
  const double cosine = pose.normal.x;
  const double radius = std::max(pose.contact.x + height * cosine, least_orbit);
  const auto half_width = [&](double y) {
    const double above_tip = height - (radius - half_chord(radius, y)) * cosine;
    const double reach = pose.radius_at(std::max(above_tip, 0.0));
    return reach * reach - (offset - y) * (offset - y);
  };
  const double grazing = half_chord(radius, std::max(radius - height / cosine, 0.0));
  const double y = peak_of(0, std::min(offset, grazing), 12, half_width);
  const double half = std::sqrt(std::max(half_width(y), 0.0));
  const double turn = y / (radius + half_chord(radius, y));
  const double sag = radius - half_chord(radius, y);
  return {height, centre + half + sag * pose.along.x, std::min(pitch, 2 * half),
          std::copysign(turn, pose.tip.y)};
}

std::vector<BandRow> band(const Pose& pose, const TurnMillCut& cut, const shop::Tool& tool,
                          int cells) {
  const Section solid(pose, 2 * pose.flat_radius(), endless);
  // With no wiper, nothing but the corner cuts behind the contact.
  const bool wiperless = tool.cutter.wiper_length <= 0 && !tool.cutter.centre_cutting &&
                         pose.former != Former::end_face;
  const Section trailing = wiperless ? Section(pose, 0, endless) : solid;
  std::vector<BandRow> rows;
  for (int i = 0; i <= cells; ++i) {
    const double share = static_cast<double>(i) / cells;
    const double height = cut.depth * std::max(share * std::sqrt(share), inset);
    if (cut.offset != 0) {
      rows.push_back(offset_row(pose, height, cut.pitch));
      continue;
    }
    const double front = solid.span(height).max;
    rows.push_back({height, front, std::min(cut.pitch, front - trailing.span(height).min)});
  }
  return rows;
}

/// A cut that reaches the axis is judged where it last is whole, just short of it.
void keep_off_axis(Pose& pose, const std::vector<BandRow>& rows) {
  double nearest = least_orbit;
  for (const BandRow& row : rows) {
    nearest = std::min({nearest, row.point(pose, 0).x, row.point(pose, 1).x});
  }
  pose.contact.x += least_orbit - nearest;
  pose.tip.x += least_orbit - nearest;
}

/// The thickest chip may lie between two columns, where the entry passes round the corner.
EdgePoint thickest_point(const Engagement& engagement, const std::vector<BandRow>& rows) {
  const Pose& pose = engagement.pose;
  const int cells = engagement.cells;
  const auto index =
      std::ranges::max_element(engagement.points, {}, &EdgePoint::into) - engagement.points.begin();
  const BandRow& row = rows[index / (cells + 1)];
  const auto column = static_cast<double>(index % (cells + 1));
  const auto at = [&](double share) {
    return edge_point(pose, entry(pose, row.point(pose, share), row.inside));
  };
  return at(peak_of(std::max(column - 1, 0.0) / cells, std::min((column + 1) / cells, 1.0), 6,
                    [&](double share) { return at(share).into; }));
}

}  // namespace

EdgePoint edge_point(const Pose& pose, Vec position) {
  const Vec from_tip = position - pose.tip;
  const double axial = -dot(from_tip, pose.axis);
  const Vec outward = from_tip + axial * pose.axis;
  const double radial = norm(outward);
  const Vec spoke = radial > 1e-12 ? (1 / radial) * outward : pose.side;
  // How far it lies beyond the cylinder that the corner radius rounds.
  const double beside = radial - pose.flat_radius();
  const double below = pose.corner - axial;
  Vec normal = beside > below ? spoke : pose.axis;
  double beyond = std::max(beside, below);
  if (pose.lead_width > 0) {
    const double slant = std::hypot(pose.lead_width, pose.lead_height);
    const double off_lead = (beside * pose.lead_height + below * pose.lead_width) / slant;
    beyond = std::max({below, off_lead, radial - pose.radius});
    normal = beyond == below ? pose.axis
             : beyond == off_lead
                 ? (1 / slant) * (pose.lead_height * spoke + pose.lead_width * pose.axis)
                 : spoke;
  } else if (beside > 0 && below > 0) {
    beyond = std::sqrt(beside * beside + below * below);
    normal = (1 / beyond) * (beside * spoke + below * pose.axis);
  }
  const Vec feed = pose.feed_at(position);
  EdgePoint point{position, normal, cross(pose.axis, spoke), radial, axial, beyond - pose.corner};
  point.into = std::max(dot(feed, normal), 0.0);
  point.ahead = dot(feed, point.tangent);
  return point;
}

Engagement engage(const TurnMillCut& cut, const shop::Tool& tool, int cells) {
  Engagement engagement{place(cut, tool), cells};
  Pose& pose = engagement.pose;
  if (cut.offset != 0) {
    // The cut's radius is that of the chord's leading end, which lies behind the leading corner.
    pose = pose.after((pose.flat_radius() - half_chord(pose.flat_radius(), cut.offset)) /
                      pose.advance);
  }
  const std::vector<BandRow> rows = band(pose, cut, tool, cells);
  keep_off_axis(pose, rows);

  std::vector<Vec> section;
  section.reserve(rows.size() * rows.size());
  engagement.points.reserve(rows.size() * (rows.size() + 1) + 1);
  for (const BandRow& row : rows) {
    for (int column = 0; column <= cells; ++column) {
      section.push_back(row.point(pose, static_cast<double>(column) / cells));
      engagement.points.push_back(edge_point(pose, entry(pose, section.back(), row.inside)));
    }
  }
  for (int cell = 0; cell < cells * cells; ++cell) {
    const auto [a, b, c, d] = engagement.corners(cell);
    const double area = norm(cross(section[c] - section[a], section[d] - section[b])) / 2;
    const double radius = (section[a].x + section[b].x + section[c].x + section[d].x) / 4;
    engagement.volumes.push_back(shop::full_turn * radius * area);
  }
  engagement.points.push_back(thickest_point(engagement, rows));
  // The silhouette's front, where the advance alone makes the chip.
  for (const BandRow& row : rows) {
    const Vec front = pose.contact + row.height * pose.normal + row.front * pose.along;
    engagement.points.push_back(edge_point(pose, orbit(front, row.inside)));
  }
  return engagement;
}

ChipFlow chip_flow(const Engagement& engagement, const TurnMillCut& cut) {
  const double part_rate = shop::full_turn * std::abs(cut.part_rpm);
  ChipFlow flow;
  for (std::size_t cell = 0; cell < engagement.volumes.size(); ++cell) {
    const auto [a, b, c, d] = engagement.corners(cell);
    const std::vector<EdgePoint>& p = engagement.points;
    const Vec area = 0.5 * cross(p[c].position - p[a].position, p[d].position - p[b].position);
    const Vec centre = 0.25 * (p[a].position + p[b].position + p[c].position + p[d].position);
    const double radial = (p[a].radial + p[b].radial + p[c].radial + p[d].radial) / 4;
    // The advance counts once: the band's width already holds what the front removes by it.
    const Vec feed =
        engagement.pose.feed_at(centre) - engagement.pose.advance * engagement.pose.along;
    const double rate = std::abs(dot(feed, area)) * part_rate;
    flow.removal_rate += rate;
    flow.section += rate / (shop::full_turn * std::max(radial, least_orbit) * cut.tool_rpm);
  }
  return flow;
}

}  // namespace turnmill::cutting
