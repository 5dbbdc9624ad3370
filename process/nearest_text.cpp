#include "process/nearest_text.hpp"

#include "shop/cutting_data_keys.hpp"

namespace turnmill::process {

std::string nearest_text(const Operation& failed, shop::Units units) {
  const Settings& used = failed.settings;
  // `depth` is the most that a pass may take, so less of it is always safe.
  return shop::to_string(failed.nearest.value_or(shop::FixedCuttingData{}), units,
                         {.cutting_speed = used.cutting_speed,
                          .feed = used.feed,
                          .pitch = used.pitch,
                          .offset = used.offset});
}

}  // namespace turnmill::process
