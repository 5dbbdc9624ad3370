// Geometric tolerances and their datums.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "geometry/pmi/readers.hpp"

namespace turnmill::geometry::pmi {
namespace {

constexpr std::string_view any_tolerance = "GEOMETRIC_TOLERANCE";

/// "FREE_STATE" as "free state".
std::string as_words(std::string_view keyword) {
  std::string words(keyword);
  for (char& c : words) c = c == '_' ? ' ' : static_cast<char>(std::tolower(c));
  return words;
}

/// "flatness", "total run-out".
std::string characteristic_of(const Entity& tolerance) {
  constexpr std::string_view suffix = "_TOLERANCE";
  if (tolerance.is("CIRCULAR_RUNOUT_TOLERANCE")) return "circular run-out";
  if (tolerance.is("TOTAL_RUNOUT_TOLERANCE")) return "total run-out";
  for (const std::string_view type : tolerance.types) {
    if (type.ends_with(suffix) && type.find(any_tolerance) == std::string_view::npos) {
      return as_words(type.substr(0, type.size() - suffix.size()));
    }
  }
  return "geometric tolerance";
}

bool has_round_zone(const Entities& entities, const Entity& tolerance) {
  return std::ranges::any_of(entities.users(tolerance.label), [&](const Entity* zone) {
    if (!zone->is("TOLERANCE_ZONE")) return false;
    const Entity& form = entities.at(zone->attribute("TOLERANCE_ZONE", 1, 4), *zone);
    return form.attribute("TOLERANCE_ZONE_FORM", 0).word.starts_with("cylindrical");
  });
}

std::string length_text(const Entities& entities, const Value& value, const Entity& owner) {
  const Measure measure = measure_of(entities, entities.at(value, owner));
  if (measure.unit != Unit::inch) return number_text(measure.value, measure.unit);
  return fmt::format("{} ({} in)", number_text(measure.value, Unit::millimetre),
                     number_text(measure.value, Unit::inch));
}

/// Adds the datums under `reference` to `datums`, and names them: "A", "A-B" for a common datum,
/// "A|B" for a system.
std::string name_datums(const Entities& entities, const Entity& reference, int depth,
                        std::vector<int>& datums) {
  constexpr int deepest = 3;        // A system, its compartment, and an element of that.
  constexpr std::size_t most = 64;  // Far more than any frame has.
  if (reference.is("DATUM") || reference.is("COMMON_DATUM")) {
    datums.push_back(reference.label);
    return reference.attribute("DATUM", 0, 4).word;
  }
  const bool system = reference.is("DATUM_SYSTEM");
  Value members;
  if (system) {
    members = reference.attribute("DATUM_SYSTEM", 0, 4);
  } else if (reference.is("DATUM_REFERENCE")) {
    members = reference.attribute("DATUM_REFERENCE", 1);
  } else if (reference.is_like("DATUM_REFERENCE")) {
    members = reference.attribute("GENERAL_DATUM_REFERENCE", 0, 4);
  }
  if (members.references().empty() || depth == deepest || datums.size() > most) {
    throw NotUnderstood(fmt::format("#{} is no datum", reference.label));
  }
  std::string names;
  for (const int label : members.references()) {
    if (!names.empty()) names += system ? '|' : '-';
    names += name_datums(entities, entities.at(label), depth + 1, datums);
  }
  return names;
}

}  // namespace

bool is_geometric_tolerance(const Entity& entity) {
  return std::ranges::any_of(entity.types, [](std::string_view type) {
    return type.starts_with("GEOMETRIC_TOLERANCE_WITH") ||
           (type.ends_with("_TOLERANCE") && type != "PLUS_MINUS_TOLERANCE");
  });
}

void read_geometric_tolerance(const Entities& entities, const Entity& tolerance,
                              Annotation& annotation) {
  // A simple entity has at most one attribute of its own, after the four of any tolerance.
  const auto own = [&](std::string_view type) {
    return tolerance.is(type) ? tolerance.attribute(type, 0, 4) : Value();
  };
  const std::string magnitude =
      length_text(entities, tolerance.attribute(any_tolerance, 2), tolerance);
  annotation.text = fmt::format("{} {}{}", characteristic_of(tolerance),
                                has_round_zone(entities, tolerance) ? "Ø" : "", magnitude);
  if (const Value per = own("GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT"); per.label != 0) {
    annotation.text += " per " + length_text(entities, per, tolerance);
  }

  const Entity& target = entities.at(tolerance.attribute(any_tolerance, 3), tolerance);
  for (const int aspect :
       is_dimension(target) ? aspects_of(entities, target) : std::vector{target.label}) {
    std::ranges::copy(faces_of(entities, entities.at(aspect)),
                      std::back_inserter(annotation.faces));
  }

  std::vector<int> datums;
  const Value frame = tolerance.attribute("GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE", 0, 4);
  for (const Value& reference : frame.items) {
    if (reference.kind != Value::Kind::reference) continue;
    const std::string_view joint = datums.empty() ? " to " : "|";
    const std::string names = name_datums(entities, entities.at(reference.label), 0, datums);
    annotation.text += fmt::format("{}{}", joint, names);
  }
  for (const Value& modifier : own("GEOMETRIC_TOLERANCE_WITH_MODIFIERS").items) {
    annotation.text += ", " + as_words(modifier.word);
  }
  if (target.is("PRODUCT_DEFINITION_SHAPE")) annotation.text += ", all over";
  if (!tolerance.is_like("RUNOUT")) return;
  if (datums.empty()) throw NotUnderstood("it has no datum");
  for (const int datum : datums) {
    std::ranges::copy(faces_of(entities, entities.at(datum)),
                      std::back_inserter(annotation.datum_faces));
  }
}

}  // namespace turnmill::geometry::pmi
