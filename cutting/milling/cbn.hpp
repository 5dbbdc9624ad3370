// Regimes for face milling with CBN edges. They were measured with cutters of Ø100 to Ø320 on flat
// faces, so for a driven tool they are an extrapolation.
#pragma once

#include <optional>

#include "shop/material.hpp"
#include "shop/tool.hpp"

namespace turnmill::cutting {

struct CbnData {
  const char* work = "";
  shop::Range speed;  ///< Of semi-finishing.
  shop::Range finish_speed;
  shop::Range finish_feed;  ///< Per cutter turn.
  shop::Range ra;
};

/// The smallest cutter that the data were measured with.
constexpr double cbn_trial_radius = 50;

/// Nothing for a material other than steel or cast iron.
std::optional<CbnData> cbn_data(const shop::Material& material);
/// Nothing, too, for a tool whose edges are not CBN.
std::optional<CbnData> cbn_data(const shop::Tool& tool, const shop::Material& material);

}  // namespace turnmill::cutting
