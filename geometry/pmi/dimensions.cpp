// Sizes, locations and angles, with their deviations, limits or fits.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <set>

#include "geometry/pmi/readers.hpp"

namespace turnmill::geometry::pmi {
namespace {

/// What the file states of a dimension, in mm or degrees.
struct StatedDimension {
  std::string name;  ///< "diameter", "linear distance".
  Unit unit = Unit::millimetre;
  std::optional<double> nominal;
  std::optional<double> lower_limit;
  std::optional<double> upper_limit;
  std::optional<std::pair<double, double>> deviations;
  std::string fit;
  std::set<std::string> remarks;  ///< "basic", "max".
};

bool is_location(const Entity& entity) {
  return entity.is_like("DIMENSIONAL_LOCATION") || entity.is("ANGULAR_LOCATION");
}

/// How many attributes a dimension that is also a datum feature lists before its own.
std::size_t datum_attributes(const Entity& dimension) {
  return dimension.is_like("_WITH_DATUM_FEATURE") ? 4 : 0;
}

std::string in_lower_case(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(c));
  return text;
}

void add_remark(const std::string& word, StatedDimension& stated) {
  static const std::map<std::string, std::string> drawn{
      {"theoretical", "basic"}, {"auxiliary", "reference"}, {"maximum", "max"}, {"minimum", "min"}};
  const auto found = drawn.find(word);
  if (!word.empty()) stated.remarks.insert(found == drawn.end() ? word : found->second);
}

void read_measure_item(const Entities& entities, const Entity& item, StatedDimension& stated) {
  const Measure measure = measure_of(entities, item);
  const std::string name = in_lower_case(item.attribute("REPRESENTATION_ITEM", 0).word);
  stated.unit = measure.unit;
  if (name.starts_with("lower")) {
    stated.lower_limit = measure.value;
  } else if (name.starts_with("upper")) {
    stated.upper_limit = measure.value;
  } else if (!stated.nominal || name.starts_with("nominal")) {
    stated.nominal = measure.value;
  }
  for (const int label : item.references) {
    const Entity& qualifier = entities.at(label);
    if (qualifier.is("TYPE_QUALIFIER")) {
      add_remark(qualifier.attribute("TYPE_QUALIFIER", 0).word, stated);
    }
  }
}

/// An item of a dimension's representation: a value, a note, or a range or set of those.
void read_item(const Entities& entities, const Entity& item, bool nested, StatedDimension& stated) {
  if (item.is("MEASURE_REPRESENTATION_ITEM")) {
    read_measure_item(entities, item, stated);
  } else if (item.is("DESCRIPTIVE_REPRESENTATION_ITEM")) {
    add_remark(item.attribute("DESCRIPTIVE_REPRESENTATION_ITEM", 0, 1).word, stated);
  } else if (!nested && (item.is("VALUE_RANGE") || item.is("COMPOUND_REPRESENTATION_ITEM"))) {
    for (const int label : item.references) read_item(entities, entities.at(label), true, stated);
  }
}

/// Writers give ('H', 'hole', '7'), ('H7', 'hole', ''), ('H', 'shaft', 'IT6') or ('h', '', '6').
std::string fit_of(const Entity& fit) {
  std::string letters = fit.attribute("LIMITS_AND_FITS", 0).word;
  const std::string zone = in_lower_case(fit.attribute("LIMITS_AND_FITS", 1).word);
  std::string grade = fit.attribute("LIMITS_AND_FITS", 2).word;
  if (letters.empty()) throw NotUnderstood(fmt::format("#{} names no fit", fit.label));
  if (zone == "shaft") letters = in_lower_case(letters);
  if (zone == "hole") {
    for (char& c : letters) c = static_cast<char>(std::toupper(c));
  }
  if (grade.starts_with("IT")) grade.erase(0, 2);
  return std::isdigit(letters.back()) != 0 ? letters : letters + grade;
}

void read_range(const Entities& entities, const Entity& range, StatedDimension& stated) {
  if (range.is("LIMITS_AND_FITS")) {
    stated.fit = fit_of(range);
    return;
  }
  const auto bound = [&](std::size_t i) {
    const Entity& entity = entities.at(range.attribute("TOLERANCE_VALUE", i), range);
    const Measure measure = measure_of(entities, entity);
    if ((measure.unit == Unit::degree) != (stated.unit == Unit::degree)) {
      throw NotUnderstood(fmt::format("#{} mixes lengths and angles", range.label));
    }
    return measure.value;
  };
  stated.deviations = {bound(0), bound(1)};
}

std::string signed_text(double value, Unit unit) {
  return (value > 0 ? "+" : "") + number_text(value, unit);
}

/// How a drawing starts a dimension of that name.
std::string prefix_of(const std::string& name) {
  static const std::map<std::string, std::string> signs{{"diameter", "Ø"},
                                                        {"radius", "R"},
                                                        {"spherical radius", "SR"},
                                                        {"spherical diameter", "SØ"},
                                                        {"linear distance", "distance "},
                                                        {"", ""}};
  const auto sign = signs.find(name);
  return sign == signs.end() ? name + ' ' : sign->second;
}

std::string values_text(const StatedDimension& stated, Unit unit) {
  std::string text;
  if (stated.lower_limit && stated.upper_limit) {
    text +=
        number_text(*stated.lower_limit, unit) + " to " + number_text(*stated.upper_limit, unit);
  } else if (stated.nominal) {
    text += number_text(*stated.nominal, unit);
  }
  if (!stated.fit.empty()) text += ' ' + stated.fit;
  if (stated.deviations) {
    const auto [lower, upper] = *stated.deviations;
    text += lower == -upper && upper > 0
                ? " ±" + number_text(upper, unit)
                : ' ' + signed_text(upper, unit) + '/' + signed_text(lower, unit);
  }
  return text;
}

std::string dimension_text(const StatedDimension& stated) {
  const bool inches = stated.unit == Unit::inch;
  std::string text =
      prefix_of(stated.name) + values_text(stated, inches ? Unit::millimetre : stated.unit);
  if (inches) text += " (" + values_text(stated, Unit::inch) + " in)";
  for (const std::string& remark : stated.remarks) text += ", " + remark;
  return text;
}

/// Nothing for a dimension that has no tolerance, or only one limit.
std::optional<DrawnSize> toleranced(const StatedDimension& stated) {
  if (!stated.nominal || stated.remarks.contains("basic") || stated.remarks.contains("reference")) {
    return std::nullopt;
  }
  const double nominal = *stated.nominal;
  if (!stated.fit.empty()) return DrawnSize{nominal, stated.fit};
  if (stated.lower_limit && stated.upper_limit) {
    return DrawnSize{nominal, "", *stated.lower_limit - nominal, *stated.upper_limit - nominal};
  }
  if (!stated.deviations) return std::nullopt;
  return DrawnSize{nominal, "", stated.deviations->first, stated.deviations->second};
}

StatedDimension values_of(const Entities& entities, const Entity& dimension) {
  constexpr std::string_view link = "DIMENSIONAL_CHARACTERISTIC_REPRESENTATION";
  const std::size_t inherited = datum_attributes(dimension);
  const Value name = is_location(dimension)
                         ? dimension.attribute("SHAPE_ASPECT_RELATIONSHIP", 0, inherited)
                         : dimension.attribute("DIMENSIONAL_SIZE", 1, inherited);
  StatedDimension stated{.name = in_lower_case(name.word)};
  for (const Entity* user : entities.users(dimension.label)) {
    if (!user->is(link)) continue;
    const Entity& values = entities.at(user->attribute(link, 1), *user);
    for (const int item : values.attribute("REPRESENTATION", 1).references()) {
      read_item(entities, entities.at(item), false, stated);
    }
  }
  if (stated.lower_limit && stated.upper_limit) {
    stated.nominal = stated.nominal.value_or((*stated.lower_limit + *stated.upper_limit) / 2);
  } else if (stated.lower_limit || stated.upper_limit) {
    stated.nominal = stated.lower_limit ? stated.lower_limit : stated.upper_limit;
    stated.remarks.insert(stated.lower_limit ? "min" : "max");
  }
  if (!stated.nominal) throw NotUnderstood("it has no value");
  return stated;
}

}  // namespace

