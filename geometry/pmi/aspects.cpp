// From shape aspects to faces.
#include <algorithm>
#include <set>

#include "geometry/pmi/readers.hpp"

namespace turnmill::geometry::pmi {
namespace {

/// Adds `item` if it is a face, or else the faces that have it as their surface or as an edge.
void add_faces_at(const Entities& entities, const Entity& item, int depth, std::set<int>& faces) {
  constexpr int edge_to_face = 4;  // Through an oriented edge, a loop and a bound.
  const auto is_face = [](const Entity& entity) {
    return entity.is("ADVANCED_FACE") || entity.is("FACE_SURFACE");
  };
  if (is_face(item)) {
    faces.insert(item.label);
    return;
  }
  if (depth == edge_to_face) return;
  for (const Entity* user : entities.users(item.label)) {
    if (is_face(*user) || user->is("ORIENTED_EDGE") || user->is("EDGE_LOOP") ||
        user->is("FACE_BOUND") || user->is("FACE_OUTER_BOUND")) {
      add_faces_at(entities, *user, depth + 1, faces);
    }
  }
}

/// The geometry that the file identifies an aspect with.
std::vector<int> items_of(const Entities& entities, int aspect) {
  constexpr std::string_view usage = "ITEM_IDENTIFIED_REPRESENTATION_USAGE";
  std::vector<int> items;
  for (const Entity* user : entities.users(aspect)) {
    if (!user->is(usage) && !user->is("GEOMETRIC_ITEM_SPECIFIC_USAGE")) continue;
    std::ranges::copy(user->attribute(usage, 4).references(), std::back_inserter(items));
  }
  return items;
}

/// The aspects that make up a composite or derived one, a datum or a datum target.
std::vector<int> members_of(const Entities& entities, const Entity& aspect) {
  constexpr std::string_view link = "SHAPE_ASPECT_RELATIONSHIP";
  std::vector<int> members;
  for (const Entity* user : entities.users(aspect.label)) {
    const bool to_target = user->is("FEATURE_FOR_DATUM_TARGET_RELATIONSHIP");
    if (is_dimension(*user) ||
        !(to_target || user->is(link) || user->is("SHAPE_ASPECT_DERIVING_RELATIONSHIP"))) {
      continue;
    }
    const Entity& relating = entities.at(user->attribute(link, 2), *user);
    const Entity& related = entities.at(user->attribute(link, 3), *user);
    // A feature points to the datum that it establishes; a group points to its members.
    const bool backward = to_target || (related.is("DATUM") && !relating.is("COMMON_DATUM"));
    if ((backward ? related : relating).label == aspect.label) {
      members.push_back((backward ? relating : related).label);
    }
  }
  return members;
}

}  // namespace

std::vector<int> faces_of(const Entities& entities, const Entity& aspect) {
  std::set<int> faces;
  std::set<int> seen;
  std::vector<int> waiting{aspect.label};
  while (!waiting.empty()) {
    const Entity& next = entities.at(waiting.back());
    waiting.pop_back();
    if (!seen.insert(next.label).second) continue;
    const std::vector<int> items = items_of(entities, next.label);
    for (const int item : items) add_faces_at(entities, entities.at(item), 0, faces);
    if (items.empty() || next.is_like("COMPOSITE")) {
      std::ranges::copy(members_of(entities, next), std::back_inserter(waiting));
    }
  }
  return {faces.begin(), faces.end()};
}

}  // namespace turnmill::geometry::pmi
