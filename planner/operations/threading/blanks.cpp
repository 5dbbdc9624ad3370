// A model shows a thread as a plain cylinder, anywhere from its roots to its crests. The planner
// works on a copy in which that cylinder is the blank.
#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "planner/operations/threading/threading.hpp"
#include "shop/error.hpp"
#include "shop/threads.hpp"

namespace turnmill::planner {
namespace {

using geometry::FeatureKind;

constexpr double same_point = 1e-6;
/// A diameter this near to a limit is the limit, rounded for a drawing.
constexpr double drawing_rounding = 0.01;
/// A chamfer or a step that belongs to a thread ends within this many pitches of it.
constexpr double end_pitches = 4;

/// A segment of the envelope, and its feature or 0.
struct Edge {
  Segment segment;
  int feature = 0;
};
using Chain = std::deque<Edge>;

bool within(shop::Range range, double diameter) {
  return diameter > range.min - drawing_rounding && diameter < range.max + drawing_rounding;
}

void require_fit(const Feature& feature, const shop::FeatureOverride& entry) {
  const shop::Thread& thread = *entry.thread;
  if (feature.kind != FeatureKind::hole &&
      (feature.kind != FeatureKind::cylinder || !feature.turnable)) {
    throw shop::InputError(fmt::format(
        "{}: {} cannot carry the thread {}. Name a turned cylinder or a hole; `turnmill inspect` "
        "lists them.",
        entry.place, geometry::label(feature), thread.designation));
  }
  // 6g and 6h pass on either side, with a warning.
  const bool nut = feature.kind == FeatureKind::hole || feature.side == Side::inside;
  if (const auto fit = thread.tolerance_class; fit && fit->of_nut() != nut &&
                                               (fit->flank_grade != 6 || fit->crest_grade != 6 ||
                                                fit->position == 'e' || fit->position == 'f')) {
    throw shop::InputError(
        fmt::format("{}: {} is {}, but {} has a {}'s class. Write one such as {}.", entry.place,
                    geometry::label(feature), nut ? "a nut" : "a screw", thread.designation,
                    nut ? "screw" : "nut", nut ? "6H" : "6g"));
  }
  const shop::Range drawn = shop::drawn_diameters(thread);
  if (feature.kind == FeatureKind::hole || within(drawn, 2 * feature.radius)) return;
  throw shop::InputError(fmt::format(
      "{}: {} is Ø{:.5g}, but a model shows {} between Ø{:.4g} and Ø{:.4g}. Correct the id or the "
      "size.",
      entry.place, geometry::label(feature), 2 * feature.radius, thread.designation, drawn.min,
      thread.major_diameter));
}

double screw_blank(const Feature& feature, const shop::Thread& thread) {
  const shop::Range crest = shop::screw_sizes(thread).crest;
  const double drawn = 2 * feature.radius;
  // The rest of a cylinder that is threaded only in part is a shank, and keeps its size.
  const bool shank = thread.length && *thread.length < feature.z_max - feature.z_min;
  if (within({crest.min, shank ? thread.major_diameter : crest.max}, drawn)) return drawn;
  constexpr double most_pitches_under = 0.15;
  return std::clamp(thread.major_diameter - most_pitches_under * thread.pitch,
                    (crest.min + crest.max) / 2, crest.max);
}

double nut_blank(const Feature& feature, const shop::Thread& thread, const geometry::Part& part,
                 const shop::Job& job) {
  const shop::Range crest = shop::nut_sizes(thread).crest;
  // The basic minor diameter is the lower limit itself, and nothing to aim at.
  const shop::Range aims{crest.min + 2 * drawing_rounding, crest.max - drawing_rounding};
  if (within(aims, 2 * feature.radius)) return 2 * feature.radius;
  // A model may show the tap drill's hole beyond the thread.
  for (const Feature& other : part.features) {
    const double gap = std::max(other.z_min - feature.z_max, feature.z_min - other.z_max);
    if (other.kind == FeatureKind::cylinder && other.side == Side::inside && other.turnable &&
        other.id != feature.id && gap < thread.pitch && within(crest, 2 * other.radius)) {
      return 2 * other.radius;
    }
  }
  constexpr double oversize = 0.01;  // Between two drills as near, the larger spares the tap.
  const double wanted = thread.tap_drill() + oversize;
  double best = 0;
  for (const shop::Tool& tool : job.tools) {
    const double size = 2 * tool.cutter.radius;
    const bool metric = std::abs(std::remainder(size, 0.05)) < same_point;
    const bool twist = tool.kind == shop::ToolKind::drill && !tool.cutter.spotting;
    if (!twist || tool.cutter.teeth < 2 || !within(aims, size)) continue;
    if (!metric && thread.designation.find_first_of("Mm") == 0) continue;
    if (std::abs(size - wanted) < std::abs(best - wanted)) best = size;
  }
  return best > 0 ? best : thread.tap_drill();
}

/// The share of the way at which `segment` first reaches `radius`, if it does.
std::optional<double> reaching(const Segment& segment, double radius) {
  constexpr int slices = 32;
  constexpr int halvings = 45;
  const double side = segment.start.r < radius ? 1 : -1;
  const auto short_of = [&](double t) { return side * (radius - segment.at(t).r) > 0; };
  if (std::abs(segment.end.r - radius) < same_point) return 1;
  for (int i = 1; i <= slices; ++i) {
    double high = 1.0 * i / slices;
    if (short_of(high)) continue;
    double low = high - 1.0 / slices;
    for (int k = 0; k < halvings; ++k) (short_of((low + high) / 2) ? low : high) = (low + high) / 2;
    return high;
  }
  return std::nullopt;
}

/// Makes `chain`, which leaves the end of `cylinder`, begin at `radius`.
void begin_at(Chain& chain, double radius, const Segment& cylinder, double pitch) {
  const Point corner = cylinder.end;
  const double toward = radius > corner.r ? 1 : -1;
  // Where the chain crosses that radius nearby, all before the crossing goes.
  for (auto edge = chain.begin(); edge != chain.end(); ++edge) {
    const std::optional<double> share = reaching(edge->segment, radius);
    const Point reached = edge->segment.at(share.value_or(1));
    if (std::abs(reached.z - corner.z) > end_pitches * pitch) break;
    if (toward * (reached.r - corner.r) < 0) break;
    if (!share) continue;
    edge->segment = edge->segment.piece(*share, 1);
    chain.erase(chain.begin(), *share == 1 ? edge + 1 : edge);
    chain.front().segment.start.r = radius;
    return;
  }
  // Else a face or a chamfer is drawn on to meet it, and anything else is joined by a step.
  Segment& next = chain.front().segment;
  const Point way = next.end - next.start;
  const bool face = std::abs(way.z) < same_point;
  if (!next.is_arc() && (face || toward * way.r < -same_point)) {
    const Point met{radius, corner.z + (face ? 0 : way.z * (radius - corner.r) / way.r)};
    if (std::abs(met.z - corner.z) < std::min(end_pitches * pitch, cylinder.length() / 3)) {
      next.start = met;
      return;
    }
  }
  chain.push_front({{{radius, corner.z}, corner}});
}

void reverse(Chain& chain) {
  std::ranges::reverse(chain);
  for (Edge& edge : chain) edge.segment = edge.segment.reversed();
}

int owner_of(const Segment& segment, const geometry::Part& part) {
  const auto same = [&](const Segment& own) {
    return norm(own.start - segment.start) + norm(own.end - segment.end) < same_point;
  };
  const auto found = std::ranges::find_if(part.features, [&](const Feature& feature) {
    return feature.turnable && std::ranges::any_of(feature.path, same);
  });
  return found == part.features.end() ? 0 : found->id;
}

void redraw(Feature& feature, const Chain& loop) {
  constexpr double fine = 1e-4;
  Path path;
  for (const Edge& edge : loop) {
    if (edge.feature == feature.id) path.push_back(edge.segment);
  }
  if (!path.empty() && path.size() == feature.path.size() &&
      norm(path.front().start - feature.path.front().start) == 0 &&
      norm(path.back().end - feature.path.back().end) == 0) {
    return;
  }
  feature.path = std::move(path);
  if (feature.path.empty()) return;
  const Polygon points = geometry::flatten(feature.path, fine);
  feature.radius = std::ranges::max(points, {}, &Point::r).r;
  feature.z_min = std::ranges::min(points, {}, &Point::z).z;
  feature.z_max = std::ranges::max(points, {}, &Point::z).z;
}

void resize(geometry::Part& part, const Feature cylinder, double radius, double pitch) {
  Chain chain;
  for (const Segment& segment : part.envelope.front()) {
    chain.push_back({segment, owner_of(segment, part)});
  }
  const Chain before = chain;
  const auto own = std::ranges::find(chain, cylinder.id, &Edge::feature);
  if (own == chain.end()) return;  // In a closed cavity.
  std::rotate(chain.begin(), own, chain.end());
  std::erase_if(chain, [&](const Edge& edge) { return edge.feature == cylinder.id; });
  const Segment drawn{cylinder.path.front().start, cylinder.path.back().end};
  begin_at(chain, radius, drawn, pitch);
  reverse(chain);
  begin_at(chain, radius, drawn.reversed(), pitch);
  reverse(chain);
  chain.push_back({{chain.back().segment.end, chain.front().segment.start}, cylinder.id});

  part.envelope.front().clear();
  for (const Edge& edge : chain) part.envelope.front().push_back(edge.segment);
  for (Feature& feature : part.features) {
    if (std::ranges::count(before, feature.id, &Edge::feature) > 0) redraw(feature, chain);
  }
  std::erase_if(part.features, [](const Feature& f) { return f.turnable && f.path.empty(); });
  part.max_radius = std::max(part.max_radius, radius);
}

}  // namespace

geometry::Part with_thread_blanks(const geometry::Part& part, const shop::Job& job) {
  geometry::Part blank = part;
  for (const shop::FeatureOverride& entry : job.overrides) {
    if (!entry.thread) continue;
    const auto feature = std::ranges::find(blank.features, entry.feature, &Feature::id);
    if (feature == blank.features.end()) {
      throw shop::InputError(fmt::format(
          "{}: feature {} lies within another thread. Name only one.", entry.place, entry.feature));
    }
    require_fit(*feature, entry);
    if (feature->kind == FeatureKind::hole) continue;
    const shop::Thread& thread = *entry.thread;
    const double diameter = feature->side == Side::inside ? nut_blank(*feature, thread, part, job)
                                                          : screw_blank(*feature, thread);
    if (diameter != 2 * feature->radius) resize(blank, *feature, diameter / 2, thread.pitch);
  }
  return blank;
}

}  // namespace turnmill::planner
