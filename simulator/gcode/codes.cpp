#include "simulator/gcode/codes.hpp"

#include <fmt/core.h>

namespace turnmill::simulator::gcode {
namespace {

constexpr unsigned flag(shop::Dialect dialect) { return 1U << static_cast<unsigned>(dialect); }

constexpr unsigned system_a = flag(shop::Dialect::fanuc_a);
constexpr unsigned system_b = flag(shop::Dialect::fanuc_b);
constexpr unsigned integrex = flag(shop::Dialect::mazak_integrex);
constexpr unsigned quickturn = flag(shop::Dialect::mazak_quickturn);
constexpr unsigned emc = flag(shop::Dialect::linuxcnc);
constexpr unsigned fanuc = system_a | system_b;
constexpr unsigned mazak = integrex | quickturn;
constexpr unsigned iso = fanuc | mazak;
constexpr unsigned every_dialect = iso | emc;
constexpr unsigned a_like = system_a | quickturn;       ///< G50, G98 and G99; no G91.
constexpr unsigned b_like = system_b | integrex | emc;  ///< G92, G94 and G95; G90 and G91.
constexpr unsigned turret = fanuc | quickturn;          ///< G70 to G89 are a lathe's cycles.
constexpr unsigned mill_like = integrex | emc;          ///< G73 to G89 are a mill's cycles.

struct CodeRow {
  Meaning meaning;
  unsigned dialects = 0;
};

// The inert codes are exact stop, stroke limits, speed monitoring and the end of scaling. A blank
// (G1900, G1901) describes the stock to the control's own graphics.
constexpr CodeRow code_rows[] = {
    {{G::rapid, Group::motion, 0}, every_dialect},
    {{G::line, Group::motion, 10}, every_dialect},
    {{G::clockwise, Group::motion, 20}, every_dialect},
    {{G::anticlockwise, Group::motion, 30}, every_dialect},
    {{G::thread, Group::motion, 320}, a_like | integrex},
    {{G::thread, Group::motion, 330}, system_b | mazak | emc},
    {{G::turning_pass, Group::motion, 900}, a_like},
    {{G::threading_pass, Group::motion, 920}, a_like},
    {{G::facing_pass, Group::motion, 940}, a_like},
    {{G::turning_pass, Group::motion, 770}, system_b},
    {{G::threading_pass, Group::motion, 780}, system_b},
    {{G::facing_pass, Group::motion, 790}, system_b},
    {{G::turning_pass, Group::motion, 2900}, integrex},
    {{G::threading_pass, Group::motion, 2920}, integrex},
    {{G::facing_pass, Group::motion, 2940}, integrex},
    {{G::linuxcnc_tap, Group::motion, 331}, emc},
    {{G::linuxcnc_threading, Group::motion, 760}, emc},
    {{G::no_holes, Group::holes, 800}, every_dialect},
    {{G::face_drill, Group::holes, 830}, turret},
    {{G::face_chip_break, Group::holes, 835}, fanuc},
    {{G::face_drill, Group::holes, 836}, fanuc},
    {{G::face_tap, Group::holes, 840}, turret},
    {{G::face_tap, Group::holes, 842}, turret},
    {{G::face_bore, Group::holes, 850}, turret},
    {{G::side_drill, Group::holes, 870}, turret},
    {{G::side_chip_break, Group::holes, 875}, fanuc},
    {{G::side_drill, Group::holes, 876}, fanuc},
    {{G::side_tap, Group::holes, 880}, turret},
    {{G::side_tap, Group::holes, 882}, turret},
    {{G::side_bore, Group::holes, 890}, turret},
    {{G::face_drill, Group::holes, 810}, fanuc},
    {{G::face_drill, Group::holes, 820}, fanuc},
    {{G::face_drill, Group::holes, 2830}, integrex},
    {{G::face_tap, Group::holes, 2840}, integrex},
    {{G::face_tap, Group::holes, 2842}, integrex},
    {{G::face_bore, Group::holes, 2850}, integrex},
    {{G::side_drill, Group::holes, 2870}, integrex},
    {{G::side_tap, Group::holes, 2880}, integrex},
    {{G::side_tap, Group::holes, 2882}, integrex},
    {{G::side_bore, Group::holes, 2890}, integrex},
    {{G::chip_break, Group::holes, 730}, mill_like},
    {{G::left_tap, Group::holes, 740}, mill_like},
    {{G::drill, Group::holes, 810}, mill_like},
    {{G::drill_dwell, Group::holes, 820}, mill_like},
    {{G::peck, Group::holes, 830}, mill_like},
    {{G::tap, Group::holes, 840}, mill_like},
    {{G::tap, Group::holes, 842}, integrex},
    {{G::left_tap, Group::holes, 843}, integrex},
    {{G::bore, Group::holes, 850}, mill_like},
    {{G::bore_stop, Group::holes, 860}, mill_like},
    {{G::bore_dwell, Group::holes, 890}, mill_like},
    {{G::dwell, Group::action, 40}, every_dialect},
    {{G::set_data, Group::action, 100}, every_dialect},
    {{G::reference, Group::action, 280}, every_dialect},
    {{G::second_reference, Group::action, 300}, every_dialect},
    {{G::store_reference, Group::action, 281}, emc},
    {{G::store_second_reference, Group::action, 301}, emc},
    {{G::machine_position, Group::action, 530}, every_dialect},
    {{G::set_position, Group::action, 500}, a_like},
    {{G::set_position, Group::action, 920}, b_like},
    {{G::local_shift, Group::action, 520}, every_dialect},
    {{G::clear_shift, Group::action, 503}, a_like},
    {{G::clear_shift, Group::action, 921}, b_like},
    {{G::suspend_shift, Group::action, 922}, emc},
    {{G::restore_shift, Group::action, 923}, emc},
    {{G::rotate, Group::action, 680}, iso},
    {{G::rotate, Group::action, 681}, fanuc},
    {{G::rotate, Group::action, 685}, mazak},
    {{G::tilt_plane, Group::action, 682}, iso},
    {{G::align_tool, Group::action, 531}, iso},
    {{G::choose_diameter, Group::action, 109}, iso},
    {{G::cylindrical, Group::action, 71}, iso},
    {{G::cylindrical, Group::action, 1070}, fanuc},
    {{G::macro_call, Group::action, 650}, iso},
    {{G::modal_call, Group::action, 660}, iso},
    {{G::blank, Group::action, 19000}, fanuc},
    {{G::blank, Group::action, 19010}, fanuc},
    {{G::finishing, Group::action, 700}, turret},
    {{G::rough_turning, Group::action, 710}, turret},
    {{G::rough_facing, Group::action, 720}, turret},
    {{G::pattern, Group::action, 730}, turret},
    {{G::face_pecking, Group::action, 740}, turret},
    {{G::side_pecking, Group::action, 750}, turret},
    {{G::threading, Group::action, 760}, turret},
    {{G::finishing, Group::action, 2700}, integrex},
    {{G::rough_turning, Group::action, 2710}, integrex},
    {{G::rough_facing, Group::action, 2720}, integrex},
    {{G::pattern, Group::action, 2730}, integrex},
    {{G::face_pecking, Group::action, 2740}, integrex},
    {{G::side_pecking, Group::action, 2750}, integrex},
    {{G::threading, Group::action, 2760}, integrex},
    {{G::linuxcnc_finishing, Group::action, 700}, emc},
    {{G::linuxcnc_turning, Group::action, 710}, emc},
    {{G::linuxcnc_turning, Group::action, 711}, emc},
    {{G::linuxcnc_turning, Group::action, 712}, emc},
    {{G::linuxcnc_facing, Group::action, 720}, emc},
    {{G::linuxcnc_facing, Group::action, 721}, emc},
    {{G::linuxcnc_facing, Group::action, 722}, emc},
    {{G::plane_xy, Group::plane, 170}, every_dialect},
    {{G::plane_zx, Group::plane, 180}, every_dialect},
    {{G::plane_yz, Group::plane, 190}, every_dialect},
    {{G::inch, Group::units, 200}, every_dialect},
    {{G::metric, Group::units, 210}, every_dialect},
    {{G::absolute, Group::distance, 900}, b_like},
    {{G::incremental, Group::distance, 910}, b_like},
    {{G::absolute_centres, Group::centres, 901}, emc},
    {{G::relative_centres, Group::centres, 911}, emc},
    {{G::diameter, Group::diameter, 70}, emc},
    {{G::radius, Group::diameter, 80}, emc},
    {{G::radius, Group::diameter, 1221}, quickturn},
    {{G::diameter, Group::diameter, 1231}, quickturn},
    {{G::inverse_time, Group::feed, 930}, every_dialect},
    {{G::per_minute, Group::feed, 980}, a_like},
    {{G::per_turn, Group::feed, 990}, a_like},
    {{G::per_minute, Group::feed, 940}, b_like},
    {{G::per_turn, Group::feed, 950}, b_like},
    {{G::surface_speed, Group::speed, 960}, every_dialect},
    {{G::fixed_rpm, Group::speed, 970}, every_dialect},
    {{G::no_compensation, Group::compensation, 400}, every_dialect},
    {{G::left, Group::compensation, 410}, every_dialect},
    {{G::right, Group::compensation, 420}, every_dialect},
    {{G::left_by_word, Group::compensation, 411}, emc},
    {{G::right_by_word, Group::compensation, 421}, emc},
    {{G::length_offset, Group::length, 430}, every_dialect},
    {{G::length_offset, Group::length, 431}, emc},
    {{G::no_length_offset, Group::length, 490}, every_dialect},
    {{G::work_offset, Group::work, 535}, mazak},
    {{G::work_offset, Group::work, 540}, every_dialect},
    {{G::work_offset, Group::work, 550}, every_dialect},
    {{G::work_offset, Group::work, 560}, every_dialect},
    {{G::work_offset, Group::work, 570}, every_dialect},
    {{G::work_offset, Group::work, 580}, every_dialect},
    {{G::work_offset, Group::work, 590}, every_dialect},
    {{G::work_offset, Group::work, 591}, emc},
    {{G::work_offset, Group::work, 592}, emc},
    {{G::work_offset, Group::work, 593}, emc},
    {{G::extra_work_offset, Group::work, 541}, iso},
    {{G::no_rotation, Group::rotation, 690}, iso},
    {{G::no_rotation, Group::rotation, 691}, fanuc},
    {{G::no_rotation, Group::rotation, 695}, mazak},
    {{G::polar, Group::polar, 121}, iso},
    {{G::no_polar, Group::polar, 131}, iso},
    {{G::polar, Group::polar, 1120}, fanuc},
    {{G::no_polar, Group::polar, 1130}, fanuc},
    {{G::to_start_level, Group::level, 980}, b_like},
    {{G::to_r_level, Group::level, 990}, b_like},
    {{G::no_modal_call, Group::modal_call, 670}, iso},
    {{G::blending, Group::blending, 610}, every_dialect},
    {{G::blending, Group::blending, 611}, mazak | emc},
    {{G::blending, Group::blending, 640}, every_dialect},
    {{G::look_ahead, Group::look_ahead, 50}, iso},
    {{G::look_ahead, Group::look_ahead, 51}, fanuc},
    {{G::inert, Group::inert, 90}, iso},
    {{G::inert, Group::inert, 220}, iso},
    {{G::inert, Group::inert, 230}, iso},
    {{G::inert, Group::inert, 250}, fanuc},
    {{G::inert, Group::inert, 260}, fanuc},
    {{G::inert, Group::inert, 500}, integrex},
};

}  // namespace

CodeTable::CodeTable(shop::Dialect dialect) {
  for (const auto& [meaning, dialects] : code_rows) {
    if ((dialects & flag(dialect)) == 0) continue;
    const auto index = static_cast<std::size_t>(meaning.tenfold);
    if (index >= meanings_.size()) meanings_.resize(index + 1);
    meanings_[index] = meaning;
  }
}

Meaning CodeTable::find(int tenfold) const {
  return static_cast<std::size_t>(tenfold) < meanings_.size() ? meanings_[tenfold] : Meaning{};
}

std::string g_name(int tenfold) {
  return tenfold % 10 == 0 ? fmt::format("G{}", tenfold / 10)
                           : fmt::format("G{}.{}", tenfold / 10, tenfold % 10);
}

}  // namespace turnmill::simulator::gcode
