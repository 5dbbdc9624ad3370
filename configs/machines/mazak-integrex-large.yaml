# A large turn-mill centre of the Integrex kind, for work up to Ø630. NONE OF ITS SIZES OR RATINGS IS
# VERIFIED: they are typical of the class, and are no one model's. Its codes are those of
# mazak-integrex. Correct them in a file that extends this one: see docs/files.md.
version: 1
extends: mazak-integrex
description: Large Mazak Integrex, with a B head and a 24-inch chuck

x: {travel: [-20, 850], rapid: 40000, acceleration: 2500, unverified: [travel, rapid, acceleration]}
y: {travel: [-250, 250], rapid: 40000, acceleration: 2500, unverified: [travel, rapid, acceleration]}
z: {travel: [-20, 1580], rapid: 40000, acceleration: 2500, unverified: [travel, rapid, acceleration]}
b:
  travel: [-30, 210]
  rapid_rpm: 30
  pivot_distance: 200
  unverified: [travel, rapid_rpm, pivot_distance]
c:
  max_feed_rpm: 13
  rapid_rpm: 50
  torque: 1800
  acceleration: 900
  unverified: [max_feed_rpm, rapid_rpm, torque, acceleration]

main_spindle:
  max_rpm: 1600
  power: 37
  torque: [[0, 1800], [196, 1800], [1600, 220]]
  efficiency: 0.85
  run_up_time: 10
  unverified: [max_rpm, power, torque, efficiency, run_up_time]
milling_spindle:
  max_rpm: 10000
  power: 37
  torque: [[0, 500], [700, 500], [10000, 35]]
  efficiency: 0.85
  run_up_time: 3
  unverified: [max_rpm, power, torque, efficiency, run_up_time]

chuck:
  diameter: 630
  body_length: 150
  bore: 165
  jaw_length: 80
  jaw_height: 90
  grip_diameter: [25, 630]
  clamp_force: 230000
  jaw_mass: 30
  max_rpm: 1400
  max_mass: 1500
tailstock: {quill_diameter: 110, quill_length: 180}

max_turning_diameter: 820
max_cutter_diameter: 260
head_diameter: 230
head_length: 400
tool_change_time: 9
mode_change_time: 3
station_count: 40
unverified: [chuck, tailstock, max_turning_diameter, max_cutter_diameter, head_diameter,
             head_length, tool_change_time, mode_change_time, station_count]

stations:
  - {number: 1, tool: turn-cnmg19}
  - {number: 2, tool: turn-dnmg15}
  - {number: 3, tool: groove-4}
  - {number: 4, tool: thread-60}
  - {number: 5, tool: end-mill-20}
  - {number: 6, tool: drill-10}
  - {number: 7, tool: bore-50}
  - {number: 8, tool: drill-32}
  - {number: 9, tool: turn-vbmt16}
  - {number: 10, tool: shoulder-mill-80-close}
  - {number: 11, tool: tap-m10}
  - {number: 12, tool: long-edge-80}
