#include "geometry/pmi/annotation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "geometry/brep/text.hpp"
#include "geometry/pmi/readers.hpp"

namespace turnmill::geometry {
namespace {

bool may_hold_pmi(std::string_view step) {
  constexpr std::array<std::string_view, 5> words{"DIMENSIONAL_SIZE", "DIMENSIONAL_LOCATION",
                                                  "ANGULAR_SIZE", "ANGULAR_LOCATION", "_TOLERANCE"};
  return std::ranges::any_of(words, [&](std::string_view word) {
    const std::boyer_moore_horspool_searcher searcher(word.begin(), word.end());
    return std::search(step.begin(), step.end(), searcher) != step.end();
  });
}

bool belongs_to_pmi(const pmi::Entity& entity) {
  constexpr std::array<std::string_view, 9> words{"TOLERANCE",       "DATUM",
                                                  "LIMITS_AND_FITS", "QUALIFI",
                                                  "SHAPE_DIMENSION", "DIMENSIONAL_CHARACTERISTIC",
                                                  "SHAPE_ASPECT_",   "ITEM_SPECIFIC_USAGE",
                                                  "ITEM_IDENTIFIED"};
  return pmi::is_dimension(entity) ||
         std::ranges::any_of(words, [&](std::string_view word) { return entity.is_like(word); });
}

/// Whether it is a measure, a note or a shape aspect that nothing but PMI refers to.
bool serves_only_pmi(const pmi::Entities& entities, const pmi::Entity& entity) {
  if (!entity.is_like("MEASURE") && !entity.is_like("DESCRIPTIVE") && !entity.is_like("ASPECT")) {
    return false;
  }
  return std::ranges::all_of(entities.users(entity.label),
                             [](const pmi::Entity* user) { return belongs_to_pmi(*user); });
}

/// Whether it is the tolerance of a dimension that the file lacks.
bool is_stray_tolerance(const pmi::Entities& entities, const pmi::Entity& entity) {
  return entity.is("PLUS_MINUS_TOLERANCE") &&
         std::ranges::none_of(entity.references, [&](int label) {
           return entities.all().contains(label) && pmi::is_dimension(entities.at(label));
         });
}

}  // namespace

std::vector<Annotation> extract_annotations(std::string& step) {
  if (!may_hold_pmi(step)) return {};
  const pmi::Entities entities(step);
  std::vector<Annotation> annotations;
  const auto add = [&](const pmi::Entity& entity, std::string_view what, const auto& read) {
    Annotation annotation{.text = fmt::format("{} #{}", what, entity.label)};
    try {
      read(entities, entity, annotation);
    } catch (const pmi::NotUnderstood& fault) {
      annotation.problem = fmt::format("not understood, as {}", fault.what());
      annotation.diameter.reset();
    }
    annotations.push_back(annotation);
  };
  for (const auto& [label, entity] : entities.all()) {
    if (pmi::is_dimension(entity)) add(entity, "dimension", pmi::read_dimension);
    if (is_stray_tolerance(entities, entity)) {
      annotations.push_back(
          {fmt::format("tolerance #{}", label), "not understood, as its dimension is missing"});
    }
  }
  for (const auto& [label, entity] : entities.all()) {
    if (pmi::is_geometric_tolerance(entity)) {
      add(entity, "geometric tolerance", pmi::read_geometric_tolerance);
    }
  }
  step = entities.text_without([&](const pmi::Entity& entity) {
    return belongs_to_pmi(entity) || serves_only_pmi(entities, entity);
  });
  return annotations;
}

std::vector<Annotation> read_annotations(const std::filesystem::path& file) {
  std::string step = step_text(file);
  return extract_annotations(step);
}

}  // namespace turnmill::geometry
