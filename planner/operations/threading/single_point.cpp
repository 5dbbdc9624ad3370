// A thread cut in passes by a 60° point. All places are of the nose's centre, in heights.
#include <fmt/core.h>

#include <algorithm>

#include "cutting/turning/threading.hpp"
#include "planner/operations/threading/site.hpp"
#include "planner/operations/threading/static_tool.hpp"
#include "planner/operations/travel.hpp"
#include "shop/threads.hpp"

namespace turnmill::planner {
namespace {

/// Between the insert's flank and a wall.
constexpr double wall_gap = 0.2;
/// A pull-out stays under 45°, beyond which a control would take the lead along X.
constexpr double pull_out_slope = 0.84;
/// A pull-out ends this far above the crests.
constexpr double over_crests = 0.1;
/// The rpm may fall to this share of the fastest, to fit a short run-in or run-out.
constexpr double least_rpm_share = 0.25;
constexpr Span anywhere{-infinity, infinity};

/// The height of the pitch line, in the middle of its tolerance.
double pitch_line(const Site& site) {
  const bool nut = site.side() == Side::inside;
  const shop::Range flank = (nut ? nut_sizes(site.thread) : screw_sizes(site.thread)).flank;
  return height(site.side(), (flank.min + flank.max) / 4);
}

/// Where the flanks would meet. The nose's centre stands two of its radii above that.
double apex(const Site& site) {
  return pitch_line(site) - shop::thread_triangle * site.thread.pitch / 2;
}

class SinglePoint {
 public:
  SinglePoint(const Site& site, const shop::Tool& tool, const SetupContext& context)
      : site_(site),
        context_(context),
        machine_(context.job.machine),
        static_tool_(tool, context),
        work_(context.work.surface(site.side())),
        nose_(tool.corner_radius),
        deepest_(apex(site) + 2 * nose_),
        travel_(site.crest + nose_ + static_tool_.lift(site.crest)),
        conditions_{machine_, context.job.material, tool,
                    context.work.holding(site.mouth, context.job.material, machine_.chuck)} {
    conditions_.deflection = context.job.tolerance;
    const double radius = std::abs(pitch_line(site));
    const std::optional<double> speed = site.thread.cutting_speed;
    // A tool that runs forward cuts a right-hand thread on its way to the chuck.
    const bool to_chuck = site.thread.left_hand == (tool.rotation == shop::Rotation::reverse);
    cut_ = cutting::fastest(
               cutting::ThreadCut{
                   radius, site.thread.pitch, site.crest + nose_ - deepest_, to_chuck,
                   site.thread.passes.value_or(0),
                   speed ? std::max(1.0, std::floor(shop::rpm_for(*speed, radius))) : 0},
               conditions_)
               .cut;
    least_rpm_ = speed ? cut_.rpm : std::ceil(least_rpm_share * cut_.rpm);
    find_limit();
  }

  Threading run() {
    const std::vector<Span> metal = above(drop(static_tool_.edge(), work_), deepest_, anywhere);
    const double entry = metal.empty() ? site_.mouth : metal.front().to;
    if (cut_.to_chuck) {
      lay_out_to_chuck(entry);
    } else {
      lay_out_from_chuck(entry);
    }
    const std::vector<double> depths = cutting::pass_depths(cut_);
    const double turns = (site_.mouth - reached_) / cut_.pitch;
    Operation operation{.toolpath = moves(depths),
                        .settings = {.passes = cut_.passes + 1,
                                     .depth = depths.front(),
                                     .cutting_speed = shop::speed_at(cut_.rpm, cut_.radius),
                                     .feed = cut_.pitch,
                                     .part_rpm = {cut_.rpm, cut_.rpm}},
                        .checks = cutting::check(cut_, conditions_),
                        .wear = {cutting::wear_step(cut_, cut_.passes * turns / cut_.rpm)},
                        .process = Process::thread};
    const double root = std::abs(deepest_ - nose_);
    operation.advice.push_back(fmt::format(
        "The tip goes to Ø{:.3f} for a pitch diameter of {:.3f}, which holds for a nose of R{:g}. "
        "Gauge the first part.",
        2 * root, 2 * cut_.radius, nose_));
    const double floor = work_.between(std::min(from_, to_), site_.feature.z_min).lowest();
    if (floor > deepest_ - nose_ + context_.job.tolerance && floor < site_.crest - wall_gap) {
      operation.advice.push_back(
          fmt::format("The tip scores the relief by {:.2f} mm.", floor - deepest_ + nose_));
    }
    return {std::move(operation), reached_};
  }

