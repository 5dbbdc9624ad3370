#include "cutting/milling/ball_end.hpp"

#include <algorithm>

#include "cutting/domain.hpp"
#include "cutting/roots.hpp"
#include "cutting/vec.hpp"

namespace turnmill::cutting {
namespace {

using shop::full_turn;
using shop::pi;

void require_ball(const BallCut& cut) {
  require_positive(cut.radius, "the ball's radius");
  require_within(cut.teeth, 1, most_teeth, "the number of teeth");
  require_positive(cut.feed, "the feed per tooth");
  require_below(cut.feed, "the feed per tooth", cut.radius / 2, "half the ball's radius");
  require_angle(cut.slope, -pi / 2, pi / 2, "the slope");
}

/// The cosine between the feed and the ball's normal.
double facing(const BallCut& cut, BallPoint point) {
  require_ball(cut);
  require_angle(point.profile, 0, pi / 2, "the profile angle");
  require_angle(point.contact, -full_turn, full_turn, "the contact angle");
  return std::sin(point.profile) * std::sin(point.contact) * std::cos(cut.slope) -
         std::cos(point.profile) * std::sin(cut.slope);
}

}  // namespace

double circular_thickness(const BallCut& cut, BallPoint point) {
  return std::max(cut.feed * facing(cut, point), 0.0);
}

/// The last tooth passed the point's ray at a contact angle larger by some `lead`, and so that much
/// later than one tooth's time ago. Where the ball then stood gives a thickness, and that a lead.
double trochoid_thickness(const BallCut& cut, BallPoint point) {
  const double k = facing(cut, point);
  const auto travel = [&](double lead) { return cut.feed * (1 - cut.teeth * lead / full_turn); };
  const auto thickness = [&](double lead) {
    const double d = travel(lead);
    return cut.radius + d * k - half_chord(cut.radius, d * half_chord(1, k));
  };
  const auto mismatch = [&](double lead) {
    const double spoke = (cut.radius - thickness(lead)) * std::sin(point.profile);
    const double level = travel(lead) * std::cos(cut.slope);
    return lead -
           std::atan2(level * std::cos(point.contact), spoke + level * std::sin(point.contact));
  };
  // Near the tip there can be several roots. Walk out from 0 to the nearest.
  constexpr int steps = 64;
  const bool ahead = mismatch(0) < 0;
  const double step = (ahead ? std::min(pi, full_turn / cut.teeth) : -pi) / steps;
  double lead = steps * step;
  for (int i = 1; i <= steps; ++i) {
    if ((mismatch(i * step) < 0) == ahead) continue;
    lead = root_between(mismatch, (i - 1) * step, i * step);
    break;
  }
  return std::max(thickness(lead), 0.0);
}

double contact_arc(const BallCut& cut, double profile) {
  constexpr int samples = 3600;
  constexpr double no_chip = 1e-12;
  int cutting = 0;
  for (int i = 0; i < samples; ++i) {
    if (trochoid_thickness(cut, {profile, full_turn * (i + 0.5) / samples}) > no_chip) ++cutting;
  }
  return full_turn * cutting / samples;
}

/// The slot's cut is the front half of a cap about the point that touches the floor.
shop::Range engaged_profile(const BallCut& cut, double depth) {
  require_ball(cut);
  require_positive(depth, "the depth");
  if (depth > cut.radius) require_below(depth, "the depth", cut.radius, "the ball's radius");
  const double cap = std::acos(1 - depth / cut.radius);
  if (cut.slope >= 0) return {cut.slope, std::min(cut.slope + cap, pi / 2)};
  return {std::max(-cut.slope - cap, 0.0), std::acos(std::cos(cap) * std::cos(cut.slope))};
}

}  // namespace turnmill::cutting
