// Numbers, variables and expressions in the text of one block.
#pragma once

#include <string_view>

#include "simulator/gcode/text/variables.hpp"

namespace turnmill::simulator::gcode {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return c >= 'A' && c <= 'Z'; }
constexpr char capital(char c) { return c >= 'a' && c <= 'z' ? char(c - 'a' + 'A') : c; }

/// The nearest integer. Throws Alarm if it has more digits than any word may.
int whole(double value);

/// Reads a Line's text from left to right. Everything here throws Alarm on bad syntax or
/// arithmetic.
class Scanner {
 public:
  Scanner(std::string_view text, Variables& variables) : rest_(text), variables_(variables) {}

  std::string_view rest() const { return rest_; }
  bool done() const { return rest_.empty(); }
  char peek() const { return done() ? '\0' : rest_.front(); }
  void skip(std::size_t count) { rest_.remove_prefix(count); }
  /// Passes over `word` if it comes next.
  bool take(std::string_view word);
  void expect(std::string_view word);
  void expect_end() const;

  /// What may follow an address: a signed number, variable, function or bracket.
  double operand();
  double expression() { return binary(0); }
  /// What follows a #.
  Variable variable();

 private:
  double binary(int weakest);
  double unsigned_operand();
  double bracket();
  double function();
  double arc_tangent();
  [[noreturn]] void fail(std::string_view wanted) const;

  std::string_view rest_;
  Variables& variables_;
  int depth_ = 0;
};

}  // namespace turnmill::simulator::gcode
