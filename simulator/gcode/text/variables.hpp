// Fanuc's macro variables and LinuxCNC's parameters.
#pragma once

#include <array>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "simulator/gcode/reporter.hpp"

namespace turnmill::simulator::gcode {

/// The value of a Fanuc variable that has none.
constexpr double vacant = std::numeric_limits<double>::quiet_NaN();

/// A variable by its name, if it has one, or else by its number.
struct Variable {
  int number = 0;
  std::string_view name;
};

class Variables {
 public:
  /// Answers for the variables that show the control's own state.
  using System = std::function<std::optional<double>(const Variable&)>;
  /// #0 to #33.
  using Locals = std::array<double, 34>;

  Variables(bool linuxcnc, Reporter& report, System system);

  bool linuxcnc() const { return linuxcnc_; }
  double get(const Variable& variable) const;
  void set(const Variable& variable, double value);
  bool exists(const Variable& variable) const;

  /// Rises whenever a value changes or the control's own state is read.
  std::size_t changes() const { return changes_; }

  /// The locals of a call with no arguments.
  Locals fresh_locals() const;
  void enter(const Locals& arguments) { scopes_.push_back({arguments, {}}); }
  void leave() { scopes_.pop_back(); }

 private:
  using Names = std::map<std::string, double, std::less<>>;
  struct Scope {
    Locals numbered;
    Names named;
  };

  bool is_local(int number) const;
  bool is_common(int number) const;
  void store(double& place, double value);
  std::optional<double> named(const Variable& variable) const;

  bool linuxcnc_;
  Reporter& report_;
  System system_;
  std::vector<Scope> scopes_;
  std::unordered_map<int, double> common_;
  Names global_;
  mutable std::size_t changes_ = 0;
};

}  // namespace turnmill::simulator::gcode
