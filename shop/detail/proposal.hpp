// How a job file tells the planner's own list of operations from one that the user has edited.
//
// An edited list runs as it stands. An unedited one was only the planner's answer to the rest of
// the job, so it is proposed afresh once that has changed.
#pragma once

#include <string>

#include "shop/job.hpp"

namespace turnmill::shop::detail {

/// The value of the key `proposal`: a checksum of the list, a dash, and one of the rest of the job.
std::string proposal_checksums(const Job& job);

/// Sets `job.proposal` if the list is as it was when `written` was, and drops that list if the rest
/// of the job is not.
void compare_with_proposal(Job& job, const std::string& written);

}  // namespace turnmill::shop::detail
