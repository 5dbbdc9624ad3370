# Each `unverified` list names the values of its section that no source confirms. Check them against
# your machine's manuals, and correct them in a file that extends this one: see docs/files.md.
version: 1
description: Generic Fanuc lathe with C and Y, G-code system A, Doosan Puma M codes

x:
  travel: [-15, 245]  # Of the tool's tip, from the centre line.
  rapid: 24000
  max_feed: 8000
  acceleration: 3000
  unverified: [travel, rapid, max_feed, acceleration]
y:
  travel: [-52.5, 52.5]
  rapid: 10000
  max_feed: 8000
  acceleration: 3000
  sense: 1
  unverified: [travel, rapid, max_feed, acceleration, sense]
z:
  travel: [-20, 780]  # From the chuck's face.
  rapid: 30000
  max_feed: 8000
  acceleration: 3000
  unverified: [travel, rapid, max_feed, acceleration]
c:
  max_feed_rpm: 13  # A cautious placeholder: no rating is known.
  rapid_rpm: 200
  torque: 400  # A placeholder: the main spindle's.
  acceleration: 3600
  sense: -1  # As ISO 841 has it: seen from +Z, a rising C turns the part clockwise.
  unverified: [max_feed_rpm, rapid_rpm, torque, acceleration, sense]

main_spindle:
  max_rpm: 4000
  power: 18.5
  torque: [[0, 400], [442, 400], [4000, 44]]
  efficiency: 0.85
  run_up_time: 4
  unverified: [max_rpm, power, torque, efficiency, run_up_time]
milling_spindle:
  max_rpm: 5000
  power: 5.5
  torque: [[0, 47], [1117, 47], [5000, 10.5]]
  efficiency: 0.85
  run_up_time: 1
  unverified: [max_rpm, power, torque, efficiency, run_up_time]

chuck:  # A common 10-inch three-jaw power chuck, with soft jaws bored to suit.
  diameter: 254
  body_length: 100
  bore: 76
  jaw_length: 45
  jaw_height: 50
  grip_diameter: [3, 254]
  clamp_force: 100000
  friction: 0.15
  jaw_mass: 4.5
  max_rpm: 4000
  max_mass: 250
tailstock:
  quill_diameter: 70
  quill_length: 120

max_turning_diameter: 376
max_cutter_diameter: 63
head_diameter: 90
head_length: 60
tool_change_time: 2
mode_change_time: 2
station_count: 12
unverified: [chuck, tailstock, max_turning_diameter, max_cutter_diameter, head_diameter,
             head_length, tool_change_time, mode_change_time, station_count]

stations:
  - {number: 1, tool: turn-cnmg12}
  - {number: 2, tool: turn-dnmg15}
  - {number: 3, tool: groove-3}
  - {number: 4, tool: thread-60}
  - {number: 5, tool: end-mill-12, mount: radial}
  - {number: 6, tool: drill-10}
  - {number: 7, tool: bore-20}
  - {number: 8, tool: drill-20}
  - {number: 9, tool: turn-vbmt16}
  - {number: 10, tool: end-mill-10, mount: axial}
  - {number: 11, tool: tap-m8}
  - {number: 12, tool: shoulder-mill-50, mount: radial}

control:
  dialect: fanuc-a
  extension: .nc
  # M codes are the builder's, not Fanuc's: check every one.
  turning: {forward: M3 P11, reverse: M4 P11, stop: M5 P11}
  milling: {forward: M3 P12, reverse: M4 P12, stop: M5 P12}
  c_engage: M35
  c_release: M34
  c_clamp: M89
  c_unclamp: M90
  c_reference: G28 H0.
  coolant_on: M8
  coolant_off: M9
  tailstock_advance: M78
  tailstock_retract: M79
  inert_m_codes: [7, 40, 41, 42, 43, 44]  # A second coolant, and the gear ranges.
  mixed_feed: vector
  inch_degree_weight: 1
  inverse_time: false
  max_rotary_feed: 99999
  max_block_angle: 36000
  c_rollover: true  # Parameter 1008, bit 0.
  dog_leg_rapids: true
  integers_are_mm: true  # Parameter 3401, bit 0.
  cycle_increment: 0.001
  drill_r_absolute: true
  unverified: [inert_m_codes, inch_degree_weight, max_rotary_feed, c_rollover, dog_leg_rapids,
               integers_are_mm, cycle_increment, drill_r_absolute, tailstock_advance,
               tailstock_retract]
