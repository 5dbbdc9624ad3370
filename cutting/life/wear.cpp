#include "cutting/life/wear.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cutting/turn_milling/engagement.hpp"
#include "cutting/turn_milling/turn_mill.hpp"

namespace turnmill::cutting {

double taylor_life(const shop::TaylorLaw& law, double speed, double feed, double depth) {
  return law.c / (std::pow(speed, law.speed_exponent) * std::pow(feed, law.feed_exponent) *
                  std::pow(depth, law.depth_exponent));
}

/// A fine edge is spent long before a rougher's: once the land is as wide as its thickest chip.
double allowed_wear(const shop::Tool& tool) {
  if (tool.wear_limit > 0) return tool.wear_limit;
  const double least = tool.kind == shop::ToolKind::mill ? 0.02 : 0.05;
  double most = tool.cbn || tool.duty == shop::Duty::finishing ? 0.2 : worn_land;
  // The form of a thread is lost with the edge's.
  if (tool.kind == shop::ToolKind::threading || tool.kind == shop::ToolKind::tap) most = 0.1;
  return tool.max_chip > 0 ? std::clamp(tool.max_chip, least, most) : most;
}

shop::TaylorLaw life_law(const shop::Material& material, const shop::Tool& tool) {
  shop::TaylorLaw law = material.taylor;
  law.c *= allowed_wear(tool) / worn_land;
  return law;
}

double deepest_that_wears(const shop::Material& material, const shop::Tool& tool) {
  const double in_range = material.taylor.depth.max;
  return tool.kind == shop::ToolKind::mill && in_range > 0 ? in_range : 1e300;
}

WearStep wear_step(const TurningCut& cut, double minutes) {
  return {minutes, shop::speed_at(cut.rpm, cut.radius), cut.feed, cut.depth};
}

/// An edge wears only while it is in the stock, which is the engaged arc's share of the time.
WearStep wear_step(const TurnMillCut& cut, const shop::Tool& tool, double minutes) {
  require_speeds(cut);
  const Engagement engagement = engage(cut, tool);
  Vec middle;
  for (const EdgePoint& point : engagement.points) middle = middle + point.tangent;
  const Vec onward = cross(engagement.pose.axis, middle);
  shop::Range arc;
  double radius = 0;
  double into = 0;
  for (const EdgePoint& point : engagement.points) {
    const double angle = std::atan2(dot(point.tangent, onward), dot(point.tangent, middle));
    arc = {std::min(arc.min, angle), std::max(arc.max, angle)};
    radius = std::clamp(point.radial, radius, tool.cutter.radius);
    into = std::max(into, point.into);
  }
  const double per_tooth =
      shop::full_turn * std::abs(cut.part_rpm) / (cut.tool_rpm * tool.cutter.teeth);
  return {minutes * (arc.max - arc.min) / shop::full_turn, shop::speed_at(cut.tool_rpm, radius),
          into * per_tooth, cut.depth};
}

void Wear::add(WearStep step) {
  step.depth = std::min(step.depth, deepest_);
  if (!(step.minutes > 0 && step.speed > 0 && step.feed > 0 && step.depth > 0)) return;
  const double used = step.minutes / taylor_life(law_, step.speed, step.feed, step.depth);
  if (!std::isfinite(used)) return;
  minutes_ += step.minutes;
  used_ += used;
  const auto note = [&](Excursion& excursion, double value, shop::Range range) {
    constexpr double rounding = 1e-6;
    const bool within = value >= range.min * (1 - rounding) && value <= range.max * (1 + rounding);
    if (within || range.max <= 0) return;
    constexpr double far = 1.15;
    excursion = {excursion.minutes + step.minutes,
                 excursion.used + used,
                 excursion.used_far_above + (value > far * range.max ? used : 0),
                 {std::min(excursion.met.min, value), std::max(excursion.met.max, value)}};
  };
  note(speed_, step.speed, law_.speed);
  note(feed_, step.feed, law_.feed);
  note(depth_, step.depth, law_.depth);
}

double Wear::equivalent_life() const { return used_ > 0 ? minutes_ / used_ : 0; }

int Wear::parts_per_edge() const {
  if (edge_changes_ > 0) return 0;
  return used_ * most_parts > 1 ? static_cast<int>(1 / used_) : most_parts;
}

std::vector<std::string> Wear::warnings() const {
  // Under this share of a life, an edge outlasts the part even if the law is wrong several times.
  constexpr double harmless = 0.1;
  return describe([](const Excursion& excursion) { return excursion.used_far_above > harmless; });
}

std::vector<std::string> Wear::excursions() const {
  constexpr double negligible = 0.05;  // Every cut starts and ends outside the range.
  return describe([this](const Excursion& excursion) {
    return excursion.minutes > negligible * minutes_ || excursion.used > negligible * used_;
  });
}

std::vector<std::string> Wear::describe(
    const std::function<bool(const Excursion&)>& matters) const {
  std::vector<std::string> sentences;
  const auto add_sentence = [&](const Excursion& excursion, shop::Range range, const char* name,
                                const char* unit) {
    if (!matters(excursion)) return;
    const bool above = excursion.met.max > range.max;
    sentences.push_back(fmt::format(
        "the life law holds for a {} of {:g} to {:g} {}, but the cut goes as far as {}. The edge "
        "may not last as long as stated{}.",
        name, range.min, range.max, unit,
        figure(above ? excursion.met.max : excursion.met.min, unit),
        above ? fmt::format("; watch it, or lower the {}", name) : ""));
  };
  add_sentence(speed_, law_.speed, "cutting speed", "m/min");
  add_sentence(feed_, law_.feed, "feed", "mm");
  add_sentence(depth_, law_.depth, "depth", "mm");
  return sentences;
}

}  // namespace turnmill::cutting
