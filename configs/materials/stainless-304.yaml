# Starting values: tool makers differ by half and more. See docs/files.md.
version: 1
description: Austenitic stainless steel 304 (1.4301)
names: ["304", AISI 304, SUS304, X5CrNi18-10, S30400, "1.4301"]
source: >-
  kc11 and mc: ISCAR's catalogue, raised by 19% and by 0.02, as measured cuts raised those of C45.
  Turning and milling speeds: catalogues of Sumitomo, Kyocera, DGI and Tungaloy. Finishing speed:
  an estimate. Density, modulus and hardness: typical of the grade.
iso_group: M
kc11: 2550
mc: 0.22
density: 7900
modulus: 200000
hardness: 190
turning_speed: [120, 200]
finishing_speed: [150, 220]
milling_speed: [80, 130]
chip_factor: 0.65

# NOT FITTED TO ANY TRIAL. The exponents are typical ones, and c is set to give 15 minutes at
# 160 m/min, feed 0.25 and depth 2. Replace them with the fit of your own trials.
taylor:
  c: 5.140e+09
  speed_exponent: 4.2
  feed_exponent: 1.5
  depth_exponent: 0.6
  speed: [80, 220]
  feed: [0.03, 0.8]
  depth: [0.05, 10]
