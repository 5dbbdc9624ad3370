// The figures are those of ISO 286-1, in µm. Each column is for the sizes up to and including its
// step.
#include "shop/fits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <optional>

#include "shop/error.hpp"

namespace turnmill::shop {
namespace {

using MainRow = std::array<double, 13>;
using FineRow = std::array<double, 25>;
constexpr double absent = -1;
constexpr int finest_grade = 3;
constexpr int coarsest_grade = 18;

constexpr MainRow main_steps{3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500};
constexpr FineRow fine_steps{3,   6,   10,  14,  18,  24,  30,  40,  50,  65,  80,  100, 120,
                             140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500};

/// IT2 to IT11. Each fifth grade beyond is ten times as wide.
constexpr std::array<MainRow, 10> grades{{
    {1.2, 1.5, 1.5, 2, 2.5, 2.5, 3, 4, 5, 7, 8, 9, 10},
    {2, 2.5, 2.5, 3, 4, 4, 5, 6, 8, 10, 12, 13, 15},
    {3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20},
    {4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27},
    {6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40},
    {10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63},
    {14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97},
    {25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155},
    {40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250},
    {60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400},
}};

/// How far a shaft's nearer limit lies from the nominal size: under it up to h, over it from k.
template <typename Row>
struct Fundamental {
  char letter;
  Row distances;
};
constexpr auto by_main_step = std::to_array<Fundamental<MainRow>>({
    {'d', {20, 30, 40, 50, 65, 80, 100, 120, 145, 170, 190, 210, 230}},
    {'e', {14, 20, 25, 32, 40, 50, 60, 72, 85, 100, 110, 125, 135}},
    {'f', {6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62, 68}},
    {'g', {2, 4, 5, 6, 7, 9, 10, 12, 14, 15, 17, 18, 20}},
    {'h', {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}},
    {'k', {0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5}},
    {'m', {2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23}},
    {'n', {4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40}},
    {'p', {6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68}},
});
constexpr auto by_fine_step = std::to_array<Fundamental<FineRow>>({
    {'a', {270, 270, 280, 290, 290, 300, 300, 310,  320,  340,  360,  380, 410,
           460, 520, 580, 660, 740, 820, 920, 1050, 1200, 1350, 1500, 1650}},
    {'b', {140, 140, 150, 150, 150, 160, 160, 170, 180, 190, 200, 220, 240,
           260, 280, 310, 340, 380, 420, 480, 540, 600, 680, 760, 840}},
    {'c', {60,  70,  80,  95,  95,  110, 110, 120, 130, 140, 150, 170, 180,
           200, 210, 230, 240, 260, 280, 300, 330, 360, 400, 440, 480}},
    {'r', {10, 15, 19, 23, 23, 28, 28, 34, 34,  41,  43,  51, 54,
           63, 65, 68, 77, 80, 84, 94, 98, 108, 114, 126, 132}},
    {'s', {14, 19,  23,  28,  28,  35,  35,  43,  43,  53,  59,  71, 79,
           92, 100, 108, 122, 130, 140, 158, 170, 190, 208, 232, 252}},
    {'t', {absent, absent, absent, absent, absent, absent, 41,  48,  54,  66,  75,  91, 104,
           122,    134,    146,    166,    180,    196,    218, 240, 268, 294, 330, 360}},
    {'u', {18,  23,  28,  33,  33,  41,  48,  60,  70,  87,  102, 124, 144,
           170, 190, 210, 236, 258, 284, 315, 350, 390, 435, 490, 540}},
    {'v', {absent, absent, absent, absent, 39,  47,  55,  68,  81,  102, 120, 146, 172,
           202,    228,    252,    284,    310, 340, 385, 425, 475, 530, 595, 660}},
    {'x', {20,  28,  34,  40,  45,  54,  64,  80,  97,  122, 146, 178, 210,
           248, 280, 310, 350, 385, 425, 475, 525, 590, 660, 740, 820}},
    {'y', {absent, absent, absent, absent, absent, 63,  75,  94,  114, 144, 174, 214, 254,
           300,    340,    380,    425,    470,    520, 580, 650, 730, 820, 920, 1000}},
    {'z', {26,  35,  42,  50,  60,  73,  88,  112, 136, 172,  210,  258, 310,
           365, 415, 465, 520, 575, 640, 710, 790, 900, 1000, 1100, 1250}},
});

/// How far j5 and j6, and j7, reach under the nominal size; and J6, J7 and J8 over it.
constexpr std::array<MainRow, 2> shaft_j{{
    {2, 2, 2, 3, 4, 5, 7, 9, 11, 13, 16, 18, 20},
    {4, 4, 5, 6, 8, 10, 12, 15, 18, 21, 26, 28, 32},
}};
constexpr std::array<MainRow, 3> hole_j{{
    {2, 5, 5, 6, 8, 10, 13, 16, 18, 22, 25, 29, 33},
    {4, 6, 8, 10, 12, 14, 18, 22, 26, 30, 36, 39, 43},
    {6, 10, 12, 15, 20, 24, 28, 34, 41, 47, 55, 60, 66},
}};

template <typename Row>
double at_size(const Row& row, const Row& steps, double nominal) {
  constexpr double rounding = 1e-4;  // A model's Ø30 may be 30.00001.
  return row.at(std::ranges::lower_bound(steps, nominal - rounding) - steps.begin());
}

double grade_width(int grade, double nominal) {
  return grade > 11 ? 10 * grade_width(grade - 5, nominal)
                    : at_size(grades.at(grade - 2), main_steps, nominal);
}

double fundamental(char letter, double nominal) {
  for (const auto& [own, row] : by_main_step) {
    if (own == letter) return at_size(row, main_steps, nominal);
  }
  for (const auto& [own, row] : by_fine_step) {
    if (own == letter) return at_size(row, fine_steps, nominal);
  }
  return absent;
}

std::optional<double> shaft_lower(char letter, int grade, double nominal) {
  if (letter == 'j') {
    if (grade < 5 || grade > 7) return std::nullopt;
    return -at_size(shaft_j.at(grade == 7 ? 1 : 0), main_steps, nominal);
  }
  const double distance = fundamental(letter, nominal);
  if (distance == absent) return std::nullopt;
  if (letter <= 'h') return -distance - grade_width(grade, nominal);
  return letter == 'k' && (grade < 4 || grade > 7) ? 0 : distance;
}

/// A hole mirrors the shaft of its letter. In the fine grades from K on it is shifted, so that it
/// fits an h shaft of the next finer grade as an H hole fits that letter's shaft.
std::optional<double> hole_upper(char letter, int grade, double nominal) {
  if (letter == 'j') {
    if (grade < 6 || grade > 8) return std::nullopt;
    return at_size(hole_j.at(grade - 6), main_steps, nominal);
  }
  const double distance = fundamental(letter, nominal);
  if (distance == absent) return std::nullopt;
  if (letter <= 'h') return distance + grade_width(grade, nominal);
  if (at_size(main_steps, main_steps, nominal) == main_steps.front()) return -distance;
  if (grade > (letter <= 'n' ? 8 : 7)) return letter == 'k' || letter == 'n' ? 0 : -distance;
  if (letter == 'm' && grade == 6 && at_size(main_steps, main_steps, nominal) == 315) return -9;
  return grade_width(grade, nominal) - grade_width(grade - 1, nominal) - distance;
}

}  // namespace

Range fit_deviations(std::string_view fit, double nominal) {
  if (nominal > main_steps.back() + 1e-4) {
    throw InputError(fmt::format(
        "is {}, but fits are known up to 500 mm. Give its deviations, such as [0, 0.07].", fit));
  }
  const std::size_t digits = std::min(fit.find_first_of("0123456789"), fit.size());
  const std::string_view letters = fit.substr(0, digits);
  int grade = 0;
  const char* const end = fit.data() + fit.size();
  const bool graded = std::from_chars(fit.data() + digits, end, grade).ptr == end &&
                      grade >= finest_grade && grade <= coarsest_grade;
  std::optional<double> lower;
  const double width = graded ? grade_width(grade, nominal) : 0;
  if (graded && (letters == "js" || letters == "JS" || letters == "Js")) {
    lower = -width / 2;
  } else if (graded && letters.size() == 1) {
    const auto letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letters[0])));
    lower = letter == letters[0] ? shaft_lower(letter, grade, nominal)
                                 : hole_upper(letter, grade, nominal);
    if (lower && letter != letters[0]) *lower -= width;
  }
  if (!lower) {
    throw InputError(fmt::format(
        "is '{}', which is no known ISO 286 class at Ø{:.5g}. Write one such as h6 for a shaft or "
        "H7 for a bore, or two deviations such as [-0.05, -0.02].",
        fit, nominal));
  }
  return {*lower / 1000, (*lower + width) / 1000};
}

}  // namespace turnmill::shop
