#include "simulator/checks/fixtures.hpp"

#include "simulator/tools/contour.hpp"

namespace turnmill::simulator {

void Fixtures::add(const shop::Outline& outline) {
  Polygon polygon;
  Contour(outline).sweep({}, {}, polygon);
  Obstacle body{{outline.name, polygon}};
  fill_convex(polygon, body.strips);
  body.box = bounds(body.strips);
  bodies_.push_back(std::move(body));
}

void Fixtures::clamp(const shop::Chuck& chuck, const shop::Clamping& clamping) {
  bodies_.clear();
  tailstock_in_ = backed_off_ = false;
  chuck_face_ = clamping.chuck_face(chuck);
  for (const shop::Outline& outline : shop::chuck_shape(chuck, clamping)) add(outline);
}

bool Fixtures::advance(const shop::Tailstock& tailstock, const Section& work) {
  const double front = work.bounds().high.z;
  const double bore = bounds(work.strips(front - contact_depth, front)).low.r;
  add(shop::tailstock_shape(tailstock, front, bore));
  tailstock_in_ = true;
  return bore > 0;
}

void Fixtures::back_off(const shop::Tailstock& tailstock, const Section& work) {
  constexpr double way_back = 50;  // Of an Integrex's M843.
  add(shop::tailstock_shape(tailstock, work.bounds().high.z + way_back, 0));
  backed_off_ = true;
}

void Fixtures::retract() {
  if (tailstock_in_ || backed_off_) bodies_.pop_back();
  tailstock_in_ = backed_off_ = false;
}

std::vector<Body> Fixtures::outlines() const {
  std::vector<Body> all(bodies_.size());
  std::ranges::transform(bodies_, all.begin(), &Obstacle::body);
  return all;
}

bool Fixtures::near(const Box& box) const {
  return std::ranges::any_of(bodies_,
                             [&box](const Obstacle& body) { return overlap(box, body.box); });
}

std::optional<Fixtures::Contact> Fixtures::contact(StripSpan tool) const {
  for (const Obstacle& each : bodies_) {
    const Strips common = intersection(each.strips, tool);
    if (!common.empty()) return Contact{each.body.name, middle(common)};
  }
  return std::nullopt;
}

}  // namespace turnmill::simulator
