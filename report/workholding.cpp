#include "report/workholding.hpp"

#include <fmt/core.h>

#include "report/table.hpp"
#include "shop/shown_units.hpp"

namespace turnmill::report {

std::string clamp_force_text(const process::PlannedSetup& held) {
  std::string text = fmt::format("{:g} kN", held.clamp_force / 1000);
  if (held.jaws == shop::Jaws::wrap_around) text += " with wrap-around jaws";
  if (held.max_clamp_force) text += fmt::format(", at most {:g} kN", *held.max_clamp_force / 1000);
  constexpr double measurable = 0.005;
  if (held.distortion >= measurable)
    text += fmt::format("; the wall distorts by {:.2g} mm", held.distortion);
  return text;
}

std::string rpm_limit_text(const process::PlannedSetup& held) {
  return fmt::format("{:g} rpm, limited by {}", held.max_rpm, held.rpm_limited_by);
}

std::string workholding_text(const process::Plan& plan) {
  std::vector<Row> rows;
  for (const process::PlannedSetup& held : plan.setups) {
    rows.push_back({std::to_string(rows.size() + 1),
                    fmt::format("Ø{:.5g} × {:.4g} mm", held.grip_diameter, held.contact),
                    fmt::format("{:.1f} mm{}", held.stick_out, held.tailstock ? ", tailstock" : ""),
                    fmt::format("{:.3g}", held.mass), rpm_limit_text(held),
                    clamp_force_text(held)});
    for (std::string& cell : rows.back()) cell = shop::in_units(cell, plan.job.units);
  }
  if (rows.empty()) return "";
  return "\nSet-ups\n" +
         table({"#", "Jaws bear on", "Stick-out", "kg", "Speed limit", "Clamping force"}, rows);
}

}  // namespace turnmill::report
