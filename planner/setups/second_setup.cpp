// Where to grip the work once it is turned over.
#include <fmt/core.h>

#include <algorithm>

#include "geometry/eccentric.hpp"
#include "planner/operations/threading/threading.hpp"
#include "planner/setups/layout.hpp"
#include "planner/stock/sweep.hpp"
#include "planner/workholding/bore_end.hpp"
#include "planner/workholding/grip_quality.hpp"

namespace turnmill::planner {
namespace {

/// Radii that differ by less are one to the jaws: finishing marks are lower.
constexpr double same_radius = 0.03;
/// Bored soft jaws hold thin washers by this much.
constexpr double least_contact = 1.5;

/// The jaws on one cylinder of the work.
struct Seat {
  double radius = 0;
  double jaw_front = 0;
  double contact = 0;   ///< The length on which they bear.
  bool broken = false;  ///< By flats or teeth, over most of that length.
};

double shared_length(Span span, double back, double front) {
  return std::max(0.0, std::min(span.to, front) - std::max(span.from, back));
}

/// The jaws along `span` of a cylinder of the envelope, which may be only what the part sweeps.
Seat seat_on(const geometry::Part& part, double radius, Span span) {
  Seat seat{radius, span.to, span.to - span.from};
  for (const geometry::Eccentric& pin : geometry::eccentrics(part)) {
    seat.contact -= shared_length(span, pin.z_min, pin.z_max);
  }
  seat.broken = std::ranges::any_of(part.features, [&](const Feature& feature) {
    using geometry::FeatureKind;
    return (feature.kind == FeatureKind::flat || feature.kind == FeatureKind::other) &&
           feature.radius > radius - same_radius &&
           shared_length(span, feature.z_min, feature.z_max) > (span.to - span.from) / 2;
  });
  return seat;
}

/// The rearmost Z at which `line` stands above `ground`; `otherwise` if it does so nowhere.
double rearmost_above(const Skyline& line, const Skyline& ground, double otherwise) {
  const Path path = ground.path();
  const std::vector<Span> spans = covered(path, line);
  for (auto span = spans.rbegin(); span != spans.rend(); ++span) {
    const Path part = slice(path, *span);
    if (!part.empty()) return part.back().end.z;
  }
  return otherwise;
}

/// Each turned cylinder that the jaws can reach from the back, gripped as far forward as `most`.
std::vector<Seat> seats(const Skyline& work, const geometry::Part& part, double most,
                        const shop::Chuck& chuck) {
  const double back = work.pieces().front().back.z;
  // What lies behind the chuck's face must pass into its bore.
  const Skyline bore = Skyline::level(chuck.bore_radius, back, most);
  most = std::min(most, rearmost_above(work, bore, most) + chuck.jaw_length);
  std::vector<Seat> all;
  const Skyline envelope = skyline_of(part, Side::outside);
  for (const Skyline::Piece& piece : envelope.pieces()) {
    const double radius = piece.back.r;
    if (piece.radius != 0 || piece.front.r != radius || radius < chuck.grip_radius.min) continue;
    const Skyline surface = Skyline::level(radius + same_radius, back, piece.front.z);
    const double jaw_front = std::min(most, rearmost_above(work, surface, piece.front.z));
    const double contact = std::min(jaw_front - piece.back.z, chuck.jaw_length);
    const Seat seat = seat_on(part, radius, {jaw_front - contact, jaw_front});
    if (seat.contact >= least_contact) all.push_back(seat);
  }
  return all;
}

}  // namespace

SecondSetup make_second_setup(const geometry::Part& part, const shop::Job& job,
                              const Workpiece& first, double slenderness, double keep_clear) {
  const shop::Chuck& chuck = job.machine.chuck;
  const Workpiece loose = first.turned_over(-part.length, {});
  const Skyline& outer = loose.surface(Side::outside);
  const Target whole = make_target(part, Side::outside, -infinity, job);
  const Skyline turned = grown(whole.keep, job.finish_allowance / 2).between(whole.crest, 0);
  // The cut must overlap that of the first set-up, or at least face the end.
  constexpr double blend = 1;
  const double cut_end = rearmost_above(outer, turned, blend) - blend;
  const double room = room_for_tools(job, {outer.highest(), 0, part.length}, part.max_radius);

  const double most =
      job.second_grip ? loose.back() + *job.second_grip : std::min(cut_end - room, keep_clear);
  std::vector<Seat> all = seats(outer, part, most, chuck);
  const std::size_t threads = std::erase_if(all, [&](const Seat& seat) {
    return is_threaded(part, seat.radius, {seat.jaw_front - seat.contact, seat.jaw_front}, job);
  });
  if (all.empty() && threads > 0) throw SetupError("the jaws would crush the thread");
  if (all.empty()) {
    throw SetupError("no finished cylinder can be gripped with that end clear of the jaws");
  }
  const auto demand = [&](const Seat& seat) {
    // Bored jaws meet a hexagon only at its corners, so any fair cylinder goes before it.
    constexpr double broken_factor = 10;
    const PlannedSetup held{.grip_diameter = 2 * seat.radius,
                            .contact = seat.contact,
                            .stick_out = loose.front() - seat.jaw_front};
    return (seat.broken ? broken_factor : 1) * grip_demand(held, outer.highest(), chuck);
  };
  const Seat seat = std::ranges::min(all, {}, demand);
  const double grip = std::floor(10 * (seat.jaw_front - loose.back()) + 1e-6) / 10;
  const double length = loose.front() - loose.back();
  const double stick_out = length - grip;
  if (!job.second_grip && stick_out > slenderness * 2 * outer.highest() + room) {
    throw SetupError(fmt::format(
        "{:.0f} mm of so slender a part would stand out of the chuck; it needs a steady",
        stick_out));
  }

  Setup setup{.clamping = {{seat.radius, 0, length}, loose.front(), grip}};
  setup.chuck = chuck_line(chuck, setup.clamping);
  const double limit = std::min(setup.clamping.jaw_front() + room, 0.0);
  setup.outside = make_target(part, Side::outside, limit, job);
  setup.inside = make_target(part, Side::inside, -infinity, job);
  keep_bars_off_chuck(setup, chuck);
  // As a beam, the work is held only where the jaws bear on it.
  const shop::Clamping bearing{
      {seat.radius, 0, stick_out + seat.contact}, loose.front(), seat.contact};
  return {setup, first.turned_over(-part.length, bearing)};
}

}  // namespace turnmill::planner
