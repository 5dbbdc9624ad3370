// Flats, slots and pockets: the choice of their cutters.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "planner/operations/milling/cuts.hpp"
#include "planner/operations/milling/miller.hpp"

namespace turnmill::planner::milling {
namespace {

/// Says which cutter would fit where none of the library's does.
Refusal too_narrow(const std::function<bool(double)>& fits, const shop::Job& job) {
  constexpr double least = 0.1;
  if (!fits(least)) {
    return Refusal(
        fmt::format("its inside corners are sharper than an end mill leaves within the corner "
                    "radius of {:g} mm. "
                    "Broach or spark-erode it.",
                    job.corner_radius));
  }
  shop::Range radii{least, 16};
  for (int i = 0; i < 10; ++i) {
    const double middle = (radii.min + radii.max) / 2;
    (fits(middle) ? radii.min : radii.max) = middle;
  }
  return Refusal(fmt::format("it needs an end mill of at most Ø{:.1f}, and the library has none.",
                             std::floor(20 * radii.max) / 10));
}

/// Chooses the one or two cutters of a pocket.
class PocketMaker {
 public:
  PocketMaker(Order& order, const Pocket& pocket)
      : order_(order),
        job_(order.site->job),
        pocket_(pocket),
        miller_(order, pocket),
        whole_{pocket.area, pocket.keep,
               order.site->work.shadow(pocket.view, pocket.floor - pocket.overrun.value_or(0))},
        fillets_(corner_fillets(whole_, job_.corner_radius)),
        fillets_floor_(!pocket.overrun && !pocket.keep.empty()),
        mills_(order.tools(shop::ToolKind::mill, [this](const shop::Tool& tool) {
          return tool.corner_radius <= tool.cutter.radius / 2 && tool.duty == shop::Duty::both &&
                 tool.cutter.lead_width == 0 &&
                 !(fillets_floor_ && tool.corner_radius > job_.corner_radius);
        })) {}

  void make() {
    miller_.check_turned();
    Operation finishing = finish();
    const shop::Tool small = finishing.toolpath.station.tool;
    finishing.removed_volume =
        order_.site->work.volume_within(pocket_.view, pocket_.area, {pocket_.floor, miller_.top()});
    double floor_radius = small.corner_radius;
    constexpr double worth_a_second_tool = 1;  // Minutes.
    try {
      if (finishing.time > worth_a_second_tool && clear_first(finishing)) {
        floor_radius = std::max(floor_radius,
                                order_.cuts.back().operation.toolpath.station.tool.corner_radius);
      }
    } catch (const Refusal& refusal) {
      finishing.advice.push_back(
          fmt::format("No larger cutter clears it first: {}", refusal.what()));
    }
    if (!out_of_reach(whole_, small.cutter.radius, job_.tolerance / 4).empty()) {
      finishing.advice.push_back(
          fmt::format("Corners between walls keep a radius of {:g} mm.", small.cutter.radius));
    }
    if (fillets_floor_ && floor_radius > 0) {
      finishing.advice.push_back(
          fmt::format("Corners at the floor keep a radius of {:g} mm.", floor_radius));
    }
    order_.add(Phase::mill, std::move(finishing));
  }

 private:
  /// Whether a cutter leaves no more than `share` of the tolerance, but in sharp corners.
  bool fits(double radius, double share) const {
    return (out_of_reach(whole_, radius, share * job_.tolerance) - fillets_).empty();
  }

  /// The first of the cutters that fit; what one reaches, a smaller one does too.
  Tools::const_iterator first_fit(double share) const {
    return std::ranges::partition_point(
        mills_, [&](const shop::Tool* tool) { return !fits(tool->cutter.radius, share); });
  }

  /// All of it with one cutter.
  Operation finish() const {
    // Shares of the tolerance. Bending may take half of it, so the loose fit is a last resort.
    constexpr double close = 0.25;
    constexpr double loose = 0.9;
    const auto exact = first_fit(close);
    try {
      if (exact == mills_.end()) {
        throw too_narrow([&](double radius) { return fits(radius, close); }, job_);
      }
      return miller_.mill(Tools{exact, mills_.end()}, whole_);
    } catch (const Refusal&) {
      const auto near = first_fit(loose);
      if (near == exact) throw;
      Operation operation = miller_.mill(Tools{near, exact}, whole_);
      operation.advice.emplace_back(
          "The cutter is a little too large for the drawn corners, which use up the tolerance.");
      return operation;
    }
  }

  /// If it saves time, adds a larger cutter to the order and leaves `finishing` the corners alone.
  bool clear_first(Operation& finishing) {
    const shop::Tool small = finishing.toolpath.station.tool;
    Tools larger = mills_;
    std::erase_if(larger, [&](const shop::Tool* tool) {
      return tool->cutter.radius < 2 * small.cutter.radius;
    });
    const auto too_large = [&](const shop::Tool* tool) {
      constexpr double most_left = 0.25;
      return out_of_reach(whole_, tool->cutter.radius, 0).area() > most_left * pocket_.area.area();
    };
    larger.erase(larger.begin(), std::ranges::partition_point(larger, too_large));
    if (larger.empty() || finishing.toolpath.station.tool.id == order_.overrides.tool) return false;

    Operation clearing = miller_.mill(larger, whole_);
    const shop::Tool& large = clearing.toolpath.station.tool;
    const Region rest = out_of_reach(whole_, large.cutter.radius, job_.tolerance / 4);
    if (rest.empty()) return false;
    const Region near = widened(rest, small.cutter.radius) & pocket_.area;
    const Region stock =
        (whole_.stock - pocket_.area) | near | widened(whole_.keep, large.corner_radius);
    Operation corners = miller_.mill(small, {near, whole_.keep, stock});
    corners.removed_volume = finishing.removed_volume * rest.area() / pocket_.area.area();
    clearing.removed_volume = finishing.removed_volume - corners.removed_volume;
    Order both = order_;
    both.add(Phase::clear, clearing);
    if (order_.cost(clearing) + corners.time >= finishing.time ||
        !both.selector().has_room(small, pocket_.view.b)) {
      return false;
    }
    order_.add(Phase::clear, std::move(clearing));
    finishing = std::move(corners);
    return true;
  }

  Order& order_;
  const shop::Job& job_;
  const Pocket& pocket_;
  Miller miller_;
  Layer whole_;
  Region fillets_;
  bool fillets_floor_;  ///< Whether a cutter's corner stays between a floor and a wall.
  Tools mills_;
};

}  // namespace

void cut_pocket(Order& order, const Pocket& pocket) {
  order.site->check_view(pocket.view);
  PocketMaker(order, pocket).make();
}

}  // namespace turnmill::planner::milling
