#include "tests/simulator/gcode/rs274.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "tests/simulator/gcode/recording.hpp"

namespace turnmill::simulator::testing {
namespace {

constexpr double agreement_limit = 0.001;
constexpr double half_printed_digit = 0.00005;
/// Shorter moves are left out on both sides, since rs274 may print them as no move.
constexpr double least_compared_move = 0.003;
constexpr int compared_tools = 20;

using Triple = std::array<double, 3>;

struct Step {
  char kind = 0;  ///< Rapid, Feed, Synchronised, Tap or Dwell.
  Triple to{};
  double c = 0;  ///< Degrees; of a dwell, its seconds.
  int turn = 0;
  Triple centre{};  ///< 0 along the arc's normal.
  double unit = 1;
  int line = 0;

  std::string text() const {
    return fmt::format("{} X{:.4f} Y{:.4f} Z{:.4f} C{:.4f}{}", kind, to[0], to[1], to[2], c,
                       turn == 0 ? ""
                                 : fmt::format(" turn {} about X{:.4f} Y{:.4f} Z{:.4f}", turn,
                                               centre[0], centre[1], centre[2]));
  }
};

double gap(const Triple& a, const Triple& b) {
  return std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])});
}

class StepList {
 public:
  void add(const Step& step) {
    const bool circle = step.turn != 0 && gap(step.to, last_.to) == 0;
    if (step.kind == 'D' || circle || gap(step.to, last_.to) > least_compared_move ||
        std::abs(step.c - last_.c) > least_compared_move) {
      steps.push_back(step);
    }
    if (step.kind != 'D') last_ = step;
  }
  const Step& last() const { return last_; }

  std::vector<Step> steps;

 private:
  Step last_;
};

/// Reads the canonical machining functions that rs274 prints.
class CanonReader {
 public:
  void read(const std::string& line) {
    const std::size_t open = line.find('(');
    if (open == std::string::npos) return;
    const std::size_t start = line.rfind(' ', open) + 1;
    const std::string name = line.substr(start, open - start);
    std::string arguments = line.substr(open + 1);
    std::replace(arguments.begin(), arguments.end(), ',', ' ');
    std::array<double, 9> v{};
    std::istringstream numbers(arguments);
    for (double& value : v) numbers >> value;
    const auto says = [&](const char* word) { return arguments.find(word) != std::string::npos; };

    if (name == "USE_LENGTH_UNITS") unit_ = says("INCHES") ? shop::mm_per_inch : 1;
    if (name == "SELECT_PLANE") first_ = says("_XY") ? 0 : says("_YZ") ? 1 : 2;
    if (name == "SET_G5X_OFFSET") work_ = {v[1] * unit_, v[2] * unit_, v[3] * unit_};
    if (name == "SET_G92_OFFSET") shift_ = {v[0] * unit_, v[1] * unit_, v[2] * unit_};
    if (name == "START_SPEED_FEED_SYNC") feed_ = 'S';
    if (name == "STOP_SPEED_FEED_SYNCH") feed_ = 'F';
    if (name == "DWELL" && v[0] > 0) list.add({'D', {}, v[0]});
    if (name == "STRAIGHT_TRAVERSE") list.add({'R', place({v[0], v[1], v[2]}), v[5], 0, {}, unit_});
    if (name == "STRAIGHT_FEED") list.add({feed_, place({v[0], v[1], v[2]}), v[5], 0, {}, unit_});
    if (name == "RIGID_TAP") {
      Step back = list.last();
      back.kind = 'S';
      list.add({'S', place({v[0], v[1], v[2]}), back.c, 0, {}, unit_});
      list.add(back);
    }
    if (name == "ARC_FEED") {
      Triple centre = place(from_plane(v[2], v[3], 0));
      centre[(first_ + 2) % 3] = 0;
      list.add({'F', place(from_plane(v[0], v[1], v[5])), v[8], int(v[4]), centre, unit_});
    }
  }

  StepList list;

 private:
  Triple place(Triple point) const {
    for (int i = 0; i < 3; ++i) point[i] = point[i] * unit_ + work_[i] + shift_[i];
    return point;
  }
  Triple from_plane(double first, double second, double normal) const {
    Triple point{};
    point[first_] = first;
    point[(first_ + 1) % 3] = second;
    point[(first_ + 2) % 3] = normal;
    return point;
  }

  double unit_ = 1;
  int first_ = 0;
  char feed_ = 'F';
  Triple work_{};
  Triple shift_{};
};

