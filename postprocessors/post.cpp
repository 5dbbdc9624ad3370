// A program's frame: its head, each tool's start and stop, the spindles, and its end.
#include "postprocessors/post.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "postprocessors/admit.hpp"
#include "postprocessors/motion.hpp"
#include "postprocessors/tools.hpp"

namespace turnmill::postprocessors {
namespace {

using process::Toolpath;

constexpr double metres_per_foot = 0.3048;

/// S takes whole numbers. It is cut down, never rounded up past a checked limit.
std::string whole_word(char letter, double value) {
  constexpr double slack = 1e-6;
  if (value + slack < 1) {
    throw PostError(fmt::format("a speed of {:g} is below the least S word. Raise it.", value));
  }
  return fmt::format("{}{:.0f}", letter, std::floor(value + slack));
}

const std::string& start_code(const shop::SpindleCodes& codes, const Toolpath& toolpath) {
  return toolpath.station.tool.rotation == shop::Rotation::forward ? codes.forward : codes.reverse;
}

class ProgramWriter {
 public:
  ProgramWriter(const shop::Machine& machine, shop::Units units)
      : machine_(machine),
        control_(machine.control),
        language_(language_of(control_.dialect)),
        units_(units),
        inch_(units == shop::Units::inch),
        b_head_(machine.b_travel.has_value()),
        motion_(out_, machine, units) {}

  Posted write(const process::Program& program) {
    head(program);
    for (const Toolpath& toolpath : program.toolpaths) {
      try {
        admit(toolpath, machine_);
        operation(toolpath);
      } catch (const PostError& error) {
        throw PostError(fmt::format("{}: {}", toolpath.title, error.what()));
      }
    }
    end();
    return {out_.text(), starts_};
  }

 private:
  void head(const process::Program& program) {
    if (language_.tape_marks) out_.block({"%"});
    out_.comment(program.name, language_.numbered ? fmt::format("O{:04}", program.number) : "");
    for (const std::string& note : program.notes) out_.comment(note);
    std::map<int, const shop::Station*> stations;
    for (const Toolpath& toolpath : program.toolpaths) {
      if (toolpath.is_interlude()) continue;
      stations.emplace(toolpath.station.number, &toolpath.station);
      uses_tailstock_ = uses_tailstock_ || toolpath.tailstock;
    }
    for (const auto& [number, station] : stations)
      out_.comment(tool_note(*station, machine_, units_));
    state_units();
  }

  void end() {
    const bool was_milling = running_ != nullptr && !running_->turning;
    stop_tool();
    if (was_milling) reference_c();
    if (c_engaged_) {
      out_.block({control_.c_release});
      if (b_head_) out_.block({"G10.9 X1"});
      out_.block({"G18", motion_.set_feed_mode(language_.feed_per_turn)});
    }
    if (tailstock_in_) move_tailstock(false);
    out_.block({"M30"});
    if (language_.tape_marks) out_.block({"%"});
  }

  void state_units() {
    out_.block({inch_ ? "G20" : "G21"});
    if (control_.dialect == shop::Dialect::linuxcnc) {
      // Left to itself LinuxCNC rounds corners as much as it needs to keep its speed.
      out_.block({inch_ ? "G64 P0.0002" : "G64 P0.005"});
    }
  }

  void operation(const Toolpath& toolpath) {
    const Toolpath* previous = running_;
    const bool interrupted = toolpath.stop_before || !toolpath.own_lines.empty();
    const bool same_tool = previous != nullptr && !interrupted &&
                           previous->station.number == toolpath.station.number &&
                           previous->turning.has_value() == toolpath.turning.has_value() &&
                           previous->tailstock == toolpath.tailstock;
    if (previous != nullptr && !same_tool) {
      stop_tool();
      // C may have counted many turns, and a section that turns releases it as it stands.
      if (!previous->turning && (toolpath.turning || toolpath.is_interlude())) reference_c();
      if (!toolpath.stop_before) out_.block({"M1"});
    }
    out_.gap();
    starts_.push_back(static_cast<int>(std::ranges::count(out_.text(), '\n')) + 1);
    if (toolpath.stop_before) operator_stop(*toolpath.stop_before, previous != nullptr);
    if (!toolpath.own_lines.empty()) own_lines(toolpath);
    if (toolpath.is_interlude()) return;
    if (interrupted) out_.gap();
    if (!same_tool) {
      start_tool(toolpath);
    } else if (const bool tilts = b_head_ && !same_angle(previous->b, toolpath.b);
               tilts || (toolpath.c && !motion_.stands_at(motion_.start_angle(toolpath)))) {
      out_.comment(toolpath.title);
      retract(*previous);
      if (tilts) tilt_head(toolpath);
      if (plane(toolpath) != plane(*previous)) out_.block({plane(toolpath)});
      change_speed(toolpath);
      approach(toolpath, "");
    } else {
      out_.comment(toolpath.title);
      change_speed(toolpath);
      motion_.go_straight_on(toolpath.start);
    }
    running_ = &toolpath;
    write_moves(toolpath);
  }

