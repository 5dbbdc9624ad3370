// The part that the drawing asks for, which is seldom quite the model.
#pragma once

#include <vector>

#include "geometry/part.hpp"
#include "process/warning.hpp"
#include "shop/job.hpp"

namespace turnmill::engine {

struct RequiredPart {
  /// Each toleranced diameter is at the middle of its band, with any stock for grinding, and the
  /// edges that the job breaks are chamfers.
  geometry::Part part;
  std::vector<shop::RequiredSize> sizes;
  std::vector<process::Warning> warnings;  ///< Of what is asked but not made here.
};

/// The job's `tolerance` wins over the model's PMI. Throws InputError for a requirement that its
/// feature cannot take.
RequiredPart required_part(const geometry::Part& model, const shop::Job& job);

}  // namespace turnmill::engine
