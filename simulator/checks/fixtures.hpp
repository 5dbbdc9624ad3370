#pragma once

#include "shop/shapes.hpp"
#include "simulator/stock/section.hpp"
#include "simulator/trace.hpp"

namespace turnmill::simulator {

/// The chuck and the tailstock, spun about the axis.
class Fixtures {
 public:
  struct Contact {
    std::string_view name;
    Point point;
  };

  void clamp(const shop::Chuck& chuck, const shop::Clamping& clamping);
  double chuck_face() const { return chuck_face_; }

  bool tailstock_in() const { return tailstock_in_; }
  /// Sets its centre against the front of `work`.
  /// Returns whether the work has a hole for the centre.
  bool advance(const shop::Tailstock& tailstock, const Section& work);
  /// Draws it back a little, as the first of a Mazak's two codes does. It is then still in the way.
  void back_off(const shop::Tailstock& tailstock, const Section& work);
  bool tailstock_backed_off() const { return backed_off_; }
  void retract();

  bool near(const Box& box) const;
  std::optional<Contact> contact(StripSpan tool) const;
  std::vector<Body> outlines() const;

 private:
  struct Obstacle {
    Body body;
    Box box;
    Strips strips;
  };

  void add(const shop::Outline& outline);

  std::vector<Obstacle> bodies_;
  double chuck_face_ = 0;
  bool tailstock_in_ = false;
  bool backed_off_ = false;
};

}  // namespace turnmill::simulator
