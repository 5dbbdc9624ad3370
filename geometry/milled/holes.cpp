// A hole as a drill meets it, from either end.
#include <algorithm>

#include "geometry/milled/view.hpp"
#include "geometry/spin/carrier.hpp"
#include "geometry/spin/outline.hpp"

namespace turnmill::geometry {
namespace {

/// The whole profile of a hole about `axis`, from its +Z end down. Empty if a face is not in it.
Path hole_profile(const Solid& solid, const std::vector<int>& faces, const Line& axis) {
  const std::vector<Outline> outlines = coaxial_outlines(solid, axis, faces);
  const std::vector<bool> outlined = outlined_faces(solid, outlines);
  if (!std::ranges::all_of(faces, [&](int face) { return outlined[face]; })) return {};
  Path profile;
  for (const Outline& outline : outlines) {
    for (const Segment& segment : outline.path) profile.push_back(segment.reversed());
  }
  std::ranges::stable_sort(profile, {}, [](const Segment& each) { return -each.at(0.5).z; });
  return profile;
}

/// The room beyond the open end of a hole.
double overrun_of(View& view, const Drilling& drilling) {
  const Point end = drilling.profile.back().end;
  const auto clear = [&](double beyond) {
    return view.clear_above(drilling.mouth + (beyond - end.z + skin) * drilling.direction,
                            -1 * drilling.direction, end.r);
  };
  double good = 0;
  double bad = end.r + 1;
  if (clear(bad)) return bad;
  constexpr int halvings = 10;
  for (int i = 0; i < halvings; ++i) {
    const double middle = (good + bad) / 2;
    (clear(middle) ? good : bad) = middle;
  }
  return good;
}

/// As far down as the hole only narrows; nothing if metal stands in the way.
std::optional<Drilling> drilling_along(View& view, const Line& axis, const Path& profile) {
  const Point mouth = profile.front().start;
  Drilling drilling{view.frame.place(axis.at(mouth.z)), -1 * view.frame.direction(axis.direction)};
  double narrowest = mouth.r;
  for (const Segment& segment : profile) {
    const bool widens = box_of(segment).high.r > std::min(narrowest, segment.start.r) + skin;
    if (widens || segment.end.z > segment.start.z + skin) break;
    narrowest = segment.end.r;
    const Point drop{0, mouth.z};
    drilling.profile.push_back({segment.start - drop, segment.end - drop, segment.sweep});
  }
  if (drilling.profile.empty() || mouth.r < skin ||
      !view.clear_above(drilling.mouth, -1 * drilling.direction, mouth.r)) {
    return std::nullopt;
  }
  // A floor that another feature shares is not in the profile, so look for it.
  const Vec beyond = axis.at(mouth.z + drilling.profile.back().end.z);
  drilling.through =
      narrowest > skin && std::ranges::none_of(view.solid.faces, [&](const Face& face) {
        return face.form == Form::plane &&
               std::abs(dot(beyond - face.centre, face.axis.direction)) < skin &&
               face.touches(beyond, skin);
      });
  if (drilling.through) drilling.overrun = overrun_of(view, drilling);
  return drilling;
}

}  // namespace

void find_drillings(View& view, const std::vector<int>& faces, Milled& milled) {
  Line axis = view.solid.faces[faces.front()].axis;
  std::vector<Drilling> ends;
  std::size_t reached = 0;
  std::size_t whole = 0;
  for (int end = 0; end < 2; ++end, axis.direction = -1 * axis.direction) {
    const Path profile = hole_profile(view.solid, faces, axis);
    if (profile.empty()) {
      milled.why_not = "its steps are not on one axis";
      return;
    }
    whole = profile.size();
    const std::optional<Drilling> drilling = drilling_along(view, axis, profile);
    if (!drilling) continue;
    ends.push_back(*drilling);
    reached += drilling->profile.size();
    if (drilling->profile.size() == whole) milled.accesses.push_back({{*drilling}});
  }
  if (milled.accesses.empty() && ends.size() == 2 && reached >= whole)
    milled.accesses.push_back({ends});
  std::ranges::stable_sort(milled.accesses, {}, [&view](const Access& way) {
    const Drilling& first = way.drillings.front();
    return std::llround(view.depth(-1 * first.direction, -dot(first.mouth, first.direction)) /
                        skin);
  });
  const auto ends_in_wall = [](const Drilling& drilling) {
    const Segment& last = drilling.profile.back();
    return drilling.through && !last.is_arc() && std::abs(last.start.r - last.end.r) < skin;
  };
  if (ends.size() == 2 && reached == whole + 1 && std::ranges::all_of(ends, ends_in_wall))
    milled.accesses.push_back({.drillings = ends, .halves = true});
  if (!milled.accesses.empty()) return;
  milled.why_not = ends.empty() ? "the part stands in the way of a drill at both its ends"
                                : "it widens below the end that a drill can reach";
}

}  // namespace turnmill::geometry
