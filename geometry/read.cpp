// The way from a STEP file to a part.
#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "geometry/body.hpp"
#include "geometry/brep/axis.hpp"
#include "geometry/brep/forms.hpp"
#include "geometry/features/features.hpp"
#include "geometry/part.hpp"
#include "geometry/plausible_size.hpp"
#include "geometry/pmi/attach.hpp"

namespace turnmill::geometry {
namespace {

/// Rounds to a nanometre, so that a drawn 25 is not 24.999999999998.
double denoised(double value) { return std::round(value * 1e6) / 1e6 + 0.0; }

void move_back(Segment& segment, double front) {
  for (Point* point : {&segment.start, &segment.end}) {
    *point = {denoised(point->r), denoised(point->z - front)};
  }
}

Path path_of(const Loop& loop) {
  Path path;
  for (const Strand& strand : loop) path.push_back(strand.segment);
  return path;
}

ShapeError no_axis(const std::filesystem::path& file, const std::string& cause) {
  return ShapeError(
      fmt::format("{}: has no sensible turning axis: {}. If it is a part for a lathe all the same, "
                  "give its axis with `axis:` in a job file, or with inspect's --axis.",
                  file.string(), cause));
}

/// Toward the file's X, or its Y if the axis lies nearer X than any other.
std::array<double, 3> square_to(Vec direction) {
  const bool along_x =
      std::abs(direction.x) >= std::max(std::abs(direction.y), std::abs(direction.z));
  const Vec x = unit(Line{{}, direction}.outward(along_x ? Vec{0, 1, 0} : Vec{1, 0, 0}));
  return {x.x, x.y, x.z};
}

Line given_axis(const Axis& axis) {
  const Vec point{axis.point[0], axis.point[1], axis.point[2]};
  const Vec direction{axis.direction[0], axis.direction[1], axis.direction[2]};
  if (!std::isnormal(norm(direction)) || !std::isfinite(norm(point))) {
    throw ReadError("The axis needs a finite point and a direction that is not zero.");
  }
  return {point, unit(direction)};
}

/// Adds the features that turning cannot make, front to back, and tells what each face is.
std::vector<Role> add_unturnable(Part& part, Body& body, const Line& axis,
                                 const std::vector<Outline>& outlines, const Region& envelope) {
  const Solid& solid = body.solid;
  std::vector<Role> roles(solid.faces.size(), Role::off_axis);
  std::vector<FacedFeature> features;
  for (const Outline& outline : outlines) {
    if (outline.faces.empty()) continue;
    double hidden = 0;
    bool flat = false;
    for (const Path& path : buried_stretches(outline, part.envelope)) {
      hidden += length_of(path);
      const Feature feature = coaxial_feature(path, envelope);
      // A buried face is the floor or the shoulder of something milled, and is listed with that.
      flat = feature.kind == FeatureKind::face;
      if (!flat) features.push_back({feature, outline.faces});
    }
    // Of the floor of a slot across the axis, only a small disc is on the envelope.
    const double exposed = length_of(outline.path) - hidden;
    constexpr double least_exposed = 0.02;
    Role role = Role::turned;
    if (flat && hidden > exposed) role = Role::off_axis;
    if (!flat && hidden > 0 && exposed < least_exposed + 2 * outline.slack) role = Role::buried;
    for (const int face : outline.faces) roles[face] = std::min(roles[face], role);
  }
  for (FacedFeature found : off_axis_features(solid, axis, roles)) {
    for (double* value : {&found.feature.radius, &found.feature.z_min, &found.feature.z_max}) {
      *value = denoised(*value);
    }
    features.push_back(found);
  }
  std::ranges::stable_sort(features, {}, [](const FacedFeature& found) {
    const Feature& feature = found.feature;
    const auto microns = [](double value) { return std::llround(value * 1000); };
    return std::tuple(feature.path.empty(), -microns(feature.z_max), feature.kind,
                      -microns(feature.z_min), microns(feature.radius));
  });
  for (const auto& [feature, faces, eccentric] : features) {
    part.features.push_back(feature);
    const int id = static_cast<int>(part.features.size());
    (feature.path.empty() ? body.off_axis : body.buried).push_back({id, faces});
    if (eccentric) body.pins.push_back({id, faces});
  }
  return roles;
}

/// Refuses a bracket or a plate whose best axis is only that of one of its holes or corners.
void require_turned(const std::filesystem::path& file, const Solid& solid,
                    const std::vector<Role>& roles, double envelope_volume) {
  double area = 0;
  double round_area = 0;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    area += solid.faces[i].area;
    if (roles[i] != Role::off_axis && solid.faces[i].form != Form::plane) {
      round_area += solid.faces[i].area;
    }
  }
  const double round_share = round_area / area;
  const double fill = solid.volume / envelope_volume;
  // The emptier the envelope, the more of the surface must be round: none of a hexagon, 6% of a
  // part that fills half, 30% of a bracket that fills a fifth.
  const double shortfall = std::max(0.0, 0.75 - fill);
  if (round_share < shortfall * shortfall) {
    throw no_axis(file, fmt::format("about the best one, {:.0f}% of its surface is round and it "
                                    "fills {:.0f}% of the space that it sweeps",
                                    100 * round_share, 100 * fill));
  }
}

/// The longest side of a box around the solid's faces, roughly.
double rough_size(const Solid& solid) {
  std::vector<Vec> points;
  for (const Face& face : solid.faces) {
    for (const double u : face.us) {
      for (const double v : {face.vs.front(), face.vs[face.vs.size() / 2], face.vs.back()}) {
        points.push_back(face.at(u, v).point);
      }
    }
  }
  double size = 0;
  for (const auto along : {&Vec::x, &Vec::y, &Vec::z}) {
    const auto [low, high] = std::ranges::minmax(points, {}, along);
    size = std::max(size, high.*along - low.*along);
  }
  return size;
}

/// The part about `axis`, whose point moves to the part's front.
Part spin_part(const std::filesystem::path& file, const Solid& solid, Line axis, bool found) {
  std::vector<Outline> outlines = coaxial_outlines(solid, axis);
  add_swept_outlines(solid, axis, outlines);
  std::vector<Loop> loops = envelope_of(solid, axis, outlines).value_or(std::vector<Loop>());
  const ShapeError open(file.string() +
                        ": its faces do not close when spun about the axis. Repair the gaps in the "
                        "model, or export it with a finer tolerance.");
  if (loops.empty()) throw open;

  const double front = box_of(path_of(loops.front())).high.z;
  axis.point = axis.at(front);
  for (Outline& outline : outlines) {
    for (Segment& segment : outline.path) move_back(segment, front);
  }
  Part part{.name = file.stem().string(),
            .axis = {{denoised(axis.point.x), denoised(axis.point.y), denoised(axis.point.z)},
                     {axis.direction.x, axis.direction.y, axis.direction.z}},
            .volume = solid.volume,
            .notes = solid.notes,
            .x_direction = square_to(axis.direction)};
  for (Loop& loop : loops) {
    for (Strand& strand : loop) move_back(strand.segment, front);
    start_at_front(loop);
    part.envelope.push_back(path_of(loop));
  }
  const Box box = box_of(part.envelope.front());
  part.length = denoised(-box.low.z);
  part.max_radius = denoised(box.high.r);

  // The volume comes from the faces by another way, so it is a check on the envelope.
  const Region envelope(part.envelope);
  constexpr double volume_error = 0.02;
  if (envelope.volume() < (1 - volume_error) * solid.volume) throw open;

  part.features = turnable_features(loops, envelope);
  Body body{file, solid};
  const std::vector<Role> roles = add_unturnable(part, body, axis, outlines, envelope);
  if (found) require_turned(file, solid, roles, envelope.volume());
  int id = 0;
  for (Feature& feature : part.features) feature.id = ++id;
  attach_pmi(part, body, outlines);
  if (!body.off_axis.empty()) part.body = std::make_shared<const Body>(std::move(body));
  return part;
}

}  // namespace

Part read_part(const std::filesystem::path& file, const ReadOptions& options) {
  Part part;
  guarded(file, [&] {
    Solid solid = read_solid(file, options.solid);
    // A part that is a thousand times too small would fail later, for a reason that misleads.
    constexpr double least_size = 1;
    constexpr double least_diameter = 0.3;
    require_plausible_size(file, "greatest size", rough_size(solid), least_size);
    std::ranges::for_each(solid.faces, recognise);
    const std::optional<Line> axis = options.axis ? given_axis(*options.axis) : find_axis(solid);
    if (!axis) throw no_axis(file, "none of its faces is round");
    // Features are numbered in one direction, whichever the user asks for.
    const Vec forward = forward_direction(axis->direction);
    part = spin_part(file, solid, {axis->point, forward}, !options.axis);
    require_plausible_size(file, "diameter", 2 * part.max_radius, least_diameter);
    if (const auto doubt = unit_doubt(part)) part.notes.push_back(*doubt);
    if (dot(forward, axis->direction) < 0) part = flipped(part);
  });
  return part;
}

}  // namespace turnmill::geometry
