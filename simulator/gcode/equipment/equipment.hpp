// Spindles, tools, the C axis and its clamp: the M, S and T words, by the machine's own codes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "simulator/gcode/codes.hpp"
#include "simulator/gcode/equipment/tool_offset.hpp"
#include "simulator/gcode/text/block.hpp"
#include "simulator/interpreter.hpp"

namespace turnmill::simulator::gcode {

class Equipment {
 public:
  Equipment(const ControlSetup& setup, Reporter& report);

  /// What the rest of the block means for these words.
  struct Context {
    G speed = G::none;      ///< G96 or G97, if the block has it.
    bool sets_cap = false;  ///< The block is a G50 or G92.
    double unit = 1;        ///< mm per unit of length.
    double radius = 0;      ///< Of the tool, for the speed that G97 keeps.
  };
  /// Takes T and M6. Returns whether another tool has come.
  bool change_tool(Block& block);
  /// Takes S and the M codes that act before the block's move.
  void before_move(Block& block, const Context& context);
  /// Stops and clamps wait for the end of the move, except on LinuxCNC.
  void after_move();
  /// Whether the block asks for the C clamp, which the caller then works itself.
  bool take_clamp();

  /// Takes G43, G43.1 or G49.
  void set_length_offset(const Meaning& code, Block& block);
  /// M0. Most builders stop the spindles with it, and leave it to the program to start them again.
  void pause();
  /// Reports, once for each tool, that it feeds without its offset, spindle or coolant.
  void check_feed();

  struct Speeds {
    MachineState state;
    bool constant = false;
    double word = 0;
  };
  Speeds speeds() const { return {state, constant_speed_, speed_word_}; }
  /// Puts the main spindle back as it was.
  void restore(const Speeds& speeds);

  const shop::Station* station(int number) const;
  int offset_number() const { return offset_.number(); }
  double speed_word() const { return speed_word_; }

  MachineState state;
  bool b_clamped = false;

 private:
  enum class Effect {
    none,
    main_forward,
    main_reverse,
    main_stop,
    milling_forward,
    milling_reverse,
    milling_stop,
    engage,
    release,
    clamp,
    unclamp,
    clamp_b,
    unclamp_b,
    advance,
    retract,
    tailstock_home,
    coolant_on,
    coolant_off,
    through_coolant_on,
    through_coolant_off,
  };
  /// An M code of the machine file, and the P or $ word that goes with it.
  struct Code {
    int m = 0;
    Effect effect = Effect::none;
    char selector = 0;
    double selection = 0;
  };
  enum class Which { main, milling, both };

  void learn(const std::string& words, Effect effect);
  std::optional<Which> take_selection(Block& block);
  bool take_machine_code(int m, Block& block, Which selected, std::vector<Effect>& effects) const;
  bool take_standard_code(int m, Block& block, std::vector<Effect>& effects) const;
  void set_speed(Block& block, const Context& context, Which which);
  void call_turret(double word, int digits);
  void check_suffix(double word);
  void apply(Effect effect);

  const ControlSetup& setup_;
  const shop::Control& rules_;
  Reporter& report_;
  bool linuxcnc_;
  std::vector<Code> codes_;
  std::vector<Effect> effects_;  ///< Of this block; after `before_move`, those still to come.
  std::optional<MachineState> before_;  ///< At the start of a block that has such words.
  char selector_ = 0;                   ///< P or $, if the two spindles share their M codes.
  double main_selection_ = 0;
  double milling_selection_ = 0;
  Which last_selected_ = Which::main;
  bool constant_speed_ = false;
  double speed_word_ = 0;
  std::optional<int> next_station_;
  ToolOffset offset_;
  bool coolant_reported_ = false;
  bool paused_running_ = false;  ///< A spindle ran at the last M0, and none has been started since.
};

}  // namespace turnmill::simulator::gcode
