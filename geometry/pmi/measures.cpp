// Values with their units.
#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "geometry/pmi/readers.hpp"

namespace turnmill::geometry::pmi {
namespace {

constexpr double mm_per_inch = 25.4;

Measure si_unit(const Entity& unit) {
  static const std::map<std::string, double> millimetres{
      {"", 1000}, {"DECI", 100}, {"CENTI", 10}, {"MILLI", 1}, {"MICRO", 1e-3}, {"NANO", 1e-6}};
  const auto prefix = millimetres.find(unit.attribute("SI_UNIT", 0, 1).word);
  const std::string name = unit.attribute("SI_UNIT", 1, 1).word;
  if (unit.is("SI_UNIT") && prefix != millimetres.end()) {
    if (name == "METRE") return {prefix->second};
    if (name == "RADIAN") return {prefix->second / 1000 * 180 / std::numbers::pi, Unit::degree};
  }
  throw NotUnderstood(fmt::format("#{} is no unit of length or angle", unit.label));
}

Measure converted(const Entities& entities, const Entity& measure, int depth) {
  constexpr int longest_chain = 8;  // Of units that are defined by one another.
  constexpr double largest = 1e7;   // Ten kilometres.
  const std::size_t inherited = measure.is("MEASURE_REPRESENTATION_ITEM") ? 1 : 0;
  Value value = measure.attribute("MEASURE_WITH_UNIT", 0, inherited);
  if (value.items.size() == 1) value = Value(value.items.front());
  if (value.kind != Value::Kind::number || depth > longest_chain) {
    throw NotUnderstood(fmt::format("#{} is no measure", measure.label));
  }
  const Entity& unit = entities.at(measure.attribute("MEASURE_WITH_UNIT", 1, inherited), measure);
  Measure one;
  if (unit.is("CONVERSION_BASED_UNIT")) {
    const Entity& factor = entities.at(unit.attribute("CONVERSION_BASED_UNIT", 1, 1), unit);
    one = converted(entities, factor, depth + 1);
    if (one.unit == Unit::millimetre && std::abs(one.value - mm_per_inch) < 1e-6) {
      one.unit = Unit::inch;
    }
  } else {
    one = si_unit(unit);
  }
  if (one.value <= 0 || std::abs(value.number * one.value) > largest) {
    throw NotUnderstood(fmt::format("#{} is out of range", measure.label));
  }
  return {value.number * one.value, one.unit};
}

}  // namespace

Measure measure_of(const Entities& entities, const Entity& measure) {
  return converted(entities, measure, 0);
}

std::string number_text(double value, Unit unit) {
  std::string text = fmt::format("{:.5f}", unit == Unit::inch ? value / mm_per_inch : value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  if (text == "-0") text = "0";
  return unit == Unit::degree ? text + "°" : text;
}

}  // namespace turnmill::geometry::pmi
