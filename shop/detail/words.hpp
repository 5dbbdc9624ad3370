// The words that files use for enumerations, and help with a misspelt one.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace turnmill::shop::detail {

// Each in the order of its enumeration.
constexpr std::array<std::string_view, 6> strategy_words{"auto",         "rotating", "parallel",
                                                         "intersecting", "crossed",  "turning"};
constexpr std::array<std::string_view, 8> kind_words{"turning", "boring", "grooving", "threading",
                                                     "drill",   "tap",    "mill",     "burnishing"};
constexpr std::array<std::string_view, 5> dialect_words{"fanuc-a", "fanuc-b", "mazak-integrex",
                                                        "mazak-quickturn", "linuxcnc"};
constexpr std::array<std::string_view, 3> duty_words{"roughing", "finishing", "both"};
constexpr std::array<std::string_view, 2> mount_words{"axial", "radial"};
constexpr std::array<std::string_view, 2> jaws_words{"standard", "wrap-around"};
constexpr std::array<std::string_view, 2> direction_words{"down", "up"};
constexpr std::array<std::string_view, 2> end_words{"positive", "negative"};
constexpr std::array<std::string_view, 3> objective_words{"time", "cost", "catalogue"};
constexpr std::array<std::string_view, 2> stage_words{"rough", "finish"};
constexpr std::array<std::string_view, 2> units_words{"metric", "inch"};

std::string lower_case(std::string_view text);

/// The word of `known` that `word` is most likely a slip for, if any is near.
std::optional<std::string> nearest_word(std::string_view word,
                                        const std::vector<std::string>& known);

/// A sentence that offers the nearest of `known`, or else all of them.
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

/// Where `word` stands in `words`, in any case. Throws InputError, which begins with `subject`.
std::size_t word_index(std::string_view word, std::span<const std::string_view> words,
                       std::string_view subject);

/// A finite number that is the whole of `text`.
std::optional<double> parse_number(std::string_view text);

}  // namespace turnmill::shop::detail
