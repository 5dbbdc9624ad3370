# Each `unverified` list names the values of its section that no source confirms. Check them against
# your machine's manuals, and correct them in a file that extends this one: see docs/files.md.
version: 1
description: Mazak Integrex i-200, with a B head

x:
  travel: [-125, 490]  # Of the tool's tip, from the centre line.
  rapid: 50000
  max_feed: 8000
  acceleration: 4000
  unverified: [travel, rapid, max_feed, acceleration]
y:
  travel: [-125, 125]  # One source gives 250 in all, another 260.
  rapid: 40000
  max_feed: 8000
  acceleration: 4000
  sense: 1
  unverified: [travel, rapid, max_feed, acceleration, sense]
z:
  travel: [-20, 1057]  # From the chuck's face.
  rapid: 50000
  max_feed: 8000
  acceleration: 4000
  unverified: [travel, rapid, max_feed, acceleration]
b:
  travel: [-30, 210]
  rapid_rpm: 40
  unverified: [rapid_rpm]
c:
  max_feed_rpm: 30  # A cautious placeholder: no rating is known.
  rapid_rpm: 555
  torque: 350  # A placeholder: the main spindle's.
  acceleration: 3600
  sense: -1  # As ISO 841 has it: seen from +Z, a rising C turns the part clockwise.
  unverified: [max_feed_rpm, rapid_rpm, torque, acceleration, sense]

main_spindle:
  max_rpm: 5000
  power: 22
  torque: [[0, 350], [600, 350], [5000, 42]]
  efficiency: 0.85
  run_up_time: 4
  unverified: [power, torque, efficiency, run_up_time]
milling_spindle:
  max_rpm: 12000
  power: 22
  torque: [[0, 120], [1750, 120], [12000, 17.5]]
  efficiency: 0.85
  run_up_time: 2
  unverified: [power, torque, efficiency, run_up_time]

chuck:  # A common 10-inch three-jaw power chuck, with soft jaws bored to suit.
  diameter: 254
  body_length: 100
  bore: 65
  jaw_length: 45
  jaw_height: 50
  grip_diameter: [3, 254]
  clamp_force: 100000
  friction: 0.15
  jaw_mass: 4.5
  max_rpm: 4200
  max_mass: 300
tailstock:
  quill_diameter: 70
  quill_length: 120

max_turning_diameter: 658
max_cutter_diameter: 130
head_diameter: 160
head_length: 300
tool_change_time: 5
mode_change_time: 2
station_count: 36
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
  dialect: mazak-integrex
  extension: .eia
  # The reverse of a Quick Turn's. Integrex IV and older differ again.
  turning: {forward: M203, reverse: M204, stop: M205}
  milling: {forward: M3, reverse: M4, stop: M5}
  select_main: M901
  c_engage: M200
  c_release: M202
  c_clamp: M210
  c_unclamp: M212
  c_reference: ""  # No code is confirmed. Roll-over keeps an absolute C from unwinding.
  b_clamp: M107
  b_unclamp: M108
  coolant_on: M8
  coolant_off: M9
  tailstock_advance: M841
  tailstock_retract: M843
  inert_m_codes: [51, 163]  # Coolant through the tool.
  mixed_feed: rotary
  inverse_time: false  # G93 exists, but may be an option.
  max_rotary_feed: 99999
  max_block_angle: 36000  # If the control shortens long increments, set 179.
  c_rollover: true
  dog_leg_rapids: true
  integers_are_mm: true
  cycle_increment: 0.001
  tilted_frame: g68  # Confirmed for radial milling, but not with C feeding.
  unverified: [c_reference, mixed_feed, max_rotary_feed, max_block_angle, c_rollover,
               dog_leg_rapids, integers_are_mm, cycle_increment, tilted_frame, tailstock_advance,
               tailstock_retract]
