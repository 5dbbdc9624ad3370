#include "process/plan.hpp"

namespace turnmill::process {

double price_of_part(const Plan& plan, double minutes) {
  const shop::Economy& economy = plan.job.economy;
  double price = 0;
  for (const ToolUse& use : plan.tools) {
    // An edge that is changed within the part is spent whole, and so is the last one.
    const int changes = use.wear.edge_changes();
    const double lives = changes > 0 ? changes + 1 : use.wear.life_used();
    price += lives * economy.price_of_life(plan.job.station(use.station)->tool);
    minutes -= changes * economy.edge_change_time;  // The price of an edge has that time in it.
  }
  return price + economy.price_of_time(minutes);
}

std::string_view method(const Operation& operation) {
  switch (operation.process) {
    case Process::profile:
      break;
    case Process::drill:
      return "drilling";
    case Process::groove:
      return "grooving";
    case Process::part_off:
      return "parting";
    case Process::thread:
      return "threading";
    case Process::tap:
      return "tapping";
    case Process::mill:
      return "milling";
    case Process::burnish:
      return "burnishing";
  }
  return shop::name(operation.strategy);
}

}  // namespace turnmill::process
