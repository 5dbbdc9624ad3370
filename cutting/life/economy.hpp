// The speed at which cutting faster no longer pays for the edges that it wears.
#pragma once

#include "cutting/life/wear.hpp"

namespace turnmill::cutting {

/// What a minute at this regime costs, in minutes: itself, and the share of an edge that it uses.
/// `cut.minutes` is the share of that minute for which one edge is in the cut.
double cost_per_minute(const WearStep& cut, const Conditions& conditions);

/// The speed within `range` at which a length of cut costs least; `cut.speed` is not used. With
/// Taylor's exponent m it is that at which an edge lasts m - 1 times what it is worth. If the
/// conditions give an edge no worth, it is the middle of the range.
double economic_speed(const WearStep& cut, shop::Range range, const Conditions& conditions);

/// The same for the feed, at a speed that can go no lower. Endless if more feed always pays.
double economic_feed(const WearStep& cut, const Conditions& conditions);

}  // namespace turnmill::cutting