  /// `parked` says that a tool's section has just ended, at home and with everything stopped.
  void operator_stop(const std::string& message, bool parked) {
    if (!parked) park();
    out_.comment(message);
    out_.block({"M0"});
  }

  void own_lines(const Toolpath& toolpath) {
    out_.comment(toolpath.is_interlude() ? toolpath.title : "");
    go_home_from_anywhere();
    for (const std::string& line : toolpath.own_lines) out_.block({line});
    // The lines may have changed any mode, started any spindle and moved any axis.
    state_units();
    park();
    out_.block({control_.c_unclamp});
  }

  /// Goes home and stops spindles and coolant, whatever state the machine is in.
  void park() {
    out_.block({control_.through_coolant_off});
    out_.block({control_.coolant_off});
    go_home_from_anywhere();
    out_.block({control_.milling.stop});
    out_.block({"G97", control_.turning.stop});
  }

  void go_home_from_anywhere() {
    motion_.state_safe_modes();
    motion_.go_home();
  }

  void move_tailstock(bool in) {
    out_.block({in ? control_.tailstock_advance : control_.tailstock_retract});
    if (!in) out_.block({control_.tailstock_home});
    tailstock_in_ = in;
  }

  void write_moves(const Toolpath& toolpath) {
    using process::MoveKind;
    const std::vector<process::Move>& moves = toolpath.moves;
    const bool indexed =
        toolpath.c && !toolpath.polar &&
        std::ranges::all_of(moves, [](const process::Move& move) { return move.turn == 0; });
    motion_.clamp(indexed);
    if (toolpath.polar) return motion_.polar_moves(toolpath);
    for (std::size_t i = 0; i < moves.size(); ++i) {
      if (moves[i].kind == MoveKind::tap) {
        change_speed(toolpath);
        const double rpm = toolpath.turning ? toolpath.turning->max_rpm : toolpath.tool_rpm;
        motion_.tap(moves[i++], !toolpath.turning, whole_word('S', rpm));
        speed_.clear();  // Most cycles leave the spindle stopped.
      } else if (toolpath.turning) {
        motion_.turning_move(moves[i]);
      } else {
        motion_.milling_move(moves[i], toolpath.b);
        motion_.clamp(indexed);
      }
    }
  }

  /// States every mode that the tool needs, so that the program can be restarted at its N number.
  void start_tool(const Toolpath& toolpath) {
    const bool milling = !toolpath.turning;
    const shop::Tool& tool = toolpath.station.tool;
    const std::string call = fmt::format(fmt::runtime(language_.tool_call), toolpath.station.number,
                                         tool_suffix(tool, control_));
    c_engaged_ = milling;
    out_.comment(toolpath.title, fmt::format("N{}", ++sections_));
    go_home_from_anywhere();
    if (uses_tailstock_) move_tailstock(toolpath.tailstock);
    if (b_head_) motion_.change_tool(call);
    out_.block({control_.select_main});
    out_.block({milling ? control_.c_engage : control_.c_release});
    if (milling) {
      out_.block({control_.c_unclamp});
      motion_.c_engaged();
      reference_c();
    }
    if (b_head_) {
      out_.block({milling ? "G10.9 X0" : "G10.9 X1"});
      tilt_head(toolpath);
    } else {
      motion_.change_tool(call);
    }
    out_.block(
        {"G54", plane(toolpath),
         motion_.set_feed_mode(milling ? language_.feed_per_minute : language_.feed_per_turn)});
    cap_.clear();
    speed_.clear();
    if (toolpath.turning) {
      // G96 would slow the spindle at home, only to speed it up again on the way in.
      const auto [speed, max_rpm] = *toolpath.turning;
      const double rpm =
          speed > 0 ? std::min(shop::rpm_for(speed, std::abs(toolpath.start.x)), max_rpm) : max_rpm;
      set_cap(max_rpm);
      set_speed(joined({"G97", whole_word('S', rpm)}), start_code(control_.turning, toolpath));
    } else {
      change_speed(toolpath);
    }
    approach(toolpath, control_.coolant_on);
    if (switches_through_coolant(tool, control_)) out_.block({control_.through_coolant_on});
    change_speed(toolpath);
  }

