// Designations and sizes of ISO metric and unified threads.
#include "shop/threads.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "shop/detail/words.hpp"
#include "shop/error.hpp"

namespace turnmill::shop {
namespace {

struct MetricSize {
  double diameter = 0;
  double coarse = 0;
  double fine = 0;  ///< The commonest fine pitch; 0 if none is common.
};

// clang-format off
constexpr std::array<MetricSize, 33> metric_sizes{{
    {1, 0.25}, {1.2, 0.25}, {1.4, 0.3}, {1.6, 0.35}, {2, 0.4}, {2.5, 0.45}, {3, 0.5}, {3.5, 0.6},
    {4, 0.7}, {5, 0.8}, {6, 1}, {7, 1}, {8, 1.25, 1}, {10, 1.5, 1}, {12, 1.75, 1.5}, {14, 2, 1.5},
    {16, 2, 1.5}, {18, 2.5, 1.5}, {20, 2.5, 1.5}, {22, 2.5, 1.5}, {24, 3, 2}, {27, 3, 2},
    {30, 3.5, 2}, {33, 3.5, 2}, {36, 4, 3}, {39, 4, 3}, {42, 4.5, 3}, {45, 4.5, 3}, {48, 5, 3},
    {52, 5, 4}, {56, 5.5, 4}, {60, 5.5, 4}, {64, 6, 4}}};

struct UnifiedSize {
  std::string_view size;
  double coarse = 0;  ///< Threads per inch.
  double fine = 0;
};

constexpr std::array<UnifiedSize, 19> unified_sizes{{
    {"#2", 56, 64}, {"#4", 40, 48}, {"#6", 32, 40}, {"#8", 32, 36}, {"#10", 24, 32},
    {"#12", 24, 28}, {"1/4", 20, 28}, {"5/16", 18, 24}, {"3/8", 16, 24}, {"7/16", 14, 20},
    {"1/2", 13, 20}, {"9/16", 12, 18}, {"5/8", 11, 18}, {"3/4", 10, 16}, {"7/8", 9, 14},
    {"1", 8, 12}, {"1 1/8", 7, 12}, {"1 1/4", 7, 12}, {"1 1/2", 6, 12}}};
// clang-format on

/// Takes `ending` off `text`, with the spaces and dashes before it.
bool take_ending(std::string& text, std::string_view ending) {
  if (!text.ends_with(ending)) return false;
  text.resize(text.size() - ending.size());
  text.erase(text.find_last_not_of(" -") + 1);
  return true;
}

/// 0 if it is no number.
double figure_in(std::string text) {
  std::erase(text, ' ');
  return detail::parse_number(text).value_or(0);
}

void read_metric(std::string text, Thread& thread) {
  if (const std::size_t at = text.find("×"); at != std::string::npos) {
    text.erase(at, 1)[at] = 'x';
  }
  const std::size_t cross = text.find('x');
  thread.major_diameter = figure_in(text.substr(0, cross));
  if (cross != std::string::npos) {
    thread.pitch = figure_in(text.substr(cross + 1));
    return;
  }
  for (const MetricSize& size : metric_sizes) {
    if (size.diameter == thread.major_diameter) thread.pitch = size.coarse;
  }
}

/// Of "#10", "1/2", "1 1/4" or "0.5".
double inches_of(const std::string& size, double per_inch) {
  const auto numbered = [](double number) { return 0.060 + 0.013 * number; };
  if (size.starts_with('#')) {
    const auto number = detail::parse_number(size.substr(1));
    return number && *number >= 0 && *number <= 12 ? numbered(*number) : 0;
  }
  const std::size_t slash = size.find('/');
  if (slash == std::string::npos) {
    // Drawings leave the # out of 10-32. No thread of whole inches is so fine.
    const double number = figure_in(size);
    const bool screw =
        number == std::floor(number) && number <= 12 && per_inch >= (number <= 3 ? 48 : 24);
    return screw ? inches_of("#" + size, per_inch) : number;
  }
  const std::size_t gap = size.find_last_of(" -", slash);
  const std::size_t top = gap == std::string::npos ? 0 : gap + 1;
  const double share = figure_in(size.substr(top, slash - top)) / figure_in(size.substr(slash + 1));
  if (!(share > 0 && share < 1)) return 0;
  return share + (top == 0 ? 0 : figure_in(size.substr(0, gap)));
}

void read_unified(std::string text, Thread& thread) {
  const bool coarse = take_ending(text, "unc");
  const bool fine = take_ending(text, "unf");
  for (const std::string_view series : {"unef", "uns", "un"}) take_ending(text, series);
  std::erase(text, '"');
  const std::size_t dash = text.rfind('-');
  double per_inch = dash == std::string::npos ? 0 : figure_in(text.substr(dash + 1));
  if (per_inch > 0) text.resize(dash);
  std::ranges::replace(text, '-', ' ');
  for (const UnifiedSize& size : unified_sizes) {
    if (size.size != text || (!coarse && !fine)) continue;
    const double of_series = coarse ? size.coarse : size.fine;
    if (per_inch > 0 && per_inch != of_series) {
      throw InputError(
          fmt::format("'{}' contradicts itself: that series has {} threads per inch. "
                      "Correct one of the two.",
                      thread.designation, of_series));
    }
    per_inch = of_series;
  }
  if (per_inch <= 0) return;
  thread.major_diameter = inches_of(text, per_inch) * mm_per_inch;
  thread.pitch = mm_per_inch / per_inch;
}

double basic_pitch_diameter(const Thread& thread) {
  return thread.major_diameter - 0.75 * thread_triangle * thread.pitch;
}

/// Of a screw's pitch diameter, in grade 6.
double flank_tolerance(const Thread& thread) {
  return 0.09 * std::pow(thread.pitch, 0.4) * std::pow(thread.major_diameter, 0.1);
}

/// The tolerance of a grade from 3 to 9, over that of grade 6.
double grade_share(int grade) {
  constexpr std::array shares{0.5, 0.63, 0.8, 1.0, 1.25, 1.6, 2.0};
  return shares.at(grade - 3);
}

/// How far a class keeps from the basic profile, on the diameter.
double allowance_of(const ThreadClass& fit, double pitch) {
  const char position = fit.position;
  if (position == 'h' || position == 'H') return 0;
  return (position == 'e' ? 0.05 : position == 'f' ? 0.03 : 0.015) + 0.011 * pitch;
}

ThreadClass class_of(const Thread& thread, bool nut) {
  const std::optional<ThreadClass>& stated = thread.tolerance_class;
  return stated && stated->of_nut() == nut ? *stated : ThreadClass{nut ? 'H' : 'g'};
}

/// Takes a class such as "-4h" or "-5g6g" off `text`, which is `designation` in small letters.
std::optional<ThreadClass> take_class(std::string& text, std::string_view designation) {
  const std::size_t dash = text.rfind('-');
  if (dash == std::string::npos) return std::nullopt;
  std::string written(designation.substr(dash + 1, text.size() - dash - 1));
  std::erase(written, ' ');
  if (written.size() == 2) written += written;
  const auto is_grade = [](char digit) { return digit >= '3' && digit <= '9'; };
  const bool known = written.size() == 4 && is_grade(written[0]) && is_grade(written[2]) &&
                     written[1] == written[3] &&
                     std::string_view("efghGH").find(written[1]) != std::string_view::npos;
  if (!known) {
    throw InputError(
        fmt::format("'{}' has no known class. Write one such as 6g, 4h, 6e or 5g6g for a screw, or "
                    "6H, 7H or 6G "
                    "for a nut.",
                    designation));
  }
  text.resize(dash);
  return ThreadClass{written[1], written[0] - '0', written[2] - '0'};
}

}  // namespace

ThreadSizes screw_sizes(const Thread& thread) {
  const double pitch = thread.pitch;
  const ThreadClass fit = class_of(thread, false);
  // Class 3A has no allowance, and three quarters of the tolerance.
  const bool close = detail::lower_case(thread.designation).find("-3a") != std::string::npos;
  const double allowance = close ? 0 : allowance_of(fit, pitch);
  const double major = thread.major_diameter - allowance;
  const double flank = basic_pitch_diameter(thread) - allowance;
  const double crest_tolerance = 0.18 * std::cbrt(pitch * pitch) - 0.00315 / std::sqrt(pitch);
  return {{major - grade_share(fit.crest_grade) * crest_tolerance, major},
          {flank - (close ? 0.75 : grade_share(fit.flank_grade)) * flank_tolerance(thread), flank}};
}

ThreadSizes nut_sizes(const Thread& thread) {
  const double pitch = thread.pitch;
  const ThreadClass fit = class_of(thread, true);
  const double crest_tolerance =
      pitch < 1 ? 0.433 * pitch - 0.19 * std::pow(pitch, 1.22) : 0.23 * std::pow(pitch, 0.7);
  const double minor = thread.minor_diameter() + allowance_of(fit, pitch);
  const double flank = basic_pitch_diameter(thread) + allowance_of(fit, pitch);
  return {{minor, minor + grade_share(fit.crest_grade) * crest_tolerance},
          {flank, flank + 1.32 * grade_share(fit.flank_grade) * flank_tolerance(thread)}};
}

Range drawn_diameters(const Thread& thread) {
  // A rounded root lies 1.227 pitches under the major diameter; both ends allow for round figures.
  return {thread.major_diameter - 1.35 * thread.pitch, thread.major_diameter + 0.05 * thread.pitch};
}

Thread parse_thread(std::string_view designation) {
  Thread thread{.designation = std::string(designation)};
  std::string text = detail::lower_case(designation);
  thread.left_hand = take_ending(text, "lh");
  if (text.starts_with('m') && text.find_first_of("ab") == std::string::npos)
    thread.tolerance_class = take_class(text, designation);
  // Unified threads are all cut to one aim.
  for (const std::string_view fit : {"-6g", "-6h", "-2a", "-2b", "-3a", "-3b"}) {
    take_ending(text, fit);
  }
  if (text.starts_with('m')) {
    read_metric(text.substr(1), thread);
  } else {
    read_unified(text, thread);
  }
  constexpr Range pitches{0.1, 12};
  if (thread.pitch < pitches.min || thread.pitch > pitches.max ||
      thread.major_diameter < 3 * thread.pitch) {
    throw InputError(fmt::format(
        "'{}' is no metric or unified thread with a known pitch. Write one such as M8, M20x1.5 or "
        "1/2-13 UNC.",
        designation));
  }
  return thread;
}

std::vector<Thread> standard_threads() {
  std::vector<Thread> threads;
  for (const MetricSize& size : metric_sizes) {
    threads.push_back(parse_thread(fmt::format("M{}", size.diameter)));
    if (size.fine > 0)
      threads.push_back(parse_thread(fmt::format("M{}x{}", size.diameter, size.fine)));
  }
  for (const UnifiedSize& size : unified_sizes) {
    threads.push_back(parse_thread(fmt::format("{}-{} UNC", size.size, size.coarse)));
    threads.push_back(parse_thread(fmt::format("{}-{} UNF", size.size, size.fine)));
  }
  return threads;
}

}  // namespace turnmill::shop
