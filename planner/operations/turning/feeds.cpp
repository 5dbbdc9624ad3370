#include "planner/operations/turning/feeds.hpp"

#include <algorithm>

#include "cutting/life/economy.hpp"
#include "cutting/turning/turning.hpp"
#include "planner/operations/travel.hpp"

namespace turnmill::planner {
namespace {

/// A change of feed by less than this factor is not worth a block.
constexpr double worth_a_block = 1.12;
constexpr double shortest_zone = 5;
constexpr int most_zones = 6;
constexpr double rounding = 1e-9;  ///< Of the offsets that make a path, mm.

}  // namespace

Feeds::Feeds(const Task& task, const SetupContext& context, Operation& operation)
    : task_(task),
      context_(context),
      operation_(operation),
      tool_(operation.toolpath.station.tool),
      most_(operation.settings.feed) {
  if (task.stage == Stage::finish || task.overrides.fixed_data.feed ||
      !context.job.economy.edge_worth(tool_))
    return;
  most_ = std::min(cutting::chip_limit(tool_, context.job.material), tool_.corner_radius / 2);
}

cutting::TurningCut Feeds::cut_at(double radius, double depth, double feed) const {
  const double slope = task_.scope == Scope::front  ? shop::pi / 2
                       : task_.side == Side::inside ? shop::pi
                                                    : 0;
  return {radius, slope, depth, feed, rpm_at(*operation_.toolpath.turning, radius)};
}

const cutting::Conditions& Feeds::limits_at(double z) {
  constexpr double steps = 12;
  const double jaws = context_.setup.clamping.jaw_front();
  const double step = (context_.work.front() - jaws) / steps;
  const int number = static_cast<int>(std::clamp(std::ceil((z - jaws) / step), 1.0, steps));
  if (const auto known = limits_.find(number); known != limits_.end()) return known->second;
  return limits_.emplace(number, conditions(task_, context_, tool_, jaws + number * step))
      .first->second;
}

double Feeds::highest(shop::Range radii, double depth, const cutting::Conditions& limits) const {
  const double least = operation_.settings.feed;
  const double speed = shop::speed_at(cut_at(radii.max, depth, 0).rpm, radii.max);
  const double most = std::min(most_, cutting::economic_feed({1, speed, 0, depth}, limits));
  const auto read = [&](double feed) {
    cutting::Readings readings;
    readings.reserve(40);
    for (const double radius : {radii.min, radii.max})
      read_turning(readings, cut_at(radius, depth, feed), limits);
    return readings;
  };
  if (most < worth_a_block * least || cutting::cost_of(read(worth_a_block * least), 1) > 1)
    return least;
  return std::floor(1000 * cutting::highest_rate(worth_a_block * least, most, read)) / 1000;
}

std::vector<Feeds::Zone> Feeds::along(const Segment& move, const Skyline& stock) {
  const Settings& regime = operation_.settings;
  const bool facing = task_.scope == Scope::front;
  const Point run = move.end - move.start;
  const bool square = !move.is_arc() && std::abs(facing ? run.z : run.r) < rounding;
  if (!square || most_ < worth_a_block * regime.feed || move.length() < shortest_zone)
    return {{1, regime.feed}};

  const double nose = tool_.corner_radius;
  const int count = std::min(static_cast<int>(move.length() / shortest_zone), most_zones);
  std::vector<Zone> zones;
  double top = 0;  // The highest feed that any piece of the last zone could take.
  cutting::Readings met;
  for (int i = 0; i < count; ++i) {
    const Segment piece = move.piece(1.0 * i / count, (i + 1.0) / count);
    const auto [back, front] = std::minmax(piece.start.z, piece.end.z);
    // The edge leans, and so meets metal before or after the nose does.
    const double lead = nose + regime.depth;
    const double stands = stock.between(back - lead, front + lead).highest() - piece.start.r + nose;
    const double depth = facing ? regime.depth : std::max(stands, regime.depth / 4);
    const double tip = std::abs(piece.start.r - nose);
    const shop::Range radii = facing ? shop::Range{std::max(piece.end.r - nose, 0.0), tip}
                              : task_.side == Side::inside
                                  ? shop::Range{std::max(tip - depth, 0.0), tip}
                                  : shop::Range{tip, tip + depth};
    const cutting::Conditions& limits = limits_at(front);
    const double feed = depth > 1.01 * regime.depth ? regime.feed : highest(radii, depth, limits);
    if (feed > regime.feed) {
      for (const double radius : {radii.min, radii.max})
        read_turning(met, cut_at(radius, depth, feed), limits);
    }
    if (zones.empty() || std::max(top, feed) > worth_a_block * std::min(zones.back().feed, feed)) {
      zones.push_back({0, feed});
      top = feed;
    }
    zones.back() = {(i + 1.0) / count, std::min(zones.back().feed, feed)};
    top = std::max(top, feed);
  }
  cutting::keep_worst(operation_.checks, cutting::to_checks(met));
  return zones;
}

}  // namespace turnmill::planner
