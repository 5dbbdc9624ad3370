#include "simulator/gcode/text/variables.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace turnmill::simulator::gcode {

Variables::Variables(bool linuxcnc, Reporter& report, System system)
    : linuxcnc_(linuxcnc), report_(report), system_(std::move(system)) {
  enter(fresh_locals());
}

Variables::Locals Variables::fresh_locals() const {
  Locals locals;
  locals.fill(linuxcnc_ ? 0 : vacant);
  return locals;
}

bool Variables::is_local(int number) const {
  return number >= 0 && number <= (linuxcnc_ ? 30 : 33);
}

bool Variables::is_common(int number) const {
  return linuxcnc_ ? number > 30 && number <= 5000 : number >= 100 && number <= 999;
}

std::optional<double> Variables::named(const Variable& variable) const {
  const Names& names = variable.name.starts_with('_') ? global_ : scopes_.back().named;
  const auto found = names.find(variable.name);
  if (found != names.end()) return found->second;
  ++changes_;
  return system_(variable);
}

void Variables::store(double& place, double value) {
  if (place != value && !(std::isnan(place) && std::isnan(value))) ++changes_;
  place = value;
}

bool Variables::exists(const Variable& variable) const {
  return variable.name.empty() || named(variable).has_value();
}

double Variables::get(const Variable& variable) const {
  if (!variable.name.empty()) {
    if (const auto value = named(variable)) return *value;
    throw Alarm(fmt::format("#<{}> has no value. Set it before this line.", variable.name));
  }
  const int number = variable.number;
  if (is_local(number)) return scopes_.back().numbered[number];
  if (is_common(number)) {
    if (const auto found = common_.find(number); found != common_.end()) return found->second;
    if (linuxcnc_) return 0;
    constexpr int first_kept = 500;
    if (number >= first_kept) {
      report_.assume(fmt::format(
          "#{} is read before it is set. The control keeps it between programs; here it is vacant. "
          "Set it in the program.",
          number));
    }
    return vacant;
  }
  ++changes_;
  if (const auto value = system_(variable)) return *value;
  throw Unsupported(fmt::format(
      "#{} is not a variable that the simulator knows. Put its value in a common variable.",
      number));
}

void Variables::set(const Variable& variable, double value) {
  constexpr int user_alarm = 3000;
  const int number = variable.number;
  if (!variable.name.empty()) {
    Names& names = variable.name.starts_with('_') ? global_ : scopes_.back().named;
    store(names.try_emplace(std::string(variable.name), vacant).first->second, value);
  } else if (number == 0) {
    throw Alarm("#0 cannot be set. Use another variable.");
  } else if (is_local(number)) {
    store(scopes_.back().numbered[number], value);
  } else if (is_common(number)) {
    store(common_.try_emplace(number, vacant).first->second, value);
  } else if (!linuxcnc_ && number == user_alarm) {
    throw Halt(kinds::alarm, fmt::format("the program raises its own alarm {:g} and stops. See the "
                                         "comment on this line for the cause.",
                                         user_alarm + value));
  } else if (linuxcnc_ || (number != 3003 && number != 3004 && number != 3006)) {
    // Those three lock the operator's switches or stop with a message; none changes the path.
    throw Unsupported(fmt::format(
        "setting #{} is not simulated. For an offset use G10, else a common variable.", number));
  }
}

}  // namespace turnmill::simulator::gcode
