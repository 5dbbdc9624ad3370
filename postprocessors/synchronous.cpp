// The blocks that wait for time or for a spindle: dwells, threads and taps.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "postprocessors/motion.hpp"

namespace turnmill::postprocessors {

void MotionWriter::dwell(double seconds) {
  const Steps milliseconds = std::max<Steps>(1, to_steps(seconds, 3));
  if (machine_.control.dialect == shop::Dialect::linuxcnc) {
    listing_.block({"G4", word('P', milliseconds, 3)});
  } else if (machine_.control.dialect == shop::Dialect::mazak_quickturn) {
    // Under a feed per turn, a Mazak may count turns and not seconds.
    listing_.block({feed_mode(language_.feed_per_minute), "G4", word('U', milliseconds, 3)});
  } else {
    const bool mazak = machine_.control.dialect == shop::Dialect::mazak_integrex;
    listing_.block(
        {mazak ? feed_mode(language_.feed_per_minute) : "", fmt::format("G4 P{}", milliseconds)});
  }
}

std::string MotionWriter::lead_word(double lead) {
  // Unlike a feed it is rounded to the nearest, since its error adds up along the thread.
  const int decimals = inch_ ? 6 : 4;
  feed_.clear();
  const bool linuxcnc = machine_.control.dialect == shop::Dialect::linuxcnc;
  return word(linuxcnc ? 'K' : 'F', to_steps(lead / unit_, decimals), decimals);
}

void MotionWriter::thread(const process::Move& move) {
  double lead = move.feed;
  if (machine_.control.dialect == shop::Dialect::linuxcnc) {
    lead *= std::hypot(1, (move.to.x - at_.x) / (move.to.z - at_.z));  // K is along the path.
  }
  at_ = move.to;
  motion_mode_ = language_.thread;
  listing_.block({feed_mode(language_.feed_per_turn), language_.thread,
                  axis_words(words_of(move.to), false), lead_word(lead)});
}

void MotionWriter::tap(const process::Move& move, bool driven, std::string_view speed) {
  const shop::Control& control = machine_.control;
  const Words bottom = words_of(move.to);
  const bool radial = frame_.tilt == 0 && bottom[2] == held_[2];
  const std::size_t axis = radial ? 0 : 2;
  const std::string depth = word(radial ? 'X' : 'Z', bottom.at(axis), decimals_);
  const std::string& spindle = (driven ? control.milling : control.turning).address;
  restore_absolute();
  motion_mode_ = "";
  if (control.dialect == shop::Dialect::linuxcnc) {
    return listing_.block({"G33.1", depth, lead_word(move.feed), spindle});
  }
  listing_.block({feed_mode(language_.feed_per_turn)});
  if (control.dialect == shop::Dialect::mazak_integrex) {
    const std::string level = word('R', held_.at(axis).value_or(0), decimals_);
    listing_.block({driven ? "G84.2" : "G284.2", depth, driven ? level : "", lead_word(move.feed)});
  } else if (control.dialect == shop::Dialect::mazak_quickturn) {
    listing_.block({radial ? "G88.2" : "G84.2", depth, lead_word(move.feed)});
  } else {
    listing_.block({"M29", speed, spindle});
    // Without R, which is a level on some controls and a distance on others, it starts from here.
    listing_.block({radial ? "G88" : "G84", depth, lead_word(move.feed)});
  }
  listing_.block({"G80"});
}

}  // namespace turnmill::postprocessors
