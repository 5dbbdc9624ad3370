// The words of one block, and which of them have been given a meaning.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "simulator/gcode/text/variables.hpp"

namespace turnmill::simulator::gcode {

// The addresses that are not one letter follow the alphabet.
constexpr char comma_a = 'Z' + 1;
constexpr char comma_c = 'Z' + 2;
constexpr char comma_r = 'Z' + 3;
constexpr char dollar = 'Z' + 4;

class Block {
 public:
  /// Reads a Line's text, and makes the assignments in it. Throws Alarm and Unsupported.
  Block(std::string_view text, Variables& variables);

  /// Ten times each G number, so that G12.1 is 121.
  std::span<const int> g_codes() const { return {g_.data(), g_count_}; }
  std::span<const int> m_codes() const { return {m_.data(), m_count_}; }
  bool has_g(int tenfold) const;
  /// Removes an M code, and says whether it was there.
  bool take_m(int code);

  bool has(char address) const { return (present_ & bit(address)) != 0; }
  /// Whether the word is there and has not been taken.
  bool offers(char address) const { return (unread_ & bit(address)) != 0; }
  bool offers_any(std::string_view addresses) const;
  double peek(char address) const { return values_[address - 'A']; }
  /// The word's value, once.
  std::optional<double> take(char address) {
    if (!offers(address)) return std::nullopt;
    unread_ &= ~bit(address);
    return peek(address);
  }
  std::optional<int> take_whole(char address);
  /// Takes words that are understood and have no effect on a dry run.
  void accept(std::string_view addresses);
  void accept_all() { unread_ = 0; }

  /// Whether the word is a plain number with, or without, a decimal point. A computed one is
  /// neither.
  bool has_point(char address) const { return (pointed_ & bit(address)) != 0; }
  bool lacks_point(char address) const { return (integral_ & bit(address)) != 0; }
  /// How many digits stand before the point of the T word, if it is a plain number.
  int tool_digits() const { return tool_digits_; }
  /// The address of a word that stood twice. The later value holds, but for T the first.
  std::optional<char> repeated() const { return repeated_; }

  bool all_taken() const { return unread_ == 0; }
  /// The words not taken, as they might be written.
  std::string leftovers() const;

 private:
  static constexpr std::size_t most_codes = 16;
  static constexpr std::uint32_t bit(char address) { return 1U << (address - 'A'); }
  void store(char address, double value, std::string_view written);

  std::array<double, dollar - 'A' + 1> values_;
  std::uint32_t present_ = 0;
  std::uint32_t unread_ = 0;
  std::uint32_t pointed_ = 0;
  std::uint32_t integral_ = 0;
  std::array<int, most_codes> g_;
  std::array<int, most_codes> m_;
  std::size_t g_count_ = 0;
  std::size_t m_count_ = 0;
  int tool_digits_ = 0;
  std::optional<char> repeated_;
};

std::string address_name(char address);

}  // namespace turnmill::simulator::gcode
