// The forces on a cutting edge.
#pragma once

#include "shop/material.hpp"

namespace turnmill::cutting {

/// The force that pushes edge and work apart, as a share of the cutting force.
constexpr double thrust_ratio = 0.5;

/// Kienzle's cutting force per area of a chip of `thickness`, N/mm².
double specific_force(const shop::Material& material, double thickness, double working_rake);

}  // namespace turnmill::cutting
