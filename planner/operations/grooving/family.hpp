// Grooving and parting off, as families of operations.
#pragma once

#include "planner/operations/family.hpp"

namespace turnmill::planner {

std::unique_ptr<Family> grooving_family();
/// It proposes nothing itself: the search for set-ups decides whether the part is parted off.
std::unique_ptr<Family> parting_family();

}  // namespace turnmill::planner