  /// Ends the section of the tool that is running, if one is.
  void stop_tool() {
    if (running_ == nullptr) return;
    const Toolpath& toolpath = *std::exchange(running_, nullptr);
    if (switches_through_coolant(toolpath.station.tool, control_))
      out_.block({control_.through_coolant_off});
    out_.block({control_.coolant_off});
    retract(toolpath);
    if (toolpath.turning) {
      out_.block({"G97", control_.turning.stop});
    } else {
      out_.block({control_.milling.stop});
      motion_.clamp(false);
    }
  }

  void reference_c() {
    if (control_.c_reference.empty()) return;
    out_.block({control_.c_reference});
    motion_.c_referenced();
  }

  void tilt_head(const Toolpath& toolpath) {
    out_.block({control_.b_unclamp});
    out_.block({"G0 G53", word('B', to_steps(shop::degrees(toolpath.b), 3), 3)});
    out_.block({control_.b_clamp});
  }

  Frame frame_of(const Toolpath& toolpath) const {
    if (!b_head_ || toolpath.turning) return {};
    // By the angle as it is written, which is the one that the control will turn back.
    const double tilt = shop::radians(from_steps(to_steps(shop::degrees(toolpath.b), 3), 3));
    return {.diameter = false, .tilt = control_.tilted_frame == shop::TiltedFrame::g68 ? tilt : 0};
  }

  std::string_view plane(const Toolpath& toolpath) const {
    if (toolpath.turning || motion_.keeps_turning_plane()) return "G18";
    return same_angle(toolpath.b, 0) || frame_of(toolpath).tilt != 0 ? "G17" : "G19";
  }

  void approach(const Toolpath& toolpath, std::string_view coolant) {
    if (toolpath.c) motion_.index(motion_.start_angle(toolpath));
    const Frame frame = frame_of(toolpath);
    if (frame.tilt != 0) {
      out_.block(
          {"G68 X0. Y0. Z0. I0. J1. K0.", word('R', to_steps(shop::degrees(frame.tilt), 3), 3)});
    }
    const std::string length_offset =
        b_head_ ? fmt::format("G43 P{} H{}", toolpath.turning ? 1 : 0, toolpath.station.number)
                : "";
    motion_.come_from_home(frame, toolpath, length_offset, coolant);
  }

  void retract(const Toolpath& toolpath) {
    if (frame_of(toolpath).tilt != 0) {
      motion_.restore_absolute();
      out_.block({"G69"});
    }
    motion_.centre_y(toolpath);
    motion_.go_home();
  }

  void change_speed(const Toolpath& toolpath) {
    if (!toolpath.turning) {
      // The spindle's code goes with every S, since it says which spindle is meant.
      return set_speed(joined({"G97", whole_word('S', toolpath.tool_rpm)}),
                       start_code(control_.milling, toolpath));
    }
    const auto [speed, max_rpm] = *toolpath.turning;
    set_cap(max_rpm);
    if (speed == 0) {
      return set_speed(joined({"G97", whole_word('S', max_rpm)}),
                       start_code(control_.turning, toolpath));
    }
    set_speed(joined({"G96", whole_word('S', inch_ ? speed / metres_per_foot : speed),
                      language_.speed_cap.empty() ? whole_word('D', max_rpm) : ""}),
              control_.turning.address);
  }

  void set_cap(double rpm) {
    if (language_.speed_cap.empty()) return;
    const std::string cap = whole_word('S', rpm);
    if (std::exchange(cap_, cap) != cap)
      out_.block({language_.speed_cap, cap, language_.speed_cap_owner});
  }

  void set_speed(const std::string& speed, std::string_view code) {
    if (std::exchange(speed_, speed) != speed) out_.block({speed, code});
  }

  const shop::Machine& machine_;
  const shop::Control& control_;
  const Language& language_;
  shop::Units units_;
  bool inch_;
  bool b_head_;
  Listing out_;
  MotionWriter motion_;
  std::vector<int> starts_;
  const Toolpath* running_ = nullptr;  ///< The last one of the section that is still open.
  bool c_engaged_ = false;
  bool uses_tailstock_ = false;  ///< Then every section says where the tailstock must be.
  bool tailstock_in_ = false;
  int sections_ = 0;
  std::string cap_;  ///< The words that the control holds.
  std::string speed_;
};

}  // namespace

Posted post(const process::Program& program, const shop::Machine& machine, shop::Units units) {
  admit(program, machine);
  return ProgramWriter(machine, units).write(program);
}

}  // namespace turnmill::postprocessors
