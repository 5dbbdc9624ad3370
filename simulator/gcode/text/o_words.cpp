// LinuxCNC's subroutines, branches and loops.
#include <fmt/core.h>

#include <algorithm>

#include "simulator/gcode/motion/actions.hpp"
#include "simulator/gcode/text/runner.hpp"

namespace turnmill::simulator::gcode {
namespace {

double o_word_value(Scanner& scanner) {
  return decide([&] {
    const double value = scanner.operand();
    scanner.expect_end();
    return value;
  });
}

}  // namespace

std::string_view Runner::after_o_word(std::size_t index) const {
  std::string_view text = level_.source->lines()[index].text;
  take_o_word(text);
  return text;
}

/// The nearest other block of this name that has one of the keywords.
std::optional<std::size_t> Runner::find_mark(
    std::string_view name, Source::Search search,
    std::initializer_list<std::string_view> keywords) const {
  const auto fits = [&](std::size_t index) {
    const std::string_view text = after_o_word(index);
    return std::any_of(keywords.begin(), keywords.end(),
                       [&](std::string_view keyword) { return text.starts_with(keyword); });
  };
  const auto& marks = level_.source->marks(name);
  const auto [self, after] = std::equal_range(marks.begin(), marks.end(), level_.at);
  if (search == Source::Search::forward) {
    const auto found = std::find_if(after, marks.end(), fits);
    return found == marks.end() ? std::nullopt : std::optional(*found);
  }
  const auto found = std::find_if(std::make_reverse_iterator(self), marks.rend(), fits);
  return found == marks.rend() ? std::nullopt : std::optional(*found);
}

std::size_t Runner::next_mark(std::string_view name,
                              std::initializer_list<std::string_view> keywords) const {
  if (const auto found = find_mark(name, Source::Search::forward, keywords)) return *found;
  throw Halt(kinds::alarm,
             fmt::format("O{} has no {}; the rest was not run. Add it.", name, *keywords.begin()));
}

void Runner::run_o_word(std::string_view text) {
  std::string name(take_o_word(text));
  Scanner scanner(name.empty() ? text.substr(1) : text, variables_);
  if (name.empty()) name = std::to_string(whole(scanner.operand()));
  if (scanner.take("SUB")) {
    level_.next = next_mark(name, {"ENDSUB"}) + 1;
  } else if (scanner.take("ENDSUB") || scanner.take("RETURN")) {
    if (level_.depth == 0) throw Alarm("no subroutine is running. Remove this line.");
    variables_.set({0, "_VALUE_RETURNED"}, scanner.done() ? 0 : 1);
    if (!scanner.done()) variables_.set({0, "_VALUE"}, o_word_value(scanner));
    level_.returned = true;
  } else if (scanner.take("CALL")) {
    constexpr std::size_t most_arguments = 30;
    Variables::Locals arguments = variables_.fresh_locals();
    for (std::size_t i = 1; i <= most_arguments && scanner.peek() == '['; ++i) {
      arguments[i] = scanner.operand();
    }
    scanner.expect_end();
    call(name, 1, arguments);
  } else if (scanner.take("IF")) {
    run_branch(name, scanner);
  } else if (scanner.take("ELSE")) {
    level_.next = next_mark(name, {"ENDIF"}) + 1;  // The branch before this one has run.
  } else if (!scanner.take("ENDIF") && !run_loop(name, scanner)) {
    throw Unsupported(fmt::format("O{} has no keyword that the simulator knows. Check it.", name));
  }
}

/// M70 to M73.
void Runner::save_or_restore(Block& block) {
  const bool for_return = block.take_m(73);
  if (block.take_m(70) || for_return) {
    level_.saved = {control_.modes, control_.equipment.speeds(), for_return};
  }
  if (block.take_m(71)) level_.saved.reset();
  if (!block.take_m(72)) return;
  if (!level_.saved) throw Alarm("M72 has no modes to restore. Give M70 first, in the same call.");
  restore(*level_.saved);
}

void Runner::restore(const Saved& saved) {
  // The motion code is the one mode that stays.
  Modes modes = saved.modes;
  modes.motion = control_.modes.motion;
  modes.holes = control_.modes.holes;
  const bool shifts = modes.work != control_.modes.work;
  control_.modes = modes;
  control_.equipment.restore(saved.speeds);
  if (shifts) reframe(control_, std::nullopt);
  control_.compensate();
}

/// Goes to the first branch whose condition holds.
void Runner::run_branch(std::string_view name, Scanner& scanner) {
  for (bool holds = o_word_value(scanner) != 0; !holds;) {
    level_.at = next_mark(name, {"ENDIF", "ELSE"});
    level_.next = level_.at + 1;
    locate();
    Scanner branch(after_o_word(level_.at), variables_);
    holds = !branch.take("ELSEIF") || o_word_value(branch) != 0;
  }
}

/// Returns false if the keyword is not a loop's.
bool Runner::run_loop(std::string_view name, Scanner& scanner) {
  const auto earlier = [&](std::initializer_list<std::string_view> keywords) {
    if (const auto found = find_mark(name, Source::Search::backward, keywords)) return *found;
    throw Alarm(fmt::format("O{} has no {} before this line. Add it.", name, *keywords.begin()));
  };
  if (scanner.take("WHILE")) {
    const bool holds = o_word_value(scanner) != 0;
    const auto before = find_mark(name, Source::Search::backward, {"DO", "WHILE"});
    if (before && after_o_word(*before) == "DO") {
      if (holds) level_.next = *before + 1;
    } else if (const std::size_t end = next_mark(name, {"ENDWHILE"}); !holds) {
      level_.next = end + 1;
    }
  } else if (scanner.take("ENDWHILE")) {
    level_.next = earlier({"WHILE"});
  } else if (scanner.take("REPEAT")) {
    const int rounds = decide([&] { return whole(o_word_value(scanner)); });
    const std::size_t end = next_mark(name, {"ENDREPEAT"});
    level_.repeats[level_.at] = rounds;
    if (rounds <= 0) level_.next = end + 1;
  } else if (scanner.take("ENDREPEAT")) {
    const std::size_t start = earlier({"REPEAT"});
    if (--level_.repeats[start] > 0) level_.next = start + 1;
  } else if (scanner.take("BREAK")) {
    level_.next = next_mark(name, {"ENDWHILE", "WHILE", "ENDREPEAT"}) + 1;
  } else if (scanner.take("CONTINUE")) {
    level_.next = next_mark(name, {"ENDWHILE", "WHILE", "ENDREPEAT"});
  } else {
    return scanner.take("DO");
  }
  return true;
}

}  // namespace turnmill::simulator::gcode
