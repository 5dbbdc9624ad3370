// The keys under which a job fixes cutting data.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "shop/job.hpp"

namespace turnmill::shop {

struct CuttingDataKey {
  std::string_view key;
  std::optional<double> FixedCuttingData::*value;
};

/// In the order in which they are written.
constexpr std::array<CuttingDataKey, 7> cutting_data_keys{
    {{"cutting_speed", &FixedCuttingData::cutting_speed},
     {"depth", &FixedCuttingData::depth},
     {"feed", &FixedCuttingData::feed},
     {"tool_rpm", &FixedCuttingData::tool_rpm},
     {"part_rpm", &FixedCuttingData::part_rpm},
     {"pitch", &FixedCuttingData::pitch},
     {"offset", &FixedCuttingData::offset}}};

/// Cutting data as a job writes it: "feed: 0.2, depth: 1.5".
std::string to_string(const FixedCuttingData& fixed_data);
/// The same for a job in `units`: "feed: 0.008 ipr". A value that has no short figure in inches is
/// rounded away from that in `failing`, or else down.
std::string to_string(const FixedCuttingData& fixed_data, Units units,
                      const FixedCuttingData& failing = {});

}  // namespace turnmill::shop
