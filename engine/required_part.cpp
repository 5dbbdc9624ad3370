#include "engine/required_part.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "geometry/broken_edges.hpp"
#include "geometry/resized.hpp"
#include "shop/error.hpp"

namespace turnmill::engine {
namespace {

using geometry::Feature;
using process::Harm;

bool is_turned_cylinder(const Feature& feature) {
  return feature.turnable && feature.kind == geometry::FeatureKind::cylinder;
}

/// Throws InputError, whose message goes on from the name of the key.
shop::RequiredSize size_from(const Feature& feature, double nominal,
                             const shop::SizeTolerance& tolerance) {
  const std::string& fit = tolerance.fit;
  const shop::Range deviations =
      fit.empty() ? tolerance.deviations : shop::fit_deviations(fit, nominal);
  const bool bore = feature.side == geometry::Side::inside;
  if (!fit.empty() && bore != (std::isupper(static_cast<unsigned char>(fit.front())) != 0)) {
    throw shop::InputError(fmt::format("is {}, but {} is a {}. Write its letter {}.", fit,
                                       geometry::label(feature), bore ? "bore" : "shaft",
                                       bore ? "as a capital" : "small"));
  }
  const std::string written =
      fit.empty() ? fmt::format("{:+.4g}/{:+.4g}", deviations.max, deviations.min) : fit;
  return {feature.id,
          fmt::format("Ø{:.6g} {}", nominal, written),
          {nominal + deviations.min, nominal + deviations.max}};
}

/// A model is drawn at the nominal size, or else within the fit's band about a whole or half mm.
double nominal_of(const Feature& feature, const shop::SizeTolerance& tolerance) {
  if (feature.size) return feature.size->nominal;
  const double modelled = std::round(2e6 * feature.radius) / 1e6;
  const double round = std::round(2 * modelled) / 2;
  if (tolerance.fit.empty() || round == 0) return modelled;
  const shop::Range band = shop::fit_deviations(tolerance.fit, round);
  constexpr double rounding = 0.0006;
  const double deviation = modelled - round;
  return deviation > band.min - rounding && deviation < band.max + rounding ? round : modelled;
}

std::optional<shop::RequiredSize> size_in_job(const Feature& feature,
                                              const shop::FeatureOverride& entry) {
  if ((entry.tolerance || entry.leave) && !is_turned_cylinder(feature)) {
    throw shop::InputError(fmt::format(
        "{}: {} cannot take `{}`. Name a turned cylinder, as `turnmill inspect` lists them, or "
        "narrow the whole job's `tolerance`.",
        entry.place, geometry::label(feature), entry.tolerance ? "tolerance" : "leave"));
  }
  if (!entry.tolerance) return std::nullopt;
  try {
    return size_from(feature, nominal_of(feature, *entry.tolerance), *entry.tolerance);
  } catch (const shop::InputError& error) {
    throw shop::InputError(fmt::format("{}: tolerance {}", entry.place, error.what()));
  }
}

std::optional<shop::RequiredSize> size_in_model(const Feature& feature) {
  if (!feature.size || !is_turned_cylinder(feature)) return std::nullopt;
  const geometry::DrawnSize& drawn = *feature.size;
  if (drawn.fit.empty() && drawn.upper <= drawn.lower) return std::nullopt;
  try {
    return size_from(feature, drawn.nominal, {drawn.fit, {drawn.lower, drawn.upper}});
  } catch (const shop::InputError&) {
    return std::nullopt;  // It is listed with the PMI that is not used.
  }
}

void warn_of_unused_pmi(const std::vector<int>& settled, RequiredPart& required) {
  std::vector<std::string> unused;
  for (const geometry::PmiItem& item : required.part.pmi) {
    const bool used = item.is_feature_size && std::ranges::all_of(item.features, [&](int id) {
                        return std::ranges::count(settled, id) > 0;
                      });
    if (!used) unused.push_back(item.text);
  }
  if (unused.empty()) return;
  required.warnings.push_back(
      {Harm::scrap, fmt::format("The plan does not look to this PMI of the model, so inspect it on "
                                "the first part: {}.",
                                fmt::join(unused, "; "))});
}

void break_edges(const shop::Job& job, RequiredPart& required) {
  std::vector<int> threaded;
  for (const shop::FeatureOverride& entry : job.overrides) {
    if (entry.thread) threaded.push_back(entry.feature);
  }
  auto [part, left] = geometry::with_edges_broken(required.part, job.edge_break, threaded);
  std::vector<std::string> edges;
  edges.reserve(left.size() + 1);
  for (const auto& [first, second] : left)
    edges.push_back(fmt::format("between features {} and {}", first, second));
  std::vector<int> off_axis;
  for (const Feature& feature : part.features) {
    if (!feature.turnable) off_axis.push_back(feature.id);
  }
  if (!off_axis.empty())
    edges.push_back(
        fmt::format("of the work off the axis (features {})", fmt::join(off_axis, ", ")));
  required.part = std::move(part);
  if (edges.empty()) return;
  required.warnings.push_back(
      {Harm::scrap, fmt::format("`edge_break` leaves sharp edges {}. Deburr them by hand.",
                                fmt::join(edges, ", and "))});
}

}  // namespace

RequiredPart required_part(const geometry::Part& model, const shop::Job& job) {
  RequiredPart required{model};
  std::vector<int> settled;
  const shop::FeatureOverride none;
  for (const Feature& feature : model.features) {
    const auto own = std::ranges::find(job.overrides, feature.id, &shop::FeatureOverride::feature);
    const shop::FeatureOverride& entry = own == job.overrides.end() ? none : *own;
    std::optional<shop::RequiredSize> size = size_in_job(feature, entry);
    if (!size && !entry.thread) size = size_in_model(feature);
    if (!size && !entry.leave) continue;
    settled.push_back(feature.id);
    const double outward = feature.side == geometry::Side::inside ? -1 : 1;
    const double radius =
        (size ? size->target() / 2 : feature.radius) + outward * entry.leave.value_or(0);
    std::optional<geometry::Part> moved =
        geometry::with_cylinder_at(required.part, feature.id, radius);
    if (!moved) {
      throw shop::InputError(fmt::format(
          "{}: {} cannot be Ø{:.6g}: a step or a wall beside it would vanish. Correct its "
          "`tolerance` or `leave`, or give its neighbour the same.",
          entry.place.empty() ? "the model's PMI" : entry.place, geometry::label(feature),
          2 * radius));
    }
    required.part = std::move(*moved);
    if (entry.leave) {
      required.warnings.push_back(
          {.harm = Harm::note,
           .text = fmt::format("{} is cut to Ø{:.6g}, and must still be ground{}.",
                               geometry::label(feature), 2 * radius,
                               size ? " to " + size->designation : "")});
    } else {
      required.sizes.push_back(*size);
    }
  }
  warn_of_unused_pmi(settled, required);
  if (job.edge_break > 0) break_edges(job, required);
  return required;
}

}  // namespace turnmill::engine
