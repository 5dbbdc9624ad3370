#include "simulator/checks/gauge.hpp"

#include <fmt/core.h>

#include "simulator/checks/excess.hpp"
#include "simulator/checks/micrometer.hpp"
#include "simulator/parallel.hpp"

namespace turnmill::simulator {
namespace {

/// A tool that follows the surface is within this of it, by rounding; no gouge is measured there.
constexpr double skin = 0.002;

double distance_to_box(const Box& box, Point point) {
  return norm(Point{std::max({box.low.r - point.r, point.r - box.high.r, 0.0}),
                    std::max({box.low.z - point.z, point.z - box.high.z, 0.0})});
}

int nearest_feature(const geometry::Part& part, Point point) {
  if (part.features.empty()) return 0;
  return std::ranges::min_element(part.features, {},
                                  [point](const geometry::Feature& feature) {
                                    return std::pair(!feature.turnable,
                                                     distance_from(feature, point));
                                  })
      ->id;
}

/// Close enough for the smallest drill that a part of this size is likely to meet.
std::vector<geometry::SurfacePoint> sampled(const geometry::Part& part) {
  return surface_points(part, std::clamp(std::sqrt(part.length * part.max_radius) / 60, 0.15, 1.5));
}

std::string label_of(const geometry::Part& part, int id) {
  const auto feature = std::ranges::find(part.features, id, &geometry::Feature::id);
  return feature == part.features.end() ? "the part" : geometry::label(*feature);
}

}  // namespace

Gauge::Gauge(const geometry::Part& part, const shop::Job& job, Log& log)
    : part_(part),
      job_(job),
      log_(log),
      threads_(part, job),
      thread_gauge_(part),
      feed_marks_(part, job),
      surface_(part),
      tapped_holes_(part, job),
      intact_(fill_loops(geometry::Region(part.envelope).offset(-skin).loops())),
      sound_(intact_) {}

Point Gauge::reframed(Point point, bool turned) const {
  return turned ? Point{point.r, -part_.length - point.z} : point;
}

void Gauge::check_round(StripSpan tool, const Motion& motion) {
  const Strips turned = turned_ ? mirrored(tool, -part_.length) : Strips{};
  if (turned_) tool = turned;
  Strips lost;
  intact_.cut(tool, lost);
  if (!lost.empty()) report_gouge(lost, motion);
}

Position Gauge::placed(Vector point, bool turned) const {
  return turned ? Position{point.x, -point.y, -part_.length - point.z} : point;
}

RealSurface& Gauge::real_surface() {
  if (!real_surface_) real_surface_.emplace(sampled(part_));
  return *real_surface_;
}

void Gauge::check_local(StripSpan silhouette, const Solid& edges, const Step& step,
                        const Motion& motion) {
  if (!part_.body) {
    check_round(silhouette, motion);
    return;
  }
  const Strips within =
      turned_ ? intact_.common(mirrored(silhouette, -part_.length)) : intact_.common(silhouette);
  if (within.empty()) return;
  local_cuts_.push_back({{}, log_.program, motion.line, turned_});
  const auto length = turned_ ? std::optional(part_.length) : std::nullopt;
  for (const auto& hit : real_surface().cut(edges, step, length, local_cuts_.size())) {
    if (hit.size <= std::max(skin, threads_.depth(hit.feature))) continue;
    if (hit.size <= tapped_holes_.thread_depth_at(hit.point)) continue;
    gouge(hit.size, placed(hit.point, turned_), hit.feature, motion.line);
  }
}

void Gauge::report_gouge(StripSpan lost, const Motion& motion) {
  const Surface::Farthest deepest = surface_.farthest(lost);
  const Position place = in_section(reframed(deepest.point, turned_));
  const double depth = deepest.distance;
  const int feature = nearest_feature(part_, deepest.point);
  const auto gouged = [&](double by) {
    gouge(by, place, feature, motion.line);
    if (Strips ignored; by > gouge_limit) sound_.cut(lost, ignored);
  };
  if (depth <= leeway(feature)) return;
  if (motion.kind != MotionKind::thread && threads_.off_crests(deepest.point)) return;
  const std::optional<double> below = threads_.below_roots(deepest.point, motion.feed_per_turn);
  if (motion.kind == MotionKind::thread && below) {
    if (*below > 0) gouged(*below);
  } else if (motion.kind != MotionKind::thread ||
             depth > thread_depth_share * motion.feed_per_turn) {
    gouged(depth);
  } else if (!threads_.has_pitch(motion.feed_per_turn)) {
    log_.add({"unnamed_thread", "", motion.line, place, depth, Severity::warning}, [&] {
      return fmt::format(
          "A thread of lead {:g} mm goes {:.3f} mm into {}, which the model shows plain. If it is "
          "meant, name it in the job.",
          motion.feed_per_turn, depth, label_of(part_, feature));
    });
  }
}

void Gauge::gouge(double depth, const Position& place, int feature, int line) {
  max_gouge_ = std::max(max_gouge_, depth);
  if (depth <= gouge_limit) return;
  log_.add({"gouge", "", line, place, depth}, [&] {
    return fmt::format(
        "The tool cuts {:.3f} mm into {}. Move the path out, or use a tool that fits.", depth,
        label_of(part_, feature));
  });
}

void Gauge::note(const Box& box, int line, Extent extent) {
  marks_.push_back({box, log_.program, line, turned_, extent});
}

void Gauge::note(FeedMarks::Pass pass) {
  pass.turned_over = turned_;
  pass.program = log_.program;
  feed_marks_.add(pass);
}

void Gauge::note(FeedMarks::Ridges ridges) {
  ridges.turned_over = turned_;
  ridges.program = log_.program;
  feed_marks_.add(ridges);
}

void Gauge::note(ThreadGauge::Cut cut) {
  cut.turned_over = turned_;
  cut.program = log_.program;
  thread_gauge_.add(cut);
}

Gauge::Mark Gauge::last_cut_near(Point point, Extent left) const {
  Mark best{.program = log_.program, .turned = turned_};
  double least = std::numeric_limits<double>::max();
  for (const Mark& mark : marks_) {
    if (left == Extent::some_angles && mark.extent == Extent::all_round) continue;
    const double distance = distance_to_box(mark.box, reframed(point, mark.turned));
    if (distance <= least + skin) best = mark;
    least = std::min(least, distance);
  }
  return best;
}

bool Gauge::machined(const geometry::Feature& feature) const {
  return std::ranges::count(job_.machined, feature.id) > 0;
}

double Gauge::leeway(int feature) const {
  const shop::RequiredSize* size = job_.size_of(feature);
  return size != nullptr ? size->leeway() : 0;
}

void Gauge::measure_sizes(Workpiece& work, Severity severity, Verdict& verdict) {
  constexpr double rounding = 1e-6;
  for (const shop::RequiredSize& size : job_.sizes) {
    const auto feature = std::ranges::find(part_.features, size.feature, &geometry::Feature::id);
    if (feature == part_.features.end()) continue;
    const std::optional<Point> worst =
        farthest_from_size(*feature, size.target() / 2, part_, work.envelope(), job_.corner_radius);
    verdict.sizes.push_back({size, worst ? std::optional(2 * worst->r) : std::nullopt});
    const double off = worst ? 2 * worst->r - size.target() : 0;
    if (worst && std::abs(off) <= size.band() / 2 + rounding) continue;
    if (std::ranges::count(verdict.unfinished, size.feature) == 0)
      verdict.unfinished.push_back(size.feature);
    // Metal that is left may be for another program; too little is scrap in any case.
    const bool scrap = (off < 0) == (feature->side == geometry::Side::outside);
    if (!worst || (!scrap && !machined(*feature))) continue;
    const Mark mark = last_cut_near(*worst, Extent::all_round);
    log_.add(Finding{
        "size", scrap ? Severity::error : severity,
        fmt::format(
            "{} measures Ø{:.4f} mm, but {} is {:.4f} mm to {:.4f} mm. Cut it to Ø{:.4f} mm.",
            geometry::label(*feature), 2 * worst->r, size.designation, size.limits.min,
            size.limits.max, size.target()),
        mark.line, in_section(reframed(*worst, mark.turned)), mark.program});
  }
}

std::vector<Gauge::Left> Gauge::left_on_turned(Workpiece& work) const {
  const std::vector<Workpiece::Slice>& slices = work.slices();
  // Slices that were added for a hole or a slot say no more about a turned surface than these do.
  constexpr std::size_t most_measured = 384;
  const std::size_t stride = (slices.size() - 1) / most_measured + 1;
  const std::size_t count = (slices.size() - 1) / stride + 1;
  std::vector<Left> all;
  for (const geometry::Feature& feature : part_.features) {
    if (feature.turnable) all.push_back({&feature});
  }
  std::vector<Excess> found(all.size() * count);
  for_each_index(found.size(), [&](std::size_t i) {
    found[i] = excess_on(*all[i / count].feature, slices[i % count * stride].section, surface_,
                         threads_, job_.corner_radius);
  });
  for (std::size_t i = 0; i < all.size(); ++i) {
    const auto [least, worst] =
        std::ranges::minmax(std::span(found).subspan(i * count, count), {}, &Excess::height);
    const Extent left =
        worst.height - least.height > job_.tolerance ? Extent::some_angles : Extent::all_round;
    const Mark mark = worst.height > job_.tolerance ? last_cut_near(worst.top, left) : Mark{};
    all[i] = {all[i].feature, worst.height, mark, in_section(reframed(worst.top, mark.turned))};
  }
  return all;
}

Gauge::Left Gauge::left_off_axis(const geometry::Feature& feature) {
  const auto left = real_surface().excess(feature.id, surface_, job_.corner_radius);
  if (left.size <= threads_.depth(feature.id)) return {&feature};
  const Mark mark =
      left.cut > 0 ? local_cuts_[left.cut - 1] : Mark{.program = log_.program, .turned = turned_};
  return {&feature, left.size, mark, placed(left.point, mark.turned)};
}

std::optional<Finding> Gauge::thread_fault(const geometry::Feature& feature) {
  const auto own = std::ranges::find(job_.overrides, feature.id, &shop::FeatureOverride::feature);
  if (own == job_.overrides.end() || !own->thread) return std::nullopt;
  return thread_gauge_.fault(feature, *own->thread,
                             [&] { return real_surface().points_of(feature.id); });
}

Gauge::Verdict Gauge::inspect(Workpiece& work, Severity severity) {
  Verdict verdict;
  std::vector<Left> all = left_on_turned(work);
  for (const geometry::Feature& feature : part_.features) {
    if (feature.turnable || !part_.body) continue;
    if (machined(feature) || !local_cuts_.empty()) {
      all.push_back(left_off_axis(feature));
    } else {
      verdict.unfinished.push_back(feature.id);  // No tool has been off the axis.
    }
  }
  for (const auto& [feature, height, mark, place] : all) {
    std::optional<Finding> thread = thread_fault(*feature);
    const double allowed = std::max(job_.tolerance, leeway(feature->id));
    if (thread || height > allowed) verdict.unfinished.push_back(feature->id);
    if (!machined(*feature)) continue;
    verdict.max_excess = std::max(verdict.max_excess, height);
    if (thread) {
      thread->severity = severity;
      log_.add(std::move(*thread));
    }
    if (height <= allowed) continue;
    log_.add(
        Finding{"excess", severity,
                fmt::format("{:.3f} mm is left on {}, over the tolerance of {:g} mm. Add a pass{}.",
                            height, geometry::label(*feature), job_.tolerance,
                            feature->turnable ? " or a closing turn, or lower the pitch"
                                              : ", or use a smaller tool"),
                mark.line, place, mark.program});
  }
  measure_sizes(work, severity, verdict);
  feed_marks_.check(log_);
  std::ranges::sort(verdict.unfinished);
  return verdict;
}

std::function<double(Point)> Gauge::deviation() const {
  const geometry::Region envelope(part_.envelope);
  const Section whole(fill_loops(envelope.loops()));
  const Section lost(
      difference(fill_loops(envelope.offset(-gouge_limit).loops()), sound_.strips()));
  // What a nose cannot take out of a corner is not excess.
  const Section corners(
      fill_loops(envelope.offset(job_.corner_radius).offset(-job_.corner_radius).loops()));
  return [=, this](Point point) {
    const auto in = [point](const Section& section, double reach) {
      return !section.common(fill_box({point - Point{reach, reach}, point + Point{reach, reach}}))
                  .empty();
    };
    if (in(lost, job_.tolerance / 4)) return -std::max(surface_.distance(point), 1.1 * gouge_limit);
    return in(whole, skin) || in(corners, job_.tolerance / 4) ? 0 : surface_.distance(point);
  };
}

std::vector<Finish::Spot> Gauge::faults_off_axis() const {
  if (!part_.body) return {};
  std::optional<RealSurface> uncut;
  const RealSurface& real = real_surface_ ? *real_surface_ : uncut.emplace(sampled(part_));
  std::vector<Finish::Spot> spots;
  for (const RealSurface::Reading& each :
       real.deviations(surface_, job_.corner_radius, job_.tolerance)) {
    const double thread = std::max(threads_.depth(each.feature),
                                   each.size < 0 ? tapped_holes_.thread_depth_at(each.point) : 0);
    if (each.size < -std::max(gouge_limit, thread) ||
        each.size > std::max(job_.tolerance, thread)) {
      spots.push_back({each.point, each.size});
    }
  }
  return spots;
}

std::vector<KeptCorner> Gauge::kept_corners(Workpiece& work) const {
  const auto finished = [this](const geometry::Feature& feature) {
    return feature.turnable && !feature.path.empty() && machined(feature);
  };
  std::vector<KeptCorner> corners;
  for (const geometry::Feature& before : part_.features) {
    for (const geometry::Feature& after : part_.features) {
      if (&before == &after || !finished(before) || !finished(after)) continue;
      const double radius = corner_fillet(before.path.back(), after.path.front(), work.envelope());
      if (radius > gouge_limit) corners.push_back({{before.id, after.id}, radius});
    }
  }
  return corners;
}

}  // namespace turnmill::simulator
