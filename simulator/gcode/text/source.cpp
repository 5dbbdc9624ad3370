#include "simulator/gcode/text/source.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "shop/text.hpp"
#include "simulator/gcode/text/scanner.hpp"
#include "simulator/interpreter.hpp"

namespace turnmill::simulator::gcode {
namespace {

std::string_view without_marks(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  // A serial transfer frames the text with NUL, DC2 and DC4; DOS ends it with SUB.
  constexpr std::string_view framing("\0\x12\x14\x1A", 4);
  const std::size_t first = bytes.find_first_not_of(framing);
  if (first == std::string_view::npos) return {};
  return bytes.substr(first, bytes.find_last_not_of(framing) + 1 - first);
}

/// The length of the comment that `rest` starts with, or 0 if LinuxCNC would refuse it.
std::size_t comment_length(std::string_view rest, bool linuxcnc) {
  int depth = 0;
  std::size_t first_close = 0;
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (rest[i] == '(' && ++depth > 1 && linuxcnc) return 0;
    if (rest[i] != ')') continue;
    if (--depth == 0) return i + 1;
    if (first_close == 0) first_close = i + 1;
  }
  if (linuxcnc) return 0;
  return first_close == 0 ? rest.size() : first_close;
}

/// On a Fanuc a semicolon ends the block. People also use it to start a remark.
bool starts_with_word(std::string_view rest) {
  const std::size_t i = rest.find_first_not_of(" \t");
  if (i == std::string_view::npos || i + 1 >= rest.size()) return false;
  const char next = rest[i + 1];
  return (is_letter(capital(rest[i])) || rest[i] == '#') &&
         (is_digit(next) || next == '-' || next == '.' || next == '#' || next == '[');
}

void append_comment(std::map<int, std::string>& comments, int line, std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return;
  std::string& known = comments[line];
  if (!known.empty()) known += ' ';
  known += text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

}  // namespace

std::string_view take_o_word(std::string_view& text) {
  if (text.size() < 2 || (text[0] != 'O' && text[0] != ':')) return {};
  std::size_t first = 1;
  std::size_t end = 1;
  if (text[1] == '<') {
    end = text.find('>') + 1;
  } else {
    while (end < text.size() && is_digit(text[end])) ++end;
    while (first + 1 < end && text[first] == '0') ++first;
  }
  if (end <= first) return {};
  const std::string_view name = text.substr(first, end - first);
  text.remove_prefix(end);
  return name;
}

Source::Source(std::string_view bytes, shop::Dialect dialect) {
  std::string narrowed;
  if (shop::is_utf16(bytes)) bytes = narrowed = shop::as_utf8(bytes);
  bytes = without_marks(bytes);
  if (bytes.find('\0') != std::string_view::npos) {
    throw DialectError(
        "the file holds NUL bytes, so it is binary, not G-code. Export the program as plain text "
        "(EIA/ISO).");
  }
  const bool linuxcnc = dialect == shop::Dialect::linuxcnc;
  text_.resize(bytes.size());
  char* out = text_.data();
  lines_.reserve(std::count(bytes.begin(), bytes.end(), '\n') + 1);
  int number = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    std::size_t end = at;
    while (end < bytes.size() && bytes[end] != '\n' && bytes[end] != '\r') ++end;
    const std::string_view line = bytes.substr(at, end - at);
    at = end + shop::ending_length(bytes.substr(end));
    ++number;
    const char* start = out;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const char c = line[i];
      if (c == ' ' || c == '\t' || c == '\f' || c == '\xA0') continue;
      if (c == '\xC2' && line.substr(i).starts_with("\xC2\xA0")) continue;
      if (c == ';') {
        if (linuxcnc || !starts_with_word(line.substr(i + 1))) {
          append_comment(comments_, number, line.substr(i + 1));
          break;
        }
        add({start, out}, number);
        start = out;
      } else if (const std::size_t n = c == '(' ? comment_length(line.substr(i), linuxcnc) : 0) {
        append_comment(comments_, number, line.substr(i + 1, n - (line[i + n - 1] == ')' ? 2 : 1)));
        i += n - 1;
      } else {
        *out++ = capital(c);
      }
    }
    add({start, out}, number);
  }
}

void Source::add(std::string_view block, int number) {
  Line line{block, number};
  std::string_view& text = line.text;
  if (text.empty()) return;
  const auto take_slash = [&] {
    if (!text.starts_with('/')) return;
    line.skippable = true;
    text.remove_prefix(text.size() > 1 && is_digit(text[1]) ? 2 : 1);
  };
  take_slash();
  if (text.size() > 1 && text[0] == 'N' && is_digit(text[1])) {
    const char* end = std::from_chars(&text[1], text.data() + text.size(), line.label).ptr;
    text.remove_prefix(end - text.data());
    take_slash();
  }
  lines_.push_back(line);
  index(lines_.size() - 1);
}

void Source::index(std::size_t at) {
  std::string_view text = lines_[at].text;
  if (text.starts_with("END")) marks_[text].push_back(at);
  const bool named = text.starts_with('<') && text.ends_with('>');
  const std::string_view name = named ? std::exchange(text, {}) : take_o_word(text);
  if (name.empty()) return;
  marks_[name].push_back(at);
  if (text.empty()) headings_.push_back(at);
  if (text.empty() || text == "SUB") programs_.emplace(name, at);
}

std::optional<std::size_t> Source::find_label(int label, std::size_t from, Search search) const {
  if (labels_.empty()) {
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      if (lines_[i].label >= 0) labels_.emplace_back(lines_[i].label, i);
    }
    std::sort(labels_.begin(), labels_.end());
  }
  const auto heading = std::upper_bound(headings_.begin(), headings_.end(), from);
  const auto at_or_after = [&](std::size_t index) {
    return std::lower_bound(labels_.begin(), labels_.end(), std::pair(label, index));
  };
  const auto first = at_or_after(heading == headings_.begin() ? 0 : heading[-1]);
  const auto end = at_or_after(heading == headings_.end() ? lines_.size() : *heading);
  if (first == end) return std::nullopt;
  const auto next = at_or_after(from + 1);
  if (search == Search::forward) return (next == end ? first : next)->second;
  return (next == first ? first : next - 1)->second;
}

std::optional<std::size_t> Source::find_program(std::string_view name) const {
  const auto found = programs_.find(name);
  return found == programs_.end() ? std::nullopt : std::optional(found->second);
}

std::string Source::comment_for(std::size_t index) const {
  const int line = lines_[index].number;
  if (const auto own = comments_.find(line); own != comments_.end())
    return shop::as_utf8(own->second);
  // A line with only a sequence number and a comment counts as a comment.
  while (index > 0 && lines_[index - 1].text.empty()) --index;
  const int last_block = index == 0 ? 0 : lines_[index - 1].number;
  int first = line;
  while (first - 1 > last_block && comments_.contains(first - 1)) --first;
  std::string text;
  for (; first < line; ++first) text += (text.empty() ? "" : " ") + comments_.at(first);
  return shop::as_utf8(text);
}

bool Source::is_heading(std::size_t index) const {
  return std::binary_search(headings_.begin(), headings_.end(), index);
}

const std::vector<std::size_t>& Source::marks(std::string_view name) const {
  static const std::vector<std::size_t> none;
  const auto found = marks_.find(name);
  return found == marks_.end() ? none : found->second;
}

}  // namespace turnmill::simulator::gcode
