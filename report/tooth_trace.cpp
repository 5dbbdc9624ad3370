#include "report/tooth_trace.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <functional>

#include "cutting/turn_milling/kinematics.hpp"

namespace turnmill::report {
namespace {

/// The plane in which a tooth's reference point circles, about the cutter's centre at time 0.
struct ToothPlane {
  explicit ToothPlane(const cutting::Pose& pose) : origin(pose.reference_centre()) {
    if (pose.former == cutting::Former::barrel) {
      right = {0, 0, 1};
      up = {1, 0, 0};
    } else {
      right = cross(up, pose.axis);
      if (right.x + right.z < 0) right = -right;
    }
  }

  Series::Point seen(cutting::Vec point) const {
    return {dot(point - origin, right), dot(point - origin, up)};
  }
  cutting::Vec at(Series::Point point) const { return origin + point.x * right + point.y * up; }

  cutting::Vec origin;
  cutting::Vec right;
  cutting::Vec up{0, 1, 0};
};

/// Where `height` is zero within `reach` of the plane's origin, by marching squares.
Series level_line(const char* name, const ToothPlane& plane, double reach,
                  const std::function<double(cutting::Vec)>& height) {
  constexpr int cells = 28;
  constexpr std::array<std::array<int, 2>, 5> round{{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}};
  Series series{name};
  for (int cell = 0; cell < cells * cells; ++cell) {
    const auto corner = [&, column = cell % cells, row = cell / cells](std::size_t i) {
      return Series::Point{reach * (2.0 * (column + round.at(i)[0]) / cells - 1),
                           reach * (2.0 * (row + round.at(i)[1]) / cells - 1)};
    };
    const std::size_t before = series.points.size();
    for (std::size_t i = 0; i < 4; ++i) {
      const Series::Point a = corner(i);
      const Series::Point b = corner(i + 1);
      const double from = height(plane.at(a));
      const double to = height(plane.at(b));
      if ((from < 0) == (to < 0)) continue;
      const double share = from / (from - to);
      series.points.push_back({std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)});
    }
    if (series.points.size() > before) series.points.push_back({0, NAN});
  }
  return series;
}

void add_part_surfaces(Chart& chart, const cutting::TurnMillCut& cut, const cutting::Pose& pose,
                       const ToothPlane& plane) {
  const double reach = 1.15 * pose.radius;
  // The end edges lie in a face, so the step that they push before them stands for it.
  const bool in_face = pose.former == cutting::Former::end_face;
  const cutting::Vec normal = in_face ? -pose.along : pose.normal;
  const cutting::Vec edge = in_face ? pose.tip + pose.radius * pose.along : pose.contact;
  const auto above = [&](double level) {
    return [=](cutting::Vec p) {
      return (std::hypot(p.x, p.y) - std::abs(edge.x)) * normal.x + (p.z - edge.z) * normal.z -
             level;
    };
  };
  Series finished = level_line(in_face ? "this turn" : "finished", plane, reach, above(0));
  if (pose.former == cutting::Former::wiper) {
    // The plane only touches the surface, along a line.
    const double y = plane.seen(pose.contact).y;
    finished.points = {{-reach, y}, {reach, y}};
  }
  Series stock = level_line(in_face ? "last turn" : "stock", plane, reach,
                            above(in_face ? cut.pitch : cut.depth));
  for (Series* const surface : {&finished, &stock}) {
    if (!surface->points.empty()) chart.series.push_back(std::move(*surface));
  }
}

}  // namespace

Chart tooth_trace_chart(const cutting::TurnMillCut& cut, const shop::Tool& tool) {
  constexpr std::size_t samples = 72;
  const cutting::Pose pose = cutting::place(cut, tool);
  const ToothPlane plane(pose);
  const bool crossed = pose.former == cutting::Former::barrel;
  const std::vector<cutting::ToothSample> path =
      cutting::tooth_paths(cut, tool, 1, samples).front();
  const bool along_z = std::abs(plane.right.z) > 0.999;
  Chart chart{.title = "A tooth's trace through the cutter, and η at its quarters",
              .x_label = fmt::format("{} from the cutter's axis, mm", along_z ? "Z"
                                                                      : plane.right.z == 0
                                                                          ? "X"
                                                                          : "along the cone"),
              .y_label = "Y from the cutter's axis, mm",
              .series = {{"tooth"}, {"cutter", {}, true}},
              .true_shape = true};
  for (std::size_t i = 0; i <= samples; ++i) {
    const cutting::ToothSample& sample = path[i];
    // A crossed cutter's pose is turned a quarter from the part's frame.
    const Series::Point at = plane.seen(turned(sample.position, crossed ? -shop::pi / 2 : 0));
    const Series::Point spoke = plane.seen(plane.origin + pose.spoke(sample.cutter_angle));
    chart.series[0].points.push_back(at);
    chart.series[1].points.push_back({pose.radius * spoke.x, pose.radius * spoke.y});
    if (i % (samples / 4) != 0 || i == samples) continue;
    const auto angle = [](double eta) {
      return std::round(1000 * shop::degrees(eta)) / 1000 + 0.0;
    };
    chart.marks.push_back(
        {at,
         spoke,
         {fmt::format("at {}°: periphery {:.3f}°", 360 * i / samples, angle(sample.eta.periphery)),
          fmt::format("face {:.3f}°", angle(sample.eta.face))}});
  }
  add_part_surfaces(chart, cut, pose, plane);
  return chart;
}

}  // namespace turnmill::report
