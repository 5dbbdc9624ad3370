# Each `unverified` list names the values of its section that no source confirms. Check them against
# your machine's manuals, and correct them in a file that extends this one: see docs/files.md.
version: 1
description: Mazak Quick Turn 250MY, with a turret and Y

x:
  travel: [-10, 220]  # Of the tool's tip, from the centre line.
  rapid: 30000
  max_feed: 8000
  acceleration: 3000
  unverified: [travel, rapid, max_feed, acceleration]
y:
  travel: [-50, 50]
  rapid: 10000
  max_feed: 8000
  acceleration: 3000
  sense: 1
  unverified: [rapid, max_feed, acceleration, sense]
z:
  travel: [-20, 605]  # From the chuck's face.
  rapid: 30000
  max_feed: 8000
  acceleration: 3000
  unverified: [travel, rapid, max_feed, acceleration]
c:
  max_feed_rpm: 13  # A cautious placeholder: no rating is known.
  rapid_rpm: 555
  torque: 465  # A placeholder: the main spindle's.
  acceleration: 3600
  sense: -1  # As ISO 841 has it: seen from +Z, a rising C turns the part clockwise.
  unverified: [max_feed_rpm, rapid_rpm, torque, acceleration, sense]

main_spindle:
  max_rpm: 4000
  power: 26
  torque: [[0, 465], [534, 465], [4000, 62]]
  efficiency: 0.85
  run_up_time: 4
  unverified: [power, torque, efficiency, run_up_time]
milling_spindle:
  max_rpm: 6000
  power: 5.5
  torque: [[0, 47], [1117, 47], [6000, 8.8]]
  efficiency: 0.85
  run_up_time: 1
  unverified: [max_rpm, power, torque, efficiency, run_up_time]

chuck:  # A common 10-inch three-jaw power chuck, with soft jaws bored to suit.
  diameter: 254
  body_length: 100
  bore: 80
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

max_turning_diameter: 380
max_cutter_diameter: 63
head_diameter: 90
head_length: 60
tool_change_time: 2
mode_change_time: 2
station_count: 12
unverified: [chuck, tailstock, max_cutter_diameter, head_diameter,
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
  dialect: mazak-quickturn
  extension: .EIA
  # The reverse of an Integrex's.
  turning: {forward: M3, reverse: M4, stop: M5}
  milling: {forward: M203, reverse: M204, stop: M205}
  select_main: M901
  c_engage: M200
  c_release: M202
  c_clamp: M210
  c_unclamp: M212
  c_reference: G28 H0.  # The 640MT's form; newer controls may want G53 H0.
  coolant_on: M8
  coolant_off: M9
  tailstock_advance: M741
  tailstock_retract: M743
  mixed_feed: vector
  inch_degree_weight: 1
  inverse_time: false  # The control has no G93.
  max_rotary_feed: 4800
  max_block_angle: 36000  # If the control shortens long increments, set 179.
  c_rollover: true
  dog_leg_rapids: true
  integers_are_mm: true
  cycle_increment: 0.0001
  drill_r_absolute: false
  unverified: [c_reference, mixed_feed, inch_degree_weight, max_rotary_feed, max_block_angle,
               c_rollover, dog_leg_rapids, integers_are_mm, cycle_increment, tailstock_advance,
               tailstock_retract]
