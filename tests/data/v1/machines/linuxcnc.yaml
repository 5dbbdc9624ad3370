# No two LinuxCNC lathes are alike: every size, rate and load here is the generic lathe's, and
# unverified. Correct them in a file that extends this one: see docs/files.md.
version: 1
extends: fanuc
description: Generic LinuxCNC lathe with C, Y and a second spindle

control:
  dialect: linuxcnc
  extension: .ngc
  # The live tool is spindle 1, which needs SPINDLES = 2 under [TRAJ] in the INI file.
  turning: {forward: M3, reverse: M4, stop: M5}
  milling: {forward: M3 $1, reverse: M4 $1, stop: M5 $1}
  # LinuxCNC has no codes of its own for C. Name yours, such as M100 or M64 P1.
  c_engage: ""
  c_release: ""
  c_clamp: ""
  c_unclamp: ""
  c_reference: ""
  # Nor for a tailstock. These switch digital output 0: see what yours is wired to.
  tailstock_advance: M64 P0
  tailstock_retract: M65 P0
  inert_m_codes: [7]
  mixed_feed: linear
  inverse_time: true
  max_rotary_feed: 99999
  c_rollover: false
  dog_leg_rapids: false
  integers_are_mm: true
  cycle_increment: 0.001
  drill_r_absolute: true
  unverified: [c_engage, c_release, tailstock_advance, tailstock_retract]