/// Returns its complaint, if it has one.
std::string run_rs274(const std::string& program, double nose_radius, CanonReader& reader) {
  namespace fs = std::filesystem;
  std::string pattern = (fs::temp_directory_path() / "turnmill-rs274-XXXXXX").string();
  const fs::path home = mkdtemp(pattern.data());
  std::ofstream(home / "part.ngc") << program;
  std::ofstream(home / "lathe.ini") << "[TRAJ]\nSPINDLES=2\nLINEAR_UNITS=mm\n";
  {
    std::ofstream table(home / "tools.tbl");  // It reads the table in inches.
    for (int n = 1; n <= compared_tools; ++n) {
      table << fmt::format("T{0} P{0} D{1:.12f} Q2\n", n, 2 * nose_radius / shop::mm_per_inch);
    }
  }
  const int status = std::system(
      fmt::format("cd '{0}' && HOME='{0}' timeout 20 rs274 -g -i lathe.ini -t tools.tbl part.ngc "
                  "canon.txt >said.txt 2>&1 </dev/null",
                  home.string())
          .c_str());
  std::ifstream canon(home / "canon.txt");
  for (std::string line; std::getline(canon, line);) reader.read(line);
  std::string complaint;
  std::ifstream said(home / "said.txt");
  for (std::string line; status != 0 && std::getline(said, line);) complaint += line + " ";
  fs::remove_all(home);
  return status == 0 ? "" : "rs274: " + complaint;
}

Recording run_like_rs274(const std::string& program, double nose_radius) {
  shop::Machine machine = shipped("linuxcnc");
  machine.control.dog_leg_rapids = false;
  machine.control.c_rollover = false;
  machine.c.sense = 1;
  machine.y_sense = 1;
  // rs274 starts at machine zero, has stored no reference point, and brakes no spindle.
  machine.given_home = machine.zero();
  machine.control.tap_runs_on = false;
  std::vector<shop::Station> stations(compared_tools);
  for (int n = 1; n <= compared_tools; ++n) {
    stations[n - 1].number = n;
    stations[n - 1].tool.corner_radius = nose_radius;
  }
  return record(program, {machine, stations, {}});
}

std::vector<Step> steps_of(const Recording& recording) {
  StepList list;
  for (const Motion& m : recording.motions) {
    if (m.kind == MotionKind::tool_change || m.kind == MotionKind::stop) continue;
    Step step{'S', {m.to.tip.x, m.to.tip.y, m.to.tip.z}, shop::degrees(m.to.c)};
    if (m.kind == MotionKind::dwell) step = {'D', {}, m.minutes * 60};
    if (m.kind == MotionKind::rapid) step.kind = 'R';
    if (m.kind == MotionKind::feed) step.kind = 'F';
    if (m.kind == MotionKind::tap) step.kind = 'T';
    if (m.sweep != 0) {
      step.turn =
          int(std::copysign(std::ceil(std::abs(m.sweep) / shop::full_turn - 1e-9), m.sweep));
      step.centre = {m.centre.x, m.centre.y, m.centre.z};
      step.centre[m.plane == Plane::xy ? 2 : m.plane == Plane::zx ? 1 : 0] = 0;
    }
    step.line = m.line;
    list.add(step);
  }
  return list.steps;
}

}  // namespace

Agreement compare_with_rs274(const std::string& program, double nose_radius) {
  CanonReader reader;
  const std::string complaint = run_rs274(program, nose_radius, reader);
  const Recording recording = run_like_rs274(program, nose_radius);
  const std::vector<Step>& theirs = reader.list.steps;
  const std::vector<Step> ours = steps_of(recording);
  Agreement agreement;
  agreement.refused_by_rs274 = !complaint.empty();
  for (std::size_t i = 0; i < std::min(ours.size(), theirs.size()); ++i) {
    const Step& a = ours[i];
    const Step& b = theirs[i];
    const double difference =
        std::max({gap(a.to, b.to), gap(a.centre, b.centre), std::abs(a.c - b.c)}) -
        half_printed_digit * b.unit;
    // rs274 prints the strokes of a tapping cycle as plain feeds.
    const bool same_kind = a.kind == b.kind || (a.kind == 'T' && b.kind != 'R');
    if (!same_kind || a.turn != b.turn || difference > agreement_limit) {
      agreement.fault = fmt::format("move {}, of line {}: {}, but rs274 has {}. ", i + 1, a.line,
                                    a.text(), b.text());
      break;
    }
    agreement.deviation = std::max(agreement.deviation, difference);
    ++agreement.moves;
  }
  if (agreement.fault.empty() && complaint.empty() && ours.size() != theirs.size()) {
    agreement.fault = fmt::format("{} moves, but rs274 has {}. ", ours.size(), theirs.size());
  }
  agreement.fault += complaint;
  for (const Finding& finding : recording.findings) {
    // rs274 has no spindle to wait for.
    if (finding.severity != Severity::error || finding.kind == "spindle_off") continue;
    agreement.refused_by_us = true;
    agreement.fault += fmt::format("line {}: {} ", finding.line, finding.message);
  }
  return agreement;
}

}  // namespace turnmill::simulator::testing
