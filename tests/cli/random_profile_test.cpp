// Random turned parts, planned on every machine. For a long run, name the first seed and the count:
//
//     TURNMILL_PROFILES="1 500" build/tests/test_cli "random profiles*"
//
// A part that fails, or whose first plan does, is kept as random-SEED.step in the working folder.
#include <fmt/core.h>

#include <TopoDS_Shape.hxx>
#include <catch2/catch.hpp>
#include <random>

#include "samples/model.hpp"
#include "tests/cli/ask.hpp"
#include "tests/shop/scratch.hpp"

namespace turnmill::random_profile {
namespace {

/// Draws steps, cones, arcs and grooves from the front to the back, and then a bore.
class Draughtsman {
 public:
  explicit Draughtsman(unsigned seed) : dice_(seed), size_(3 * std::pow(35.0, between(0, 1))) {}

  geometry::Path draw() {
    const int bore = choose(4);  // None, through, stepped or blind.
    const double hole = bore == 0 ? 0 : sized(0.15, 0.45);
    floor_ = hole + sized(0.15, 0.2);
    samples::Sketch sketch({hole, 0});
    sketch.line_to(tenths(between(floor_, size_)), 0);
    for (int count = 1 + choose(5); count > 0; --count) {
      if (choose(4) > 0) change_radius(sketch, count > 2 || choose(3) > 0);
      go(sketch, 0, sized(0.2, 1));
      if (choose(4) == 0) groove(sketch);
    }
    const double back = sketch.pen().z;
    const double bottom = std::max(tenths(back * between(0.3, 0.7)), -6 * hole);
    const double narrow = bore == 1 ? hole : bore == 2 ? tenths(hole * between(0.5, 0.8)) : 0;
    sketch.line_to(narrow, back);
    if (bore > 1) {
      const double slope = choose(2) * std::min(hole - narrow, (bottom - back) / 2) * 0.6;
      sketch.line_to(narrow, bottom - slope).line_to(hole, bottom);
    }
    return sketch.closed();
  }

 private:
  /// Not a standard distribution, whose values differ from one library to the next.
  double between(double low, double high) {
    return std::lerp(low, high, static_cast<double>(dice_()) / std::mt19937::max());
  }
  int choose(unsigned count) { return static_cast<int>(dice_() % count); }
  static double tenths(double value) { return std::round(10 * value) / 10; }
  double sized(double low, double high) { return tenths(size_ * between(low, high)); }

  static void go(samples::Sketch& sketch, double out, double back, double degrees = 0) {
    sketch.arc_to(sketch.pen().r + out, sketch.pen().z - back, degrees);
  }

  void change_radius(samples::Sketch& sketch, bool up) {
    const double r = sketch.pen().r;
    const double rise = tenths(between(r, up ? size_ : floor_) - r);
    if (std::abs(rise) < 0.25) return;
    // A step straight after the front would only fold the face back on itself.
    const int kind = sketch.pen().z == 0 ? 1 + choose(3) : choose(4);
    if (kind == 0) {
      go(sketch, rise, 0);
    } else if (kind == 1) {
      go(sketch, rise, std::abs(rise) * between(0.5, 5));
    } else if (kind == 2) {
      const bool convex = sketch.pen().z == 0 || choose(2) == 0;
      go(sketch, rise, std::abs(rise), convex ? 90 : -90);
    } else {
      const double run = std::abs(rise) * between(1, 3);
      const double bend = std::atan(rise / run) * 360 / std::numbers::pi;
      go(sketch, rise / 2, run / 2, -bend);
      go(sketch, rise / 2, run / 2, bend);
    }
  }

  void groove(samples::Sketch& sketch) {
    const double depth = std::min(sized(0.05, 0.25), sketch.pen().r - 0.9 * floor_);
    const int kind = choose(3);
    if (kind == 0) {
      go(sketch, -depth, 0);
      go(sketch, 0, std::max(1.0, sized(0.05, 0.5)));
      go(sketch, depth, 0);
    } else if (kind == 1) {
      const double run = depth * between(0.4, 1.5);
      go(sketch, -depth, run);
      go(sketch, depth, run);
    } else {
      go(sketch, 0, 2 * depth, -between(90, 180));
    }
    go(sketch, 0, sized(0.1, 0.5));
  }

