// Ties a solid's PMI to the features of its part.
#pragma once

#include <vector>

#include "geometry/body.hpp"
#include "geometry/part.hpp"
#include "geometry/spin/outline.hpp"

namespace turnmill::geometry {

/// Fills `Part::pmi` and each `Feature::size`. The features must have their ids, and `outlines`
/// must be in the part's frame.
void attach_pmi(Part& part, const Body& body, const std::vector<Outline>& outlines);

}  // namespace turnmill::geometry
