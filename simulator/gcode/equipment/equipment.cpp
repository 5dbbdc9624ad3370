#include "simulator/gcode/equipment/equipment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "simulator/gcode/equipment/interlocks.hpp"
#include "simulator/gcode/motion/drive.hpp"
#include "simulator/gcode/text/scanner.hpp"
#include "simulator/gcode/text/source.hpp"

namespace turnmill::simulator::gcode {
namespace {

constexpr double metres_per_foot = 0.3048;

bool is_one_of(int m, std::initializer_list<int> codes) {
  return std::find(codes.begin(), codes.end(), m) != codes.end();
}

}  // namespace

Equipment::Equipment(const ControlSetup& setup, Reporter& report)
    : setup_(setup),
      rules_(setup.machine.control),
      report_(report),
      linuxcnc_(rules_.dialect == shop::Dialect::linuxcnc),
      offset_(report) {
  learn(rules_.turning.forward, Effect::main_forward);
  learn(rules_.turning.reverse, Effect::main_reverse);
  learn(rules_.turning.stop, Effect::main_stop);
  learn(rules_.milling.forward, Effect::milling_forward);
  learn(rules_.milling.reverse, Effect::milling_reverse);
  learn(rules_.milling.stop, Effect::milling_stop);
  for (Code& code : codes_) {
    if (code.selector == 0) continue;
    selector_ = std::exchange(code.selector, 0);
    (code.effect <= Effect::main_stop ? main_selection_ : milling_selection_) = code.selection;
  }
  learn(rules_.c_engage, Effect::engage);
  learn(rules_.c_release, Effect::release);
  learn(rules_.c_clamp, Effect::clamp);
  learn(rules_.c_unclamp, Effect::unclamp);
  learn(rules_.b_clamp, Effect::clamp_b);
  learn(rules_.b_unclamp, Effect::unclamp_b);
  learn(rules_.tailstock_advance, Effect::advance);
  learn(rules_.tailstock_retract, Effect::retract);
  learn(rules_.tailstock_home, Effect::tailstock_home);
  learn(rules_.coolant_on, Effect::coolant_on);
  learn(rules_.coolant_off, Effect::coolant_off);
  learn(rules_.through_coolant_on, Effect::through_coolant_on);
  learn(rules_.through_coolant_off, Effect::through_coolant_off);
  learn(rules_.select_main, Effect::none);
  for (const int m : rules_.inert_m_codes) codes_.push_back({m});
  apply(Effect::none);
}

void Equipment::learn(const std::string& words, Effect effect) {
  const Source source(words, rules_.dialect);
  Variables variables(linuxcnc_, report_, [](const Variable&) { return std::nullopt; });
  for (const Line& line : source.lines()) {
    try {
      const Block block(line.text, variables);
      const char selector = block.has(dollar) ? dollar : block.has('P') ? 'P' : 0;
      for (const int m : block.m_codes()) {
        codes_.push_back({m, effect, selector, selector == 0 ? 0 : block.peek(selector)});
      }
    } catch (const std::runtime_error& fault) {
      report_.alarm(fmt::format("the machine file's code \"{}\": {}", words, fault.what()));
    }
  }
}

void Equipment::restore(const Speeds& speeds) {
  state.main = speeds.state.main;
  state.surface_speed = speeds.state.surface_speed;
  state.rpm_cap = speeds.state.rpm_cap;
  constant_speed_ = speeds.constant;
  speed_word_ = speeds.word;
  apply(Effect::none);
}

std::optional<Equipment::Which> Equipment::take_selection(Block& block) {
  if (linuxcnc_ && block.offers(dollar) && block.peek(dollar) <= 0) {
    return *block.take(dollar) < 0 ? Which::both : Which::main;
  }
  if (selector_ == 0 || !block.offers(selector_)) return std::nullopt;
  const bool about_spindle = selector_ == dollar || block.has('S') ||
                             std::any_of(codes_.begin(), codes_.end(), [&](const Code& code) {
                               const auto m = block.m_codes();
                               return code.effect != Effect::none &&
                                      code.effect <= Effect::milling_stop &&
                                      std::find(m.begin(), m.end(), code.m) != m.end();
                             });
  const double value = block.peek(selector_);
  if (!about_spindle || (value != main_selection_ && value != milling_selection_)) {
    return std::nullopt;
  }
  block.take(selector_);
  return value == main_selection_ ? Which::main : Which::milling;
}

bool Equipment::take_machine_code(int m, Block& block, Which selected,
                                  std::vector<Effect>& effects) const {
  const std::size_t before = effects.size();
  for (const Code& code : codes_) {
    if (code.m != m) continue;
    if (code.selector != 0) {
      if (!block.has(code.selector) || block.peek(code.selector) != code.selection) continue;
      block.take(code.selector);
    }
    effects.push_back(code.effect);
  }
  // Where both spindles answer to the code, the selection tells them apart.
  const bool shared = effects.size() == before + 2 && effects[before] != Effect::none &&
                      effects[before] <= Effect::main_stop && effects.back() > Effect::main_stop &&
                      effects.back() <= Effect::milling_stop;
  if (shared && selected != Which::both) {
    effects.erase(effects.end() - (selected == Which::main ? 1 : 2));
  }
  return effects.size() > before;
}

bool Equipment::take_standard_code(int m, Block& block, std::vector<Effect>& effects) const {
  constexpr int orient = 19;
  constexpr int rigid_tapping = 29;
  constexpr int wait_for_input = 66;
  constexpr int mazak_first_spindle = 901;
  if (m == orient) {
    if (linuxcnc_) block.accept("RQP");
    const bool of_cutter = rules_.dialect == shop::Dialect::mazak_integrex;
    effects.push_back(of_cutter ? Effect::milling_stop : Effect::main_stop);
    return true;
  }
  // Stops and coolant.
  if (is_one_of(m, {0, 1, 7, 8, 9})) return true;
  if (!linuxcnc_) return m == rigid_tapping || (m == mazak_first_spindle && is_mazak(rules_));
  // Overrides, digital and analogue outputs, and the wait for an input.
  if (!is_one_of(m, {48, 49, 50, 51, 52, 53, 62, 63, 64, 65, 66, 67, 68})) return false;
  block.accept(m == wait_for_input ? "PELQ" : "PEQ");
  return true;
}

void Equipment::before_move(Block& block, const Context& context) {
  effects_.clear();
  if (block.m_codes().empty() && !block.has('S') && !block.has(dollar) && context.speed == G::none)
    return;
  before_ = state;
  const std::optional<Which> selection = take_selection(block);
  if (selection && selector_ == 'P') last_selected_ = *selection;
  const Which selected = selection.value_or(last_selected_);
  for (std::size_t i = 0; i < block.m_codes().size();) {
    const int m = block.m_codes()[i];
    const bool of_flow = is_one_of(m, {2, 30, 98, 99});
    if (!of_flow && (take_machine_code(m, block, selected, effects_) ||
                     take_standard_code(m, block, effects_))) {
      block.take_m(m);
    } else {
      ++i;
    }
  }
  // An S word belongs to the spindle that the block names or starts; else to the one in use.
  Which owner = selected;
  if (!selection && !linuxcnc_) {
    const bool turning = context.speed == G::surface_speed || state.main.direction != 0;
    const bool milling =
        state.milling.direction != 0 || (state.c_engaged && !rules_.c_engage.empty());
    if (selector_ == 0) owner = milling && !turning ? Which::milling : Which::main;
    for (const Effect effect : effects_) {
      if (effect == Effect::main_forward || effect == Effect::main_reverse) owner = Which::main;
      if (effect == Effect::milling_forward || effect == Effect::milling_reverse) {
        owner = Which::milling;
      }
    }
  }
  const bool switches = std::any_of(effects_.begin(), effects_.end(), [](Effect effect) {
    return effect != Effect::none && effect <= Effect::milling_stop;
  });
  if (selector_ == 'P' && !selection && owner == Which::milling && switches && !state.c_engaged) {
    report_.assume(
        fmt::format("the block names no spindle, so it goes to the live tool, which was named "
                    "last. For the main spindle add P{:g}.",
                    main_selection_));
  }
  const bool meant_for_main = context.speed == G::surface_speed || state.main.direction != 0;
  if (selector_ == 'P' && !selection && owner == Which::milling && !switches && block.has('S') &&
      !context.sets_cap && meant_for_main) {
    report_.assume(
        fmt::format("the speed names no spindle, so the control may give it to the live tool, "
                    "which was named last. For the main spindle add P{:g}.",
                    main_selection_));
  }
  // On LinuxCNC an M5 that names no spindle stops them all.
  if (linuxcnc_ && !selection && selector_ == dollar &&
      std::ranges::count(effects_, Effect::main_stop) > 0) {
    effects_.push_back(Effect::milling_stop);
  }
  set_speed(block, context, owner);
  std::erase_if(effects_, [&](Effect effect) {
    const bool waits = effect == Effect::main_stop || effect == Effect::milling_stop ||
                       effect == Effect::clamp || effect == Effect::clamp_b ||
                       effect == Effect::coolant_off || effect == Effect::through_coolant_off;
    if (waits && !linuxcnc_) return false;
    apply(effect);
    return true;
  });
}

void Equipment::set_speed(Block& block, const Context& context, Which which) {
  const bool mazak = is_mazak(rules_);
  const bool sets_cap = context.sets_cap && !linuxcnc_ && block.has('S');
  if (mazak && (sets_cap || context.speed != G::none) && block.has('R') && block.peek('R') == 1) {
    block.take('R');
    if (!block.has('S') || effects_.empty()) which = Which::main;
  }
  const auto word = block.take('S');
  if (word && *word < 0) throw Alarm("the spindle speed is negative. Reverse with the M code.");
  if (sets_cap) {
    state.rpm_cap = *word;
    if (mazak) block.accept("Q");  // The lowest speed.
    return;
  }
  if (context.speed == G::surface_speed) {
    if (which == Which::milling && (linuxcnc_ || !effects_.empty())) {
      throw Unsupported("G96 for the milling spindle is not simulated. Use G97 and its rpm.");
    }
    which = Which::main;
    constant_speed_ = true;
    if (linuxcnc_) state.rpm_cap = block.take('D').value_or(0);
  } else if (context.speed == G::fixed_rpm && constant_speed_ &&
             !(linuxcnc_ && which == Which::milling)) {
    constant_speed_ = false;
    state.main.rpm = main_rpm(state, setup_.machine, context.radius);
    state.surface_speed = 0;
  }
  if (word && which != Which::main) state.milling.rpm = *word;
  if (which == Which::milling) return;
  if (word) speed_word_ = *word;
  if (constant_speed_ && (word || context.speed == G::surface_speed)) {
    state.surface_speed = speed_word_ * (context.unit == 1 ? 1 : metres_per_foot);
  } else if (word) {
    state.main.rpm = *word;
  }
}

void Equipment::after_move() {
  for (const Effect effect : effects_) apply(effect);
  effects_.clear();
  if (!before_) return;
  check_interlocks(*before_, state, rules_, report_);
  before_.reset();
}

bool Equipment::take_clamp() {
  if (std::erase(effects_, Effect::clamp) == 0) return false;
  MachineState clamped = state;
  clamped.c_clamped = true;
  check_interlocks(state, clamped, rules_, report_);
  return true;
}

void Equipment::pause() {
  paused_running_ = !linuxcnc_ && (state.main.direction != 0 || state.milling.direction != 0);
}

void Equipment::apply(Effect effect) {
  if (effect != Effect::none && effect <= Effect::milling_stop) paused_running_ = false;
  switch (effect) {
    case Effect::main_forward:
      state.main.direction = 1;
      break;
    case Effect::main_reverse:
      state.main.direction = -1;
      break;
    case Effect::main_stop:
      state.main.direction = 0;
      break;
    case Effect::milling_forward:
      state.milling.direction = 1;
      break;
    case Effect::milling_reverse:
      state.milling.direction = -1;
      break;
    case Effect::milling_stop:
      state.milling.direction = 0;
      break;
    case Effect::engage:
      state.c_engaged = true;
      state.main.direction = 0;
      break;
    case Effect::release:
      state.c_engaged = false;
      break;
    case Effect::clamp:
      state.c_clamped = true;
      break;
    case Effect::unclamp:
      state.c_clamped = false;
      break;
    case Effect::clamp_b:
      b_clamped = true;
      break;
    case Effect::unclamp_b:
      b_clamped = false;
      break;
    case Effect::advance:
    case Effect::tailstock_home:
      state.tailstock = effect == Effect::advance;
      state.tailstock_backed_off = false;
      break;
    case Effect::retract:
      if (state.tailstock) state.tailstock_backed_off = !rules_.tailstock_home.empty();
      state.tailstock = false;
      break;
    case Effect::coolant_on:
      state.coolant = true;
      break;
    case Effect::coolant_off:
      state.coolant = state.through_coolant = false;
      break;
    case Effect::through_coolant_on:
    case Effect::through_coolant_off:
      state.through_coolant = effect == Effect::through_coolant_on;
      break;
    case Effect::none:
      break;
  }
  if (rules_.c_engage.empty()) state.c_engaged = state.main.direction == 0;
}

}  // namespace turnmill::simulator::gcode