  std::mt19937 dice_;
  double size_;       ///< The greatest radius that it may reach.
  double floor_ = 0;  ///< The least of the outside.
};

/// By Pappus, on short chords.
double volume_of(const geometry::Path& loop) {
  constexpr int chords = 200;
  double sum = 0;
  for (const geometry::Segment& segment : loop) {
    for (int i = 0; i < chords; ++i) {
      const geometry::Point a = segment.at(1.0 * i / chords);
      const geometry::Point b = segment.at((i + 1.0) / chords);
      sum += (a.z - b.z) * (a.r * a.r + a.r * b.r + b.r * b.r) * std::numbers::pi / 3;
    }
  }
  return sum;
}

TEST_CASE("random profiles are planned on every machine, and their dry runs are clean") {
  unsigned first = 1;
  unsigned count = 5;
  if (const char* const range = std::getenv("TURNMILL_PROFILES")) {
    std::istringstream(range) >> first >> count;
  }
  const std::array machines{"mazak-integrex", "mazak-quickturn", "fanuc", "linuxcnc"};
  const tests::Scratch scratch;
  // Of the first five seeds, all are whole. Others may have a recess that no tool of the library
  // reaches, or no grip for a second end.
  const double least_whole_share = first + count <= 6 ? 1 : 0.8;
  int whole = 0;
  for (unsigned seed = first; seed < first + count; ++seed) {
    const geometry::Path loop = Draughtsman(seed).draw();
    const std::string name = fmt::format("random-{}.step", seed);
    const std::filesystem::path file = scratch.folder() / name;
    samples::write_step(samples::spun(loop), file);
    for (std::size_t i = 0; i < machines.size(); ++i) {
      const std::string strategy = (seed + i) % machines.size() == 0 ? "rotating" : "auto";
      const tests::Answer plan =
          tests::ask({"validate", file, "--machine", machines.at(i), "--strategy", strategy});
      INFO(name << " --machine " << machines.at(i) << " --strategy " << strategy);
      CHECK(plan.error().empty() == (plan.code == 0));
      if (plan.json.value("warnings", nlohmann::json()).dump().find("the dry run rejected") !=
          std::string::npos) {
        FAIL_CHECK("the first plan failed its dry run: " << plan.json["warnings"].dump());
        copy_file(file, name, std::filesystem::copy_options::overwrite_existing);
      }
      if (plan.code != 0) {
        FAIL_CHECK(plan.error());
        copy_file(file, name, std::filesystem::copy_options::overwrite_existing);
        continue;
      }
      const nlohmann::json& seen = plan.json["verification"];
      CHECK(seen["max_gouge"] <= 0.01);
      CHECK(seen["max_excess"] <= 0.05);
      if (!plan.json["unmachined"].empty()) continue;
      ++whole;
      CHECK(seen["final_volume"].get<double>() == Approx(volume_of(loop)).epsilon(0.02));
    }
  }
  fmt::print("{} of {} plans finish the whole part\n", whole, count * machines.size());
  CHECK(whole >= least_whole_share * count * machines.size());
}

TEST_CASE("a sliver that a tilted cutter leaves at the front edge of a short cone is cut") {
  const tests::Scratch scratch;
  const std::filesystem::path file = scratch.folder() / "pin.step";
  samples::write_step(samples::spun(Draughtsman(420).draw()), file);
  const tests::Answer plan =
      tests::ask({"validate", file, "--machine", "mazak-integrex", "--strategy", "rotating"});
  REQUIRE(plan.error().empty());
  CHECK(plan.json["unmachined"].empty());
  CHECK(plan.json["verification"]["max_excess"] <= 0.05);
}

}  // namespace
}  // namespace turnmill::random_profile
