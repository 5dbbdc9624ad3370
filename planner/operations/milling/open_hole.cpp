#include "planner/operations/milling/open_hole.hpp"

#include <algorithm>

#include "shop/threads.hpp"

namespace turnmill::planner::milling {

OpenHole::OpenHole(const Order& for_order, const Hole& shape)
    : order(for_order),
      site(*order.site),
      hole(shape),
      view(hole.view),
      points(flatten(hole.profile, hole_oversize / 2)) {
  if (order.thread) threaded = threaded_wall(hole.profile, *order.thread);
  if (hole.pierced && threaded == hole.profile.size() - 1) threaded.reset();
  if (threaded && hole.overrun) {
    // Where even the envelope has ended, there is as much room as the tap and its drill want.
    const double radius = order.thread->major_diameter / 2;
    const double wanted = tap_run_out * order.thread->pitch + radius;
    const double end = points.back().z;
    if (wanted > *hole.overrun &&
        site.envelope.volume_within(view, disc(hole.centre, radius),
                                    {end - wanted, end - *hole.overrun}) == 0) {
      hole.overrun = wanted;
    }
  }
}

double OpenHole::top(double radius) const {
  return std::max(site.work.top(view, hole.centre, radius), points.front().z);
}

double OpenHole::pilot(double level) const {
  double radius = 0;
  for (const Point& bore : bores) {
    if (bore.z <= level + hole_oversize) radius = std::max(radius, bore.r);
  }
  return radius;
}

double OpenHole::volume_of(double radius, const Segment& segment) const {
  const double inner = pilot(segment.end.z);
  const Region ring = disc(hole.centre, radius) - disc(hole.centre, inner);
  const double mean_level = (segment.start.z + 2 * segment.end.z) / 3;
  return site.work.volume_within(view, ring,
                                 {is_wall(segment) ? segment.end.z : mean_level, top(radius)});
}

}  // namespace turnmill::planner::milling
