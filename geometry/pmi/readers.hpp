// What the entities of PMI mean. All of these throw NotUnderstood.
#pragma once

#include <string>
#include <vector>

#include "geometry/pmi/annotation.hpp"
#include "geometry/pmi/entities.hpp"

namespace turnmill::geometry::pmi {

enum class Unit { millimetre, inch, degree };

struct Measure {
  double value = 0;              ///< In mm; an angle in degrees, since it is only shown.
  Unit unit = Unit::millimetre;  ///< To show it in.
};

/// A measure with a unit, converted by that unit's own entities.
Measure measure_of(const Entities& entities, const Entity& measure);

/// A value in mm or degrees as a number of `unit`, with no needless zeros.
std::string number_text(double value, Unit unit);

/// The faces of a shape aspect and its members. An edge stands for the faces that meet at it.
std::vector<int> faces_of(const Entities& entities, const Entity& aspect);

/// A size, a location or an angle.
bool is_dimension(const Entity& entity);
/// The shape aspect that a size applies to, or the two that a location lies between.
std::vector<int> aspects_of(const Entities& entities, const Entity& dimension);
bool is_geometric_tolerance(const Entity& entity);

/// These fill `annotation` as they go, so that it keeps what was read before a fault.
void read_dimension(const Entities& entities, const Entity& dimension, Annotation& annotation);
void read_geometric_tolerance(const Entities& entities, const Entity& tolerance,
                              Annotation& annotation);

}  // namespace turnmill::geometry::pmi
