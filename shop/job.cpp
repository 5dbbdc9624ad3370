#include "shop/job.hpp"

#include <algorithm>

namespace turnmill::shop {

std::optional<double> Economy::edge_worth(const Tool& tool) const {
  const auto raised = spared.find(tool.id);
  if (objective == Objective::catalogue && raised == spared.end()) return std::nullopt;
  const double own = objective == Objective::cost
                         ? edge_change_time + 60 * tool.edge_count() * edge_price / machine_rate
                         : 0;
  return raised == spared.end() ? own : std::max(own, raised->second);
}

std::vector<Mode> Job::modes_in(int setup) const {
  std::vector<Mode> found;
  for (const WorkMode& each : modes) {
    if (each.setup.value_or(setup) == setup) found.push_back(each.mode);
  }
  return found;
}

const RequiredSize* Job::close_size_of(int feature) const {
  const RequiredSize* size = size_of(feature);
  return size != nullptr && size->leeway() < tolerance ? size : nullptr;
}

const RequiredSize* Job::size_of(int feature) const {
  const auto found = std::ranges::find(sizes, feature, &RequiredSize::feature);
  return found == sizes.end() ? nullptr : &*found;
}

const Station* Job::station(int number) const {
  const auto found = std::ranges::find(loaded_stations(), std::max(number, 1), &Station::number);
  return found == loaded_stations().end() ? nullptr : &*found;
}

}  // namespace turnmill::shop
