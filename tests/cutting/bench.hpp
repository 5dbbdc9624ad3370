// Tools, conditions and seeded numbers that the tests of cutting share.
#pragma once

#include <algorithm>
#include <catch2/catch.hpp>
#include <random>

#include "cutting/checks/regime.hpp"
#include "shop/files.hpp"

namespace turnmill::tests {

/// A sharp cutter with no run-out and straight edges.
inline shop::Tool plain_cutter(double radius, int teeth, double wiper = 0) {
  shop::Tool tool{.kind = shop::ToolKind::mill, .clearance = shop::radians(10), .max_chip = 0.3};
  tool.cutter = {.radius = radius,
                 .teeth = teeth,
                 .edge_length = 60,
                 .wiper_length = wiper > 0 ? wiper : radius,
                 .centre_cutting = wiper <= 0,
                 .end_clearance = shop::radians(10)};
  return tool;
}

struct Bench {
  shop::Machine machine = shop::load_machine("mazak-integrex");
  shop::Material material = shop::load_material("steel-c45");
  std::vector<shop::Tool> tools = shop::load_tools();

  const shop::Tool& tool(const std::string& id) const {
    const auto found = std::ranges::find(tools, id, &shop::Tool::id);
    REQUIRE(found != tools.end());
    return *found;
  }

  cutting::Conditions roughing(const shop::Tool& tool,
                               std::optional<cutting::Workholding> work = {}) const {
    return {machine, material, tool, std::move(work), false, 200, 0.15};
  }
  cutting::Conditions finishing(const shop::Tool& tool,
                                std::optional<cutting::Workholding> work = {}) const {
    return {machine, material, tool, std::move(work), true, 12.5, 0.025};
  }
};

inline const Bench& bench() {
  static const Bench shared;
  return shared;
}

/// A steel bar that stands `length` out of 30 mm of jaws.
inline cutting::Workholding held_bar(double radius, double length) {
  const double area = shop::pi * radius * radius;
  return {
      radius,          30,     7.85e-6 * area * (length + 30),
      length / 2 - 15, length, length * length * length / (3 * 210e3 * area * radius * radius / 4)};
}

inline cutting::Check named(const cutting::Checks& checks, const std::string& name) {
  const auto found = std::ranges::find(checks, name, &cutting::Check::name);
  INFO(name);
  REQUIRE(found != checks.end());
  return *found;
}

/// The same numbers with every standard library.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_()) / 4294967296.0;
  }
  int from(int low, int high) { return static_cast<int>(between(low, high + 1)); }

 private:
  std::mt19937 engine_;
};

}  // namespace turnmill::tests
