#include "geometry/brep/poles.hpp"

#include <StepData_StepModel.hxx>
#include <StepGeom_Axis1Placement.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_Circle.hxx>
#include <StepGeom_Direction.hxx>
#include <StepGeom_Ellipse.hxx>
#include <StepGeom_HArray1OfTrimmingSelect.hxx>
#include <StepGeom_SurfaceCurve.hxx>
#include <StepGeom_SurfaceOfRevolution.hxx>
#include <StepGeom_TrimmedCurve.hxx>
#include <StepShape_EdgeCurve.hxx>
#include <StepShape_EdgeLoop.hxx>
#include <StepShape_FaceBound.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_OrientedEdge.hxx>
#include <StepShape_VertexPoint.hxx>
#include <TCollection_HAsciiString.hxx>
#include <optional>
#include <vector>

#include "geometry/brep/space.hpp"

namespace turnmill::geometry {
namespace {

/// Nearer the axis than this share of the curve's size, a point is on it.
constexpr double on_axis_share = 1e-4;

Vec stated_point(const Handle(StepGeom_CartesianPoint) & point) {
  if (!point || point->NbCoordinates() != 3) return {};
  return {point->CoordinatesValue(1), point->CoordinatesValue(2), point->CoordinatesValue(3)};
}

Vec stated_direction(const Handle(StepGeom_Direction) & direction, Vec usual) {
  if (!direction || direction->NbDirectionRatios() != 3) return usual;
  return unit(Vec{direction->DirectionRatiosValue(1), direction->DirectionRatiosValue(2),
                  direction->DirectionRatiosValue(3)});
}

Vec stated_vertex(const Handle(StepShape_Vertex) & vertex) {
  const auto point = Handle(StepShape_VertexPoint)::DownCast(vertex);
  return point ? stated_point(Handle(StepGeom_CartesianPoint)::DownCast(point->VertexGeometry()))
               : Vec{};
}

/// A circle or an ellipse, in the file's own unit.
struct Conic {
  Vec centre;
  Vec first;  ///< The two half axes.
  Vec second;

