// The forces and the roughness of one steady turning cut.
#include "cutting/turning/turning.hpp"

#include <fmt/core.h>

#include "cli/calc/model.hpp"
#include "cutting/domain.hpp"
#include "cutting/life/wear.hpp"
#include "cutting/surface/marks.hpp"
#include "cutting/surface/roughness.hpp"
#include "shop/files.hpp"

namespace turnmill::cli::calc {
namespace {

cutting::NoseCut read_nose_cut(Inputs& inputs) {
  const cutting::NoseCut cut{inputs.number_or("--nose", 0.8),
                             inputs.angle_or("--entering-angle", 95), inputs.number("--depth"),
                             inputs.number("--feed")};
  cutting::require_not_negative(cut.nose_radius, "--nose");
  cutting::require_angle(cut.entering_angle, shop::radians(3), shop::radians(177),
                         "--entering-angle");
  cutting::require_positive(cut.depth, "--depth");
  cutting::require_positive(cut.feed, "--feed");
  return cut;
}

/// The height of the feed marks. Beyond the nose's radius, the edges beside the nose form them.
double feed_mark(const cutting::NoseCut& cut, Inputs& inputs) {
  const double round = cut.nose_radius > 0
                           ? cutting::scallop(cut.nose_radius, std::min(cut.feed, cut.nose_radius))
                           : 0;
  if (cut.feed <= cut.nose_radius) return round;
  const double trailing = inputs.angle_or("--trailing-angle", 5);
  cutting::require_angle(trailing, shop::radians(0.1), shop::radians(60), "--trailing-angle");
  return std::max(
      round, cutting::sharp_mark(cut.feed, std::min(cut.entering_angle, shop::pi / 2), trailing));
}

report::Sheet turning_sheet(Inputs& inputs) {
  const shop::Material material = shop::load_material(inputs.text_or("--material", "steel-c45"));
  const double speed = inputs.number("--speed");
  cutting::require_positive(speed, "--speed");
  const cutting::NoseCut cut = read_nose_cut(inputs);
  const double rake = inputs.angle_or("--rake", 0);
  cutting::require_angle(rake, -shop::pi / 4, shop::pi / 4, "--rake");
  const double wear = inputs.number_or("--flank-wear", 0);
  cutting::require_not_negative(wear, "--flank-wear");
  const shop::Tool edge{.cbn = inputs.flag("--cbn")};

  const cutting::TurningForces force = cutting::turning_forces(cut, {material, wear}, rake);
  const double mark = feed_mark(cut, inputs);
  const bool at_floor = 1000 * mark < cutting::roughness_floor(edge);
  report::Sheet sheet;
  sheet.add("cutting_force", force.cutting, "N");
  sheet.add("feed_force", force.feed, "N");
  sheet.add("passive_force", force.push, "N", "negative if the edge pulls the work in");
  sheet.add("power", force.cutting * speed / 60e3, "kW", "at the edge");
  sheet.add("removal_rate", speed * cut.feed * cut.depth, "cm³/min");
  sheet.add("max_thickness", force.chip.max_thickness, "mm", "of the chip");
  sheet.add("rz", cutting::expected_rz(mark, edge), "µm",
            at_floor ? "the floor; a finer feed gains nothing" : "");
  sheet.add("ra", cutting::expected_ra(mark), "µm");
  if (wear > cutting::worn_land) {
    sheet.warnings.push_back(
        fmt::format("an edge is worn out at {:g} mm of flank wear; beyond that, forces rise faster "
                    "than this model says.",
                    cutting::worn_land));
  }
  if (speed < material.turning_speed.min / 2) {
    sheet.warnings.push_back(
        fmt::format("the speed is far under the usual {:g} m/min; expect higher forces and a "
                    "rougher surface.",
                    material.turning_speed.min));
  }
  return sheet;
}

}  // namespace

Model turning_model() {
  return {"turning",
          "The forces, power and roughness of a turning cut, with no safety factor",
          {{"--material", "An id or a file"},
           {"--speed", "Cutting speed, m/min"},
           {"--feed", "Per turn, mm"},
           {"--depth", "mm"},
           {"--nose", "The nose's radius, mm; 0 at an entering angle of 90 is an orthogonal cut"},
           {"--entering-angle", "Degrees"},
           {"--trailing-angle", "Degrees; it matters where the feed exceeds the nose's radius"},
           {"--rake", "Degrees"},
           {"--flank-wear", "The width of the wear land, mm"},
           {"--cbn", "The edge is CBN, which can cut a finer surface", Input::Kind::flag}},
          turning_sheet};
}

}  // namespace turnmill::cli::calc
