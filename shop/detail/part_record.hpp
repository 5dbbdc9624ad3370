// The key `part_record` of a job file: what each feature id meant when the file was written.
#pragma once

#include "shop/detail/section.hpp"
#include "shop/job.hpp"

namespace turnmill::shop::detail {

std::vector<RecordedFeature> read_part_record(const std::vector<Value>& items);

}  // namespace turnmill::shop::detail