 private:
  /// How far toward the chuck the tool can go at its full depth, and what stops it there.
  void find_limit() {
    std::vector<Skyline> walls{work_.between(-infinity, site_.last)};
    for (const Span z : above(work_, site_.crest + context_.job.tolerance, anywhere)) {
      walls.push_back(work_.between(z.from, z.to));
    }
    const auto stop_at = [&](double z, std::string_view why) {
      if (z > limit_) std::tie(limit_, why_) = std::pair(z, why);
    };
    const Skyline wall = Skyline::upper(std::move(walls));
    if (!wall.empty()) {
      stop_at(first_above(drop(static_tool_.edge().padded(wall_gap), wall), deepest_, anywhere),
              "its insert nears a wall");
    }
    stop_at(first_above(static_tool_.body_floor(), deepest_, anywhere),
            "its holder nears the work");
    for (const Span z : above(static_tool_.fixture_floor(), deepest_, anywhere)) {
      if (context_.setup.tailstock && z.to > context_.work.front()) {
        ahead_ = z.from;
      } else {
        stop_at(z.to, "it nears the chuck");
      }
    }
    stop_at(static_tool_.far_wall(travel_), "its bar nears the far wall");
    stop_at(context_.setup.clamping.chuck_face(machine_.chuck) + machine_.z.travel.min + 2 * nose_,
            "Z nears the end of its travel");
  }

  /// Lowers the rpm until `distance` of the cut is at most `room`, or as far as it may go.
  template <typename Distance>
  void slow_down(Distance distance, double room) {
    constexpr double step = 0.98;
    while (cut_.rpm > least_rpm_ && distance() > room) {
      cut_.rpm = std::max(least_rpm_, std::floor(step * cut_.rpm));
    }
  }

  /// Slows down until `distance` fits between `entry` and the tailstock, and returns that room.
  template <typename Distance>
  double room_ahead(double entry, Distance distance) {
    const double room = ahead_ - cut_.depth * std::tan(cutting::infeed_angle) - entry;
    slow_down(distance, room);
    if (distance() <= room) return room;
    throw Refusal(
        fmt::format("the tailstock leaves it {:.1f} mm in front of the thread, where it "
                    "needs {:.1f} mm",
                    std::max(room, 0.0), distance()));
  }

  void lay_out_to_chuck(double entry) {
    const auto run_in = [&] { return cutting::run_in(cut_, machine_); };
    const double room = room_ahead(entry, run_in);
    const auto run_out = [&] { return cutting::run_out(cut_); };
    const double behind = work_.between(site_.end - cut_.pitch / 4, site_.end - 1e-3).highest();
    const bool into_air = behind < site_.mate + context_.job.tolerance;
    const double shortest = into_air ? 0 : (cut_.depth + over_crests) / pull_out_slope;
    slow_down(run_out, std::max(shortest, site_.end - limit_));
    const double tail = std::max(shortest, run_out());
    reached_ = std::max(site_.end, limit_ + tail);
    site_.require_reach(reached_, why_);
    pull_out_ = into_air ? 0 : tail;
    to_ = reached_ - tail;
    from_ = entry + std::min(room, std::max(2 * cut_.pitch, run_in()));
  }

