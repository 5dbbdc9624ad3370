// What a listed grooving entry cuts where turning has not been done before it.
#pragma once

#include "planner/operations/grooving/recess.hpp"

namespace turnmill::planner {

/// `recess` as it is, unless its metal also covers surfaces that turning is to finish. Then these
/// are the parts of it that lie over the `named` features, or with none named over the part's
/// grooves.
std::vector<Recess> own_parts(Recess recess, const Features& named, const SetupContext& context);

/// Whether `cut` only nicks the recess, as a blade does that is too wide for it.
bool only_nicks(const Candidate& cut, const Recess& recess, const SetupContext& context);

}  // namespace turnmill::planner
