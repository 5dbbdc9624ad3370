#include "planner/operations/magazine.hpp"

#include <algorithm>

namespace turnmill::planner {

Magazine::Magazine(const shop::Job& job) : machine_(&job.machine), taken_(job.stations) {
  if (taken_.empty()) spare_ = job.machine.stations;
}

bool Magazine::holds(const shop::Station& station, const shop::Tool& tool,
                     shop::Mount mount) const {
  return station.tool.id == tool.id &&
         (!tool.spins() || machine_->b_travel || station.mount == mount);
}

std::optional<int> Magazine::number_for(const shop::Tool& tool, shop::Mount mount) const {
  for (const auto* stations : {&taken_, &spare_}) {
    for (const shop::Station& station : *stations) {
      if (holds(station, tool, mount)) return station.number;
    }
  }
  for (int number = 1; number <= machine_->station_count; ++number) {
    if (std::ranges::count(taken_, number, &shop::Station::number) == 0 &&
        std::ranges::count(spare_, number, &shop::Station::number) == 0) {
      return number;
    }
  }
  // The last of a default set-up are the least used.
  if (!spare_.empty()) return spare_.back().number;
  return std::nullopt;
}

Magazine::Place Magazine::place_for(const shop::Tool& tool, double b) const {
  const auto has_it = [&](const shop::Station& s) { return holds(s, tool, mount_of(b)); };
  if (std::ranges::any_of(taken_, has_it)) return Place::in_plan;
  if (std::ranges::any_of(spare_, has_it)) return Place::loaded;
  const std::optional<int> number = number_for(tool, mount_of(b));
  if (!number) return Place::none;
  return std::ranges::count(spare_, *number, &shop::Station::number) > 0 ? Place::another_tools
                                                                         : Place::empty_station;
}

double Magazine::change_time(const shop::Tool& tool, double b) const {
  const bool spins = tool.spins();
  // Some turning follows in any plan, so a cutter pays for the way back as well.
  const double modes =
      spins && !(in_use_ && in_use_->tool.spins()) ? 2 * machine_->mode_change_time : 0;
  const bool in_hand = in_use_ ? holds(*in_use_, tool, mount_of(b)) : !spins;
  return modes + (in_hand ? 0 : machine_->tool_change_time);
}

void Magazine::load(Toolpath& toolpath) {
  shop::Station& station = toolpath.station;
  station.number = number_for(station.tool, station.mount).value_or(0);
  std::erase_if(spare_, [&](const shop::Station& s) { return s.number == station.number; });
  if (std::ranges::count(taken_, station.number, &shop::Station::number) == 0)
    taken_.push_back(station);
  in_use_ = station;
}

std::vector<shop::Station> Magazine::stations() const {
  std::vector<shop::Station> sorted = taken_;
  std::ranges::sort(sorted, {}, &shop::Station::number);
  return sorted;
}

}  // namespace turnmill::planner