  /// The tool goes to its depth in the relief, and must be up to speed before it leaves that.
  void lay_out_from_chuck(double entry) {
    constexpr double gap = 0.05;
    const std::vector<Span> metal = above(drop(static_tool_.edge().padded(gap), work_), deepest_,
                                          {-infinity, site_.feature.z_max});
    const double leave = metal.empty() ? site_.end : metal.front().from;
    // The first pass begins farther back than the last.
    const double wall = limit_ + cut_.depth * std::tan(cutting::infeed_angle);
    const double room = leave - std::max(wall, metal.size() > 1 ? metal[1].to : -infinity);
    const auto run_in = [&] { return cutting::run_in(cut_, machine_); };
    slow_down(run_in, room);
    if (run_in() > room || leave > site_.end + cut_.pitch ||
        site_.end > site_.feature.z_min - cut_.pitch / 4) {
      throw Refusal(fmt::format(
          "it cuts that hand only away from the chuck, from a relief below Ø{:.4g} with {:.1f} mm "
          "to run in. A tool with `rotation: {}` needs none",
          2 * std::abs(deepest_ - nose_ - gap), run_in(),
          site_.thread.left_hand ? "reverse" : "forward"));
    }
    reached_ = site_.end;
    from_ = leave - std::min(room, std::max(2 * cut_.pitch, run_in()));
    const auto run_out = [&] { return cutting::run_out(cut_) + air_gap; };
    room_ahead(entry, run_out);
    to_ = entry + run_out();
  }

  /// The last depth is cut twice, for what tool and work have bent.
  Toolpath moves(std::vector<double> depths) const {
    depths.push_back(depths.back());
    const double backward = cut_.to_chuck ? 1 : -1;
    const auto start_of = [&](double depth) {
      return from_ + backward * (cut_.depth - depth) * std::tan(cutting::infeed_angle);
    };
    Toolpath toolpath = static_tool_.come_to({travel_, start_of(depths.front())}, {0, cut_.rpm});
    const auto rapid = [&](Point to) { rapid_to(toolpath, static_tool_.tip(to)); };
    const auto thread = [&](Point to) {
      toolpath.moves.push_back(
          {.kind = MoveKind::thread, .to = static_tool_.tip(to), .feed = cut_.pitch});
    };
    for (const double depth : depths) {
      const double level = site_.crest + nose_ - depth;
      rapid({travel_, start_of(depth)});
      rapid({level, start_of(depth)});
      // Every pass leaves along the same line, so that none meets more there than the one before.
      thread({level, to_ + pull_out_ * (depth + over_crests) / (cut_.depth + over_crests)});
      if (pull_out_ > 0) thread({site_.crest + nose_ + over_crests, to_});
      rapid({travel_, to_});
    }
    static_tool_.leave(toolpath, {travel_, to_});
    return toolpath;
  }

  const Site& site_;
  const SetupContext& context_;
  const shop::Machine& machine_;
  StaticTool static_tool_;
  const Skyline& work_;
  double nose_;
  double deepest_;
  double travel_;  ///< The height at which it returns.
  cutting::Conditions conditions_;
  cutting::ThreadCut cut_;
  double least_rpm_ = 0;
  double limit_ = -infinity;
  std::string_view why_;
  double ahead_ = infinity;  ///< How far the tailstock lets it go toward the front.
  double from_ = 0;          ///< The Z at which the last pass begins,
  double to_ = 0;            ///< and at which all end.
  double pull_out_ = 0;
  double reached_ = 0;
};

}  // namespace

bool forms(const shop::Tool& tool, const Site& site) {
  constexpr double rounding = 0.005;
  const shop::Insert& insert = tool.insert;
  const auto is_60 = [](double angle) { return std::abs(shop::degrees(angle) - 60) < 0.5; };
  const double pitch = site.thread.pitch;
  // The flanks must be straight as far down as the mate's crests come.
  const bool sharp = apex(site) + 1.5 * tool.corner_radius < site.mate + rounding;
  return tool.kind == shop::ToolKind::threading && insert.inside == (site.side() == Side::inside) &&
         is_60(insert.point_angle) && is_60(insert.entering_angle) && sharp &&
         pitch > insert.min_pitch - rounding && pitch < insert.max_pitch + rounding &&
         insert.min_bore < 2 * site.feature.radius + rounding;
}

Threading single_pointed(const Site& site, const shop::Tool& tool, const SetupContext& context) {
  return SinglePoint(site, tool, context).run();
}

}  // namespace turnmill::planner
