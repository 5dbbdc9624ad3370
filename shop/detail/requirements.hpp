// The keys of a job that say what the drawing asks of a surface.
#pragma once

#include <string>

#include "shop/detail/section.hpp"
#include "shop/job.hpp"

namespace turnmill::shop::detail {

/// As Rz in µm, from a number, "Rz 6.3" or "Ra 0.8".
double read_roughness(const Value& value);

/// How far a surface may stand from the model, from a number or a class such as "ISO 2768-m".
double read_general_tolerance(const Value& value);

/// Reads `roughness`, `tolerance` and `leave`.
void read_requirements(Section& section, FeatureOverride& entry);

/// The lines of `tolerance` and `leave` in an entry of `features`.
std::string requirements_text(const FeatureOverride& entry);

}  // namespace turnmill::shop::detail
