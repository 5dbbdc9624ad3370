// Reads the stock of a job that names a STEP file.
#pragma once

#include "geometry/part.hpp"
#include "shop/job.hpp"

namespace turnmill::engine {

/// Fills in the job's forging, if it has one, as it lies with the job's front end out. It is spun
/// about the axis of `part`, which lies as `read_part` gives it, and sets the face allowance. With
/// no part, it is spun about its own axis. Throws what `read_part` does, and shop::InputError.
void read_forging(shop::Job& job, const geometry::Part* part);

/// The job's part, by which its forging is then placed. If the model has been revised, the job gets
/// its new feature ids, and the part's notes say what has changed.
geometry::Part read_part_and_forging(shop::Job& job);

}  // namespace turnmill::engine
