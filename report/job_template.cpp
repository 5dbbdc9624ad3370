#include "report/job_template.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <tuple>

#include "report/likely_fits.hpp"
#include "report/part.hpp"
#include "shop/files.hpp"
#include "shop/text.hpp"
#include "shop/threads.hpp"

namespace turnmill::report {
namespace {

/// Every line behind a '#', whatever line ends a part's name brings with it.
std::string commented(std::string text) {
  text = shop::as_utf8(text);
  std::ranges::replace(text, '\r', '\n');
  std::istringstream lines(text);
  std::string result;
  for (std::string line; std::getline(lines, line);) {
    result += fmt::format("#{}{}\n", line.empty() ? "" : " ", line);
  }
  return result;
}

/// The longest outside cylinder, or else the first feature that can be turned.
int example_feature(const geometry::Part& part) {
  const auto rank = [](const geometry::Feature& feature) {
    const bool barrel =
        feature.kind == geometry::FeatureKind::cylinder && feature.side == geometry::Side::outside;
    return std::pair(feature.turnable, barrel ? feature.z_max - feature.z_min : 0);
  };
  return part.features.empty() ? 1 : std::ranges::max_element(part.features, {}, rank)->id;
}

/// A plausible bar to show the key's form; `plan` chooses its own.
shop::Stock example_stock(const geometry::Part& part) {
  return {shop::standard_bar_radius(part.max_radius + 1), 0, std::ceil(part.length / 10) * 10 + 50};
}

/// The standard threads that a cylinder or a hole may stand for, the likeliest first, each with
/// the diameter at which it is then drawn.
std::vector<std::pair<std::string, std::string_view>> threads_like(
    const geometry::Feature& feature) {
  constexpr double rounding = 0.012;  // Of a size on a drawing, or of one in inches.
  static const std::vector<shop::Thread> all = shop::standard_threads();
  const double diameter = 2 * feature.radius;
  const bool nut =
      feature.kind == geometry::FeatureKind::hole || feature.side == geometry::Side::inside;
  std::vector<std::tuple<double, std::string, std::string_view>> found;
  for (const shop::Thread& thread : all) {
    if (feature.turnable && feature.z_max - feature.z_min < 2 * thread.pitch) continue;
    const double root = thread.major_diameter - 17.0 / 12 * shop::thread_triangle * thread.pitch;
    const auto add = [&](double size, double slack, std::string_view what) {
      const double miss = std::abs(diameter - size);
      if (miss <= slack) found.emplace_back(std::max(miss, rounding), thread.designation, what);
      return miss <= slack;
    };
    // Tap drills are rounded to a drill that a shop has.
    if (add(thread.major_diameter, rounding, "major")) continue;
    if (add(thread.minor_diameter(), rounding, "minor") || add(root, rounding, "minor")) continue;
    if (nut) add(thread.tap_drill(), std::min(0.06 * thread.pitch, 0.1), "tap drill");
  }
  std::ranges::stable_sort(found, {}, [](const auto& one) { return std::get<0>(one); });
  std::vector<std::pair<std::string, std::string_view>> result;
  result.reserve(found.size());
  for (const auto& [miss, designation, what] : found) result.emplace_back(designation, what);
  return result;
}

/// Entries for `features`, as comments.
std::string likely_threads(const geometry::Part& part) {
  std::string text;
  for (const geometry::Feature& feature : part.features) {
    const bool round = feature.kind == geometry::FeatureKind::cylinder && feature.turnable;
    if (!round && feature.kind != geometry::FeatureKind::hole) continue;
    const auto threads = threads_like(feature);
    if (threads.empty()) continue;
    std::string others;
    for (const auto& [designation, what] : threads) {
      if (designation != threads.front().first) others += fmt::format("; or {}", designation);
    }
    const std::string& first = threads.front().first;
    const std::string entry = fmt::format("#   - {{id: {}, thread: {}}}", feature.id,
                                          first.starts_with('#') ? '"' + first + '"' : first);
    text += fmt::format("{:<40}  # {} Ø{:.5g} is its {}{}\n", entry,
                        round ? geometry::name(feature.side) : "hole", 2 * feature.radius,
                        threads.front().second, others);
  }
  return text.empty()
             ? ""
             : "\n# These have a standard thread's diameter. Copy to `features` those that the "
               "drawing threads.\n" +
                   text;
}

}  // namespace

std::string job_template(const shop::Job& job, const geometry::Part& part,
                         const std::filesystem::path& folder) {
  std::string text =
      "# A job for `turnmill plan`. Sizes are in mm, and paths count from this file's folder.\n"
      "# To set a key, remove the '# ' before it.\nversion: 1\n";
  const auto assumed = [&](std::string_view key) {
    return std::ranges::any_of(job.assumed, [&](const std::string& line) {
      return line.starts_with(fmt::format("{}:", key));
    });
  };
  const auto add = [&](bool set, std::string_view key, const auto& value, std::string_view help) {
    const std::string entry = fmt::format("{}{}: {}", set ? "" : "# ", key, value);
    text += fmt::format("{:<30}  # {}\n", entry, help);
  };
  const auto add_default = [&](std::string_view key, const auto& value, std::string_view help) {
    add(!assumed(key), key, value, help);
  };
  const auto source = [&](const std::string& named, const std::vector<std::string>& shipped) {
    return std::ranges::count(shipped, named) > 0 ? named : shop::path_text(named, folder);
  };

  text += fmt::format("part: {}\n", shop::path_text(job.part, folder));
  if (job.solid) add(true, "solid", *job.solid, "Which solid of the assembly.");
  add(false, "front", "positive", "The end that faces out: positive (+Z below) or negative.");
  text += "# axis: {point: [0, 0, 0], direction: [0, 0, 1]}  # Instead of the one found.\n\n";

  add_default("machine", source(job.machine_source, shop::shipped_machines()),
              "Of `turnmill list machines`, or a file.");
  add_default("material", source(job.material_source, shop::shipped_materials()),
              "Of `turnmill list materials`, or a file.");
  add_default(
      "tools",
      job.tools_source.empty() ? "my-tools.yaml" : shop::path_text(job.tools_source, folder),
      "Instead of those of `turnmill list tools`.");
  add(job.stock.has_value(), "stock", to_string(job.stock.value_or(example_stock(part))),
      "bar:DxL or tube:DxdxL; else a standard bar is chosen.");
  add(false, "face_allowance", 1, "Stock in front of the finished part.");
  add(false, "grip", 30, "Stock behind the jaws' front; else it is worked out.");
  text += '\n';

  add_default("tolerance", job.tolerance, "How far a finished surface may stand from the model.");
  add_default("roughness", job.roughness, "Rz in micrometres, or such as Ra 1.6.");
  add_default("corner_radius", job.corner_radius, "The most that a sharp inside corner may keep.");
  add_default("finish_allowance", job.finish_allowance, "What roughing leaves.");
  add_default("strategy", name(job.strategy),
              "auto, rotating, parallel, intersecting, crossed or turning.");
  add_default("objective", name(job.economy.objective),
              "time, cost, or catalogue for mid-range speeds.");
  add(false, "parts_per_edge", 10, "That each edge must last.");
  add_default("machine_rate", job.economy.machine_rate, "For an hour, in any currency.");
  add_default("edge_price", job.economy.edge_price, "Of one cutting edge.");
  add_default("edge_change_time", 60 * job.economy.edge_change_time, "Seconds.");
  add(false, "turn_milling", "up", "Up-milling, for a hard skin; by default down.");
  add(false, "blank", "{interrupted: true}", "Also out_of_round and off_centre, in mm.");
  add(false, "broken_chips", true, "Take a rotating tool wherever one is valid.");
  add_default("units", name(job.units), "Of the programs: metric or inch.");
  add_default("program_number", job.program_number, "The O number.");

  return text + '\n' + commented(part_text(part)) + likely_fits(part) + likely_threads(part) +
         fmt::format(R"(
# A feature may have its own strategy, tool and regime, for both stages or under `rough` or
# `finish` for one. The regime's keys are cutting_speed (m/min), depth, feed (of turning, per
# turn), tool_rpm, part_rpm, pitch and offset. It may also have `burnish: true`, or a thread:
# `thread: M8`, or `thread: {{size: M20x1.5, length: 12, hand: left}}`. A cylinder may have
# `tolerance: k6` or `tolerance: [-0.05, -0.02]`, and `leave: 0.15` for grinding.
# features:
#   - id: {}
#     roughness: 6.3
#     rough:
#       strategy: rotating
#     finish:
#       strategy: turning
)",
                     example_feature(part)) +
         '\n' + shop::part_record_text(job.part_record);
}

}  // namespace turnmill::report
