#include "planner/operations/family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace turnmill::planner {

std::string Request::option(const std::string& key, const std::string& fallback) const {
  const auto found = entry.options.find(key);
  return found == entry.options.end() ? fallback : found->second;
}

OutOfReach::OutOfReach(const Feature& feature, const PlanState& state)
    : Refusal(fmt::format("{} is out of reach in set-up {}. Move it to the set-up in which that "
                          "feature faces out of the chuck.",
                          geometry::label(feature), state.setup)) {}

ListedOperation entry_of(const Operation& operation, std::string kind) {
  return {.kind = std::move(kind),
          .features = operation.features,
          .asked = {.tool = operation.toolpath.station.tool.id}};
}

const Feature& feature_with(int id, const geometry::Part& part) {
  return *std::ranges::find(part.features, id, &Feature::id);
}

std::string size_in(double mm, const shop::Job& job) {
  const bool inch = job.units == shop::Units::inch;
  const double steps = inch ? 1000 : 100;
  return fmt::format("{:g}", std::round(steps * (inch ? mm / 25.4 : mm)) / steps);
}

}  // namespace turnmill::planner
