# Starting values: tool makers differ by half and more. See docs/files.md.
version: 1
description: Free-cutting brass CW614N (C38500)
names: [CW614N, CuZn39Pb3, C38500, Ms58, CZ121, "2.0401"]
source: >-
  kc11 and mc: ISCAR's catalogue, raised by 19% and by 0.02, as measured cuts raised those of C45.
  Speeds: estimates. Density, modulus and hardness: typical of the grade.
iso_group: N
kc11: 830
mc: 0.29
density: 8470
modulus: 97000
hardness: 130
turning_speed: [150, 350]
finishing_speed: [200, 450]
milling_speed: [150, 350]
chip_factor: 1

# NOT FITTED TO ANY TRIAL. The exponents are typical ones, and c is set to give 60 minutes at
# 250 m/min, feed 0.3 and depth 2.5. Replace them with the fit of your own trials.
taylor:
  c: 2.212e+10
  speed_exponent: 3.8
  feed_exponent: 1.5
  depth_exponent: 0.6
  speed: [150, 450]
  feed: [0.03, 0.8]
  depth: [0.05, 10]
