// Which block comes next: calls, returns, jumps and loops.
#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <optional>
#include <string_view>

#include "simulator/gcode/controller.hpp"
#include "simulator/gcode/text/scanner.hpp"
#include "simulator/gcode/text/source.hpp"

namespace turnmill::simulator::gcode {

class Runner : public Program {
 public:
  /// Throws DialectError.
  Runner(std::string_view text, const ControlSetup& setup, MotionSink& sink);

  /// Returns the number of blocks executed.
  std::size_t run();

  void run_blocks(int first_label, int last_label, Then then) override;
  void run_subroutine(int number) override;

 private:
  /// What LinuxCNC's M70 and M73 keep.
  struct Saved {
    Modes modes;
    Equipment::Speeds speeds;
    bool restores_at_return = false;
  };
  /// Where one level of calls stands.
  struct Level {
    const Source* source = nullptr;
    std::size_t at = 0;  ///< The block that is running.
    std::size_t next = 0;
    int depth = 0;
    int calling_line = 0;  ///< In the main text.
    bool returned = false;
    std::optional<int> return_label;
    std::map<std::size_t, int> repeats;  ///< The rounds left to each O-word repeat.
    /// For each block that has jumped back, the variables' count of changes when it last did.
    std::map<std::size_t, std::size_t> jumps;
    std::optional<Saved> saved;
  };
  /// A G65 or G66 with its arguments.
  struct MacroCall {
    int program = 0;
    int count = 1;
    Variables::Locals arguments{};
  };

  // runner.cpp
  void run_level();
  void step();
  void locate();
  void check_progress();
  void run_line(std::string_view text);
  void run_words(std::string_view text);
  void follow(Block& block);
  void call(std::string_view name, int count, const std::optional<Variables::Locals>& arguments);
  void enter(const Source& source, std::size_t first);
  bool can_leave_loop(std::size_t first) const;
  void call_subprogram(Block& block);
  std::size_t label(int number, Source::Search search, std::string_view user) const;

  // macro_b.cpp
  bool run_macro_statement(std::string_view text);
  void run_while(Scanner& scanner, bool holds);
  void run_end(std::string_view text);
  MacroCall take_macro_call(Block& block);
  void call_macro(const MacroCall& macro);

  // o_words.cpp
  void run_o_word(std::string_view text);
  void save_or_restore(Block& block);
  void restore(const Saved& saved);
  void run_branch(std::string_view name, Scanner& scanner);
  bool run_loop(std::string_view name, Scanner& scanner);
  std::string_view after_o_word(std::size_t index) const;
  std::optional<std::size_t> find_mark(std::string_view name, Source::Search search,
                                       std::initializer_list<std::string_view> keywords) const;
  std::size_t next_mark(std::string_view name,
                        std::initializer_list<std::string_view> keywords) const;

  std::deque<Source> sources_;  ///< The main text first.
  Controller control_;
  Reporter& report_;
  Variables variables_;
  Level level_;
  std::optional<MacroCall> modal_call_;
  bool in_modal_call_ = false;
  /// For each Fanuc END, the WHILE or DO that last led into it.
  std::map<std::pair<const Source*, std::size_t>, std::size_t> loop_starts_;
  bool ended_ = false;
  std::size_t blocks_ = 0;
  std::size_t steps_left_ = 0;
};

/// Works out a condition or a target. If that fails, nothing after it can be told.
template <class Read>
auto decide(Read read) {
  try {
    return read();
  } catch (const Alarm& fault) {
    throw Halt(kinds::alarm, std::string(fault.what()) + " The rest of the program was not run.");
  } catch (const Unsupported& fault) {
    throw Halt(kinds::unsupported,
               std::string(fault.what()) + " The rest of the program was not run.");
  }
}

}  // namespace turnmill::simulator::gcode
