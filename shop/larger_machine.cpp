#include "shop/larger_machine.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "shop/error.hpp"
#include "shop/files.hpp"

namespace turnmill::shop {

std::string larger_machine_advice(double radius, double mass) {
  std::string smallest;
  double smallest_chuck = 0;
  for (const std::string& id : known_machines()) {
    try {
      const Machine machine = load_machine(id);
      const Chuck& chuck = machine.chuck;
      const bool takes = radius >= chuck.grip_radius.min && mass <= chuck.max_mass &&
                         radius <= std::min(chuck.grip_radius.max, machine.max_turning_radius);
      if (!takes || (!smallest.empty() && chuck.radius >= smallest_chuck)) continue;
      smallest = id;
      smallest_chuck = chuck.radius;
    } catch (const InputError&) {
      continue;  // A faulty file of the user's is reported when a job names it.
    }
  }
  return smallest.empty()
             ? "No known machine takes it: write a machine file with a chuck that fits."
             : fmt::format("`--machine {}` takes it.", smallest);
}

}  // namespace turnmill::shop
