// A hole for the tailstock's centre, which models rarely carry.
#pragma once

#include <optional>

#include "geometry/part.hpp"

namespace turnmill::geometry {

/// `part` with a plain 60° centre hole in its front, as three more features. Nothing if the front
/// is no solid face that has room for it.
std::optional<Part> with_centre_hole(Part part, double pilot_radius);

/// The same in the part's back face.
std::optional<Part> with_back_centre_hole(const Part& part, double pilot_radius);

}  // namespace turnmill::geometry
