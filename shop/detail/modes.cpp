#include "shop/detail/modes.hpp"

#include <fmt/core.h>

namespace turnmill::shop::detail {
namespace {

Mode read_mode(Section& section) {
  return {section["frequency"].number({1, 50'000, "Hz"}), section["damping"].number({0.001, 0.5}),
          section["stiffness"].number({1, 1e8, "N/mm"})};
}

}  // namespace

std::vector<Mode> read_tool_modes(const std::vector<Value>& items) {
  std::vector<Mode> modes;
  for (const Value& item : items) {
    Section section(item);
    modes.push_back(read_mode(section));
    section.finish();
  }
  return modes;
}

std::vector<WorkMode> read_work_modes(const std::vector<Value>& items) {
  constexpr int most_setups = 3;
  std::vector<WorkMode> modes;
  for (const Value& item : items) {
    Section section(item);
    modes.push_back({read_mode(section)});
    if (const auto setup = section.find("setup"))
      modes.back().setup = setup->integer(1, most_setups);
    section.finish();
  }
  return modes;
}

std::string work_modes_text(const std::vector<WorkMode>& modes) {
  std::string text;
  for (const auto& [mode, setup] : modes) {
    text +=
        fmt::format("  - {{frequency: {}, damping: {}, stiffness: {}{}}}\n", mode.frequency,
                    mode.damping, mode.stiffness, setup ? fmt::format(", setup: {}", *setup) : "");
  }
  return text;
}

}  // namespace turnmill::shop::detail
