// What passes the checks but deserves a look.
#include <fmt/core.h>

#include "cutting/checks/regime.hpp"
#include "cutting/milling/cbn.hpp"
#include "cutting/turn_milling/turn_mill.hpp"
#include "cutting/turning/turning.hpp"

namespace turnmill::cutting {
namespace {

std::vector<std::string> edge_advice(double chip, double speed, const Conditions& conditions) {
  constexpr double catalogue_scatter = 0.5;  // Catalogues differ by this much among themselves.
  std::vector<std::string> advice;
  if (chip < conditions.tool.min_chip) {
    advice.push_back(fmt::format(
        "the thickest chip is {:.2g} mm, under the {:g} mm at which {} starts to rub; expect more "
        "wear than Taylor's law gives.",
        chip, conditions.tool.min_chip, conditions.tool.id));
  }
  const double least = speed_range(conditions).min;
  if (speed < catalogue_scatter * least) {
    advice.push_back(fmt::format(
        "the cutting speed is {:.0f} m/min, far under the usual {:g} m/min; watch for a built-up "
        "edge.",
        speed, least));
  }
  return advice;
}

}  // namespace

std::vector<std::string> advice(const TurnMillCut& cut, const Conditions& conditions) {
  require_speeds(cut);
  const TurnMill mill(cut, conditions);
  std::vector<std::string> advice =
      edge_advice(mill.edge_load(std::abs(cut.part_rpm) / cut.tool_rpm).chip,
                  shop::speed_at(cut.tool_rpm, mill.effective_radius()), conditions);
  if (cbn_data(conditions.tool, conditions.material)) {
    advice.push_back(fmt::format(
        "the CBN speeds and feeds were measured on flat faces with cutters of Ø{:g} and more; here "
        "they are an extrapolation.",
        2 * cbn_trial_radius));
  }
  return advice;
}

std::vector<std::string> advice(const TurningCut& cut, const Conditions& conditions) {
  return edge_advice(nose_chip(nose_cut(cut, conditions.tool)).max_thickness,
                     shop::speed_at(cut.rpm, cut.radius), conditions);
}

}  // namespace turnmill::cutting
