#include "simulator/gcode/text/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "shop/units.hpp"

namespace turnmill::simulator::gcode {
namespace {

/// Far beyond any control's limit; it keeps the recursion off the end of the stack.
constexpr int deepest_operand = 64;
/// LinuxCNC's EQ and NE allow this much. Fanuc's allow only for the error of binary fractions.
constexpr double linuxcnc_equality = 1e-4;
constexpr double fanuc_equality = 1e-9;

enum class Operation {
  power,
  times,
  over,
  mod,
  plus,
  minus,
  eq,
  ne,
  gt,
  ge,
  lt,
  le,
  both,
  any,
  one
};

struct Operator {
  std::string_view text;
  Operation operation;
  int fanuc_strength;  ///< 0 if there is no such operator.
  int linuxcnc_strength;
};

constexpr std::array<Operator, 15> operators{{
    {"**", Operation::power, 0, 5},
    {"*", Operation::times, 4, 4},
    {"/", Operation::over, 4, 4},
    {"MOD", Operation::mod, 4, 4},
    {"+", Operation::plus, 3, 3},
    {"-", Operation::minus, 3, 3},
    {"EQ", Operation::eq, 2, 2},
    {"NE", Operation::ne, 2, 2},
    {"GT", Operation::gt, 2, 2},
    {"GE", Operation::ge, 2, 2},
    {"LT", Operation::lt, 2, 2},
    {"LE", Operation::le, 2, 2},
    {"AND", Operation::both, 4, 1},
    {"OR", Operation::any, 3, 1},
    {"XOR", Operation::one, 3, 1},
}};

double or_zero(double value) { return std::isnan(value) ? 0 : value; }

double finite(double value, std::string_view what) {
  if (std::isfinite(value)) return value;
  throw Alarm(fmt::format("{} has no result for this value. Check its argument.", what));
}

double operate(Operation operation, double left, double right, bool linuxcnc) {
  const double a = or_zero(left);
  const double b = or_zero(right);
  // Only EQ and NE tell a vacant variable from zero.
  const bool equal = std::isnan(left) == std::isnan(right) &&
                     std::abs(a - b) < (linuxcnc ? linuxcnc_equality : fanuc_equality);
  const bool level = !linuxcnc && std::abs(a - b) < fanuc_equality;
  const auto bits = [&](double value) { return linuxcnc ? int(value != 0) : whole(value); };
  if (b == 0 && (operation == Operation::over || operation == Operation::mod)) {
    throw Alarm("division by zero. Check that the divisor is set before this line.");
  }
  switch (operation) {
    case Operation::power:
      return std::pow(a, b);
    case Operation::times:
      return a * b;
    case Operation::over:
      return a / b;
    case Operation::mod:
      return linuxcnc ? a - std::abs(b) * std::floor(a / std::abs(b))
                      : std::fmod(std::round(a), std::round(b));
    case Operation::plus:
      return a + b;
    case Operation::minus:
      return a - b;
    case Operation::eq:
      return equal;
    case Operation::ne:
      return !equal;
    case Operation::gt:
      return a > b && !level;
    case Operation::ge:
      return a >= b || level;
    case Operation::lt:
      return a < b && !level;
    case Operation::le:
      return a <= b || level;
    case Operation::both:
      return bits(a) & bits(b);
    case Operation::any:
      return bits(a) | bits(b);
    case Operation::one:
      return bits(a) ^ bits(b);
  }
  return 0;
}

/// Fanuc gives inverse sines and tangents from 0° to 360°.
double angle_result(double angle, bool linuxcnc) {
  return shop::degrees(angle < 0 && !linuxcnc ? angle + shop::full_turn : angle);
}

std::optional<double> evaluate(std::string_view name, double x, bool linuxcnc) {
  // A Fanuc knows a function by its first two letters as well.
  const auto is = [&](std::string_view full) {
    return name == full || (!linuxcnc && name.size() >= 2 && full.starts_with(name));
  };
  if (is("SIN")) return std::sin(shop::radians(x));
  if (is("COS")) return std::cos(shop::radians(x));
  if (is("TAN")) return std::tan(shop::radians(x));
  if (is("ASIN")) return angle_result(std::asin(x), linuxcnc);
  if (is("ACOS")) return shop::degrees(std::acos(x));
  if (is("SQRT")) return std::sqrt(x);
  if (is("ABS")) return std::abs(x);
  if (is("ROUND")) return std::round(x);
  if (is("FIX")) return linuxcnc ? std::floor(x) : std::trunc(x);
  if (is("FUP")) return linuxcnc ? std::ceil(x) : std::copysign(std::ceil(std::abs(x)), x);
  if (is("LN")) return std::log(x);
  if (is("EXP")) return std::exp(x);
  return std::nullopt;
}

}  // namespace

int whole(double value) {
  constexpr double largest = 999'999'999;
  if (std::abs(value) > largest) {
    throw Alarm(fmt::format("{:g} has too many digits. Check the number.", value));
  }
  const double number = or_zero(value);
  return static_cast<int>(number + std::copysign(0.5, number));
}

bool Scanner::take(std::string_view word) {
  if (!rest_.starts_with(word)) return false;
  skip(word.size());
  return true;
}

void Scanner::expect(std::string_view word) {
  if (!take(word)) fail(word);
}

void Scanner::expect_end() const {
  if (!done()) fail("the end of the block");
}

void Scanner::fail(std::string_view wanted) const {
  constexpr std::size_t longest_quote = 20;
  std::string seen(rest_.substr(0, longest_quote));
  std::replace_if(
      seen.begin(), seen.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  throw Alarm(fmt::format("expected {} but found {}. Correct the block; it was not run.", wanted,
                          done() ? "the end of the block" : "\"" + seen + "\""));
}

double Scanner::binary(int weakest) {
  double left = operand();
  for (;;) {
    const auto next = std::find_if(operators.begin(), operators.end(),
                                   [&](const Operator& op) { return rest_.starts_with(op.text); });
    if (next == operators.end()) return left;
    const bool linuxcnc = variables_.linuxcnc();
    const int strength = linuxcnc ? next->linuxcnc_strength : next->fanuc_strength;
    if (strength <= weakest) return left;
    skip(next->text.size());
    left = finite(operate(next->operation, left, binary(strength), linuxcnc), next->text);
  }
}

double Scanner::operand() {
  if (++depth_ > deepest_operand) throw Alarm("the expression is nested too deeply. Split it.");
  const char sign = peek();
  if (sign == '-' || sign == '+') skip(1);
  const double value = sign == '-' ? -operand() : unsigned_operand();
  --depth_;
  return value;
}

double Scanner::unsigned_operand() {
  const char first = peek();
  if (is_digit(first) || first == '.') {
    double value = 0;
    const auto [end, error] =
        std::from_chars(rest_.data(), rest_.data() + rest_.size(), value, std::chars_format::fixed);
    if (error != std::errc()) fail("a number");
    skip(end - rest_.data());
    return value;
  }
  if (first == '[') return bracket();
  if (take("#")) return variables_.get(variable());
  return function();
}

double Scanner::bracket() {
  expect("[");
  const double value = expression();
  expect("]");
  return value;
}

Variable Scanner::variable() {
  if (!variables_.linuxcnc() || !take("<")) return {whole(operand()), {}};
  const std::string_view name = rest_.substr(0, rest_.find('>'));
  if (name.empty()) fail("a name");
  skip(name.size());
  expect(">");
  return {0, name};
}

double Scanner::arc_tangent() {
  const double rise = or_zero(expression());
  std::optional<double> run;
  if (take(",") || take("]/[")) run = or_zero(expression());
  expect("]");
  if (run) return angle_result(std::atan2(rise, *run), variables_.linuxcnc());
  if (variables_.linuxcnc()) fail("/[ after ATAN[..]");
  return shop::degrees(std::atan(rise));
}

double Scanner::function() {
  const std::string_view name = rest_.substr(0, rest_.find('['));
  if (name.size() < 2 || name == rest_ || !std::all_of(name.begin(), name.end(), is_letter)) {
    fail("a number");
  }
  skip(name.size() + 1);
  if (name == "ATAN" || name == "ATN") return arc_tangent();
  std::optional<double> value;
  if (name == "EXISTS") {
    expect("#");
    value = variables_.exists(variable());
  } else {
    const double argument = or_zero(expression());
    value = name == "POW" && take(",") ? std::pow(argument, or_zero(expression()))
                                       : evaluate(name, argument, variables_.linuxcnc());
  }
  if (!value) {
    throw Unsupported(
        fmt::format("{} is not a function that the simulator knows. Check its "
                    "spelling; the block was not run.",
                    name));
  }
  expect("]");
  return finite(*value, name);
}

}  // namespace turnmill::simulator::gcode
