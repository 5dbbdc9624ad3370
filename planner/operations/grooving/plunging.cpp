// How one blade takes out one recess.
#include <algorithm>

#include "cutting/checks/regime.hpp"
#include "planner/operations/grooving/floor.hpp"
#include "planner/operations/grooving/recess.hpp"
#include "planner/operations/grooving/stroke.hpp"
#include "process/chatter.hpp"

namespace turnmill::planner {
namespace {

/// A finishing pass runs on so far, to blend into what is finished.
constexpr double blend = 0.3;
constexpr double dwell_turns = 1.5;
/// In a bore, the gap between the edge and the wall on the way in; the bar's back keeps the same.
constexpr double bore_gap = 0.25;

class Plunging {
 public:
  Plunging(const Recess& recess, const SetupContext& context, const Blade& blade)
      : recess_(recess),
        context_(context),
        blade_(blade),
        tool_(*blade.tool),
        stock_(context.work.skyline(blade.view)),
        allowance_(std::min(0.15, 0.08 * blade.width())),
        range_{recess.along.from - blade.along.to, recess.along.to - blade.along.from},
        parking_(stock_.highest() + 4 * air_gap) {
    if (blade.view == View::inside) enter_bore();
    const Skyline chuck = chuck_in(blade.view, context);
    fixed_ = Skyline::upper({drop(blade.edge(exact_fit), recess.ground), drop(blade.edge(), chuck),
                             blade.body_floor(chuck)});
    if (blade.view == View::front) keep_to_diameters();
  }

  Candidate run() {
    // The shank may follow the blade into a wide recess, but only where that has made room.
    std::vector<Skyline> floors;
    Skyline left = stock_;
    const Skyline roughed_stock = stock_.trimmed(grown(recess_.ground, allowance_));
    constexpr int most_layers = 12;
    for (int i = 0; i < most_layers && range_.from < range_.to; ++i) {
      const Skyline room = left | roughed_stock;
      Skyline floor = (fixed_ | blade_.body_floor(room)).between(range_.from, range_.to);
      const Skyline swept = underside(blade_.edge(), floor.path());
      if (left.overlap(swept) < (floors.empty() ? least_skim : air_gap)) break;
      left = left.trimmed(swept);
      floors.push_back(std::move(floor));
    }
    if (floors.empty()) return {{}, context_.work};
    choose_regimes(left);

    Strokes strokes(context_, blade_, parking_, floors.back());
    const Skyline rough = drop(blade_.edge(-allowance_, -allowance_), recess_.ground);
    for (const Skyline& planned : floors) {
      const Skyline floor =
          (planned | blade_.body_floor(strokes.stock())).between(range_.from, range_.to);
      const Skyline roughed = (rough | floor).between(range_.from, range_.to);
      plunge_to(strokes, roughed, floor);
      follow(strokes, roughed, allowance_, rough_);
      follow(strokes, floor, least_skim, finish_);
    }
    if (strokes.empty()) return {{}, context_.work};
    Operation operation = strokes.finish(Process::groove, rough_, checks_);
    keep_worst_chatter(operation, chatter_);
    return {{std::move(operation)}, strokes.work()};
  }

 private:
  /// Keeps to the depth to which the bar fits the bore, with its edge drawn back.
  void enter_bore() {
    const shop::Insert& insert = tool_.insert;
    const double span = insert.head_offset + insert.shank / 2 + 2 * bore_gap;
    const double needed = std::max(insert.min_bore, span) / 2 - exact_fit;
    const double front = context_.work.front();
    const Segment way{{-needed, front}, {-needed, front - tool_.reach + holder_margin}};
    const std::vector<Span> blocked = stock_.covered(way);
    const double stop = way.at(blocked.empty() ? 1 : blocked.front().from).z + off_wall;
    range_.from = std::max(range_.from, stop - blade_.along.from);
    if (range_.from >= range_.to) return;
    const double narrowest = stock_.between(range_.from + blade_.along.from, front).highest();
    parking_ = narrowest + bore_gap;
    checks_ = {
        {"bore", -2 * narrowest, 2 * needed, "mm", cutting::Bound::at_least, "Use a thinner bar."},
        {"reach", front - range_.from - blade_.along.from, tool_.reach, "mm",
         cutting::Bound::at_most, "Use a longer tool."}};
  }

  /// A face blade's support is curved for a range of diameters. Beyond it, the blade only widens a
  /// groove that it has begun within, and goes no deeper than that.
  void keep_to_diameters() {
    own_ = {-tool_.insert.max_face_diameter / 2 - blade_.along.from,
            -tool_.insert.min_face_diameter / 2 - blade_.along.from};
    range_.to = std::min(range_.to, -blade_.along.to);  // Short of the axis.
    if (own_.from > range_.to || own_.to < range_.from) range_.to = range_.from;
    const double far = range_.to - range_.from;
    const Skyline outward = fixed_.between(range_.from, own_.from + off_wall);
    const Skyline inward = fixed_.between(own_.to - off_wall, range_.to);
    fixed_ = Skyline::upper({fixed_, drop({{Point{}, Point{0, far}}}, outward),
                             drop({{Point{}, Point{0, -far}}}, inward)});
  }

