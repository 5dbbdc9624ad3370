// Each point of the map is a ray along the surface's normal, which the part carries past the cutter
// once a turn. The ray meets the envelope at a height and at an angle of the cutter; it is cut at
// those moments when a tooth stands at that angle.
#include "cutting/surface/surface.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "cutting/domain.hpp"
#include "cutting/turn_milling/engagement.hpp"
#include "cutting/turn_milling/kinematics.hpp"

namespace turnmill::cutting {
namespace {

using shop::full_turn;

constexpr double uncut = std::numeric_limits<double>::infinity();
/// A long edge passes a point in many part turns. More than these hardly lower it further.
constexpr int most_passes = 16;
/// The patch's size, in pitches and in the marks of teeth or, with run-out, of cutter turns.
constexpr double patch_pitches = 2;
constexpr double patch_marks = 3;

struct Meeting {
  double height = uncut;
  double angle = 0;        ///< Of the cutter, as Pose::spoke has it.
  double runout_lift = 0;  ///< How much higher the tooth with the most run-out cuts.
};

/// One part turn's pass over a row of the map.
struct Pass {
  double part_angle = 0;  ///< At which the envelope comes lowest on the row's first ray.
  double height = uncut;
};

class Envelope {
 public:
  Envelope(const TurnMillCut& cut, const shop::Tool& tool)
      : pose_(place(cut, tool)),
        tool_(tool),
        ratio_(cut.tool_rpm / std::abs(cut.part_rpm)),
        tooth_angle_(full_turn / (ratio_ * tool.cutter.teeth)),
        runs_out_(tool.cutter.radial_runout > 0 || tool.cutter.axial_runout > 0) {}

  double mark_angle() const { return tooth_angle_ * (runs_out_ ? tool_.cutter.teeth : 1); }

  /// The passes over `station`, lowest first.
  std::vector<Pass> passes(double station) const {
    const double pitch = full_turn * pose_.advance;
    // An offset wiper starts to form the surface behind the leading corner.
    const double behind = pose_.flat_radius() - half_chord(pose_.flat_radius(), pose_.tip.y);
    const double forming = station + (pose_.former == Former::wiper ? behind : 0);
    const double first = std::floor(forming / pitch) - 1;
    std::vector<Pass> passes;
    for (int turn = 0; turn < most_passes + 2; ++turn) {
      const Pass pass = lowest(station, full_turn * (first + turn));
      if (pass.height < uncut) passes.push_back(pass);
    }
    std::ranges::stable_sort(passes, {}, &Pass::height);
    return passes;
  }

  /// The lowest cut that a tooth makes in `pass` on the ray that lags by `lag`.
  double cut_height(double station, double lag, const Pass& pass) const {
    const int teeth = tool_.cutter.teeth;
    const int reach = 2 * (runs_out_ ? teeth + 1 : 2);  // In half teeth.
    double lowest = uncut;
    double last_phase = 0;
    double angle = 0;
    for (int step = -reach; step <= reach; ++step) {
      const double part_angle = pass.part_angle + lag + step * tooth_angle_ / 2;
      const double met = meet(station, lag, part_angle).angle;
      angle = step == -reach ? met : angle + std::remainder(met - angle, full_turn);
      // A whole number whenever a tooth is at the ray.
      const double phase = (ratio_ * part_angle - angle) * teeth / full_turn;
      const double whole = std::floor(std::max(phase, last_phase));
      if (step > -reach && whole > std::min(phase, last_phase)) {
        const double back = (phase - whole) / (phase - last_phase) * tooth_angle_ / 2;
        const Meeting meeting = meet(station, lag, part_angle - back);
        lowest = std::min(lowest, meeting.height + meeting.runout_lift * eccentric_share(whole));
      }
      last_phase = phase;
    }
    return lowest;
  }

 private:
  /// From 0 for the tooth that stands out most to 1 for the one that stands out least.
  double eccentric_share(double tooth) const {
    const int teeth = tool_.cutter.teeth;
    const int opposite = teeth / 2;
    if (opposite == 0) return 0;
    return (1 - std::cos(full_turn * tooth / teeth)) / (1 - std::cos(full_turn * opposite / teeth));
  }

