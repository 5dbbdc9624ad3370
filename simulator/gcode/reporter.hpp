// The findings of the interpreter: where they point, and how many of them are let through.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_set>

#include "simulator/motion.hpp"

namespace turnmill::simulator::gcode {

/// The control would refuse this block. The run goes on with the next one.
struct Alarm : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The block may be right, but its meaning is not known here. The run goes on with the next one.
struct Unsupported : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Nothing after this block can be told.
struct Halt : std::runtime_error {
  Halt(const char* finding_kind, const std::string& message)
      : std::runtime_error(message), kind(finding_kind) {}
  const char* kind;
};

namespace kinds {
constexpr const char* alarm = "control_alarm";
constexpr const char* assumption = "assumption";
constexpr const char* c_clamped = "c_clamped";
constexpr const char* coolant = "no_through_coolant";
constexpr const char* decimal_point = "missing_decimal_point";
constexpr const char* interlock = "interlock";
constexpr const char* no_end = "no_program_end";
constexpr const char* no_offset = "no_tool_offset";
constexpr const char* run_limit = "run_limit";
constexpr const char* spindle_direction = "spindle_direction";
constexpr const char* spindle_off = "spindle_off";
constexpr const char* unsupported = "unsupported_code";
}  // namespace kinds

class Reporter {
 public:
  Reporter(MotionSink& sink, const Position& tip) : sink_(sink), tip_(tip) {}

  /// Points later findings at a line of the main text. While another file runs, that is the line
  /// of the call, and `inner_line` counts in the other file.
  void locate(int line, int inner_line) {
    line_ = line;
    inner_line_ = inner_line;
  }
  int line() const { return line_; }

  /// Each of these reports a fault once, however often a loop passes it. Line 0 is the current one.
  void error(const char* kind, const std::string& message, int line = 0);
  void alarm(const std::string& message, int line = 0) { error(kinds::alarm, message, line); }
  void unsupported(const std::string& message) { error(kinds::unsupported, message); }
  void warn(const char* kind, const std::string& message, int line = 0);
  /// A warning that is given only where it first applies.
  void assume(const std::string& message);

  void missing_point(const std::string& letter, double written, double taken);
  /// Sums up the missing decimal points that were not listed.
  void finish();

  bool swamped() const;

 private:
  void send(const char* kind, Severity severity, const std::string& message, int line);

  MotionSink& sink_;
  const Position& tip_;
  int line_ = 0;
  int inner_line_ = 0;
  int errors_ = 0;
  std::unordered_set<std::string> seen_;
  std::unordered_set<int> pointless_lines_;
  int first_unlisted_ = 0;
};

}  // namespace turnmill::simulator::gcode
