// Carries a job over to a revised model, whose feature ids may all have changed.
#pragma once

#include "geometry/part.hpp"
#include "shop/job.hpp"

namespace turnmill::engine {

/// Gives the job the ids that its features have in `part`, and records those. Returns what has
/// changed, for the user. A job with no record is taken as it is. Throws geometry::ShapeError where
/// it is unclear which feature the job means.
std::vector<std::string> follow_revision(shop::Job& job, const geometry::Part& part);

}  // namespace turnmill::engine
