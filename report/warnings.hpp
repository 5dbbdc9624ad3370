// Warnings in the order of their harm, each said once.
#pragma once

#include "process/plan.hpp"

namespace turnmill::report {

/// Its text behind the name of its harm, such as "Safety: ". A note has none.
std::string warning_line(const process::Warning& warning);

/// The most harmful first. Warnings that differ only in their subject, which is what stands before
/// the first colon, become one.
std::vector<std::string> ranked_lines(std::vector<process::Warning> warnings);

/// Those of the part's file, of the plan, and the harmful ones of its operations.
std::vector<process::Warning> gathered_warnings(const process::Plan& plan);

/// An operation's warnings, and then its advice.
std::vector<std::string> remarks_on(const process::Operation& operation);
/// Only the remarks that are not among the plan's warnings.
std::vector<std::string> notes_on(const process::Operation& operation);

/// Its depth against the estimate of the stable one, which it must have.
std::string chatter_text(const process::Operation& operation);

}  // namespace turnmill::report
