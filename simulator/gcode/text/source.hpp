// One file of G-code, cut into blocks, with the indexes that jumps and calls need.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "shop/machine.hpp"

namespace turnmill::simulator::gcode {

/// A block's text in capitals, with no blanks and no comments.
struct Line {
  std::string_view text;  ///< After the slash and the sequence number.
  int number = 0;         ///< Of the line in the file, from 1.
  int label = -1;         ///< The N word, if there is one.
  bool skippable = false;
};

/// The name in an O word: its number without leading zeros, or a name with its angle brackets.
/// Removes the word from `text`. Empty if `text` starts with no such word.
std::string_view take_o_word(std::string_view& text);

class Source {
 public:
  /// Throws DialectError if the bytes are no text.
  Source(std::string_view bytes, shop::Dialect dialect);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  const std::vector<Line>& lines() const { return lines_; }

  /// The comment in the line of block `index`, or else those on the lines just before it.
  std::string comment_for(std::size_t index) const;

  enum class Search { forward, backward };
  /// The nearest block with this N word in the program that holds block `from`. The search wraps
  /// around at the program's ends.
  std::optional<std::size_t> find_label(int label, std::size_t from, Search search) const;
  /// The heading of a program or of an O-word subroutine.
  std::optional<std::size_t> find_program(std::string_view name) const;
  bool is_heading(std::size_t index) const;
  /// In order, the blocks that start with this O word, or that are this END.
  const std::vector<std::size_t>& marks(std::string_view name) const;

 private:
  void add(std::string_view block, int number);
  void index(std::size_t at);

  std::string text_;
  std::vector<Line> lines_;
  std::map<int, std::string> comments_;  ///< By the number of their line.
  std::vector<std::size_t> headings_;
  std::unordered_map<std::string_view, std::size_t> programs_;
  std::unordered_map<std::string_view, std::vector<std::size_t>> marks_;
  /// Pairs of label and block, sorted. Made at the first search, since most programs never jump.
  mutable std::vector<std::pair<int, std::size_t>> labels_;
};

}  // namespace turnmill::simulator::gcode
