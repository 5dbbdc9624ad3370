# Starting values: tool makers differ by half and more. See docs/files.md.
version: 1
description: Carbon steel C45 (1045), 190 HB
names: [C45, C45E, Ck45, "1045", AISI 1045, S45C, "1.0503", "1.1191"]
source: >-
  kc11 and mc: ISCAR's catalogue. Speeds: catalogues of Sumitomo, Kyocera, DGI and Tungaloy.
  Density, modulus and hardness: typical of the grade.
iso_group: P
kc11: 1500
mc: 0.22
density: 7850
modulus: 210000
hardness: 200
turning_speed: [150, 230]
finishing_speed: [210, 360]
milling_speed: [150, 220]
chip_factor: 1

# NOT FITTED TO ANY TRIAL. The exponents are typical ones, and c is set to give 15 minutes at
# 190 m/min, feed 0.3 and depth 2.5. Replace them with the fit of your own trials.
taylor:
  c: 2.686e+10
  speed_exponent: 4.3
  feed_exponent: 1.5
  depth_exponent: 0.6
  speed: [150, 360]
  feed: [0.03, 0.8]
  depth: [0.05, 10]
