// Tool life over a contour, and the law for it from trials.
#include <fmt/core.h>

#include <cmath>

#include "cli/calc/csv.hpp"
#include "cli/calc/model.hpp"
#include "cutting/domain.hpp"
#include "cutting/life/contour_life.hpp"
#include "cutting/life/taylor_fit.hpp"
#include "shop/error.hpp"
#include "shop/files.hpp"

namespace turnmill::cli::calc {
namespace {

using report::Sheet;

std::vector<CsvColumn::Unit> length_units() {
  return {{"mm"}, {"in", shop::mm_per_inch}, {"inch", shop::mm_per_inch}};
}

void warn_ignored(Sheet& sheet, const CsvTable& table) {
  for (const std::string& heading : table.ignored) {
    sheet.warnings.push_back("the column '" + heading + "' is not used.");
  }
}

cutting::Contour read_contour(Inputs& inputs, Sheet& sheet) {
  if (inputs.either("--contour", "--start-diameter")) {
    const CsvTable table = read_csv(inputs.text("--contour"),
                                    {{{"z"}, length_units()}, {{"diameter"}, length_units()}});
    warn_ignored(sheet, table);
    cutting::Contour contour;
    for (std::size_t i = 0; i < table.lines.size(); ++i) {
      contour.push_back({table.columns[0][i], table.columns[1][i] / 2});
    }
    return contour;
  }
  const cutting::ContourPoint from{0, inputs.number("--start-diameter") / 2};
  const cutting::ContourPoint to{inputs.number("--length"),
                                 inputs.number_or("--end-diameter", 2 * from.radius) / 2};
  cutting::require_not_negative(2 * from.radius, "--start-diameter");
  cutting::require_not_negative(2 * to.radius, "--end-diameter");
  cutting::require_not_negative(to.z, "--length");
  if (inputs.has("--arc-radius"))
    return cutting::arc_contour(from, to, inputs.number("--arc-radius"));
  if (!inputs.has("--ellipse")) return {from, to};
  return cutting::ellipse_contour(
      from, to, static_cast<cutting::Bulge>(inputs.choice("--ellipse", {"convex", "concave"})));
}

cutting::ContourRegime read_contour_regime(Inputs& inputs) {
  cutting::ContourRegime regime{.feed = inputs.number("--feed"),
                                .chip_area = inputs.number_if("--chip-area")};
  if (inputs.either("--rpm", "--cutting-speed")) {
    regime.rpm = inputs.number("--rpm");
  } else {
    regime.cutting_speed = inputs.number("--cutting-speed");
    regime.rpm = inputs.number_if("--max-rpm");
  }
  if (inputs.either("--depth", "--stock-diameter")) {
    regime.depth = inputs.number("--depth");
  } else {
    regime.stock_radius = inputs.number("--stock-diameter") / 2;
  }
  return regime;
}

shop::TaylorLaw read_law(Inputs& inputs) {
  if (!inputs.either("--taylor-c", "--material")) {
    return shop::load_material(inputs.text("--material")).taylor;
  }
  const auto range = [&](const char* name) {
    return inputs.range_if(name).value_or(shop::Range{});
  };
  return {inputs.number("--taylor-c"),
          inputs.number("--speed-exponent"),
          inputs.number_or("--feed-exponent", 0),
          inputs.number_or("--depth-exponent", 0),
          range("--speed-range"),
          range("--feed-range"),
          range("--depth-range")};
}

double read_flank_wear(Inputs& inputs, const std::vector<cutting::WearStep>& steps,
                       const cutting::Wear& wear) {
  if (inputs.has("--wear-rate")) {
    const std::vector<double> law = inputs.numbers("--wear-rate");
    if (law.size() != 4) throw shop::InputError("--wear-rate takes four numbers: C,m,u,q.");
    return cutting::flank_wear_over(steps, {law[0], law[1], law[2], law[3]});
  }
  const double initial = inputs.number_or("--initial-wear", cutting::Wear::initial_land);
  const double allowed = inputs.number_or("--allowed-wear", cutting::Wear::allowed_land);
  cutting::require_not_negative(initial, "--initial-wear");
  cutting::require_below(initial, "--initial-wear", allowed, "--allowed-wear");
  return (allowed - initial) * wear.life_used();
}

Sheet tool_life_sheet(Inputs& inputs) {
  Sheet sheet;
  const cutting::Contour contour = read_contour(inputs, sheet);
  const std::vector<cutting::WearStep> steps = contour_steps(contour, read_contour_regime(inputs));
  const cutting::Wear wear = cutting::wear_over(steps, read_law(inputs));
  sheet.add("cutting_time", wear.minutes(), "min");
  sheet.add("life_used", wear.life_used(), "", "the share of an edge's life");
  sheet.add("equivalent_life", wear.equivalent_life(), "min");
  sheet.add("parts_per_edge", wear.parts_per_edge(), "",
            wear.parts_per_edge() == cutting::Wear::most_parts ? "or more" : "");
  sheet.add("flank_wear", read_flank_wear(inputs, steps, wear), "mm", "that this pass adds");
  for (const std::string& warning : wear.excursions()) sheet.warnings.push_back(warning);
  if (wear.life_used() > 1) {
    sheet.warnings.push_back("one part uses " + cutting::figure(wear.life_used()) +
                             " edge lives; lower the cutting speed.");
  }
  report::Listing& course = sheet.listings.emplace_back(report::Listing{"course"});
  constexpr std::size_t quarters = 4;
  for (std::size_t i = 0; i <= quarters; ++i) {
    const cutting::WearStep& step = steps[(steps.size() - 1) * i / quarters];
    course.rows.push_back({{"along", 100.0 * static_cast<double>(i) / quarters, "%"},
                           {"speed", step.speed, "m/min"},
                           {"feed", step.feed, "mm"},
                           {"depth", step.depth, "mm"}});
  }
  return sheet;
}

std::vector<cutting::Trial> read_trials(const std::string& path, const CsvTable& table) {
  std::vector<cutting::Trial> trials;
  for (std::size_t i = 0; i < table.lines.size(); ++i) {
    const auto cell = [&](std::size_t column, const char* name) {
      const double value = table.columns[column].empty() ? 1 : table.columns[column][i];
      cutting::require_positive(value, fmt::format("{}:{}: the {}", path, table.lines[i], name));
      return value;
    };
    trials.push_back({cell(0, "speed"), cell(2, "feed"), cell(3, "depth"), cell(1, "life")});
  }
  return trials;
}

CsvTable trials_table(const std::string& path) {
  constexpr double foot = 0.3048;
  constexpr double inch = shop::mm_per_inch;
  return read_csv(
      path, {{{"speed", "cutting speed", "vc", "v"}, {{"m/min"}, {"sfm", foot}, {"ft/min", foot}}},
             {{"life", "tool life"}, {{"min"}, {"minutes"}, {"s", 1.0 / 60}, {"h", 60}}},
             {{"feed", "fn", "f"}, {{"mm"}, {"mm/rev"}, {"ipr", inch}, {"in/rev", inch}}, false},
             {{"depth of cut", "depth", "ap"}, length_units(), false}});
}

Sheet fit_taylor_sheet(Inputs& inputs) {
  const std::string path = inputs.text("trials");
  const CsvTable table = trials_table(path);
  const std::vector<cutting::Trial> trials = read_trials(path, table);
  const auto [law, spare_trials, worst_error] = cutting::fit_taylor(trials);
  Sheet sheet;
  warn_ignored(sheet, table);
  sheet.add("taylor_c", law.c, "", "in T = C / (v^m · f^y · ap^x)");
  sheet.add("speed_exponent", law.speed_exponent, "", "m");
  sheet.add("feed_exponent", law.feed_exponent, "", "y");
  sheet.add("depth_exponent", law.depth_exponent, "", "x");
  sheet.add("life_exponent", 1 / law.speed_exponent, "", "n, in v · T^n = Cv");
  sheet.add("speed_constant", std::pow(law.c, 1 / law.speed_exponent), "m/min", "Cv");
  sheet.add("worst_error", 100 * worst_error, "%", "of a fitted life");
  if (spare_trials == 0) {
    sheet.warnings.emplace_back(
        "with as many constants as trials the fit is exact; another trial would test it.");
  }
  if (law.feed_exponent < 0 || law.depth_exponent < 0) {
    sheet.warnings.emplace_back(
        "life rises with the feed or the depth in these trials; check them.");
  }
  report::Listing& listing = sheet.listings.emplace_back(report::Listing{"trials"});
  for (const auto [speed, feed, depth, life] : trials) {
    std::vector<report::Figure>& row = listing.rows.emplace_back();
    row.push_back({"speed", speed, "m/min"});
    if (!table.columns[2].empty()) row.push_back({"feed", feed, "mm"});
    if (!table.columns[3].empty()) row.push_back({"depth", depth, "mm"});
    row.push_back({"life", life, "min"});
    row.push_back({"fitted_life", cutting::taylor_life(law, speed, feed, depth), "min"});
  }
  const auto range = [](shop::Range met, bool known, const char* name) {
    return known ? fmt::format("[{:g}, {:g}]", met.min, met.max)
                 : fmt::format("[1, 1]  # Write the trials' {} here, twice.", name);
  };
  sheet.postscript = fmt::format(
      "For a material file:\ntaylor:\n  c: {:.6g}\n  speed_exponent: {:.6g}\n  feed_exponent: "
      "{:.6g}\n  depth_exponent: {:.6g}\n  speed: {}\n  feed: {}\n  depth: {}\n",
      law.c, law.speed_exponent, law.feed_exponent, law.depth_exponent, range(law.speed, true, ""),
      range(law.feed, !table.columns[2].empty(), "feed"),
      range(law.depth, !table.columns[3].empty(), "depth"));
  return sheet;
}

}  // namespace

Model tool_life_model() {
  return {"tool-life",
          "Life and wear over one pass along a cone, an arc, an ellipse or any contour",
          {{"--start-diameter", "mm"},
           {"--end-diameter", "mm"},
           {"--length", "Along the axis, mm"},
           {"--arc-radius", "Joins the ends by an arc, mm; negative if concave"},
           {"--ellipse", "Or by a quarter of an ellipse: convex or concave"},
           {"--contour", "Or a CSV file with the columns z and diameter"},
           {"--rpm", "A constant rpm"},
           {"--cutting-speed", "Or a constant speed, m/min"},
           {"--max-rpm", "Its cap"},
           {"--feed", "Per turn, along the contour, mm"},
           {"--chip-area", "Lowers the feed to hold depth × feed, mm²"},
           {"--depth", "A constant radial depth, mm"},
           {"--stock-diameter", "Or the bar that the contour is cut from, mm"},
           {"--taylor-c", "C of T = C / (v^m f^y ap^x)"},
           {"--speed-exponent", "m"},
           {"--feed-exponent", "y"},
           {"--depth-exponent", "x"},
           {"--speed-range", "LOW:HIGH within which the law holds"},
           {"--feed-range", "LOW:HIGH"},
           {"--depth-range", "LOW:HIGH"},
           {"--material", "Or an id or a file to take the law from"},
           {"--initial-wear", "Flank wear after running in, mm"},
           {"--allowed-wear", "Flank wear that ends the life, mm"},
           {"--wear-rate", "Or C,m,u,q of a wear rate C v^m f^u ap^q in mm/min"}},
          tool_life_sheet};
}

Model fit_taylor_model() {
  return {"fit-taylor",
          "Taylor's law from your own trials",
          {{"trials", "A CSV file with the columns speed and life, and perhaps feed and depth"}},
          fit_taylor_sheet};
}

}  // namespace turnmill::cli::calc
