// The statements and calls of Fanuc's custom macro B.
#include <fmt/core.h>

#include <algorithm>

#include "simulator/gcode/text/runner.hpp"

namespace turnmill::simulator::gcode {

/// Returns false if the text is no statement.
bool Runner::run_macro_statement(std::string_view text) {
  Scanner scanner(text, variables_);
  const auto condition = [&] {
    return decide([&] {
      const double value = scanner.operand();
      return value != 0 && !std::isnan(value);
    });
  };
  const auto jump = [&] {
    level_.next = decide([&] {
      const int number = whole(scanner.expression());
      scanner.expect_end();
      return label(number, Source::Search::forward, "GOTO");
    });
  };
  if (scanner.take("IF")) {
    const bool holds = condition();
    if (scanner.take("GOTO")) {
      if (holds) jump();
    } else {
      scanner.expect("THEN");
      if (holds && scanner.take("GOTO")) {
        jump();
      } else if (holds) {
        run_words(scanner.rest());
      }
    }
  } else if (scanner.take("GOTO")) {
    jump();
  } else if (scanner.take("WHILE") || scanner.take("WH")) {
    run_while(scanner, condition());
  } else if (text.starts_with("DO")) {
    run_while(scanner, true);
  } else if (text.starts_with("END")) {
    run_end(text);
  } else {
    // Printing to the serial port changes nothing in the machine.
    return scanner.take("POPEN") || scanner.take("PCLOS") || scanner.take("DPRNT") ||
           scanner.take("BPRNT");
  }
  return true;
}

void Runner::run_while(Scanner& scanner, bool holds) {
  const std::size_t end = decide([&] {
    scanner.expect("DO");
    const std::string name = fmt::format("END{}", scanner.rest());
    const auto& ends = level_.source->marks(name);
    const auto next = std::upper_bound(ends.begin(), ends.end(), level_.at);
    if (next == ends.end()) throw Alarm(fmt::format("the loop has no {}. Add it.", name));
    return *next;
  });
  loop_starts_[{level_.source, end}] = level_.at;
  if (!holds) level_.next = end + 1;
}

void Runner::run_end(std::string_view text) {
  const auto start = loop_starts_.find({level_.source, level_.at});
  if (start == loop_starts_.end()) {
    throw Alarm(fmt::format("{} has no DO before it. Check the numbers of the loops.", text));
  }
  level_.next = start->second;
}

Runner::MacroCall Runner::take_macro_call(Block& block) {
  // The variable of each letter, in the first of Fanuc's two ways to pass arguments.
  constexpr std::string_view letters = " ABCIJKDEF H M   QRSTUVWXYZ";
  constexpr std::string_view dimensions = "ABCIJKQRUVWXYZ";
  if (block.repeated() || block.g_codes().size() > 1 || block.m_codes().size() > 1) {
    throw Unsupported(
        "the call repeats an address, which is not simulated; it was left out. Give "
        "each argument its own letter, and other codes their own block.");
  }
  const auto program = block.take_whole('P');
  if (!program) throw Alarm("the macro call names no program. Give P.");
  MacroCall macro{*program, block.take_whole('L').value_or(1), variables_.fresh_locals()};
  const double increment = control_.modes.feed.unit == 1 ? 0.001 : 0.0001;
  for (std::size_t i = 1; i < letters.size(); ++i) {
    const char letter = letters[i];
    if (letter == 'M' && !block.m_codes().empty()) macro.arguments[i] = block.m_codes().front();
    if (letter == ' ' || !block.has(letter)) continue;
    const bool is_dimension = dimensions.find(letter) != std::string_view::npos;
    macro.arguments[i] =
        *(is_dimension ? control_.number(block, letter, increment) : block.take(letter));
  }
  return macro;
}

void Runner::call_macro(const MacroCall& macro) {
  call(std::to_string(macro.program), macro.count, macro.arguments);
}

}  // namespace turnmill::simulator::gcode
