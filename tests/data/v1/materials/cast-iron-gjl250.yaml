# Starting values: tool makers differ by half and more. See docs/files.md.
version: 1
description: Grey cast iron GJL-250, 180 HB
names: [GJL-250, EN-GJL-250, GG25, FC250, "0.6025"]
source: >-
  kc11 and mc: ISCAR's catalogue. Speeds: catalogues of Sumitomo, Kyocera, DGI and Tungaloy. They
  give 200 to 700 m/min for turning; only the lower part is used here. Density, modulus and
  hardness: typical of the grade.
iso_group: K
kc11: 1150
mc: 0.2
density: 7200
modulus: 110000
hardness: 190
turning_speed: [200, 350]
finishing_speed: [250, 450]
milling_speed: [130, 220]
chip_factor: 0.8

# NOT FITTED TO ANY TRIAL. The exponents are typical ones, and c is set to give 15 minutes at
# 275 m/min, feed 0.3 and depth 2.5. Replace them with the fit of your own trials.
taylor:
  c: 2.443e+10
  speed_exponent: 4.0
  feed_exponent: 1.5
  depth_exponent: 0.6
  speed: [130, 450]
  feed: [0.03, 0.8]
  depth: [0.05, 10]