  /// For the cut that leaves `left`.
  void choose_regimes(const Skyline& left) {
    const Span along = recess_.along;
    const double top = stock_.between(along.from, along.to)
                           .trimmed(Skyline::level(parking_, along.from, along.to))
                           .highest();
    const double bottom = left.between(along.from, along.to).lowest();
    const Point a = in_section(blade_.view, {top, along.to});
    const Point b = in_section(blade_.view, {bottom, along.from});
    const shop::Range radii{std::max(0.0, std::min(a.r, b.r)), std::max(a.r, b.r)};
    const cutting::BladeCut cut{radii, blade_.width(), std::min(top - bottom, tool_.max_depth)};
    Workpiece after = context_.work;
    after.cut(blade_.view, left);

    const auto roughing = blade_conditions(context_.job, tool_, after, a.z, 0);
    rough_ = cutting::fastest(cut, roughing, recess_.overrides.fixed_data);
    rough_ = cutting::in_stable_lobe(cut, rough_, roughing, recess_.overrides.fixed_data);
    chatter_ = cutting::estimate_chatter(cut, rough_, roughing);
    cutting::keep_worst(checks_, cutting::check(cut, rough_, roughing));
    const auto finishing = blade_conditions(context_.job, tool_, after, a.z, recess_.roughness);
    const cutting::BladeCut skim{radii, 3 * allowance_, cut.depth};
    finish_ = cutting::fastest(skim, finishing, recess_.overrides.fixed_data);
    finish_.feed = std::min(finish_.feed, rough_.feed);
    if (rough_.cutting_speed == 0) finish_ = {0, rough_.max_rpm, finish_.feed};
    cutting::keep_worst(checks_, cutting::check(skim, finish_, finishing));
  }

  /// The heights below which the edge takes more than `depth`.
  Skyline contact(const Strokes& strokes, double depth) const {
    return drop(blade_.edge(depth, depth), strokes.stock().between(range_.from + blade_.along.from,
                                                                   range_.to + blade_.along.to));
  }

  void plunge_to(Strokes& strokes, const Skyline& roughed, const Skyline& floor) const {
    const double step =
        std::max(0.9 * (blade_.width() - 2 * tool_.corner_radius), 0.5 * blade_.width());
    std::vector<Point> points = plunge_points(roughed, contact(strokes, least_skim), step);
    // A slot too narrow for any allowance on its walls is opened along its middle.
    for (const Path& pass : descents(floor)) {
      const Segment& last = pass.back();
      const double z = std::abs(last.end.r - last.start.r) < off_wall ? last.at(0.5).z : last.end.z;
      if (roughed.at(z) > floor.at(z) + 4 * allowance_) {
        points.push_back({floor.at(z) + allowance_, z});
      }
    }
    std::ranges::stable_sort(points, {}, [this](Point p) {
      return std::max({0.0, own_.from - p.z, p.z - own_.to});
    });
    for (const Point p : points) {
      // What is thinner is left to the pass along the floor.
      if (contact(strokes, least_skim).at(p.z) < p.r + 2 * allowance_) continue;
      strokes.approach(p, rough_.feed);
      strokes.plunge(p.r, rough_.feed);
    }
  }

  /// Cuts along `floor` wherever more than `depth` stands on it.
  void follow(Strokes& strokes, const Skyline& floor, double depth,
              const cutting::BladeRegime& regime) const {
    for (const Path& pass : descents(floor)) {
      for (const Span span : joined(covered(pass, contact(strokes, depth)), 4 * air_gap)) {
        const Path path = slice(pass, {span.from - blend, span.to + blend});
        if (path.empty()) continue;
        const Point end = path.back().end;
        // Going sideways under metal that is higher than the insert, it would leave an overhang.
        const double insert_top = end.r + tool_.insert.edge_length - tool_.corner_radius;
        const Skyline column = strokes.stock().between(end.z + blade_.along.from + off_wall,
                                                       end.z + blade_.along.to - off_wall);
        if (std::abs(path.front().start.z - end.z) > off_wall && column.highest() > insert_top) {
          const Point above{(end.r + insert_top) / 2, end.z};
          strokes.approach(above, rough_.feed);
          strokes.plunge(above.r, rough_.feed);
        }
        strokes.follow(path, regime.feed);
        // Where no pass runs along the bottom, it is a spiral until the part has turned once more.
        const auto rises = [&](double side) { return floor.at(end.z + side) > end.r + off_wall; };
        if (&regime == &finish_ && rises(regime.feed) && rises(-regime.feed)) {
          strokes.dwell(60 * dwell_turns / regime.rpm(std::abs(blade_.tip(end).x)));
        }
        strokes.lift_off(regime.feed);
      }
    }
  }

  const Recess& recess_;
  const SetupContext& context_;
  const Blade& blade_;
  const shop::Tool& tool_;
  Skyline stock_;
  /// What plunges leave: less than the blade's support stands back from its sides.
  double allowance_;
  Span range_;                     ///< Of the reference point.
  Span own_{-infinity, infinity};  ///< Where a face blade may begin.
  double parking_;
  Skyline fixed_;  ///< The floor that part and chuck set, whatever the stock.
  cutting::BladeRegime rough_;
  cutting::BladeRegime finish_;
  cutting::Checks checks_;
  cutting::ChatterEstimate chatter_;
};

}  // namespace

Candidate plunge_recess(const Recess& recess, const SetupContext& context, const Blade& blade) {
  return Plunging(recess, context, blade).run();
}

}  // namespace turnmill::planner
