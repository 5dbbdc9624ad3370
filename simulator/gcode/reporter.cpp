#include "simulator/gcode/reporter.hpp"

#include <fmt/core.h>

namespace turnmill::simulator::gcode {
namespace {

/// A program with more errors than this is for another machine, and more of them help nobody.
constexpr int most_errors = 200;
constexpr std::size_t most_listed_points = 5;
/// Messages that agree this far are one fault met again with other numbers.
constexpr std::size_t telling_length = 16;

}  // namespace

void Reporter::send(const char* kind, Severity severity, const std::string& message, int line) {
  const std::string key =
      fmt::format("{} {} {} {}", line, inner_line_, kind, message.substr(0, telling_length));
  if (!seen_.insert(key).second) return;
  if (severity == Severity::error) ++errors_;
  const std::string place =
      inner_line_ == 0 ? "" : fmt::format("in the called file, line {}: ", inner_line_);
  sink_.find({kind, severity, place + message, line, tip_});
}

void Reporter::error(const char* kind, const std::string& message, int line) {
  send(kind, Severity::error, message, line == 0 ? line_ : line);
}

void Reporter::warn(const char* kind, const std::string& message, int line) {
  send(kind, Severity::warning, message, line == 0 ? line_ : line);
}

void Reporter::assume(const std::string& message) {
  if (seen_.insert(message).second) warn(kinds::assumption, message);
}

void Reporter::missing_point(const std::string& letter, double written, double taken) {
  if (!pointless_lines_.insert(line_).second) return;
  if (pointless_lines_.size() > most_listed_points) {
    if (first_unlisted_ == 0) first_unlisted_ = line_;
    return;
  }
  warn(kinds::decimal_point,
       fmt::format("{0}{1} has no decimal point, so a parameter decides whether it counts whole "
                   "units or least increments; it was read as {2:g}. Write {0}{2:g}{3}",
                   letter, written, taken, taken == written ? ".0 to be sure." : " to be sure."));
}

void Reporter::finish() {
  if (first_unlisted_ == 0) return;
  locate(first_unlisted_, 0);
  warn(kinds::decimal_point,
       fmt::format("{} more lines, from this one on, have a dimension with no decimal point. Add "
                   "the points, or check integers_are_mm in the machine file.",
                   pointless_lines_.size() - most_listed_points));
}

bool Reporter::swamped() const { return errors_ >= most_errors; }

}  // namespace turnmill::simulator::gcode
