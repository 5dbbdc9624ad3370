// Everything is worked out and worded in millimetres. This is how an inch job is shown in inches.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "shop/units.hpp"

namespace turnmill::shop {

/// `text`, with each metric size, feed, speed and volume in `units`: "Ø25.4 × 50.8 mm at 0.254
/// mm/rev" becomes "Ø1 × 2 in at 0.01 in/rev". What stands between backticks is a job file's own
/// text, and stays as it is, since job files are metric.
std::string in_units(std::string_view text, Units units);

/// What a metric unit such as "mm/rev" is in `units`, and the factor that takes a value there.
std::pair<std::string, double> shown_unit(const std::string& metric, Units units);

/// A length in `units`, with no unit behind it.
double length_in(double mm, Units units);

}  // namespace turnmill::shop
