#include "simulator/checks/feed_marks.hpp"

#include <fmt/core.h>

namespace turnmill::simulator {
namespace {

/// The height of the crests between two turns of a nose, whose edges leave it at `angles` to the
/// surface. That is the height at which the tool is as wide as the feed.
double crest_height(double nose, std::array<double, 2> angles, double feed) {
  const auto half_width = [nose](double height, double angle) {
    const double on_nose = std::min(height, nose * (1 - std::cos(angle)));
    return std::sqrt(on_nose * (2 * nose - on_nose)) + (height - on_nose) / std::tan(angle);
  };
  double low = 0;
  double high = feed;
  constexpr double close = 1e-5;
  while (high - low > close) {
    const double height = (low + high) / 2;
    (half_width(height, angles[0]) + half_width(height, angles[1]) < feed ? low : high) = height;
  }
  return low;
}

/// The angles at which the edges on both sides of a corner rise from a surface with this normal.
std::array<double, 2> edge_angles(const shop::Outline& edge, std::size_t corner, Point normal) {
  const std::size_t count = edge.vertices.size();
  const auto angle_to = [&](std::size_t other) {
    const Point along{edge.vertices[other].r - edge.vertices[corner].r,
                      edge.vertices[other].z - edge.vertices[corner].z};
    if (norm(along) < 1e-6) return shop::pi / 2;
    // No edge lies quite flat: even a blade's sides have a little clearance.
    return std::max(std::atan2(dot(along, normal), std::abs(cross(along, normal))),
                    shop::radians(1));
  };
  return {angle_to((corner + 1) % count), angle_to((corner + count - 1) % count)};
}

}  // namespace

FeedMarks::FeedMarks(const geometry::Part& part, const shop::Job& job)
    : length_(part.length), tolerance_(job.tolerance) {
  for (const geometry::Feature& feature : part.features) {
    if (!feature.turnable || std::ranges::count(job.machined, feature.id) == 0) continue;
    const auto own = std::ranges::find(job.overrides, feature.id, &shop::FeatureOverride::feature);
    const bool named = own != job.overrides.end();
    if (named && own->thread) continue;
    wanted_.push_back({&feature, named ? own->roughness.value_or(job.roughness) : job.roughness});
    for (const geometry::Segment& segment : feature.path) {
      constexpr double spacing = 0.5;
      constexpr double most_spots = 64;
      const int count =
          static_cast<int>(std::min(std::ceil(segment.length() / spacing), most_spots));
      for (int i = 0; i < count; ++i) {
        const double t = (i + 0.5) / count;
        spots_.push_back(
            {segment.at(t), segment.normal(t), wanted_.size() - 1, segment.length() / count});
      }
    }
  }
  std::ranges::sort(spots_, {}, [](const Spot& spot) { return spot.point.z; });
}

void FeedMarks::add(const Pass& pass) {
  if (spots_.empty() || pass.feed <= 0 || norm(pass.to - pass.from) == 0) return;
  const Point side = left_of(unit(pass.to - pass.from));
  add_side(pass, side);
  add_side(pass, -1 * side);
}

void FeedMarks::add_side(const Pass& pass, Point normal) {
  const auto& vertices = pass.edge.vertices;
  const auto lowest = std::ranges::min_element(vertices, {}, [normal](auto vertex) {
    return dot(Point{vertex.r, vertex.z}, normal);
  });
  const double nose = pass.edge.rounding;
  const Point contact = Point{lowest->r, lowest->z} - nose * normal;
  const auto crest_of = [&] {
    const auto angles = edge_angles(pass.edge, lowest - vertices.begin(), normal);
    return pass.burnishes ? 0 : crest_height(nose, angles, pass.feed);
  };
  // In a fillet the chords of an arc leave gaps between the lines that they touch.
  mark({pass.from + contact, pass.to + contact, normal, 0, pass.feed, pass.line, false,
        pass.turned_over, pass.program},
       nose / 10, std::cref(crest_of));
}

void FeedMarks::mark(const Ridges& pass, double overlap, const std::function<double()>& crest_of) {
  const auto in_part = [&](Point p) { return pass.turned_over ? Point{p.r, -length_ - p.z} : p; };
  const Point start = in_part(pass.from);
  const Point end = in_part(pass.to);
  const Point outward = pass.turned_over ? Point{pass.normal.r, -pass.normal.z} : pass.normal;
  const double length = norm(end - start);
  constexpr double deepest = 0.25;  // A burnisher's spring, or a gouge that is reported anyway.
  const double margin = overlap + std::max(tolerance_, deepest);
  std::optional<double> crest;
  auto spot = std::ranges::lower_bound(spots_, std::min(start.z, end.z) - margin, {},
                                       [](const Spot& each) { return each.point.z; });
  for (; spot != spots_.end() && spot->point.z < std::max(start.z, end.z) + margin; ++spot) {
    constexpr double parallel = 0.98;
    const double gap = dot(start - spot->point, outward);
    if (gap > tolerance_ || gap < -deepest || dot(spot->normal, outward) < parallel) continue;
    const double along = dot(spot->point - start, end - start) / length;
    if (along < -overlap || along > length + overlap) continue;
    if (!crest) crest = crest_of ? crest_of() : pass.crest;
    if (!spot->valley || gap + *crest < spot->peak) {
      spot->peak = gap + *crest;
      spot->feed = pass.feed;
      spot->milled = pass.milled;
      spot->program = pass.program;
      spot->line = pass.line;
      spot->place = in_part(spot->point);
    }
    spot->valley = std::min(gap, spot->valley.value_or(gap));
  }
}

void FeedMarks::check(Log& log) const {
  struct Rough {
    double length = 0;
    double worst = 0;
    const Spot* spot = nullptr;
  };
  std::vector<Rough> rough(wanted_.size());
  for (const Spot& spot : spots_) {
    constexpr double slack = 1.1;
    const double roughness = spot.valley ? 1000 * (spot.peak - *spot.valley) : 0;
    if (roughness <= slack * wanted_[spot.surface].roughness) continue;
    Rough& sum = rough[spot.surface];
    sum.length += spot.length;
    if (roughness > sum.worst) sum = {sum.length, roughness, &spot};
  }
  for (std::size_t i = 0; i < rough.size(); ++i) {
    // Roughness is measured over some length, so a turn or two in a corner has none.
    constexpr double sampling_length = 0.8;
    const auto [length, worst, spot] = rough[i];
    if (length < sampling_length) continue;
    log.add(Finding{
        "roughness", Severity::warning,
        fmt::format("A {} of {:.3g} mm/rev leaves Rz {:.3g} on {}, where the job asks for {:g}. {}",
                    spot->milled ? "pitch" : "feed", spot->feed, worst,
                    geometry::label(*wanted_[i].feature), wanted_[i].roughness,
                    spot->milled ? "Lower the pitch, or use a cutter with flat wiper edges."
                                 : "Lower the feed, or use a larger nose radius."),
        spot->line, in_section(spot->place), spot->program});
  }
}

}  // namespace turnmill::simulator
