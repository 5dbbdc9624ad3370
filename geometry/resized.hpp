// Giving a turned cylinder a slightly different size.
#pragma once

#include <optional>

#include "geometry/part.hpp"

namespace turnmill::geometry {

/// `part` with the turnable cylinder `id` at `radius`. The chamfers and fillets between it and the
/// next face go with it. Nothing if a step beside it would vanish, or the wall.
std::optional<Part> with_cylinder_at(Part part, int id, double radius);

}  // namespace turnmill::geometry
