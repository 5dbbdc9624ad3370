#include "simulator/checks/insert_use.hpp"

#include <fmt/core.h>

#include <utility>

#include "cutting/checks/limits.hpp"
#include "simulator/checks/machine_rules.hpp"

namespace turnmill::simulator {
namespace {

/// A measured depth may be this many times its limit, as any other load may.
constexpr double depth_slack = 1.1;

/// The angle between an insert's trailing edge and a cylinder that it turns.
double trailing_angle(const shop::Insert& insert) {
  return shop::pi - insert.entering_angle - insert.point_angle;
}

/// Round and neutral inserts cut in both directions.
bool cuts_both_ways(const shop::Insert& insert) {
  return insert.point_angle == 0 || trailing_angle(insert) > shop::radians(59);
}

}  // namespace

InsertUse::InsertUse(Scene& scene, const shop::Tool& tool)
    : scene_(scene),
      tool_(tool),
      blade_(tool.kind == shop::ToolKind::grooving),
      threads_(tool.kind == shop::ToolKind::threading),
      back_(tool.insert.face ? Point{0, 1} : Point{tool.insert.inside ? -1.0 : 1.0, 0}),
      across_(tool.insert.face ? Point{1, 0} : Point{0, tool.insert.left_hand ? -1.0 : 1.0}) {}

bool InsertUse::between_walls(Point place, double height) const {
  constexpr double gap = 0.02;
  constexpr double probe = 0.25;
  const Section& stock = scene_.work.envelope();
  const auto wall_at = [&](double side) {
    const Point a = place + height * back_ + side * across_;
    const Point b = a + probe * (back_ + across_);
    const Box box = joined({a, a}, {b, b});
    return stock.near(box) && Scene::metal(stock.common(fill_box(box)));
  };
  return wall_at(-gap - probe) && wall_at(tool_.insert.width + gap);
}

bool InsertUse::too_deep(Point place) const {
  constexpr double rounding = 0.05;
  return blade_ && between_walls(place, tool_.max_depth + rounding);
}

void InsertUse::check_groove(const Motion& motion, Point place) {
  if (too_deep(place)) {
    scene_.log.add({"overload", tool_.id + "groove", motion.line, in_section(place)}, [&] {
      return fmt::format(
          "{} stands deeper in its groove than the {:g} mm that it is made for. Use a blade with a "
          "greater CDX, or widen the groove as it deepens.",
          tool_.id, tool_.max_depth);
    });
  }
  const shop::Insert& insert = tool_.insert;
  if (!insert.face) return;
  // The support of a face blade is curved, and clears both walls only within its range.
  constexpr double slack = 1;
  const double diameter = 2 * (place.r + insert.width);
  const bool in_range =
      diameter > insert.min_face_diameter - slack && diameter < insert.max_face_diameter + slack;
  if (in_range || !between_walls(place, insert.width / 2)) return;
  scene_.log.add({"collision", tool_.id + "curve", motion.line, in_section(place)}, [&] {
    return fmt::format(
        "{} opens a groove at Ø{:.4g}, but its support is curved for Ø{:g} to Ø{:g} and rubs the "
        "wall. Begin within that range, or use another blade.",
        tool_.id, diameter, insert.min_face_diameter, insert.max_face_diameter);
  });
}

void InsertUse::check_mounting(const Motion& motion, Point place) {
  const shop::Machine& machine = scene_.job.machine;
  // Off the centre height the tool meets the work at an angle, which it takes from its clearance
  // on one side and from its rake on the other.
  constexpr double negligible_height = 0.2;
  const double height = std::abs(motion.to.tip.y);
  if (height > negligible_height && tool_.clearance > 0 &&
      height > std::abs(place.r) * std::sin(tool_.clearance)) {
    scene_.log.add({"off_centre", tool_.id, motion.line, in_section(place), height}, [&] {
      return fmt::format(
          "{} cuts {:.3g} mm off the centre height, which tilts it by more than its clearance "
          "angle. Move Y to 0 first.",
          tool_.id, height);
    });
  }
  if (!machine.b_travel) return;
  if (milling_rpm(motion.state, machine) > 0) {
    scene_.log.add({"wrong_spindle", tool_.id, motion.line, in_section(place)}, [&] {
      return fmt::format(
          "{} must stand still, but the milling spindle that holds it runs. Stop that with {}.",
          tool_.id, machine.control.milling.stop);
    });
  }
  const double drawn = tool_.along_z() ? 0 : 90;
  const double actual = shop::degrees(motion.to.b);
  if (std::abs(actual - drawn) < 1) return;
  scene_.log.add({"tool_angle", tool_.id, motion.line, in_section(place), 0, Severity::warning},
                 [&] {
                   return fmt::format(
                       "{} cuts at B{:.4g}, but its angles and its holder are known, and were "
                       "checked, only at B{:g}. Move B there, or check the tool at the machine.",
                       tool_.id, actual, drawn);
                 });
}

void InsertUse::check_plunge(const Motion& motion, Point place, Point way, StripSpan removed) {
  // On a flatter way the metal that it took lies behind it, and not above it.
  constexpr double steep = 0.95;
  if (tool_.max_depth <= 0 || -dot(way, back_) < steep) return;
  const Box box = bounds(removed);
  const double depth = std::max(dot(box.low - place, back_), dot(box.high - place, back_));
  if (depth <= depth_slack * tool_.max_depth) return;
  scene_.log.add({"overload", tool_.id + "plunge", motion.line, in_section(place), depth}, [&] {
    return fmt::format(
        "{} plunges {:.3g} mm deep, but its point cuts only {:g} mm. Use a grooving blade.",
        tool_.id, depth, tool_.max_depth);
  });
}

void InsertUse::check_cut(const Motion& motion, Point from, Point to, StripSpan removed) {
  check_mounting(motion, to);
  if (blade_) check_groove(motion, to);
  const Point travel = to - from;
  if (norm(travel) == 0) return;
  if (threads_) check_plunge(motion, to, unit(travel), removed);
  const double sideways = dot(unit(travel), across_);
  // The cosines of the steepest ramps that still load the tool in its weak direction.
  const bool weak = blade_ || threads_ ? std::abs(sideways) > 0.3
                                       : sideways > 0.8 && !cuts_both_ways(tool_.insert);
  if (!weak) return finish();
  const double length = std::min(norm(travel), extent_along(removed, unit(travel)));
  const double plunged = blade_ ? std::max(0.0, -dot(unit(travel), back_)) * length : 0;
  // On a ramp the blade's front edge takes its share, which does not push it sideways.
  weak_.area += std::max(0.0, area(removed) - plunged * tool_.insert.width);
  weak_.length += blade_ ? std::abs(sideways) * length : length;
  weak_.line = motion.line;
  weak_.place = middle(removed);
  if (weak_.length >= weak_stretch()) finish();
}

double InsertUse::weak_stretch() const { return blade_ ? tool_.insert.width / 2 : 2; }

double InsertUse::weak_limit() const {
  const shop::Insert& insert = tool_.insert;
  // A blade on a solid shank turns up to most of its width; a parting plate bends much sooner.
  if (blade_) return (insert.shank > insert.width ? 0.8 : 0.4) * insert.width;
  // The point of a threading insert deburrs and chamfers, but has no edge for turning.
  if (threads_)
    return std::max(tool_.max_depth / 4, cutting::chip_limit(tool_, scene_.job.material));
  // Fed backward, an insert is pulled out of its pocket and its trailing edge lies flat in the cut.
  const double half_edge = insert.edge_length / 2 * std::sin(trailing_angle(insert));
  return std::max(tool_.corner_radius, std::min(half_edge, tool_.max_depth / 2));
}

void InsertUse::finish() {
  const WeakCut cut = std::exchange(weak_, {});
  if (cut.area <= 0) return;
  const double depth = cut.area / std::max(cut.length, weak_stretch());
  if (depth <= depth_slack * weak_limit()) return;
  scene_.log.add({"overload", tool_.id + "weak", cut.line, in_section(cut.place), depth}, [&] {
    if (threads_) {
      return fmt::format(
          "{} is a threading insert, but turns at a depth of {:.3g} mm, where it stands {:.3g} mm. "
          "Use a turning tool, or a threading code if this is a thread.",
          tool_.id, depth, weak_limit());
    }
    return fmt::format("{} is fed {} at a depth of {:.3g} mm, where it stands {:.3g} mm. {}",
                       tool_.id, blade_ ? "sideways" : "backward, and cuts with its trailing edge,",
                       depth, weak_limit(),
                       blade_ ? "Plunge instead, or take lighter passes."
                              : "Feed it the other way, or use a tool of the other hand.");
  });
}

void InsertUse::check_thread_pass(const Motion& motion, double area, double depth, Point place) {
  check_mounting(motion, place);
  if (!threads_ || tool_.insert.point_angle <= 0) return;
  // The groove is a triangle whose apex lies beyond the nose. The area that the pass took tells how
  // deep the groove was before.
  const double half = tool_.insert.point_angle / 2;
  const double sharp = depth + tool_.corner_radius * (1 / std::sin(half) - 1);
  const double before = std::sqrt(std::max(0.0, sharp * sharp - area / std::tan(half)));
  // What lies beyond the nose is never cut, so a first pass seems to follow a groove of that area.
  const double cotangent = 1 / std::tan(half);
  const double beyond_nose =
      tool_.corner_radius * std::sqrt((cotangent - (shop::pi / 2 - half)) * cotangent);
  constexpr double scratch = 0.01;
  const double infeed = before < beyond_nose + scratch ? depth : std::min(sharp - before, depth);
  // A first pass is commonly deeper than the chip limit, since only the nose is in the cut.
  const double most = 1.5 * cutting::chip_limit(tool_, scene_.job.material);
  if (most > 0 && infeed > depth_slack * most) {
    scene_.log.add({"overload", tool_.id + "infeed", motion.line, in_section(place), infeed}, [&] {
      return fmt::format(
          "{} goes {:.2f} mm deeper in one pass, where its point stands {:.2f} mm. Take more "
          "passes.",
          tool_.id, infeed, most);
    });
  }
  if (tool_.max_depth > 0 && depth > depth_slack * tool_.max_depth) {
    scene_.log.add({"overload", tool_.id + "thread", motion.line, in_section(place), depth}, [&] {
      return fmt::format(
          "The thread is {:.2f} mm deep, but {} cuts only {:g} mm. Use a larger insert.", depth,
          tool_.id, tool_.max_depth);
    });
  }
}

}  // namespace turnmill::simulator
