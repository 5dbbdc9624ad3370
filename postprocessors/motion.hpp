// The blocks that move the axes, and the modal state that they leave in the control.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "postprocessors/dialect.hpp"
#include "postprocessors/words.hpp"
#include "process/toolpath.hpp"

namespace turnmill::postprocessors {

/// How positions become X, Y and Z words.
struct Frame {
  bool diameter = true;
  double tilt = 0;  ///< The program's axes are turned about Y by this much, as by G68.
};

/// Writes a word only where the control does not hold it already. Throws PostError.
class MotionWriter {
 public:
  MotionWriter(Listing& listing, const shop::Machine& machine, shop::Units units);

  /// Cancels every mode that could spoil the way home, whatever the control holds.
  void state_safe_modes();
  /// Writes the block `call`, and states the safe modes again after it.
  void change_tool(std::string_view call);
  /// Sends X, Y and then Z to the tool-change position. On a turret Y goes together with X.
  void go_home();
  /// After the last move of `toolpath`: takes a turret out of the work, and its Y to the middle.
  void centre_y(const process::Toolpath& toolpath);
  /// From home to the start of `toolpath`. `first` joins the first block, and `last` the last.
  void come_from_home(const Frame& frame, const process::Toolpath& toolpath, std::string_view first,
                      std::string_view last);
  /// From the end of one toolpath to the start of the next, around the outside of both.
  void go_straight_on(const process::Position& start);
  void turning_move(const process::Move& move);
  /// `b` is where the tool points.
  void milling_move(const process::Move& move, double b);
  /// All the moves of a polar toolpath, from its start with C at `start_angle`.
  void polar_moves(const process::Toolpath& toolpath);
  /// In to `move.to`, and out again. `speed` is the spindle's S word.
  void tap(const process::Move& move, bool driven, std::string_view speed);

  /// Turns the part to the angle `c`, by at most half a turn.
  void index(double c);
  bool stands_at(double c) const;
  /// The part's angle at which the tool should come to the start of `toolpath`.
  double start_angle(const process::Toolpath& toolpath) const;
  void clamp(bool on);
  /// Whether driven work stays in G18: a Fanuc without Y has no other plane.
  bool keeps_turning_plane() const { return !has_y_ && language_.planes_need_y; }
  /// After C was engaged and unclamped, at an angle that is not known.
  void c_engaged() { c_known_ = clamped_ = false; }

  /// Returns `code`, which the caller writes in any case.
  std::string_view set_feed_mode(std::string_view code);
  /// G90, if the control may be in G91.
  void restore_absolute();
  /// After the machine's own block that re-references C, which may have changed any mode.
  void c_referenced();

 private:
  using Words = std::array<Steps, 3>;
  static constexpr int angle_decimals = 3;

  /// `code` if it differs from `mode`, which becomes it.
  static std::string_view changed(std::string_view& mode, std::string_view code) {
    return std::exchange(mode, code) == code ? "" : code;
  }

  Words words_of(const process::Position& position) const;
  /// The words of the axes that differ from where the control stands, which then stands there.
  std::string axis_words(const Words& target, bool incremental);
  /// The length of the way to `target`, in the program's units.
  double length_to(const Words& target) const;
  std::string_view distance_mode(std::string_view code);
  std::string_view feed_mode(std::string_view code);
  std::string feed_word(double feed, int digits, int max_decimals);
  std::string per_minute_word(double feed);
  std::string lead_word(double lead);

  void rapid(const process::Position& to, std::string_view before = "",
             std::string_view after = "");
  /// A line, or an arc about the program's axis `normal`, whose sense the words may `mirror`.
  void cut(const process::Move& move, std::size_t normal, int mirror, bool per_turn);
  void dwell(double seconds);
  void thread(const process::Move& move);
  void blocks_of_x_and_c(process::Position from, const std::vector<process::Move>& moves);
  void line_per_minute(const process::Position& to, double feed);
  void helix_block(const process::Position& to, double turn, double minutes);
  double mixed_feed(double length, double angle, double minutes) const;

  Listing& listing_;
  const shop::Machine& machine_;
  const Language& language_;
  bool inch_;
  double unit_;  ///< mm in one of the program's units.
  int decimals_;
  bool has_y_;

  Frame frame_;
  process::Position at_;
  std::array<std::optional<Steps>, 3> held_;  ///< None for an axis at home.
  double c_exact_ = 0;                        ///< Degrees since C was last referenced.
  bool c_known_ = false;                      ///< Whether `c_exact_` is the part's angle.
  bool clamped_ = false;
  std::string_view motion_mode_;
  std::string_view distance_mode_ = "G90";
  std::string_view feed_mode_;
  std::string feed_;
};

}  // namespace turnmill::postprocessors
