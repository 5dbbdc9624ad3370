#include "simulator/gcode/foreign.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "simulator/gcode/text/scanner.hpp"
#include "simulator/interpreter.hpp"

namespace turnmill::simulator::gcode {
namespace {

constexpr std::string_view okuma = "the Okuma OSP dialect";
constexpr std::string_view siemens = "the Siemens Sinumerik dialect";
constexpr std::string_view heidenhain = "the Heidenhain dialect";

/// How a block of another language starts, and the language.
constexpr std::array<std::pair<std::string_view, std::string_view>, 13> signatures{{
    {"CALLO", okuma},
    {"NLAP", okuma},
    {"G85N", okuma},
    {"%_N_", siemens},
    {"CYCLE", siemens},
    {"DIAMON", siemens},
    {"DIAMOF", siemens},
    {"LIMS=", siemens},
    {"DEFREAL", siemens},
    {"0BEGINPGM", heidenhain},
    {"BEGINPGM", heidenhain},
    {"ISO-10303", "a STEP model"},
    {"GOTO/", "APT cutter locations"},
}};

/// The language that this block alone gives away, if it is not the machine's.
std::string_view language_of(std::string_view text, bool linuxcnc) {
  if (text.starts_with('$') && text.find(".MIN") != std::string_view::npos) return okuma;
  for (const auto& [start, language] : signatures) {
    if (text[0] == start[0] && text.starts_with(start)) return language;
  }
  if (linuxcnc) {
    const bool macro_b =
        text.starts_with("WHILE[") || text.starts_with("IF[") || text.starts_with("GOTO");
    return macro_b ? "Fanuc's macro dialect" : "";
  }
  const bool o_word = !take_o_word(text).empty() &&
                      (text == "SUB" || text.starts_with("CALL") || text.starts_with("WHILE[") ||
                       text.starts_with("IF[") || text.starts_with("REPEAT["));
  return o_word || text.starts_with("#<") ? "the LinuxCNC dialect" : "";
}

/// Okuma and Siemens write X=DIA+5 and DIA=40; the dialects read here assign only to # variables.
bool assigns_to_name(std::string_view text) {
  return text.find('=') != std::string_view::npos && text.find('#') == std::string_view::npos;
}

bool looks_like_block(std::string_view text) {
  constexpr std::string_view value_starts = "0123456789+-.#[<";
  if (text.size() < 2) return false;
  if (text[0] == '#' || text[0] == ':' || text[0] == '<') return text[1] != '#';
  if (is_letter(text[0]) && value_starts.find(text[1]) != std::string_view::npos) return true;
  return text.starts_with("IF[") || text.starts_with("WHILE[") || text.starts_with("GOTO") ||
         text.starts_with("END") || text.starts_with("DO");
}

std::string quoted_line(const Line& line) {
  constexpr std::size_t longest_quote = 40;
  std::string text(line.text.substr(0, longest_quote));
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return fmt::format("line {} ({})", line.number, text);
}

}  // namespace

void refuse_foreign(const Source& source, const shop::Machine& machine) {
  // One or two such lines may be slips of the keyboard, which get findings of their own.
  constexpr int telling_assignments = 3;
  const auto refuse = [&](const Line& line, std::string_view language) {
    throw DialectError(fmt::format(
        "{} is in another dialect: it looks like {}, which the control of {} does not read. Choose "
        "the machine that it was written for, or post it again for this one.",
        quoted_line(line), language, machine.id));
  };
  const bool linuxcnc = machine.control.dialect == shop::Dialect::linuxcnc;
  int assignments = 0;
  std::size_t blocks = 0;
  std::size_t others = 0;
  const Line* first_other = nullptr;
  for (const Line& line : source.lines()) {
    if (line.text.empty() || line.text == "%") continue;
    const std::string_view language = language_of(line.text, linuxcnc);
    if (!language.empty()) refuse(line, language);
    if (assigns_to_name(line.text) && ++assignments == telling_assignments) {
      refuse(line, "Okuma OSP or Siemens Sinumerik, with named variables");
    }
    if (looks_like_block(line.text)) {
      ++blocks;
    } else if (others++ == 0) {
      first_other = &line;
    }
  }
  if (others > blocks) {
    throw DialectError(fmt::format("the file is not G-code: most of its lines are like {}.",
                                   quoted_line(*first_other)));
  }
  if (blocks == 0) throw DialectError("the file is empty: it holds no block of G-code.");
}

}  // namespace turnmill::simulator::gcode
