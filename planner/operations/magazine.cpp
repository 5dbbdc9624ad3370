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

double Magazine::change_time(const Offer& offer) const {
  const bool spins = offer.tool->spins();
  // Some turning follows in any plan, so a cutter pays for the way back as well.
  const double modes =
      spins && !(in_use_ && in_use_->tool.spins()) ? 2 * machine_->mode_change_time : 0;
  const bool loaded = in_use_ ? holds(*in_use_, *offer.tool, mount_of(offer.b)) : !spins;
  // A further tool must be bought, set and measured, so it must save more than its change.
  constexpr double further_tool = 0.1;
  const auto has_it = [&](const shop::Station& s) {
    return holds(s, *offer.tool, mount_of(offer.b));
  };
  const bool set_up = std::ranges::any_of(taken_, has_it) || std::ranges::any_of(spare_, has_it);
  return modes + (loaded ? 0 : machine_->tool_change_time) + (set_up ? 0 : further_tool);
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
