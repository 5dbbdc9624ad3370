#include <catch2/catch.hpp>

#include "report/drawing.hpp"
#include "report/markup.hpp"
#include "report/tool_list.hpp"
#include "tests/planner/parts.hpp"

namespace turnmill::report {
namespace {

using Catch::Contains;

TEST_CASE("a user's text stays text in a page") {
  CHECK(escaped("<b a='1'>\"&") == "&#60;b a=&#39;1&#39;&#62;&#34;&#38;");
  CHECK(escaped("W\xE4lze") == "Wälze");
}

TEST_CASE("a user's text stays text in a spreadsheet") {
  CHECK(csv_of({{"=1+1", " @x", "a-b", "say \"hi\", twice"}}) ==
        "\xEF\xBB\xBF\"'=1+1\",\"' @x\",\"a-b\",\"say \"\"hi\"\", twice\"\r\n");
}

TEST_CASE("tip directions are the control's: 3 outside, 2 in a bore, 4 for a left-hand tool") {
  process::Plan plan{shop::load_job("")};
  for (const char* id : {"turn-cnmg12", "bore-20", "turn-vbmt16-left", "drill-10"}) {
    const shop::Station station{static_cast<int>(plan.job.stations.size()) + 1,
                                *std::ranges::find(plan.job.tools, id, &shop::Tool::id)};
    plan.job.stations.push_back(station);
    plan.operations.push_back({.toolpath = {.station = station}, .checks = {{"reach", 12.31, 50}}});
  }
  const std::vector<Row> rows = tool_list(plan);
  const auto column = [&](const char* name) {
    Row cells;
    for (std::size_t i = 1; i < rows.size(); ++i)
      cells.push_back(rows[i].at(std::ranges::find(rows[0], name) - rows[0].begin()));
    return cells;
  };
  CHECK(column("Tip direction") == Row{"3", "2", "4", "centre"});
  CHECK(column("Least reach") == Row(4, "12.4"));
}

TEST_CASE("the drawing gives every diameter, shoulder and feature") {
  const geometry::Part part = testing::stepped_part();
  const std::string svg = drawing_svg({&part});
  for (const char* text :
       {">Ø40<", ">Ø50<", ">Ø70<", ">80<", ">Z-20<", ">Z-32<", ">Z-62<", "cone 5", "face 7"}) {
    CHECK_THAT(svg, Contains(text));
  }
}

}  // namespace
}  // namespace turnmill::report
