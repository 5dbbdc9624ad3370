#include "report/drawing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "geometry/region.hpp"
#include "report/chart.hpp"
#include "report/markup.hpp"
#include "report/phrases.hpp"
#include "shop/shown_units.hpp"
#include "simulator/path.hpp"

namespace turnmill::report {
namespace {

using geometry::Feature;
using geometry::FeatureKind;
using geometry::Point;
using geometry::Polygon;

// In pixels.
constexpr double sheet_width = 1100;
constexpr double most_height = 380;
constexpr double left_margin = 90;
constexpr double right_margin = 150;
constexpr double top_margin = 56;
constexpr double text_pitch = 15;

/// Moves rising `places` apart, and keeps them below `end`.
std::vector<double> spaced(std::vector<double> places, double end) {
  for (std::size_t i = 1; i < places.size(); ++i)
    places[i] = std::max(places[i], places[i - 1] + text_pitch);
  for (std::size_t i = places.size(); i-- > 0; end = places[i] - text_pitch)
    places[i] = std::min(places[i], end);
  return places;
}

class Draughting {
 public:
  explicit Draughting(const Drawing& drawing) : drawing_(drawing), part_(drawing.part) {
    if (part_) box_ = {{0, -part_->length}, {part_->max_radius, 0}};
    for (const Polygon& loop : drawing.stock) {
      for (const Point p : loop) {
        box_ = {{0, std::min(box_.low.z, p.z)},
                {std::max(box_.high.r, p.r), std::max(box_.high.z, p.z)}};
      }
    }
    constexpr double room = sheet_width - left_margin - right_margin;
    scale_ = std::min(room / std::max(box_.high.z - box_.low.z, 0.1),
                      most_height / std::max(box_.high.r, 0.1));
    left_ = left_margin + (room - scale_ * (box_.high.z - box_.low.z)) / 2;
    axis_ = top_margin + std::max(scale_ * box_.high.r, 110.0);
    bottom_ = axis_ + 20;
  }

  std::string svg() {
    for (const simulator::Body& body : drawing_.holding)
      svg_ += fmt::format("<path d='{}Z' fill='#e3e7eb' stroke='#9aa5b0'/>\n", path_of(body.loop));
    for (const Polygon& loop : drawing_.stock)
      svg_ +=
          fmt::format("<path d='{}Z' fill='#fbf7ee' stroke='#8a7a55' stroke-dasharray='6 3'/>\n",
                      path_of(loop));
    if (part_) section();
    for (const Drawing::Path& path : drawing_.paths) toolpath(path);
    svg_ +=
        fmt::format("<path d='M{:.1f} {:.1f}H{:.1f}' stroke='#555' stroke-dasharray='16 4 3 4'/>\n",
                    left_ - 30, axis_, x(box_.high.z) + 30);
    if (part_) {
      diameters();
      lengths();
      off_axis();
      for (const Feature& feature : part_->features) number(feature);
    }
    return fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {0} {1:.0f}' width='{0}' "
        "height='{1:.0f}' "
        "font-family='sans-serif' font-size='12' role='group' aria-label='Half-section'>\n"
        "<rect width='100%' height='100%' fill='white'/>\n{2}</svg>\n",
        sheet_width, bottom_, svg_);
  }

 private:
  double x(double z) const { return left_ + scale_ * (z - box_.low.z); }
  double y(double r) const { return axis_ - scale_ * r; }

  std::string path_of(const Polygon& points) const {
    std::string data;
    for (const Point p : geometry::thinned(points, 0.1 / scale_)) {
      data += fmt::format("{}{:.1f} {:.1f}", data.empty() ? 'M' : 'L', x(p.z), y(p.r));
    }
    return data;
  }

  void thin_line(const std::string& data) {
    svg_ += fmt::format("<path d='{}' fill='none' stroke='#7a8591' stroke-width='0.6'/>", data);
  }

