#include "shop/fits.hpp"

#include <catch2/catch.hpp>

#include "shop/error.hpp"
#include "shop/threads.hpp"

namespace turnmill::shop {

TEST_CASE("Fits have the deviations of ISO 286-2's tables") {
  const auto [fit, size, lower, upper] = GENERATE(table<const char*, double, double, double>({
      {"h6", 3, -6, 0},        {"g6", 6, -12, -4},      {"f7", 10, -28, -13},
      {"e8", 18, -59, -32},    {"k6", 28, 2, 15},       {"k6", 30, 2, 15},
      {"k6", 30.5, 2, 18},     {"j6", 50, -5, 11},      {"js6", 40, -8, 8},
      {"m6", 80, 11, 30},      {"n6", 120, 23, 45},     {"p6", 180, 43, 68},
      {"r6", 100, 51, 73},     {"s6", 250, 140, 169},   {"u6", 20, 41, 54},
      {"d9", 315, -320, -190}, {"c11", 45, -290, -130}, {"h11", 500, -400, 0},
      {"h13", 25, -330, 0},    {"H7", 3, 0, 10},        {"H7", 50, 0, 25},
      {"H7", 500, 0, 63},      {"G6", 3.5, 4, 12},      {"F8", 25, 20, 53},
      {"E9", 60, 60, 134},     {"D10", 100, 120, 260},  {"J7", 72, -12, 18},
      {"K7", 62, -21, 9},      {"K6", 20, -11, 2},      {"M7", 90, -35, 0},
      {"M6", 300, -41, -9},    {"N7", 140, -52, -12},   {"N9", 8, -36, 0},
      {"P7", 400, -98, -41},   {"P9", 8, -51, -15},     {"S7", 35, -59, -34},
  }));
  CAPTURE(fit, size);
  const Range found = fit_deviations(fit, size);
  CHECK(1000 * found.min == Approx(lower).margin(1e-9));
  CHECK(1000 * found.max == Approx(upper).margin(1e-9));
}

TEST_CASE("A class that ISO 286 lacks is refused") {
  CHECK_THROWS_AS(fit_deviations(GENERATE("q6", "h", "h19", "j9", "t6", "7H", ""), 20), InputError);
  CHECK_THROWS_AS(fit_deviations("h7", 501), InputError);
}

TEST_CASE("A thread's class has the pitch diameters of ISO 965-2's tables") {
  const auto [designation, nut, least, most] = GENERATE(table<const char*, bool, double, double>({
      {"M8", false, 7.042, 7.160},
      {"M8-4h", false, 7.113, 7.188},
      {"M8-6e", false, 7.007, 7.125},
      {"M10x1.5-8g-LH", false, 8.782, 8.994},
      {"M10-5g6g", false, 8.888, 8.994},
      {"M10-4H", true, 9.026, 9.138},
      {"M10-6G", true, 9.058, 9.238},
      {"M10-7H", true, 9.026, 9.250},
  }));
  CAPTURE(designation);
  const Thread thread = parse_thread(designation);
  const Range flank = (nut ? nut_sizes(thread) : screw_sizes(thread)).flank;
  // The tables round the formulas, and take the middle of a range of diameters.
  CHECK(flank.min == Approx(least).epsilon(0).margin(0.005));
  CHECK(flank.max == Approx(most).epsilon(0).margin(0.005));
  CHECK_THROWS_WITH(parse_thread("M8-6k"), Catch::Contains("no known class"));
}

}  // namespace turnmill::shop
