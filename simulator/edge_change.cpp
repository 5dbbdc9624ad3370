#include "simulator/edge_change.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

namespace turnmill::simulator {
namespace {

/// The runs of letters and digits, in capitals.
std::vector<std::string> capital_words(const std::string& comment) {
  std::vector<std::string> words(1);
  for (const char c : comment) {
    const auto byte = static_cast<unsigned char>(c);
    if (std::isalnum(byte) != 0) {
      words.back() += static_cast<char>(std::toupper(byte));
    } else if (c != '\'' && !words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

bool asks_for_new_edge(const std::vector<std::string>& words) {
  constexpr std::array<std::string_view, 7> verbs{"CHANGE", "INDEX", "REPLACE", "RENEW",
                                                  "ROTATE", "NEW",   "FRESH"};
  constexpr std::array<std::string_view, 5> things{"EDGE", "EDGES", "INSERT", "INSERTS", "TIP"};
  constexpr std::array<std::string_view, 4> denials{"NOT", "DONT", "NO", "NEVER"};
  const auto verb = std::ranges::find_first_of(words, verbs);
  return verb != words.end() && std::ranges::find_first_of(words, things) != words.end() &&
         std::find_first_of(words.begin(), verb, denials.begin(), denials.end()) == verb;
}

}  // namespace

std::optional<int> station_renewed(const Motion& motion, const shop::Job& job) {
  if (motion.kind != MotionKind::stop) return std::nullopt;
  const std::vector<std::string> words = capital_words(motion.comment);
  if (!asks_for_new_edge(words)) return std::nullopt;
  for (const std::string& word : words) {
    if (!word.starts_with('T')) continue;
    int number = 0;
    const auto [end, fault] = std::from_chars(word.data() + 1, word.data() + word.size(), number);
    if (fault != std::errc() || end != word.data() + word.size()) continue;
    // T0303 names a station and its offset.
    constexpr int offsets = 100;
    return number > offsets && job.station(number) == nullptr ? number / offsets : number;
  }
  return std::max(motion.state.station, 1);
}

}  // namespace turnmill::simulator