  /// Whether a label here would be clear of those before it; if so, it takes the place.
  bool claim(double across, double down) {
    const bool taken = std::ranges::any_of(
        labels_, [&](Point p) { return std::abs(p.z - across) < 17 && std::abs(p.r - down) < 14; });
    if (!taken) labels_.push_back({down, across});
    return !taken;
  }

  void section() {
    std::string data;
    for (const geometry::Path& loop : part_->envelope)
      data += path_of(flatten(loop, 0.1 / scale_)) + 'Z';
    svg_ += fmt::format(
        "<path d='{}' fill='#d5dce3' fill-rule='evenodd' stroke='#1c2530' stroke-width='1.6'/>\n",
        data);
  }

  void toolpath(const Drawing::Path& path) {
    const auto in_section = [](const simulator::Pose& pose) {
      return Point{std::hypot(pose.tip.x, pose.tip.y), pose.tip.z};
    };
    std::string data;
    Polygon run;
    Polygon ends;
    for (const simulator::Motion& motion : path.passage.motions) {
      if (!at_feed(motion)) {
        data += path_of(run);
        run.clear();
        continue;
      }
      if (run.empty()) ends.push_back(run.emplace_back(in_section(motion.from)));
      const int count = chord_count(motion, 0.2 / scale_);
      for (int i = 1; i <= count; ++i) run.push_back(in_section(pose_at(motion, 1.0 * i / count)));
      if (ends.size() < 50) ends.push_back(run.back());
    }
    const char* const colour = line_colour(path.number - 1);
    std::string markup = fmt::format(
        "<title>Operation {}</title><path d='{}' fill='none' stroke='{}' stroke-width='0.9'/>",
        path.number, data + path_of(run), colour);
    const auto place = std::ranges::find_if(
        ends, [&](Point p) { return y(p.r) > text_pitch && claim(x(p.z) + 6, y(p.r) - 8); });
    if (place != ends.end()) {
      markup += svg_label(
          x(place->z) + 6, y(place->r) - 4, "middle", fmt::format("#{}", path.number),
          fmt::format(
              " fill='{}' font-weight='bold' stroke='white' stroke-width='3' paint-order='stroke'",
              colour));
    }
    svg_ += jump(path.passage.program, path.passage.line, markup, " tabindex='-1'");
  }

  /// As ordinates at the right, the largest first.
  void diameters() {
    std::map<long, Point, std::greater<>> sizes{
        {std::lround(1000 * part_->max_radius), {part_->max_radius, -part_->length}}};
    const auto most = static_cast<std::size_t>(axis_ / text_pitch) - 1;
    for (const Feature& feature : part_->features) {
      if (feature.kind != FeatureKind::cylinder || !feature.turnable || sizes.size() == most)
        continue;
      Point& size =
          sizes
              .try_emplace(std::lround(1000 * feature.radius), Point{feature.radius, feature.z_max})
              .first->second;
      size.z = std::max(size.z, feature.z_max);
    }
    std::vector<double> places;
    places.reserve(sizes.size());
    for (const auto& [key, size] : sizes) places.push_back(y(size.r));
    places = spaced(places, axis_);
    auto place = places.begin();
    const double edge = x(box_.high.z) + 40;
    for (const auto& [key, size] : sizes) {
      thin_line(fmt::format("M{:.1f} {:.1f}H{:.1f}L{:.1f} {:.1f}h5", x(size.z) + 3, y(size.r), edge,
                            edge + 14, *place));
      svg_ +=
          svg_label(edge + 23, *place++ + 4, "start", fmt::format("Ø{}", size_text(2 * size.r)));
    }
  }

