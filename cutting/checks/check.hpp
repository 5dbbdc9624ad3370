#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace turnmill::cutting {

/// A value outside a model's domain. The message names it.
struct DomainError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class Bound { at_most, at_least };

/// One figure against its limit, both in the units that the user sees.
struct Check {
  std::string name;
  double value = 0;
  double limit = 0;
  std::string unit;
  Bound bound = Bound::at_most;
  std::string remedy;  ///< A sentence that says what to change if it fails.

  /// The share of the limit that is left; negative if it fails.
  double margin() const;
  /// False for a value that is no number.
  bool ok() const;
};

using Checks = std::vector<Check>;

bool all_ok(const Checks& checks);
/// The check with the least margin; `checks` must not be empty.
const Check& binding(const Checks& checks);
/// A value to four figures with its unit: "7.25 kW", "12000 rpm", "4.5°".
std::string figure(double value, const std::string& unit = "");
/// "milling power is 7.2 kW, over the limit of 4.4 kW. Lower the part's rpm or the depth."
std::string describe(const Check& check);

}  // namespace turnmill::cutting