bool is_dimension(const Entity& entity) {
  return is_location(entity) || entity.is_like("DIMENSIONAL_SIZE") || entity.is("ANGULAR_SIZE");
}

std::vector<int> aspects_of(const Entities& entities, const Entity& dimension) {
  const auto aspect = [&](std::string_view type, std::size_t index) {
    const Value value = dimension.attribute(type, index, datum_attributes(dimension));
    return entities.at(value, dimension).label;
  };
  if (!is_location(dimension)) return {aspect("DIMENSIONAL_SIZE", 0)};
  return {aspect("SHAPE_ASPECT_RELATIONSHIP", 2), aspect("SHAPE_ASPECT_RELATIONSHIP", 3)};
}

void read_dimension(const Entities& entities, const Entity& dimension, Annotation& annotation) {
  StatedDimension stated = values_of(entities, dimension);
  annotation.text = dimension_text(stated);
  for (const Entity* user : entities.users(dimension.label)) {
    if (!user->is("PLUS_MINUS_TOLERANCE")) continue;
    read_range(entities, entities.at(user->attribute("PLUS_MINUS_TOLERANCE", 0), *user), stated);
  }
  annotation.text = dimension_text(stated);
  for (const int aspect : aspects_of(entities, dimension)) {
    std::ranges::copy(faces_of(entities, entities.at(aspect)),
                      std::back_inserter(annotation.faces));
  }

  const std::optional<DrawnSize> size = toleranced(stated);
  if (!size || stated.unit == Unit::degree) return;
  if (size->fit.empty() && size->lower >= size->upper) {
    annotation.problem = "its lower limit is not below its upper";
  } else if (stated.name == "diameter") {
    annotation.diameter = size;
  } else if (stated.name == "radius" && size->fit.empty()) {
    annotation.diameter = DrawnSize{2 * size->nominal, "", 2 * size->lower, 2 * size->upper};
  }
}

}  // namespace turnmill::geometry::pmi
