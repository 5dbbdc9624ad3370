// The models of a single edge.
#include <fmt/core.h>

#include "cli/calc/model.hpp"
#include "cutting/checks/rules.hpp"
#include "cutting/domain.hpp"
#include "cutting/kienzle.hpp"
#include "cutting/milling/ball_end.hpp"
#include "cutting/surface/burnish.hpp"
#include "cutting/surface/marks.hpp"
#include "cutting/turning/round_insert.hpp"
#include "cutting/turning/turning.hpp"
#include "shop/files.hpp"

namespace turnmill::cli::calc {
namespace {

using cutting::require_positive;
using report::Sheet;
using shop::degrees;

double positive_number(Inputs& inputs, const std::string& name) {
  const double value = inputs.number(name);
  require_positive(value, name);
  return value;
}

double read_rake(Inputs& inputs) {
  const double rake = inputs.angle_or("--rake", 0);
  cutting::require_angle(rake, -shop::pi / 4, shop::pi / 4, "--rake");
  return rake;
}

report::Listing thickness_listing(const cutting::RoundCut& cut, const cutting::RoundChip& chip) {
  constexpr int steps = 10;
  report::Listing listing{"thickness_along_edge"};
  for (int i = 0; i <= steps; ++i) {
    const double angle = std::lerp(-chip.trailing_angle, chip.entering_angle, 1.0 * i / steps);
    const double thickness = i % steps == 0 ? 0 : cutting::round_thickness(cut, angle);
    listing.rows.push_back({{"edge_angle", degrees(angle), "°"}, {"thickness", thickness, "mm"}});
  }
  return listing;
}

Sheet round_insert_sheet(Inputs& inputs) {
  const cutting::RoundCut cut{inputs.number("--radius"), inputs.number("--depth"),
                              inputs.number("--feed"), inputs.angle_or("--inclination", 0)};
  const cutting::RoundChip chip = cutting::round_chip(cut);
  const double cusp = 1000 * cutting::scallop(cut.radius, cut.feed);
  Sheet sheet;
  sheet.add("entering_angle", degrees(chip.entering_angle), "°");
  sheet.add("trailing_angle", degrees(chip.trailing_angle), "°");
  sheet.add("chip_width", chip.width, "mm");
  sheet.add("chip_area", chip.area, "mm²");
  sheet.add("mean_thickness", chip.mean_thickness(), "mm");
  sheet.add("max_thickness", chip.max_thickness, "mm");
  sheet.add("thickest_angle", degrees(chip.thickest_angle), "°", "from the lowest point");
  sheet.add("section", std::string(cut.feed < chip.inverse_feed ? "direct" : "inverse"));
  sheet.add("inverse_feed", chip.inverse_feed, "mm", "from which the section is inverse");
  sheet.add("cusp_along", cusp, "µm", "the geometric Rz");
  if (inputs.has("--roughness")) {
    const double roughness = positive_number(inputs, "--roughness");
    sheet.add("max_feed", cutting::scallop_step(cut.radius, roughness / 1000), "mm", "for that Rz");
    sheet.checks = cutting::to_checks({{&cutting::rules::turning_roughness, cusp, roughness}});
  }
  if (inputs.has("--material")) {
    const shop::Material material = shop::load_material(inputs.text("--material"));
    sheet.add(
        "force",
        chip.area * cutting::specific_force(material, chip.mean_thickness(), read_rake(inputs)),
        "N");
  }
  sheet.listings.push_back(thickness_listing(cut, chip));
  return sheet;
}

Sheet ball_end_sheet(Inputs& inputs) {
  const cutting::BallCut cut{inputs.number("--radius"), inputs.count("--teeth"),
                             inputs.number("--feed-per-tooth"), inputs.angle_or("--slope", 0)};
  std::optional<shop::Range> engaged;
  if (inputs.has("--depth")) engaged = cutting::engaged_profile(cut, inputs.number("--depth"));
  const cutting::BallPoint point{
      inputs.angle_or("--profile-angle", engaged ? degrees(engaged->max) : 90),
      inputs.angle_or("--contact-angle", 90)};
  const double circular = cutting::circular_thickness(cut, point);
  const double thickness = cutting::trochoid_thickness(cut, point);
  constexpr double no_chip = 1e-12;
  Sheet sheet;
  sheet.add("thickness", thickness, "mm", "with the true, trochoid tooth paths");
  sheet.add("circular_thickness", circular, "mm", "if they were circles");
  if (thickness > no_chip) sheet.add("circle_error", 100 * (circular / thickness - 1), "%");
  sheet.add("contact_arc", degrees(cutting::contact_arc(cut, point.profile)), "°",
            "in a slot, at this profile angle");
  const double outermost = cut.radius * std::sin(engaged ? engaged->max : point.profile);
  if (engaged) {
    sheet.add("engaged_from", degrees(engaged->min), "°", "the profile angles that cut");
    sheet.add("engaged_to", degrees(engaged->max), "°");
    if (engaged->min <= 0) {
      sheet.warnings.emplace_back("the tip is in the cut, and it has no speed; tilt the cutter.");
    }
  }
  sheet.add("effective_diameter", 2 * outermost, "mm");
  if (inputs.has("--rpm")) {
    sheet.add("effective_speed", shop::speed_at(positive_number(inputs, "--rpm"), outermost),
              "m/min");
  }
  return sheet;
}

/// The push on a bar that stands out of the chuck, for one entering angle.
std::vector<report::Figure> push_figures(const cutting::NoseCut& cut, Inputs& inputs,
                                         const std::optional<shop::Material>& material) {
  const cutting::NoseChip chip = cutting::nose_chip(cut);
  constexpr double rounding = 1e-9;  // At the balance.
  const double ratio = std::abs(chip.run) < rounding ? 0 : chip.run / cut.depth;
  std::vector<report::Figure> figures{{"entering_angle", degrees(cut.entering_angle), "°"},
                                      {"push_ratio", ratio, "", "of the push to the feed force"}};
  if (!material) return figures;
  const cutting::TurningForces force = cutting::turning_forces(cut, *material, read_rake(inputs));
  const double push = ratio * force.feed;
  figures.insert(figures.end(), {{"cutting_force", force.cutting, "N"},
                                 {"feed_force", force.feed, "N"},
                                 {"push", push, "N", "negative if the edge pulls"}});
  if (!inputs.has("--diameter") && !inputs.has("--overhang")) return figures;
  const double inertia = shop::pi * std::pow(positive_number(inputs, "--diameter"), 4) / 64;
  const double compliance =
      std::pow(positive_number(inputs, "--overhang"), 3) / (3 * material->modulus * inertia);
  figures.push_back({"deflection", push * compliance, "mm", "of the bar's end, on the radius"});
  return figures;
}

Sheet force_balance_sheet(Inputs& inputs) {
  cutting::NoseCut cut{inputs.number("--nose-radius"), 0, inputs.number("--depth"),
                       inputs.number("--feed")};
  const double balanced = cutting::balanced_entering_angle(cut.nose_radius, cut.depth, cut.feed);
  std::optional<shop::Material> material;
  if (inputs.has("--material") || inputs.has("--diameter") || inputs.has("--overhang")) {
    material = shop::load_material(inputs.text_or("--material", "steel-c45"));
  }
  Sheet sheet;
  sheet.add("balanced_angle", degrees(balanced), "°", "the entering angle that leaves no push");
  if (inputs.has("--entering-angle")) {
    cut.entering_angle = inputs.angle("--entering-angle");
    cutting::require_angle(cut.entering_angle, shop::radians(3), shop::radians(177),
                           "--entering-angle");
    for (const auto& [key, value, unit, note] : push_figures(cut, inputs, material)) {
      sheet.add(key, value, unit, note);
      if (key != "deflection" || !inputs.has("--tolerance")) continue;
      sheet.checks =
          cutting::to_checks({{&cutting::rules::deflection, std::abs(std::get<double>(value)),
                               positive_number(inputs, "--tolerance")}});
    }
  }
  report::Listing& holders = sheet.listings.emplace_back(report::Listing{"holders"});
  for (const double angle : {45.0, 75.0, 90.0, 93.0, 95.0, 107.5, 117.5}) {
    cut.entering_angle = shop::radians(angle);
    holders.rows.push_back(push_figures(cut, inputs, material));
  }
  return sheet;
}

Sheet burnish_sheet(Inputs& inputs) {
  constexpr double hardened_from = 350;  // Vickers; about 35 HRC.
  const double hardness = inputs.either("--hardness", "--material")
                              ? inputs.number("--hardness")
                              : shop::load_material(inputs.text("--material")).hardness;
  const double tip = inputs.number("--tip-radius");
  const bool hardened = hardness >= hardened_from
                            ? inputs.choice("--work", {"hardened", "soft"}) == 0
                            : inputs.choice("--work", {"soft", "hardened"}) == 1;
  const cutting::BurnishingForces forces = cutting::burnishing_forces(
      hardness, tip, hardened ? cutting::BurnishedWork::hardened : cutting::BurnishedWork::soft);
  Sheet sheet;
  for (const auto& [purpose, force] :
       {std::pair("smoothing", forces.smoothing), std::pair("mixed", forces.mixed),
        std::pair("hardening", forces.hardening)}) {
    sheet.add(fmt::format("{}_force", purpose), force * cutting::newtons_per_kgf, "N");
    sheet.add(fmt::format("{}_kgf", purpose), force, "kgf");
  }
  const auto warn_outside = [&](const char* name, double value, shop::Range tried) {
    if (value >= tried.min && value <= tried.max) return;
    sheet.warnings.push_back(fmt::format("the {} is {:g} mm; the source used {:g} to {:g} mm.",
                                         name, value, tried.min, tried.max));
  };
  warn_outside("tip's radius", tip, hardened ? cutting::hardened_tip : cutting::soft_tip);
  if (inputs.has("--feed")) {
    const double feed = positive_number(inputs, "--feed");
    cutting::require_below(feed, "--feed", tip, "the tip's radius");
    sheet.add("cusp_along", 1000 * cutting::scallop(tip, feed), "µm", "geometric");
    sheet.add("ra", cutting::burnished_ra(feed, tip), "µm", "by the source's rule");
    warn_outside("feed", feed, cutting::burnishing_feed);
  }
  if (const std::optional<double> ra = inputs.number_if("--ra")) {
    sheet.add("max_feed", cutting::burnishing_feed_for(*ra, tip), "mm/rev", "that gives this Ra");
  }
  return sheet;
}

}  // namespace

Model round_insert_model() {
  return {"round-insert",
          "The chip of a round insert or a nose radius",
          {{"--radius", "Of the insert, mm"},
           {"--depth", "mm"},
           {"--feed", "Per turn, mm"},
           {"--inclination", "Of the edge, degrees"},
           {"--roughness", "The Rz to check against, µm; adds the largest feed"},
           {"--material", "An id or a file; adds the force"},
           {"--rake", "Degrees"}},
          round_insert_sheet};
}

Model ball_end_model() {
  return {"ball-end",
          "The chip of a ball-end cutter on a slope, by circles and by trochoids",
          {{"--radius", "Of the ball, mm"},
           {"--teeth", "Number of teeth"},
           {"--feed-per-tooth", "mm"},
           {"--slope", "Of the feed, degrees; positive is upward"},
           {"--profile-angle", "Of the edge point, degrees from the tip"},
           {"--contact-angle", "Of the tooth, degrees; 90 is along the feed"},
           {"--depth", "Of a slot, mm; adds the engaged part of the edge"},
           {"--rpm", "Adds the effective speed"}},
          ball_end_sheet};
}

Model force_balance_model() {
  return {"force-balance",
          "The entering angle at which a turning tool does not push slender work away",
          {{"--nose-radius", "mm"},
           {"--depth", "mm"},
           {"--feed", "Per turn, mm"},
           {"--entering-angle", "Of your holder, degrees"},
           {"--material", "An id or a file; adds the forces"},
           {"--rake", "Degrees"},
           {"--diameter", "Of the bar, mm; adds its deflection"},
           {"--overhang", "Of the bar, mm"},
           {"--tolerance", "To check your holder's deflection against, mm"}},
          force_balance_sheet};
}

Model burnish_model() {
  return {"burnish",
          "The force for diamond burnishing, and the Ra that it leaves",
          {{"--hardness", "Vickers"},
           {"--material", "Or an id or a file to take it from"},
           {"--tip-radius", "mm"},
           {"--work", "hardened or soft"},
           {"--feed", "Per turn, mm; adds the Ra that it leaves"},
           {"--ra", "The Ra that is wanted, µm; adds the feed for it"}},
          burnish_sheet};
}

}  // namespace turnmill::cli::calc