  Vec at(double angle) const { return centre + std::cos(angle) * first + std::sin(angle) * second; }
  /// 0 for a point of its plane that lies on it.
  double misfit(Vec point) const {
    return std::abs(std::hypot(dot(point - centre, first) / dot(first, first),
                               dot(point - centre, second) / dot(second, second)) -
                    1);
  }
};

std::optional<Conic> stated_conic(Handle(StepGeom_Curve) curve) {
  if (const auto on_surface = Handle(StepGeom_SurfaceCurve)::DownCast(curve)) {
    curve = on_surface->Curve3d();
  }
  const auto circle = Handle(StepGeom_Circle)::DownCast(curve);
  const auto ellipse = Handle(StepGeom_Ellipse)::DownCast(curve);
  if (!circle && !ellipse) return std::nullopt;
  const auto place = (circle ? circle->Position() : ellipse->Position()).Axis2Placement3d();
  if (!place) return std::nullopt;
  const Vec normal = stated_direction(place->Axis(), {0, 0, 1});
  const Vec y = unit(cross(normal, stated_direction(place->RefDirection(), {1, 0, 0})));
  return Conic{stated_point(place->Location()),
               (circle ? circle->Radius() : ellipse->SemiAxis1()) * cross(y, normal),
               (circle ? circle->Radius() : ellipse->SemiAxis2()) * y};
}

std::vector<Handle(StepShape_EdgeCurve)> edges_of_face(const StepShape_FaceSurface& face) {
  std::vector<Handle(StepShape_EdgeCurve)> edges;
  for (int i = 1; i <= face.NbBounds(); ++i) {
    const auto loop = Handle(StepShape_EdgeLoop)::DownCast(face.BoundsValue(i)->Bound());
    for (int k = 1; loop && k <= loop->NbEdgeList(); ++k) {
      const auto edge =
          Handle(StepShape_EdgeCurve)::DownCast(loop->EdgeListValue(k)->EdgeElement());
      if (edge) edges.push_back(edge);
    }
  }
  return edges;
}

/// Positive if `face` lies on the arc of `meridian` that is toward `outward` from the axis, and
/// negative if it lies on the other. 0 if that cannot be told.
int side_of_face(const StepShape_FaceSurface& face, const Conic& meridian, const Line& axis,
                 Vec outward) {
  const double near = on_axis_share * norm(meridian.first);
  const auto sign = [](double value, double least) { return (value > least) - (value < -least); };
  const std::vector<Handle(StepShape_EdgeCurve)> edges = edges_of_face(face);
  if (edges.empty()) {
    // Such a face is a whole shell, and looks outward. The surface does so on the arc that runs
    // with the axis at its widest place.
    const Vec widest_tangent = cross(cross(meridian.first, meridian.second), outward);
    return (dot(widest_tangent, axis.direction) > 0) == face.SameSense() ? 1 : -1;
  }
  int by_shape = 0;
  int by_place = 0;
  for (const Handle(StepShape_EdgeCurve) & edge : edges) {
    const Vec start = stated_vertex(edge->EdgeStart());
    const Vec end = stated_vertex(edge->EdgeEnd());
    for (const Vec vertex : {start, end}) {
      const Point spun = axis.spun(vertex);
      by_shape += sign(meridian.misfit(axis.at(spun.z) - spun.r * outward) -
                           meridian.misfit(axis.at(spun.z) + spun.r * outward),
                       on_axis_share);
      by_place += sign(dot(vertex - axis.point, outward), near);
    }
    const std::optional<Conic> arc = stated_conic(edge->EdgeGeometry());
    if (!arc || axis.spun(start).r > near || axis.spun(end).r > near) continue;
    // An edge from point to point bulges to the right of its chord.
    const Vec normal = (edge->SameSense() ? 1.0 : -1.0) * unit(cross(arc->first, arc->second));
    const Vec bulge = cross(end - start, normal);
    const int same_as_outward = sign(dot(bulge, arc->centre - start) / norm(bulge), near) *
                                sign(dot(outward, meridian.centre - axis.point), near);
    by_shape += same_as_outward;
    by_place += sign(dot(bulge, outward), near);
  }
  // Both arcs of a curve that is centred on the axis sweep the same shape.
  return by_shape != 0 ? by_shape : by_place;
}

Handle(StepGeom_HArray1OfTrimmingSelect) trim_at(Vec point) {
  const Handle(StepGeom_CartesianPoint) stated = new StepGeom_CartesianPoint;
  stated->Init3D(new TCollection_HAsciiString, point.x, point.y, point.z);
  StepGeom_TrimmingSelect select;
  select.SetValue(stated);
  return new StepGeom_HArray1OfTrimmingSelect(1, 1, select);
}

void trim_meridian(StepShape_FaceSurface& face, const StepGeom_SurfaceOfRevolution& surface) {
  const std::optional<Conic> meridian = stated_conic(surface.SweptCurve());
  if (!meridian || !surface.AxisPosition()) return;
  const Line axis{stated_point(surface.AxisPosition()->Location()),
                  stated_direction(surface.AxisPosition()->Axis(), {0, 0, 1})};
  const Vec normal = unit(cross(meridian->first, meridian->second));
  const double near = on_axis_share * norm(meridian->first);
  const bool in_plane = std::abs(dot(normal, axis.direction)) < on_axis_share &&
                        std::abs(dot(normal, axis.point - meridian->centre)) < near;
  if (!in_plane) return;
  Vec outward = cross(normal, axis.direction);
  const int side = side_of_face(face, *meridian, axis, outward);
  if (side == 0) return;
  if (side < 0) outward = -1.0 * outward;
  // Along the curve, the distance from the axis is offset + swing * cos(angle - farthest).
  const double offset = dot(meridian->centre - axis.point, outward);
  const double swing = std::hypot(dot(meridian->first, outward), dot(meridian->second, outward));
  if (std::abs(offset) > swing - near) return;
  const double farthest = std::atan2(dot(meridian->second, outward), dot(meridian->first, outward));
  const double half = std::acos(-offset / swing);
  const Handle(StepGeom_TrimmedCurve) arc = new StepGeom_TrimmedCurve;
  arc->Init(surface.Name(), surface.SweptCurve(), trim_at(meridian->at(farthest - half)),
            trim_at(meridian->at(farthest + half)), true, StepGeom_tpCartesian);
  // Another face may lie on the other arc, so this one gets a surface of its own.
  const Handle(StepGeom_SurfaceOfRevolution) trimmed = new StepGeom_SurfaceOfRevolution;
  trimmed->Init(surface.Name(), arc, surface.AxisPosition());
  face.SetFaceGeometry(trimmed);
}

}  // namespace

void trim_meridians_at_poles(const StepData_StepModel& model) {
  for (int i = 1; i <= model.NbEntities(); ++i) {
    const auto face = Handle(StepShape_FaceSurface)::DownCast(model.Value(i));
    if (!face) continue;
    const auto surface = Handle(StepGeom_SurfaceOfRevolution)::DownCast(face->FaceGeometry());
    if (surface) trim_meridian(*face, *surface);
  }
}

}  // namespace turnmill::geometry
