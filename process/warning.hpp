// What a plan tells its user, and how much it matters.
#pragma once

#include <string>

namespace turnmill::process {

/// What may follow if a warning is overlooked. The worst comes first, and lists are sorted so.
enum class Harm {
  injury,     ///< Someone is hurt, or the machine crashes.
  scrap,      ///< The part is wrong or unfinished.
  tool_life,  ///< An edge wears out or breaks early.
  note,       ///< Nothing is spoiled, but the plan is not quite what was asked for.
};

struct Warning {
  Harm harm = Harm::note;
  std::string text;
  /// What the operator must do about it, in a few words for the head of the program. Empty if the
  /// warning concerns only the programmer.
  std::string instruction;
  int setup = 0;  ///< The set-up that it concerns, from 1; 0 for all of them.

  bool operator==(const Warning&) const = default;
};

}  // namespace turnmill::process