  /// Newton's method up the ray. The cutter is convex, so it never steps past the envelope.
  Meeting meet(double station, double lag, double part_angle) const {
    constexpr int most_steps = 30;
    constexpr double touching = 1e-9;
    const Pose pose = pose_.after(part_angle);
    const double turn = pose.sense * (part_angle - lag);
    const Vec foot = turned(pose_.contact + station * pose.along, turn);
    const Vec up = turned(pose.normal, turn);
    Meeting meeting;
    double height = 0;
    EdgePoint point;
    for (int i = 0; i < most_steps; ++i) {
      point = edge_point(pose, foot + height * up);
      const double steepness = -dot(point.normal, up);
      if (steepness < 1e-6 || height > 2 * pose.radius) break;
      if (point.gap < touching) {
        const shop::Cutter& cutter = tool_.cutter;
        const double in_hollow = std::max(tool_.hollow_radius() - point.radial, 0.0);
        const bool on_edge =
            (in_hollow == 0 || is_dished(tool_)) && point.axial <= cutter.edge_length;
        const double endwise = dot(point.normal, pose.axis);
        if (on_edge) meeting.height = height + in_hollow * std::tan(cutter.dish);
        meeting.runout_lift =
            (cutter.axial_runout * endwise + cutter.radial_runout * half_chord(1, endwise)) /
            steepness;
        break;
      }
      height += point.gap / steepness;
    }
    meeting.angle =
        std::atan2(-dot(point.tangent, pose.side), dot(point.tangent, pose.spoke(shop::pi / 2)));
    return meeting;
  }

  /// Scans ever more closely about `middle`; of equal heights it keeps the middle of the first run.
  Pass lowest(double station, double middle) const {
    constexpr double level = 1e-9;
    const double width = pose_.radius + std::abs(pose_.tip.y);
    double reach = std::min(shop::pi, 1.6 * width / (pose_.contact.x + station * pose_.along.x));
    Pass best{middle};
    for (const int samples : {96, 8, 8}) {
      const double centre = best.part_angle;
      const double step = reach / samples;
      best.height = uncut;
      int run_start = 0;
      int run_end = 0;
      for (int i = -samples; i <= samples; ++i) {
        const double height = meet(station, 0, centre + i * step).height;
        if (height < best.height - level) {
          best.height = height;
          run_start = run_end = i;
        } else if (height < uncut && height <= best.height + level && i == run_end + 1) {
          run_end = i;
        }
      }
      if (best.height == uncut) break;
      const int chosen = std::midpoint(run_start, run_end);
      best.part_angle = centre + step * chosen;
      reach = step;
    }
    return best;
  }

  Pose pose_;
  const shop::Tool& tool_;
  double ratio_;
  double tooth_angle_;
  bool runs_out_;
};

}  // namespace

HeightMap height_map(const TurnMillCut& cut, const shop::Tool& tool, int rows, int columns) {
  constexpr int most_lines = 1000;
  constexpr int most_runout_teeth = 48;  // Every tooth of a turn is tried at every point.
  regime_figures(cut, tool);
  require_within(rows, 2, most_lines, "the number of rows");
  require_within(columns, 2, most_lines, "the number of columns");
  require_positive(tool.cutter.edge_length, "the length of the edges");
  if (tool.cutter.radial_runout > 0 || tool.cutter.axial_runout > 0) {
    require_within(tool.cutter.teeth, 1, most_runout_teeth, "with run-out, the number of teeth");
  }
  const Pose pose = place(cut, tool);
  require_below(-pose.along.x * patch_pitches * cut.pitch, "the fall of the radius in two pitches",
                cut.radius, "the radius");
  const Envelope envelope(cut, tool);
  const double span = patch_marks * envelope.mark_angle();
  HeightMap map{rows, columns, patch_pitches * cut.pitch, span * cut.radius};
  for (int row = 0; row < rows; ++row) {
    // A little on, so that none lies exactly under a sharp corner.
    const double station = map.along * (row + 0.01) / rows;
    const std::vector<Pass> passes = envelope.passes(station);
    for (int column = 0; column < columns; ++column) {
      const double lag = span * column / columns;
      // Following the helix keeps the ray where the passes were found.
      const double on_helix = station + lag * pose.advance;
      double height = cut.depth;
      for (const Pass& pass : passes) {
        if (pass.height >= height) break;
        height = std::min(height, envelope.cut_height(on_helix, lag, pass));
      }
      map.heights.push_back(height);
    }
  }
  return map;
}

Texture texture(const HeightMap& map) {
  const auto spread = [](const std::vector<double>& values) {
    const auto [low, high] = std::ranges::minmax(values);
    return high - low;
  };
  const auto mean = [](const std::vector<double>& values) {
    return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
  };
  Texture texture{.rz = spread(map.heights), .mean_height = mean(map.heights)};
  std::vector<double> row_means;
  for (auto row = map.heights.begin(); row != map.heights.end(); row += map.columns) {
    const std::vector<double> profile(row, row + map.columns);
    texture.rz_around = std::max(texture.rz_around, spread(profile));
    row_means.push_back(mean(profile));
  }
  texture.form_error = spread(row_means);
  std::vector<double> profile(map.rows);
  for (int column = 0; column < map.columns; ++column) {
    for (int row = 0; row < map.rows; ++row) profile[row] = map.at(row, column);
    texture.rz_along = std::max(texture.rz_along, spread(profile));
  }
  for (const double height : map.heights) texture.ra += std::abs(height - texture.mean_height);
  texture.ra /= static_cast<double>(map.heights.size());
  return texture;
}

}  // namespace turnmill::cutting
