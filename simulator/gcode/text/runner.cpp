#include "simulator/gcode/text/runner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "simulator/gcode/foreign.hpp"

namespace turnmill::simulator {

std::size_t interpret(std::string_view text, const ControlSetup& setup, MotionSink& sink) {
  return gcode::Runner(text, setup, sink).run();
}

namespace gcode {
namespace {

/// What loops may add to a program's own length, in blocks and in motions. At the thousand blocks a
/// second of a fast control, this is half an hour of nothing but the shortest moves.
constexpr std::size_t spare_steps = 2'000'000;
/// Cycles and polar moves make many motions of one block.
constexpr std::size_t motions_per_block = 50;
/// A Fanuc 30i nests 15 calls, LinuxCNC 9.
constexpr int deepest_call = 15;

}  // namespace

Runner::Runner(std::string_view text, const ControlSetup& setup, MotionSink& sink)
    : control_(setup, sink, *this),
      report_(control_.report),
      variables_(control_.linuxcnc(), report_,
                 [this](const Variable& variable) { return control_.system_variable(variable); }) {
  const shop::Dialect dialect = setup.machine.control.dialect;
  refuse_foreign(sources_.emplace_back(text, dialect), setup.machine);
  for (const std::string_view other : setup.subprograms) sources_.emplace_back(other, dialect);
  std::size_t length = 0;
  for (const Source& source : sources_) length += source.lines().size();
  steps_left_ = length + spare_steps;
  control_.drive.allow(length * motions_per_block + spare_steps);
  level_.source = &sources_.front();
}

std::size_t Runner::run() {
  try {
    run_level();
    const bool framed = control_.linuxcnc() && sources_.front().lines()[level_.at].text == "%";
    if (!ended_ && !framed) {
      report_.warn(kinds::no_end,
                   "the program ends with no M30 or M2. Add one, or check that the "
                   "file is complete.");
    }
    control_.flush();
  } catch (const Halt& halt) {
    report_.error(halt.kind, halt.what());
  }
  report_.finish();
  return blocks_;
}

/// Runs blocks until the level returns or its text ends.
void Runner::run_level() {
  const Source& source = *level_.source;
  const std::size_t blocks_before = blocks_;
  while (!ended_ && !level_.returned && level_.next < source.lines().size()) {
    const std::string_view text = source.lines()[level_.next].text;
    const bool frames = text.starts_with('%');
    if (frames || (!text.empty() && (text[0] == 'O' || text[0] == ':' || text[0] == '<') &&
                   source.is_heading(level_.next))) {
      // Before the first block this opens the program; later it closes it or opens the next.
      level_.at = level_.next++;
      if (blocks_ > blocks_before || level_.depth > 0) return;
    } else {
      step();
    }
  }
}

void Runner::locate() {
  const int number = level_.source->lines()[level_.at].number;
  const bool in_main = level_.source == &sources_.front();
  report_.locate(in_main ? number : level_.calling_line, in_main ? 0 : number);
}

void Runner::step() {
  level_.at = level_.next++;
  const Line& line = level_.source->lines()[level_.at];
  locate();
  if (steps_left_-- == 0) {
    throw Halt(kinds::run_limit,
               fmt::format("the program has run {} blocks and has not ended; the rest was not run. "
                           "Check the condition of the loop around this line.",
                           blocks_));
  }
  if (line.skippable && control_.setup.block_skip) return;
  ++blocks_;
  try {
    if (!line.text.empty()) run_line(line.text);
  } catch (const Alarm& alarm) {
    locate();
    report_.alarm(alarm.what());
  } catch (const Unsupported& unknown) {
    locate();
    report_.unsupported(unknown.what());
  }
  if (level_.next <= level_.at) check_progress();
  if (report_.swamped()) {
    throw Halt(kinds::run_limit,
               "there are too many errors to go on; the rest was not run. Check "
               "that the program is for this machine.");
  }
}

/// A jump back that is made twice with the same variables will be made for ever.
void Runner::check_progress() {
  if (after_o_word(level_.at) == "ENDREPEAT") return level_.jumps.clear();
  const auto [jump, first] = level_.jumps.try_emplace(level_.at, variables_.changes());
  if (!first && std::exchange(jump->second, variables_.changes()) == variables_.changes()) {
    throw Halt(kinds::run_limit,
               "this loop never ends, since no variable changes in it; the rest was not run. Count "
               "its rounds in a variable.");
  }
}

void Runner::run_line(std::string_view text) {
  if (control_.linuxcnc() && text[0] == 'O') return run_o_word(text);
  const bool keyword = text.size() > 1 && is_letter(text[0]) && is_letter(text[1]);
  if (keyword && !control_.linuxcnc() && run_macro_statement(text)) return;
  run_words(text);
}

void Runner::run_words(std::string_view text) {
  constexpr int g65 = 650;
  constexpr int g66 = 660;
  constexpr int g67 = 670;
  Block block(text, variables_);
  if (!control_.linuxcnc()) {
    if (block.has_g(g65)) return call_macro(take_macro_call(block));
    if (block.has_g(g67)) modal_call_.reset();
    if (block.has_g(g66)) {
      modal_call_ = take_macro_call(block);
      return;
    }
  }
  const bool calls_after = modal_call_ && !in_modal_call_ && block.offers_any("XYZCUVWH");
  const bool stops = !control_.tracing && std::ranges::count(block.m_codes(), 0) > 0;
  control_.run(block);
  if (stops) control_.stop(level_.source->comment_for(level_.at));
  if (!block.m_codes().empty()) follow(block);
  if (!block.all_taken()) {
    report_.unsupported(fmt::format(
        "{} has no meaning in this block that the simulator knows, and was left out. Remove it, or "
        "check the modes in force.",
        block.leftovers()));
  }
  if (calls_after) {
    in_modal_call_ = true;
    call_macro(MacroCall(*modal_call_));
    in_modal_call_ = false;
  }
}

/// Takes the M codes that the controller has left.
void Runner::follow(Block& block) {
  if (control_.linuxcnc()) save_or_restore(block);
  const bool calls = block.take_m(98);
  const bool returns = block.take_m(99);
  const bool rewinds = block.take_m(30);
  const bool ends = block.take_m(2) || rewinds;
  for (const int m : block.m_codes()) {
    report_.unsupported(fmt::format(
        "M{} is not a code of {}, and was left out. If it moves nothing, add it to inert_m_codes "
        "in the machine file.",
        m, control_.setup.machine.id));
  }
  if (calls) call_subprogram(block);
  ended_ = ended_ || ends;
  if (!returns) return;
  const auto target = block.take_whole('P');
  if (level_.depth > 0) {
    level_.returned = true;
    level_.return_label = target;
  } else if (target) {
    const std::size_t next = decide([&] { return label(*target, Source::Search::forward, "M99"); });
    if (next > level_.at || can_leave_loop(next)) {
      level_.next = next;
      return;
    }
    report_.assume(fmt::format(
        "M99 goes back to N{} for ever, as the loop of a bar feeder does. One round was run.",
        *target));
    ended_ = true;
  } else {
    report_.assume("M99 starts the main program again, for ever. It was run once.");
    ended_ = true;
  }
}

/// Whether a block from `first` up to the present one could jump out of a loop that they make.
bool Runner::can_leave_loop(std::size_t first) const {
  const auto lines = std::span(level_.source->lines()).subspan(first, level_.at - first);
  return std::ranges::any_of(lines, [](const Line& line) {
    return line.text.find("GOTO") != std::string_view::npos || line.text.starts_with("WHILE");
  });
}

void Runner::call_subprogram(Block& block) {
  constexpr int four_digits = 10'000;
  const auto repeats = block.take_whole('L');
  auto number = block.take_whole('P');
  // Q, or on an Integrex H, names a subprogram that starts at a sequence number of this program.
  const auto start =
      control_.linuxcnc() ? std::nullopt : block.take_whole(block.offers('H') ? 'H' : 'Q');
  if (start && !number) {
    const std::size_t first = label(*start, Source::Search::forward, "M98");
    for (int i = 0; i < repeats.value_or(1) && !ended_; ++i) enter(*level_.source, first);
    return;
  }
  if (!number || start) throw Alarm("M98 needs either a program as P or a block as Q. Give one.");
  int count = repeats.value_or(1);
  const bool exists = std::any_of(sources_.begin(), sources_.end(), [&](const Source& source) {
    return source.find_program(std::to_string(*number)).has_value();
  });
  // The digits before the last four are a count, unless a program has the whole number.
  if (!repeats && !exists && *number >= four_digits && !control_.linuxcnc()) {
    count = *number / four_digits;
    *number %= four_digits;
  }
  call(std::to_string(*number), count, std::nullopt);
}

void Runner::call(std::string_view name, int count,
                  const std::optional<Variables::Locals>& arguments) {
  const Source* home = level_.source;
  std::optional<std::size_t> heading = home->find_program(name);
  for (auto source = sources_.begin(); !heading && source != sources_.end(); ++source) {
    home = &*source;
    heading = home->find_program(name);
  }
  if (!heading) {
    throw Alarm(
        fmt::format("program O{} is in none of the files, so the call was left out. Add it "
                    "to this file, or name its file too.",
                    name));
  }
  if (arguments) variables_.enter(*arguments);
  for (int i = 0; i < count && !ended_; ++i) enter(*home, *heading + 1);
  if (arguments) variables_.leave();
}

void Runner::enter(const Source& source, std::size_t first) {
  if (level_.depth == deepest_call) {
    throw Halt(kinds::run_limit,
               fmt::format("calls are nested more than {} deep; the rest was not run. Check for a "
                           "subprogram that calls itself.",
                           deepest_call));
  }
  Level caller =
      std::exchange(level_, {&source, first - 1, first, level_.depth + 1, report_.line()});
  run_level();
  const Level callee = std::exchange(level_, std::move(caller));
  locate();
  if (!callee.returned && !ended_) {
    throw Halt(kinds::alarm,
               "the called program ends without returning; the rest was not run. End "
               "it with M99, or with endsub.");
  }
  if (callee.saved && callee.saved->restores_at_return) restore(*callee.saved);
  if (callee.return_label) {
    level_.next =
        decide([&] { return label(*callee.return_label, Source::Search::forward, "M99"); });
  }
}

std::size_t Runner::label(int number, Source::Search search, std::string_view user) const {
  if (const auto found = level_.source->find_label(number, level_.at, search)) return *found;
  throw Alarm(fmt::format(
      "{} names block N{}, which this program does not have. Correct the number.", user, number));
}

void Runner::run_blocks(int first_label, int last_label, Then then) {
  const bool skips = then == Then::skip_them;
  const std::size_t cycle = level_.at;
  const std::size_t first = label(
      first_label, skips ? Source::Search::forward : Source::Search::backward, "the cycle's P");
  std::optional<std::size_t> last = first;
  if (last_label != first_label) {
    last = level_.source->find_label(last_label, first, Source::Search::forward);
  }
  if (!last || *last < first || (first <= cycle && cycle <= *last)) {
    throw Alarm(
        fmt::format("the cycle's Q names block N{}, which does not follow N{} as the end of "
                    "a contour. Correct the number.",
                    last_label, first_label));
  }
  const std::size_t after = skips && first > cycle ? *last + 1 : level_.next;
  for (level_.next = first; level_.next <= *last && !ended_ && !level_.returned;) step();
  level_.at = cycle;
  level_.next = after;
  locate();
}

void Runner::run_subroutine(int number) {
  call(std::to_string(number), 1, variables_.fresh_locals());
}

}  // namespace gcode
}  // namespace turnmill::simulator
