#include "shop/cutting_data_keys.hpp"

#include <fmt/core.h>

namespace turnmill::shop {

std::string to_string(const FixedCuttingData& fixed_data) {
  std::string text;
  for (const CuttingDataKey& key : cutting_data_keys) {
    if (const std::optional<double> value = fixed_data.*key.value)
      text += fmt::format("{}{}: {:.4g}", text.empty() ? "" : ", ", key.key, *value);
  }
  return text;
}

}  // namespace turnmill::shop
