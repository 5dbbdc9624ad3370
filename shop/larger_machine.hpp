#pragma once

#include <string>

namespace turnmill::shop {

/// A sentence that names the smallest known machine whose chuck takes work of `radius` and of
/// `mass` kg, or that says that none does.
std::string larger_machine_advice(double radius, double mass);

}  // namespace turnmill::shop
