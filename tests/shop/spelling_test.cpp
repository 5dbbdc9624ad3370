// Units, commas, encodings and names, as people write them.
#include <catch2/catch.hpp>

#include "shop/files.hpp"
#include "shop/text.hpp"
#include "tests/shop/scratch.hpp"

namespace turnmill::shop::spelling_test {
namespace {

Job job_with(const std::string& lines) {
  const tests::Scratch scratch;
  return load_job(scratch.write("job.yaml", "version: 1\n" + lines));
}

TEST_CASE("A size may have its unit and a decimal comma") {
  const auto [text, size] = GENERATE(table<std::string, double>({{"2 in", 50.8},
                                                                 {"2\"", 50.8},
                                                                 {"3/4 in", 19.05},
                                                                 {"2,5", 2.5},
                                                                 {"0,125", 0.125},
                                                                 {"1,5cm", 15},
                                                                 {"1e1 MM", 10},
                                                                 {"50 µm", 0.05},
                                                                 {"50 \xB5m", 0.05}}));
  CHECK(job_with("grip: " + text).grip.value_or(0) == Approx(size));
}

TEST_CASE("A regime may be given in a shop's units") {
  const Job job = job_with(
      "features:\n  - id: 1\n    rough: {feed: 0.01 ipr, cutting_speed: 500 sfm}\n"
      "    finish:\n      feed: 0,2 mm/rev\n      part_rpm: 300 1/min\n");
  const FeatureOverride& entry = job.overrides.at(0);
  CHECK(entry.rough.fixed_data.feed.value_or(0) == Approx(0.254));
  CHECK(entry.rough.fixed_data.cutting_speed.value_or(0) == Approx(152.4));
  CHECK(entry.finish.fixed_data.feed == 0.2);
  CHECK(entry.finish.fixed_data.part_rpm == 300);
}

TEST_CASE("Semicolons part a list whose commas are decimal") {
  const Chuck chuck = job_with("chuck:\n  grip_diameter: [2,5; 100,5]").machine.chuck;
  CHECK(chuck.grip_radius.min == 1.25);
  CHECK(chuck.grip_radius.max == 50.25);
}

TEST_CASE("Stock may be in inches") {
  CHECK(to_string(parse_stock("bar: 2 x 6 in")) == "bar:50.8x152.4");
  CHECK(to_string(parse_stock("bar:2in x 100mm")) == "bar:50.8x100");
  CHECK(to_string(parse_stock("tube:50,5x20x100")) == "tube:50.5x20x100");
  CHECK_THROWS(parse_stock("bar:2in x 6"));
}

TEST_CASE("A material goes by its common names") {
  for (const char* name : {"C45", "c 45", "1045", "1.0503", "Steel-C45"}) {
    CHECK(job_with(std::string("material: ") + name).material.id == "steel-c45");
    CHECK(load_material(name).id == "steel-c45");
  }
  CHECK(load_material("1.4301").id == "stainless-304");
  CHECK_THROWS(load_material("1.4404"));
}

TEST_CASE("Text comes out as UTF-8, in lines") {
  using namespace std::string_literals;
  for (const std::string& bytes : {"abä€"s,
                                   "\xEF\xBB\xBF"
                                   "abä€\x1A"s,
                                   "ab\xE4\x80"s,
                                   "\xFF\xFE"
                                   "a\0b\0\xE4\0\xAC\x20"s,
                                   "\0a\0b\0\xE4\x20\xAC"s}) {
    CHECK(as_utf8(bytes) == "abä€");
  }
  CHECK(lines_of("a\r\nb\rc\n\nd\n\r\re") == std::vector<std::string>{"a", "b", "c", "", "d", "e"});
}

}  // namespace
}  // namespace turnmill::shop::spelling_test
