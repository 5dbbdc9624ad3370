// An inch job is shown in inches throughout.
#include "shop/shown_units.hpp"

#include "shop/cutting_data_keys.hpp"

#include <catch2/catch.hpp>

namespace turnmill::shop::shown_units_test {
namespace {

std::string in_inches(std::string_view text) { return in_units(text, Units::inch); }

TEST_CASE("Sizes, feeds, speeds and volumes are shown in inch units") {
  // An inch is 25.4 mm, a foot 0.3048 m, a square inch 645.16 mm² and a cubic inch 16387.064 mm³.
  const auto [metric, inch] = GENERATE(table<std::string, std::string>({
      {"3 passes of 2.54 mm", "3 passes of 0.1 in"},
      {"0.254 mm/rev, 0.0508 mm/tooth", "0.01 in/rev, 0.002 in/tooth"},
      {"254 mm/min at 152.4 m/min", "10 in/min at 500 ft/min"},
      {"645.16 mm²", "1 in²"},
      {"(about 32774 mm³)", "(about 2 in³)"},
      {"163.871 cm³/min", "10 in³/min"},
      {"bar Ø38.1 × 101.6 mm, bore Ø12.7", "bar Ø1.5 × 4 in, bore Ø0.5"},
      {"from 12.7 to 25.4 mm", "from 0.5 to 1 in"},
      {"R0.762 at Z-31.75", "R0.03 at Z-1.25"},
      {"off by -2.54 mm", "off by -0.1 in"},
      {"It ends at Ø50.8. Move it.", "It ends at Ø2. Move it."},
      {"1.27e+03 mm", "50 in"},
  }));
  CHECK(in_inches(metric) == inch);
  CHECK(in_units(metric, Units::metric) == metric);
}

TEST_CASE("A small size is not shown as zero") {
  CHECK(in_inches("0.00127 mm") == "0.00005 in");
  CHECK(in_inches("0 mm") == "0 in");
}

TEST_CASE("What is no length keeps its number in an inch job") {
  const std::string text =
      GENERATE("Thread M20x1.5 with turn-cnmg12 in T12", "cylinder 3 at 1200 rpm, 7.5 kW and 45°",
               "features 4 to 7", "Rz 6.3 µm", "1780 N/mm²", "12 min", "DR20", "20 mmHg", "",
               "an odd ` and 3");
  CHECK(in_inches(text) == text);
}

TEST_CASE("A job file's own text stays metric") {
  CHECK(in_inches("Grip 25.4 mm, with `grip: 25.4 mm`, on Ø50.8") ==
        "Grip 1 in, with `grip: 25.4 mm`, on Ø2");
}

TEST_CASE("A column's unit comes with the factor for its values") {
  const auto [metric, inch, one] = GENERATE(table<std::string, std::string, double>({
      {"mm", "in", 25.4},
      {"mm/rev", "in/rev", 25.4},
      {"m/min", "ft/min", 0.3048},
      {"cm³/min", "in³/min", 16.387064},
      {"kW", "kW", 1},
      {"", "", 1},
  }));
  const auto [unit, factor] = shown_unit(metric, Units::inch);
  CHECK(unit == inch);
  CHECK(one * factor == Approx(1));
  CHECK(shown_unit(metric, Units::metric) == std::pair(metric, 1.0));
}

TEST_CASE("A bare length is in the job's units") {
  CHECK(length_in(38.1, Units::inch) == Approx(1.5));
  CHECK(length_in(38.1, Units::metric) == 38.1);
}

TEST_CASE("cutting data in inches are rounded away from the values that fail") {
  using shop::FixedCuttingData;
  const auto inch = [](const FixedCuttingData& data, const FixedCuttingData& failing) {
    return shop::to_string(data, shop::Units::inch, failing);
  };
  // 230 m/min are 754.6 ft/min, and 0.05 mm are 0.001969 in.
  CHECK(inch({.cutting_speed = 230}, {.cutting_speed = 400}) == "cutting_speed: 754 sfm");
  CHECK(inch({.feed = 0.05}, {.feed = 0.01}) == "feed: 0.00197 ipr");
  CHECK(inch({.feed = 0.05}, {.feed = 0.9}) == "feed: 0.00196 ipr");
  CHECK(inch({.depth = 0.1875 * 25.4, .part_rpm = 900}, {}) == "depth: 0.1875 in, part_rpm: 900");
}

}  // namespace
}  // namespace turnmill::shop::shown_units_test
