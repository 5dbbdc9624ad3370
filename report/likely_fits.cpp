#include "report/likely_fits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "shop/fits.hpp"

namespace turnmill::report {
namespace {

struct LikelyFit {
  std::string designation;  ///< "28 k6".
  shop::Range deviations;   ///< From the modelled diameter.
  long miss = 0;            ///< Of the band's middle, in tenths of a micrometre.
};

/// The common fits whose middle a cylinder is modelled at, the nearest first.
std::vector<LikelyFit> fits_like(const geometry::Feature& cylinder) {
  // The commonest first. The middle of a js band is the nominal size, which hints at nothing.
  static const std::vector<std::string_view> shafts{"h6", "k6", "g6", "f7", "h7", "m6",
                                                    "n6", "p6", "j6", "k5", "m5", "r6",
                                                    "s6", "h8", "h9", "e8", "d9"};
  static const std::vector<std::string_view> bores{"H7", "H8", "H6", "G7", "F8", "F7", "K7",
                                                   "M7", "N7", "P7", "J7", "H9", "E9"};
  constexpr double rounding = 0.00051;  // A middle such as 28.0085 may be drawn to three places.
  constexpr double largest_nominal = 500;
  const double diameter = 2 * cylinder.radius;
  const double nominal = std::round(2 * diameter) / 2;
  if (nominal < 1 || nominal > largest_nominal || std::abs(diameter - nominal) < rounding)
    return {};
  std::vector<LikelyFit> found;
  for (const std::string_view fit : cylinder.side == geometry::Side::inside ? bores : shafts) {
    const shop::Range band = shop::fit_deviations(fit, nominal);
    const shop::Range own{nominal + band.min - diameter, nominal + band.max - diameter};
    const double miss = std::abs(own.min + own.max) / 2;
    if (miss < rounding) {
      found.push_back({fmt::format("{} {}", nominal, fit), own, std::lround(miss * 1e4)});
    }
  }
  std::ranges::stable_sort(found, {}, &LikelyFit::miss);
  return found;
}

}  // namespace

std::string likely_fits(const geometry::Part& part) {
  std::string text;
  for (const geometry::Feature& feature : part.features) {
    const bool turned = feature.kind == geometry::FeatureKind::cylinder && feature.turnable;
    if (!turned || feature.size) continue;
    const std::vector<LikelyFit> fits = fits_like(feature);
    if (fits.empty()) continue;
    std::string names;
    for (const LikelyFit& fit : fits) names += (names.empty() ? "" : "; or ") + fit.designation;
    const auto shown = [](double value) { return std::round(value * 1e5) / 1e5; };
    const std::string entry =
        fmt::format("#   - {{id: {}, tolerance: [{}, {}]}}", feature.id,
                    shown(fits.front().deviations.min), shown(fits.front().deviations.max));
    text += fmt::format("{:<48}  # {} Ø{:.7g} is the middle of {}\n", entry,
                        geometry::name(feature.side), 2 * feature.radius, names);
  }
  return text.empty() ? ""
                      : "\n# These are modelled at the middle of a fit. Copy to `features` those "
                        "that the drawing gives it.\n" +
                            text;
}

}  // namespace turnmill::report
