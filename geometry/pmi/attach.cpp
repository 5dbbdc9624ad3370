#include "geometry/pmi/attach.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <set>

#include "geometry/pmi/annotation.hpp"
#include "geometry/spin/carrier.hpp"

namespace turnmill::geometry {
namespace {

/// A model may miss its drawing by this much through rounding, as from inches.
constexpr double drawing_rounding = 0.01;

/// Whether the middle of a segment of `path` lies on `other`.
bool runs_along(const Path& path, const Path& other, double reach) {
  return std::ranges::any_of(
      path, [&](const Segment& segment) { return distance(segment.at(0.5), other) < reach; });
}

/// The features of each face, by the face's label.
std::multimap<int, int> features_by_face(const Part& part, const Body& body,
                                         const std::vector<Outline>& outlines) {
  constexpr double on_envelope = 0.004;  // Twice what an outline or the envelope may be out.
  std::multimap<int, int> features;
  const auto add = [&](int feature, const std::vector<int>& faces) {
    for (const int face : faces) features.emplace(body.solid.faces[face].label, feature);
  };
  for (const auto& [feature, faces] : body.off_axis) add(feature, faces);
  for (const auto& [feature, faces] : body.buried) add(feature, faces);
  for (const Outline& outline : outlines) {
    if (outline.faces.empty() || outline.path.empty()) continue;
    const double reach = on_envelope + outline.slack;
    for (const Feature& feature : part.features) {
      if (feature.turnable && (runs_along(feature.path, outline.path, reach) ||
                               runs_along(outline.path, feature.path, reach))) {
        add(feature.id, outline.faces);
      }
    }
  }
  return features;
}

std::vector<int> features_at(const std::vector<int>& faces,
                             const std::multimap<int, int>& by_face) {
  std::set<int> features;
  for (const int face : faces) {
    for (auto [each, end] = by_face.equal_range(face); each != end; ++each) {
      features.insert(each->second);
    }
  }
  return {features.begin(), features.end()};
}

/// The grade of an ISO 286 class; 0 if `fit` is not written as one.
int grade_of(const std::string& fit) {
  constexpr int coarsest = 18;
  const std::size_t digits = fit.find_first_of("0123456789");
  if (digits != 1 && digits != 2) return 0;
  int grade = 0;
  const char* const end = fit.data() + fit.size();
  const bool whole = std::from_chars(fit.data() + digits, end, grade).ptr == end;
  const auto letter = static_cast<char>(std::tolower(fit.front()));
  const bool lettered = std::string_view("abcdefghjkmnprstuvxyz").find(letter) != std::string::npos;
  return whole && lettered && grade <= coarsest ? grade : 0;
}

/// The width of a size's band. That of a fit is from ISO 286's formula, not its rounded tables.
double band_of(const DrawnSize& size) {
  if (size.fit.empty()) return size.upper - size.lower;
  const double tolerance_unit = (0.45 * std::cbrt(size.nominal) + 0.001 * size.nominal) / 1000;
  return tolerance_unit * std::pow(10, (grade_of(size.fit) - 1) / 5.0);
}

/// Whether a model of this `size` could be drawn at `diameter`: at the nominal or in the band.
bool could_be(const DrawnSize& size, double diameter) {
  const double off = diameter - size.nominal;
  if (size.fit.empty()) {
    return off > std::min(size.lower, 0.0) - drawing_rounding &&
           off < std::max(size.upper, 0.0) + drawing_rounding;
  }
  // No band from d to p starts farther from the nominal than d's, and no other farther than a's.
  const int letter = std::tolower(size.fit.front());
  const double start = letter >= 'd' && letter <= 'p' ? 0.018 * std::pow(size.nominal, 0.44)
                                                      : 0.3 + 0.0035 * size.nominal;
  return std::abs(off) < start + band_of(size) + drawing_rounding;
}

bool has_diameter(const Feature& feature) {
  return feature.kind == FeatureKind::cylinder || feature.kind == FeatureKind::hole;
}

/// Why `feature` cannot take `size`; empty if it can.
std::string misfit(const DrawnSize& size, const Feature& feature) {
  if (!size.fit.empty() && grade_of(size.fit) == 0) return size.fit + " is no ISO 286 class";
  if (!could_be(size, 2 * feature.radius)) {
    return fmt::format("{} is Ø{:.6g} in the model", label(feature), 2 * feature.radius);
  }
  const bool bore = feature.kind == FeatureKind::hole || feature.side == Side::inside;
  if (!size.fit.empty() && bore != (std::isupper(size.fit.front()) != 0)) {
    return fmt::format("{} needs the fit of a {}", label(feature), bore ? "bore" : "shaft");
  }
  return "";
}

bool same_size(const DrawnSize& a, const DrawnSize& b) {
  constexpr double noise = 1e-6;
  return a.fit == b.fit && std::abs(a.nominal + a.lower - b.nominal - b.lower) < noise &&
         std::abs(a.nominal + a.upper - b.nominal - b.upper) < noise;
}

/// Gives `size` to those of the item's features that can take it, or says in its text why none can.
void apply_size(const DrawnSize& size, PmiItem& item, Part& part) {
  std::vector<int> sized;
  std::string problem = item.features.empty() ? "it is tied to no face" : "";
  for (const int id : item.features) {
    Feature& feature = part.features[id - 1];
    if (!has_diameter(feature)) continue;
    std::string cause = misfit(size, feature);
    if (cause.empty() && feature.size && !same_size(*feature.size, size)) {
      cause = label(feature) + " has another size that is at least as tight";
    }
    if (cause.empty()) {
      feature.size = size;
      sized.push_back(id);
    } else {
      problem = cause;
    }
  }
  item.is_feature_size = !sized.empty();
  if (item.is_feature_size) item.features = sized;
  if (!problem.empty()) item.text += (item.is_feature_size ? ", but " : ": ") + problem;
}

}  // namespace

void attach_pmi(Part& part, const Body& body, const std::vector<Outline>& outlines) {
  const std::vector<Annotation>& annotations = body.solid.annotations;
  if (annotations.empty()) return;
  const std::multimap<int, int> by_face = features_by_face(part, body, outlines);
  std::multimap<double, std::pair<DrawnSize, std::size_t>> tightest_first;
  for (const Annotation& annotation : annotations) {
    if (const auto& size = annotation.diameter; size && size->nominal > 0) {
      tightest_first.emplace(band_of(*size), std::pair(*size, part.pmi.size()));
    }
    part.pmi.push_back({annotation.full_text(), features_at(annotation.faces, by_face),
                        features_at(annotation.datum_faces, by_face)});
  }
  for (const auto& [band, entry] : tightest_first) {
    apply_size(entry.first, part.pmi[entry.second], part);
  }
}

}  // namespace turnmill::geometry
