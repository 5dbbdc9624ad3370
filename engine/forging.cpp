#include "engine/forging.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/revision.hpp"
#include "shop/error.hpp"

namespace turnmill::engine {
namespace {

using geometry::Feature;

/// Far finer than any forging, and coarse enough to keep its fillets to a few chords.
constexpr double forged_chord = 0.01;

/// Whether nothing off the axis, such as a flat or a flash, reaches the cylinder.
bool is_whole(const Feature& cylinder, const geometry::Part& blank) {
  return std::ranges::none_of(blank.features, [&](const Feature& other) {
    return other.path.empty() && other.kind != geometry::FeatureKind::hole &&
           other.radius > cylinder.radius - forged_chord &&
           other.z_min < cylinder.z_max - forged_chord &&
           other.z_max > cylinder.z_min + forged_chord;
  });
}

shop::Stock stock_of(const geometry::Part& blank, const std::string& file) {
  shop::Stock stock{blank.max_radius, blank.max_radius, blank.length, {file}};
  geometry::Polygon section = geometry::flatten(blank.envelope.front(), forged_chord);
  section.pop_back();
  for (const geometry::Point corner : section) {
    stock.forging.section.push_back({corner.r, corner.z});
    stock.bore_radius = std::min(stock.bore_radius, corner.r);
  }
  for (const Feature& feature : blank.features) {
    if (feature.path.empty() && feature.kind != geometry::FeatureKind::hole)
      stock.forging.interrupted = true;
    if (feature.turnable && feature.kind == geometry::FeatureKind::cylinder &&
        feature.side == geometry::Side::outside && is_whole(feature, blank)) {
      stock.forging.lands.push_back({feature.radius, {feature.z_min, feature.z_max}});
    }
  }
  return stock;
}

}  // namespace

void read_forging(shop::Job& job, const geometry::Part* part) {
  if (!job.stock || !job.stock->forged()) return;
  const std::string file = job.stock->forging.file;
  geometry::ReadOptions options;
  if (part != nullptr) options.axis = part->axis;
  geometry::Part blank;
  try {
    blank = geometry::read_part(file, options);
  } catch (const geometry::AssemblyError& error) {
    throw shop::InputError(
        fmt::format("{}: holds {} solids. Export the forging alone.", file, error.solids.size()));
  }
  const bool turned = job.front == shop::End::negative;
  job.stock = turned ? shop::end_for_end(stock_of(blank, file)) : stock_of(blank, file);
  if (blank.body) {
    job.assumed.push_back(fmt::format(
        "stock: all that {} sweeps (it is not round: see that the part cleans up "
        "everywhere{})",
        file, job.stock->forging.interrupted ? "; roughing is an interrupted cut" : ""));
  }
  if (part == nullptr) return;

  double ahead = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    ahead += (blank.axis.point[i] - part->axis.point[i]) * part->axis.direction[i];
  }
  if (turned) ahead = blank.length - part->length - ahead;
  ahead = std::round(ahead * 1e4) / 1e4 + 0.0;
  if (job.face_allowance && std::abs(*job.face_allowance - ahead) > forged_chord) {
    throw shop::InputError(
        fmt::format("face_allowance is {:g} mm, but {} is drawn {:g} mm in front of the part. "
                    "Leave face_allowance out.",
                    *job.face_allowance, file, ahead));
  }
  job.face_allowance = ahead;
}

geometry::Part read_part_and_forging(shop::Job& job) {
  geometry::ReadOptions options{.solid = job.solid};
  if (job.axis) options.axis = {job.axis->point, job.axis->direction};
  geometry::Part part = geometry::read_part(job.part, options);
  std::ranges::move(follow_revision(job, part), std::back_inserter(part.notes));
  read_forging(job, &part);
  return part;
}

}  // namespace turnmill::engine
