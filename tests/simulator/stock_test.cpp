#include <algorithm>
#include <catch2/catch.hpp>
#include <random>

#include "simulator/stock/section.hpp"
#include "tests/simulator/rig.hpp"

namespace turnmill::tests {
namespace {

TEST_CASE("Work with a sliver at Z0 is turned over without gaining metal") {
  const simulator::Strips ring{
      {-10, -1e-17, {20, 0}, {30, 0}}, {-1e-17, 0, {20, 0}, {29, 0}}, {0, 5, {20, 0}, {25, 0}}};
  const simulator::Strips turned = simulator::mirrored(ring, -60);
  const simulator::Strips all = simulator::fill_box({{0, -100}, {50, 0}});
  CHECK(simulator::area(simulator::intersection(turned, all)) == Approx(10 * 10 + 5 * 5));
}

TEST_CASE("A section agrees with Clipper after hundreds of cuts") {
  std::mt19937 random(GENERATE(1U, 2U, 3U));
  // Half-millimetre steps make edges meet and overlap, which is where booleans go wrong.
  const auto number = [&](unsigned range) {
    return static_cast<double>(random() % (2UL * range)) / 2;
  };
  const geometry::Box bar{{0, 0}, {30, 100}};
  geometry::Region expected(bar);
  simulator::Section section(simulator::fill_box(bar));
  simulator::Strips all_tools;
  double removed_area = 0;
  for (int i = 0; i < 300; ++i) {
    const geometry::Point corner{number(30), number(100)};
    geometry::Polygon points;
    for (int k = 0; k < 5; ++k) points.push_back(corner + geometry::Point{number(6), number(6)});
    points = geometry::convex_hull(points);
    simulator::Strips tool;
    simulator::Strips removed;
    simulator::fill_convex(points, tool);
    section.cut(tool, removed);
    removed_area += simulator::area(removed);
    all_tools = simulator::united(all_tools, tool);
    expected = expected - geometry::Region(points);
  }
  CHECK(section.volume() == Approx(expected.volume()).epsilon(1e-6));
  CHECK(3000 - removed_area == Approx(expected.area()).epsilon(1e-6));
  CHECK(simulator::volume(simulator::difference(simulator::fill_box(bar), all_tools)) ==
        Approx(expected.volume()).epsilon(1e-6));
}

/// Counts the edges that are not run once in each direction, by their ends' coordinates.
int open_edges(const simulator::Mesh& mesh) {
  using Corner = std::array<float, 3>;
  std::vector<std::pair<Corner, Corner>> forward;
  std::vector<std::pair<Corner, Corner>> backward;
  for (const auto& triangle : mesh.triangles) {
    for (std::size_t i = 0; i < 3; ++i) {
      const Corner a = mesh.vertices[triangle[i]];
      const Corner b = mesh.vertices[triangle[(i + 1) % 3]];
      (a < b ? forward : backward).emplace_back(std::min(a, b), std::max(a, b));
    }
  }
  if (forward.size() != backward.size()) return -1;
  std::ranges::sort(forward);
  std::ranges::sort(backward);
  int open = 0;
  for (std::size_t i = 0; i < forward.size(); ++i) open += forward[i] != backward[i] ? 1 : 0;
  return open;
}

double enclosed_volume(const simulator::Mesh& mesh) {
  double sum = 0;
  for (const auto& triangle : mesh.triangles) {
    const auto& a = mesh.vertices[triangle[0]];
    const auto& b = mesh.vertices[triangle[1]];
    const auto& c = mesh.vertices[triangle[2]];
    for (std::size_t i = 0; i < 3; ++i) {
      const std::size_t j = (i + 1) % 3;
      const std::size_t k = (i + 2) % 3;
      sum += a[i] * (static_cast<double>(b[j]) * c[k] - static_cast<double>(b[k]) * c[j]) / 6;
    }
  }
  return sum;
}

TEST_CASE("The mesh is closed and holds the workpiece's volume") {
  std::string blocks = turning_with(1) + "G0 X44. Z2.\nG1 Z-20. F0.2\nX52. Z-24.\nG0 X200. Z50.\n" +
                       turning_with(6) + "G0 X0.\nG1 Z-15. F0.1\nG0 Z50.\nM5 P11\n";
  if (GENERATE(false, true)) {
    blocks += milling_with(5, 4000) + "G0 X80.\nZ-10. Y-25.\nX38.\nG1 Y25. F300.";
  }
  const auto result = Rig("bar:50x100").run(blocks, {.mesh = true});
  CHECK(open_edges(result.mesh) == 0);
  CHECK(enclosed_volume(result.mesh) == Approx(result.final_volume).epsilon(0.001));
  CHECK(simulator::stl(result.mesh).size() == 84 + 50 * result.mesh.triangles.size());
}

}  // namespace
}  // namespace turnmill::tests
