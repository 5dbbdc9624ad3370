#include "simulator/gcode/text/block.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "simulator/gcode/text/scanner.hpp"

namespace turnmill::simulator::gcode {
namespace {

char take_address(Scanner& scanner) {
  const char first = scanner.peek();
  if (is_letter(first)) {
    scanner.skip(1);
    return first;
  }
  if (scanner.take("$")) return dollar;
  if (scanner.take(",A")) return comma_a;
  if (scanner.take(",C")) return comma_c;
  if (scanner.take(",R")) return comma_r;
  if (first == '(') throw Alarm("a comment is nested or not closed. Give it one ( and one ).");
  if (first == '@' || first == '^') {
    throw Unsupported(
        "polar coordinates with @ and ^ are not simulated, so the block was not run. Use X and Y.");
  }
  scanner.expect("an address letter");
  return 0;
}

}  // namespace

std::string address_name(char address) {
  constexpr std::array<const char*, 4> others{",A", ",C", ",R", "$"};
  return address <= 'Z' ? std::string(1, address) : others[address - comma_a];
}

Block::Block(std::string_view text, Variables& variables) {
  Scanner scanner(text, variables);
  // LinuxCNC reads a whole line before it sets any parameter.
  std::vector<std::pair<Variable, double>> assignments;
  while (!scanner.done()) {
    if (scanner.peek() == '#') {
      scanner.skip(1);
      const Variable variable = scanner.variable();
      scanner.expect("=");
      if (variables.linuxcnc()) {
        assignments.emplace_back(variable, scanner.operand());
      } else {
        variables.set(variable, scanner.expression());
      }
      continue;
    }
    // Mazak names the axes of the polar plane with no values.
    constexpr int xy_plane = 170;
    if (g_count_ > 0 && has_g(xy_plane) && (scanner.take("XC") || scanner.take("UH"))) continue;
    const char address = take_address(scanner);
    const std::string_view before = scanner.rest();
    const double value = scanner.operand();
    // A word whose variable is vacant counts as not written.
    if (std::isnan(value)) continue;
    store(address, value, before.substr(0, before.size() - scanner.rest().size()));
  }
  for (const auto& [variable, value] : assignments) variables.set(variable, value);
}

void Block::store(char address, double value, std::string_view written) {
  const int number = whole(value);
  if (address == 'G' || address == 'M') {
    const bool is_g = address == 'G';
    std::size_t& count = is_g ? g_count_ : m_count_;
    const int code = is_g ? whole(10 * value) : number;
    constexpr double code_tolerance = 1e-4;  // For a code that is computed.
    if (code < 0 || std::abs(code / (is_g ? 10.0 : 1.0) - value) > code_tolerance) {
      throw Unsupported(
          fmt::format("{}{:g} is no code. Correct it; the block was not run.", address, value));
    }
    if (count == most_codes) throw Alarm("the block has too many codes. Split it.");
    (is_g ? g_ : m_)[count++] = code;
    return;
  }
  if (has(address)) {
    repeated_ = address;
    if (address == 'T') return;
  }
  values_[address - 'A'] = value;
  present_ |= bit(address);
  unread_ |= bit(address);
  pointed_ &= ~bit(address);
  integral_ &= ~bit(address);
  if (written.front() == '-' || written.front() == '+') written.remove_prefix(1);
  if (!is_digit(written.front()) && written.front() != '.') return;
  const std::size_t point = written.find('.');
  (point == std::string_view::npos ? integral_ : pointed_) |= bit(address);
  if (address == 'T') tool_digits_ = static_cast<int>(std::min(point, written.size()));
}

bool Block::has_g(int tenfold) const {
  const auto codes = g_codes();
  return std::find(codes.begin(), codes.end(), tenfold) != codes.end();
}

bool Block::take_m(int code) {
  const std::size_t before = m_count_;
  m_count_ = std::remove(m_.begin(), m_.begin() + m_count_, code) - m_.begin();
  return m_count_ != before;
}

bool Block::offers_any(std::string_view addresses) const {
  return std::any_of(addresses.begin(), addresses.end(), [&](char a) { return offers(a); });
}

std::optional<int> Block::take_whole(char address) {
  const auto value = take(address);
  return value ? std::optional(whole(*value)) : std::nullopt;
}

void Block::accept(std::string_view addresses) {
  for (const char address : addresses) unread_ &= ~bit(address);
}

std::string Block::leftovers() const {
  std::string words;
  for (char address = 'A'; address <= dollar; ++address) {
    if (!offers(address)) continue;
    words +=
        fmt::format("{}{}{:g}", words.empty() ? "" : " ", address_name(address), peek(address));
  }
  return words;
}

}  // namespace turnmill::simulator::gcode
