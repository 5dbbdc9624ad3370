#include "report/warnings.hpp"

#include <catch2/catch.hpp>

#include "process/instructions.hpp"

namespace turnmill::report {
namespace {

using process::Harm;

TEST_CASE("Warnings are ranked by harm, and what is said twice is merged") {
  CHECK(ranked_lines({{Harm::note, "face 1: falls back to turning."},
                      {Harm::tool_life, "T2 wears out."},
                      {Harm::note, "cone 4: falls back to turning."},
                      {Harm::injury, "The bar may whip."},
                      {Harm::tool_life, "T2 wears out."},
                      {Harm::scrap, "The wall is rough."}}) ==
        std::vector<std::string>{"Safety: The bar may whip.", "Quality: The wall is rough.",
                                 "Tool life: T2 wears out.",
                                 "face 1, cone 4: falls back to turning."});
}

TEST_CASE("The operator of a set-up gets its own instructions, once each") {
  process::Plan plan;
  plan.warnings = {{Harm::note, "For the programmer."}, {Harm::scrap, "Raw.", "check the bar", 1}};
  plan.operations.resize(3);
  plan.operations[0].warnings = {{Harm::note, "Thread.", "gauge it"}};
  plan.operations[1].warnings =
      plan.operations[2].warnings = {{Harm::injury, "Falls.", "catch it"}};
  const auto instructions = [&](int setup) {
    std::string text;
    for (const auto& warning : operator_warnings(plan, setup)) text += warning.instruction + ";";
    return text;
  };
  CHECK(instructions(1) == "catch it;check the bar;gauge it;");
  CHECK(instructions(2).empty());
  CHECK(ranked_lines(gathered_warnings(plan)) ==
        std::vector<std::string>{"Safety: Falls. (operations 2-3)", "Quality: Raw.",
                                 "For the programmer."});
}

}  // namespace
}  // namespace turnmill::report
