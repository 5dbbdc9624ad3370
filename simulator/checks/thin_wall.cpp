#include "simulator/checks/thin_wall.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "simulator/stock/held_work.hpp"

namespace turnmill::simulator {
namespace {

double mean_thickness(const std::vector<cutting::BeamSlice>& wall) {
  double area = 0;
  double length = 0;
  for (const cutting::BeamSlice& slice : wall) {
    area += (slice.radius - slice.bore_radius) * slice.length;
    length += slice.length;
  }
  return area / length;
}

/// `safe` and `safe_wrapped` are the forces that keep the tolerance: in the jaws that hold the
/// wall, and in wrap-around ones.
std::string wall_cure(double safe, double safe_wrapped, double least) {
  if (safe >= least) {
    return fmt::format("Clamp with under {:.3g} kN{}.", safe / 1000,
                       safe_wrapped > safe ? ", or use wrap-around jaws" : "");
  }
  if (safe_wrapped >= least)
    return fmt::format("Use wrap-around jaws, and clamp with under {:.3g} kN.",
                       safe_wrapped / 1000);
  return "The chuck cannot clamp lightly enough. Leave the wall thicker at the jaws, support it "
         "with a plug, or finish it on a mandrel.";
}

}  // namespace

std::optional<WallFault> wall_fault(const std::vector<cutting::BeamSlice>& wall, double force,
                                    const shop::ChuckSetting& setting, const shop::Job& job) {
  constexpr double slack = 1.1;  // As for any measured load.
  const auto per_newton = [&](shop::Jaws jaws) {
    return wall_distortion(wall, 1, jaws, job.material);
  };
  const double own = per_newton(setting.jaws.value_or(shop::Jaws::standard));
  const double distortion = force * own;
  if (distortion <= slack * job.tolerance) return std::nullopt;

  // A ring that gives by more than its own thickness has buckled, and the jaws hold nothing.
  const double thickness = mean_thickness(wall);
  const double least = cutting::least_clamp_force(job.machine.chuck);
  const double wrapped = per_newton(shop::Jaws::wrap_around);
  const std::string cure = wall_cure(job.tolerance / own, job.tolerance / wrapped, least);
  if (std::min(least, force) * (setting.jaws ? own : wrapped) > thickness) {
    return WallFault{
        Severity::error,
        fmt::format("The thin wall in the jaws is only {:.2f} mm thick. Even {:.3g} kN crush it, "
                    "and the work comes loose. {}",
                    thickness, std::min(least, force) / 1000, cure)};
  }
  const bool stated = setting.clamp_force.has_value();
  const std::string effect =
      distortion > thickness
          ? fmt::format("of {:.2f} mm is crushed", thickness)
          : fmt::format("springs back {:.2g} mm out of true, and the tolerance is {:g} mm",
                        distortion, job.tolerance);
  return WallFault{stated ? Severity::error : Severity::warning,
                   fmt::format("Clamped with {:.3g} kN{}, the thin wall {}. {}", force / 1000,
                               stated ? "" : ", the chuck's greatest force", effect, cure)};
}

}  // namespace turnmill::simulator
