#include "planner/operations/milling/names.hpp"

#include <fmt/core.h>

#include <cmath>
#include <optional>
#include <set>

#include "planner/operations/family.hpp"

namespace turnmill::planner::milling {
namespace {

using geometry::FeatureKind;

/// "Hexagon 36 AF", if the flats form a hexagon, a square or a pair of spanner flats.
std::optional<std::string> across_flats(const std::set<int>& flats, const Plan& plan) {
  constexpr double same_size = 0.02;
  const Feature& first = feature_with(*flats.begin(), plan.part);
  const auto [x, y] = centre_across(first, plan.part);
  double sum_x = 0;
  double sum_y = 0;
  for (const int id : flats) {
    const Feature& flat = feature_with(id, plan.part);
    const auto [own_x, own_y] = centre_across(flat, plan.part);
    if (flat.kind != FeatureKind::flat || std::abs(flat.z_min - first.z_min) > same_size ||
        std::abs(std::hypot(own_x, own_y) - std::hypot(x, y)) > same_size) {
      return std::nullopt;
    }
    sum_x += own_x;
    sum_y += own_y;
  }
  const std::size_t count = flats.size();
  if (std::hypot(sum_x, sum_y) > 6 * same_size || (count != 2 && count != 4 && count != 6))
    return std::nullopt;
  return fmt::format("{} {} AF",
                     count == 6   ? "Hexagon"
                     : count == 4 ? "Square"
                                  : "Flats",
                     size_in(2 * std::hypot(x, y), plan.job));
}

}  // namespace

std::string name_of(std::span<const Operation> made, const Plan& plan) {
  std::set<int> features;
  for (const Operation& operation : made)
    features.insert(operation.features.begin(), operation.features.end());
  const std::string times = features.size() > 1 ? fmt::format("{} × ", features.size()) : "";
  const Operation& last = made.back();
  const shop::Tool& tool = last.toolpath.station.tool;
  if (last.process == Process::tap) return fmt::format("Tap {}{}", times, last.toolpath.title);
  if (last.process == Process::drill) {
    return fmt::format("{} {}Ø{}", tool.cutter.spotting ? "Countersink" : "Drill", times,
                       size_in(2 * tool.cutter.radius, plan.job));
  }
  if (auto flats = across_flats(features, plan)) return *flats;
  const Feature& feature = feature_with(*features.begin(), plan.part);
  const std::string size =
      feature.kind == FeatureKind::hole ? " Ø" + size_in(2 * feature.radius, plan.job) : "";
  const std::string_view shape =
      feature.kind == FeatureKind::other ? "form" : geometry::name(feature.kind);
  return features.size() == 1 ? fmt::format("Mill {}{}", shape, size)
                              : fmt::format("Mill {} {}s", features.size(), shape);
}

}  // namespace turnmill::planner::milling