  /// The whole length above, and below the axis the Z of each face and of each cylinder's ends.
  void lengths() {
    const double top = y(box_.high.r) - 30;
    thin_line(
        fmt::format("M{0:.1f} {2:.1f}v16m0 -10H{1:.1f}m0 -6v16", x(-part_->length), x(0), top - 6));
    svg_ += svg_label(x(-part_->length / 2), top - 5, "middle", size_text(part_->length));
    std::map<long, double> radii{{0, 0}, {std::lround(-1000 * part_->length), 0}};
    constexpr auto most = static_cast<std::size_t>(sheet_width / text_pitch) - 12;
    for (const Feature& feature : part_->features) {
      if (!feature.turnable ||
          (feature.kind != FeatureKind::face && feature.kind != FeatureKind::cylinder))
        continue;
      for (const double z : {feature.z_min, feature.z_max}) {
        if (radii.size() < most) radii[std::lround(1000 * z)] = feature.radius;
      }
    }
    std::vector<double> places;
    places.reserve(radii.size());
    for (const auto& [microns, radius] : radii)
      places.push_back(x(static_cast<double>(microns) / 1000));
    places = spaced(places, sheet_width - right_margin / 2);
    auto place = places.begin();
    for (const auto& [microns, radius] : radii) {
      const double z = static_cast<double>(microns) / 1000;
      thin_line(fmt::format("M{:.1f} {:.1f}V{:.1f}L{:.1f} {:.1f}v4", x(z), y(radius), axis_ + 8,
                            *place, axis_ + 22));
      svg_ +=
          fmt::format("<g transform='translate({:.1f} {:.1f}) rotate(-90)'>{}</g>", *place++ + 4,
                      axis_ + 29, svg_label(0, 0, "end", fmt::format("Z{}", size_text(z))));
    }
    bottom_ = axis_ + 100;
  }

  /// The section cannot show these, so each kind gets a bar along its length.
  void off_axis() {
    std::map<std::tuple<double, double, FeatureKind, double>, std::vector<int>> alike;
    for (const Feature& f : part_->features) {
      if (!f.turnable)
        alike[{f.z_max, f.z_min, f.kind, f.kind == FeatureKind::hole ? f.radius : 0}].push_back(
            f.id);
    }
    for (const auto& [key, ids] : alike) {
      const auto [front, back, kind, radius] = key;
      svg_ += fmt::format(
          "<path d='M{:.1f} {:.1f}v8m0 -4H{:.1f}m0 -4v8' fill='none' stroke='#1c2530'/>", x(back),
          bottom_ - 8, x(front));
      svg_ += svg_label(x(front) + 8, bottom_, "start",
                        fmt::format("{} {}{}", name(kind), id_ranges(ids),
                                    radius > 0 ? fmt::format(", Ø{}", size_text(2 * radius)) : ""));
      bottom_ += text_pitch + 2;
    }
  }

  /// In a ring, in the metal behind the surface.
  void number(const Feature& feature) {
    if (!feature.turnable || feature.path.empty()) return;
    const geometry::Segment& middle = feature.path[feature.path.size() / 2];
    const Point on = middle.at(0.5);
    for (const double away : {-13, 13, -30, 30, 47}) {
      const Point p = on + (away / scale_) * middle.normal(0.5);
      if (!claim(x(p.z), y(p.r))) continue;
      thin_line(path_of({on, p}));
      svg_ += fmt::format(
          "<circle cx='{:.1f}' cy='{:.1f}' r='8' fill='white' stroke='#55616e' "
          "stroke-width='0.7'><title>{}</title></circle>",
          x(p.z), y(p.r), label(feature));
      svg_ +=
          svg_label(x(p.z), y(p.r) + 3.5, "middle", std::to_string(feature.id), " font-size='10'");
      return;
    }
  }

  std::string size_text(double mm) const {
    const double steps = drawing_.units == shop::Units::inch ? 1e4 : 1e3;
    return fmt::format("{}", std::round(shop::length_in(mm, drawing_.units) * steps) / steps + 0.0);
  }

  const Drawing& drawing_;
  const geometry::Part* part_;
  geometry::Box box_;
  double scale_ = 1;
  double left_ = 0;
  double axis_ = 0;
  double bottom_ = 0;
  Polygon labels_;
  std::string svg_;
};

}  // namespace

std::string drawing_svg(const Drawing& drawing) { return Draughting(drawing).svg(); }

}  // namespace turnmill::report
