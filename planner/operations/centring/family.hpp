// A centre hole for the tailstock in the stock in front of the part. It is faced off with that
// stock.
#pragma once

#include "planner/operations/family.hpp"

namespace turnmill::planner {

std::unique_ptr<Family> centring_family();

/// The stock in front of Z0 that such a hole needs in work of `mass` kg.
double stub_length(double mass);
/// Whether `work` has that much stock there, solid, and the library has the tools for the hole.
bool can_centre_stub(const Workpiece& work, const shop::Job& job);
/// The radius at which a centre sits in the stock in front of Z0; 0 if there is no such seat.
double stub_seat(const Workpiece& work);

}  // namespace turnmill::planner
