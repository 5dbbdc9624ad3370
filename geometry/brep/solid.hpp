// A solid's boundary as plain values and functions, so that OpenCASCADE stays behind this header.
#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "geometry/brep/space.hpp"
#include "geometry/pmi/annotation.hpp"

class TopoDS_Shape;

namespace turnmill::geometry {

/// A model whose edges miss their faces by more is inexact enough for the user to be told.
constexpr double most_slack = 0.02;

enum class Form { plane, cylinder, cone, sphere, torus, revolution, free };

struct Face {
  int label = 0;  ///< Of its entity in the file; known only if the solid has annotations.
  Form form = Form::free;
  /// Of revolution. A sphere's starts at its centre; a plane's is its normal.
  Line axis;
  bool analytic = false;  ///< The file states the form; it was not recognised in a spline.
  double slack = 0;       ///< How far its edges and corners may stand from it, up to `most_slack`.
  double area = 0;
  Vec centre;  ///< Of its area.
  /// Rising parameters across the face's bounds, close enough that it is simple between them.
  std::vector<double> us;
  std::vector<double> vs;
  std::vector<int> edges;
  /// The untrimmed surface.
  std::function<Spot(double u, double v)> at;
  /// Whether parameters lie within the face's edges.
  std::function<bool(double u, double v)> contains;
  /// Whether the face passes within `reach` of a point.
  std::function<bool(Vec point, double reach)> touches;
  /// Whether the face meets the circle that `point` draws about `axis`.
  std::function<bool(const Line& axis, Point point)> meets_circle;
};

struct Edge {
  std::array<int, 2> faces{};  ///< The same twice along a seam.
  std::vector<double> ts;      ///< As a face's `us`.
  std::function<Vec(double t)> at;
  std::function<Vec(double t)> tangent;
  /// The normal of `faces[side]`.
  std::function<Vec(int side, double t)> normal;
};

/// Two degrees apart on a circle, which finds its extremes to a ten-thousandth of its size.
std::vector<Vec> points_along(const Edge& edge);

/// Counter-clockwise as seen from outside.
using Facet = std::array<Vec, 3>;

struct Solid {
  std::vector<Face> faces;
  std::vector<Edge> edges;
  double volume = 0;
  std::vector<std::string> notes;
  std::vector<Annotation> annotations;
  /// Each face as facets within `tolerance` of it; none for one that cannot be meshed.
  std::function<std::vector<std::vector<Facet>>(double tolerance)> facets;
};

/// The solid of a STEP file, in mm; `choice` picks one of several, from 1. Throws ReadError.
Solid read_solid(const std::filesystem::path& file, std::optional<int> choice);

/// Describes a closed solid. Faces stored as splines are left `free`. Each of the `misread` faces
/// is replaced by the rest of its sphere.
Solid describe(const TopoDS_Shape& shape, const std::vector<TopoDS_Shape>& misread);

/// Negative if the faces look inward.
double volume_of(const TopoDS_Shape& shape);

/// Runs `work`, and turns OpenCASCADE's failures and faults into a ReadError about `file`.
void guarded(const std::filesystem::path& file, const std::function<void()>& work);

}  // namespace turnmill::geometry
