# Starting values: tool makers differ by half and more. See docs/files.md.
version: 1
description: Low-alloy steel 42CrMo4 (4140), 300 HB
names: [42CrMo4, "4140", AISI 4140, SCM440, EN19, "1.7225"]
source: >-
  kc11 and mc: ISCAR's catalogue, raised by 19% and by 0.02, as measured cuts raised those of C45.
  Speeds: estimates, about 70% of carbon steel's. Density, modulus and hardness: typical of the
  grade.
iso_group: P
kc11: 2050
mc: 0.26
density: 7850
modulus: 210000
hardness: 316
turning_speed: [110, 170]
finishing_speed: [150, 260]
milling_speed: [100, 160]
chip_factor: 0.85

# NOT FITTED TO ANY TRIAL. The exponents are typical ones, and c is set to give 15 minutes at
# 140 m/min, feed 0.3 and depth 2.5. Replace them with the fit of your own trials.
taylor:
  c: 7.226e+09
  speed_exponent: 4.3
  feed_exponent: 1.5
  depth_exponent: 0.6
  speed: [100, 260]
  feed: [0.03, 0.8]
  depth: [0.05, 10]
