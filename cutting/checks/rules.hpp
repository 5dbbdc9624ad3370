// The name, unit and remedy of every check. Scripts read the names: they must not change.
#pragma once

#include "cutting/checks/reading.hpp"

namespace turnmill::cutting::rules {

// Any cut.
inline constexpr Rule cutting_speed{"cutting speed", "m/min",
                                    "Lower the cutting speed, or the rpm that sets it."};
inline constexpr Rule rake{"working rake", "°", "Use a tool with a more positive rake.",
                           Bound::at_least};
inline constexpr Rule feed_rate{"feed rate", "mm/min", "Lower the advance per turn or the rpm."};
inline constexpr Rule grip{"chuck grip", "kN",
                           "Grip more of the stock, shorten the overhang, or take a lighter cut."};
inline constexpr Rule mass{"work mass", "kg", "Use lighter stock, or a machine that carries more."};
inline constexpr Rule work_stress{"work stress", "N/mm²",
                                  "Take a lighter cut, or shorten the work's overhang."};
inline constexpr Rule deflection{
    "deflection", "mm",
    "Take a lighter cut, shorten the work's or the tool's overhang, or widen the tolerance."};
inline constexpr Rule bending{"bending", "mm",
                              "Take a lighter cut, or shorten the work's or the tool's overhang."};
inline constexpr Rule chatter{"chatter", "mm",
                              "Take a lighter cut, or run at a constant rpm in a stable lobe."};

// Turning.
inline constexpr Rule blade_chatter{
    "chatter", "mm", "Use a narrower blade, or run at a constant rpm in a stable lobe."};
inline constexpr Rule turning_clearance{"working clearance", "°",
                                        "The flank rubs near the centre: lower the feed."};
inline constexpr Rule turning_chip{"chip thickness", "mm", "Lower the feed."};
inline constexpr Rule nose_feed{"feed", "mm",
                                "Lower the feed, or use an insert with a larger radius."};
inline constexpr Rule depth{"depth", "mm", "Take more passes, or use a larger insert."};
inline constexpr Rule insert_edge{
    "engaged edge", "mm",
    "Take a shallower cut, or use a tool whose edge meets this slope steeply."};
inline constexpr Rule spindle_rpm{"spindle rpm", "rpm",
                                  "Lower the rpm, for the spindle and for the chuck's grip."};
inline constexpr Rule spindle_power{"spindle power", "kW",
                                    "Lower the depth, the feed or the cutting speed."};
inline constexpr Rule spindle_torque{"spindle torque", "N·m", "Lower the depth or the feed."};
inline constexpr Rule turning_roughness{
    "roughness", "µm", "Lower the feed, or use an insert with a larger nose radius."};

// Turn-milling. The clearances are the angle η that the feed takes from the edge.
inline constexpr const char* rubs = "The flank rubs: lower the part's rpm, or raise the cutter's.";
inline constexpr Rule reference_periphery{"periphery clearance, reference point", "°", rubs};
inline constexpr Rule reference_face{"face clearance, reference point", "°", rubs};
inline constexpr Rule engaged_periphery{"periphery clearance, worst point", "°", rubs};
inline constexpr Rule engaged_face{"face clearance, worst point", "°", rubs};
inline constexpr Rule heel{
    "heel clearance", "mm",
    "The body behind the tooth rubs: lower the part's rpm, or raise the cutter's."};
inline constexpr Rule milling_chip{"chip thickness", "mm",
                                   "Lower the part's rpm, or raise the cutter's."};
inline constexpr Rule peak_tooth{"peak tooth load", "mm",
                                 "Lower the part's rpm, or set the cutter with less run-out."};
inline constexpr Rule tool_rpm{"milling rpm", "rpm", "Lower the cutter's rpm."};
inline constexpr Rule milling_power{"milling power", "kW",
                                    "Lower the part's rpm, the depth or the pitch."};
inline constexpr Rule milling_torque{
    "milling torque", "N·m",
    "Lower the part's rpm, the depth or the pitch, or use a smaller cutter."};
inline constexpr Rule c_rate{"C-axis rate", "rpm", "Lower the part's rpm."};
inline constexpr Rule c_torque{"C-axis torque", "N·m",
                               "Lower the depth, the pitch or the part's rpm."};
inline constexpr Rule rotary_feed{"rotary F", "°/min",
                                  "The control takes no larger F: lower the part's rpm."};
inline constexpr Rule edge_pitch{"pitch", "mm",
                                 "Lower the pitch, or use a cutter with longer edges."};
inline constexpr Rule chord_pitch{
    "pitch", "mm", "Lower the pitch, or offset the cutter in Y to the inner end of its wiper."};
inline constexpr Rule face_pitch{"pitch", "mm", "Lower the pitch, or use a larger cutter."};
inline constexpr Rule burial{
    "depth", "mm", "The stock closes over the cutter: take more passes, or use a larger one."};
inline constexpr Rule cutter_edge{
    "engaged edge", "mm",
    "The shank rubs: lower the depth or the pitch, or use a cutter with longer edges."};
inline constexpr Rule end_edge{"engaged end edge", "mm",
                               "Stock runs into the hollow centre: lower the depth or the pitch, "
                               "or use a centre-cutting tool."};
inline constexpr Rule offset_side{
    "downstream offset", "mm",
    "Stock runs into the hollow centre: change the sign of the offset or the direction of C.",
    Bound::at_least};
inline constexpr Rule milling_roughness{
    "roughness", "µm", "Lower the pitch or the part's rpm, or use a cutter with less run-out."};
inline constexpr Rule cbn_feed{"CBN finishing feed", "mm",
                               "Lower the part's rpm, or raise the cutter's."};
inline constexpr Rule tool_stress{"tool stress", "N/mm²",
                                  "Take a lighter cut, or use a shorter or thicker cutter."};

}  // namespace turnmill::cutting::rules
