#include "planner/operations/eccentric/course.hpp"

#include <algorithm>

namespace turnmill::planner {
namespace {

/// Less than G-code can say, and more than the noise of the model.
constexpr double hair = 2e-4;

/// Joins downhill and level segments end to end. A level one goes on from the run that reaches it.
std::vector<Path> chained(const Path& segments) {
  std::vector<Path> forward;
  std::vector<Path> backward;
  const auto add = [](std::vector<Path>& runs, const Segment& segment) {
    if (runs.empty() || norm(runs.back().back().end - segment.start) > hair) runs.emplace_back();
    runs.back().push_back(segment);
  };
  const auto rises = [](const Segment& s) { return !is_level(s) && s.end.r > s.start.r; };
  for (const Segment& segment : segments) {
    if (!rises(segment)) add(forward, segment);
  }
  for (auto segment = segments.rbegin(); segment != segments.rend(); ++segment) {
    if (rises(*segment)) add(backward, segment->reversed());
  }
  // The far sides first, so that the cylinder gets the last cut.
  backward.insert(backward.end(), forward.begin(), forward.end());
  return backward;
}

}  // namespace

Pin::Pin(const geometry::Eccentric& eccentric, const SetupContext& context)
    : shape(eccentric), stroke(std::hypot(shape.x, shape.y)), keep(shape.envelope) {
  const Skyline work = context.work.surface(Side::outside).shifted({stroke, 0});
  // Turning leaves its marks on a shoulder, and the cutter must still reach the shoulder.
  const double marks = context.job.tolerance;
  ground = keep | work.between(-infinity, shape.z_min - marks) |
           work.between(shape.z_max + marks, infinity) | context.setup.chuck.shifted({stroke, 0});
  radius = keep.between(shape.z_min + hair, shape.z_max - hair).lowest();
  top = work.between(shape.z_min + marks, shape.z_max - marks).highest();
}

Course::Course(const Pin& pin, const shop::Tool& tool, double allowance)
    : pin_(pin),
      flat_(tool.cutter.radius - tool.corner_radius),
      cutter_{{{tool.corner_radius, -flat_}, {tool.corner_radius, flat_}},
              tool.corner_radius + allowance} {
  const double reach = tool.cutter.radius + allowance;
  floor_ = drop(cutter_, pin.ground).between(pin.shape.z_min - reach, pin.shape.z_max + reach);
}

Span Course::trimmed(Span span) const {
  const double back = pin_.shape.z_min + flat_ - air_gap;
  const double front = pin_.shape.z_max - flat_ + air_gap;
  const double middle = (back + front) / 2;
  return {std::clamp(std::min(back, middle), span.from, span.to),
          std::clamp(std::max(front, middle), span.from, span.to)};
}

std::vector<Span> Course::spans_at(double height) const {
  const double back = floor_.pieces().front().back.z;
  const double front = floor_.pieces().back().front.z;
  const Segment line{{-height - hair, back}, {-height - hair, front}};
  std::vector<Span> spans;
  for (const Span share : floor_.mirrored().covered(line)) {
    spans.push_back({std::lerp(back, front, share.from), std::lerp(back, front, share.to)});
  }
  spans = joined(spans, hair);
  for (Span& span : spans) span = trimmed(span);
  std::erase_if(spans, [&](Span span) {
    return span.to + flat_ < pin_.shape.z_min || span.from - flat_ > pin_.shape.z_max;
  });
  return spans;
}

/// Not where the corner only rolls over an edge, or the cutter is on something beside the pin.
bool Course::forms_surface(const Segment& segment) const {
  if (segment.length() < hair) return false;
  if (segment.sweep > 0 && segment.radius() < cutter_.rounding + hair) return false;
  const Point normal = segment.normal(0.5);
  double contact = segment.at(0.5).z;
  if (!is_wall(segment)) contact -= cutter_.rounding * normal.z + std::copysign(flat_, normal.z);
  return contact > pin_.shape.z_min && contact < pin_.shape.z_max;
}

std::vector<Path> Course::runs(double ceiling) const {
  const Skyline lid = Skyline::level(ceiling, floor_.pieces().front().back.z - 1,
                                     floor_.pieces().back().front.z + 1);
  const Path whole = floor_.path();
  Path kept;
  for (const Segment& given : whole) {
    Segment segment = given;
    if (std::min(given.start.r, given.end.r) > ceiling - hair) continue;
    if (is_level(given)) {
      const Span span = trimmed({given.end.z, given.start.z});
      kept.push_back({{given.start.r, span.to}, {given.start.r, span.from}});
      continue;
    }
    if (!forms_surface(given)) continue;
    if (is_wall(given)) {
      for (Point* end : {&segment.start, &segment.end}) end->r = std::min(end->r, ceiling);
    } else if (const std::vector<Span> below = lid.covered(given); !below.empty()) {
      segment = given.piece(below.front().from, below.back().to);
    }
    kept.push_back(segment);
  }
  return chained(kept);
}

std::optional<Point> Course::missed(double corner_radius, double tolerance) const {
  std::vector<Skyline> swept;
  for (const Path& run : runs(pin_.top + air_gap)) {
    for (const Segment& segment : run) {
      swept.push_back(underside(cutter_, {segment}).mirrored());
      swept.push_back(top_of({{{-segment.end.r - cutter_.rounding, segment.end.z - flat_},
                               {-segment.end.r - cutter_.rounding, segment.end.z + flat_}},
                              cutter_.rounding}));
    }
  }
  const Skyline cut = Skyline::upper(std::move(swept));
  // What a ball of the corner's radius can reach.
  const Path rolled = grown(pin_.keep, corner_radius).path();
  const Skyline reachable = underside({.rounding = corner_radius}, rolled);
  constexpr double spacing = 0.1;
  for (const Segment& segment : pin_.shape.surface) {
    for (const Spot& spot : spots({segment}, spacing)) {
      const Point p = spot.lifted(tolerance);
      if (p.r > pin_.top) continue;
      if (p.r < pin_.keep.at(p.z)) return spot.point;
      if (p.r > reachable.at(p.z) && -p.r > cut.at(p.z)) return spot.point;
    }
  }
  return std::nullopt;
}

}  // namespace turnmill::planner
